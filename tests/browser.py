"""A real chromium, for any test of a page: `from tests.browser import browser, page  # noqa: F401`.

Playwright's blocking API keeps an event loop running while it is open, so the browser lasts for one module,
and that module can have no async tests.
"""

import os
import shutil

import pytest

LAPTOP = {"width": 1440, "height": 820}
NO_BACKGROUND_TRAFFIC = ["--disable-background-networking", "--disable-component-update", "--no-proxy-server"]


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        text = "chromium is not installed (on Debian: apt-get install chromium)"
        if os.environ.get("REQUIRE_BROWSER") == "1":
            pytest.fail(f"{text}, and REQUIRE_BROWSER is set")
        pytest.skip(text)
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        # One profile for all the module's pages, as a new one takes most of a second.
        yield playwright.chromium.launch_persistent_context(
            "", executable_path=chromium, args=NO_BACKGROUND_TRAFFIC, viewport=LAPTOP
        )


@pytest.fixture
def page(browser):
    """A fresh page. A script error, a dialog or a breach of the page's security policy fails the test."""
    faults = []
    with browser.new_page() as page:
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        yield page
    assert not faults
