"""The proof: a sound client on real QuickFIX passes every plan, on every venue."""

import re

import pytest

from tests.browser import browser, page  # noqa: F401
from tests.certify.reference import certify, patient_copy
from tests.support import doc_blocks


def test_the_reference_client_passes_all_and_the_report_shows_it(tmp_path, page):  # noqa: F811
    ended = certify(tmp_path, "--plan", "all")
    assert (ended.failures, ended.status, ended.client_status, ended.tests) == ({}, 0, 0, 49)
    assert ended.output.endswith("PASSED  49 of 49 passed. The report is certification.html\n")

    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address := (tmp_path / "certification.html").as_uri())
    assert requests == [address] and not page.locator("script, [src], [href]:not([href^='#'])").count()
    assert page.locator(".verdict strong").inner_text() == "Passed"
    assert page.locator(".results .badge.passed").count() == 49
    facts = page.locator(".facts").inner_text()
    for fact in ("EXAMPLE", "all: 49 tests, as shipped", "Cboe EDGX Options", "unchanged", "exchange-sim 0."):
        assert fact in facts

    page.locator(".results").get_by_text("A buy waits at the benchmark price").click()
    step = page.locator(".test:target .steps > li", has_text="The client sends order O1")
    assert "EDGX 21.17(a)(8), wide market protection" in step.locator(".what").inner_text()
    assert "The benchmark price is 1.40" in step.locator(".why").inner_text()
    restatement = step.locator(".message", has_text="restated")
    restatement.locator("summary").click()
    assert re.search(r"9690\s+WorkingPrice\s+1.40", restatement.locator(".fields").inner_text())
    assert page.locator(".test:target .chart").count() == 1
    assert page.get_by_text("wrong checksum", exact=True).count() == 1
    assert not page.evaluate(
        "[...document.querySelectorAll('a')].filter(link => !document.querySelector(link.hash)).length"
    )
    page.set_viewport_size({"width": 420, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 420


@pytest.mark.parametrize(
    ("venue", "target", "symbol"),
    [
        ("bzx", "BATS", "QQQ301220P00400000"),
        ("c2", "CTWO", "AAPL270618C00200000"),
        ("c1", "CBOE", "SPX301220C05000000"),
    ],
)
def test_the_plans_hold_on_every_venue_and_for_every_tick_table(tmp_path, venue, target, symbol):
    (tmp_path / "own.yaml").write_text(doc_blocks("docs/certification.md", "yaml")[0])
    plans = ["orders", "protections"] + ["own.yaml"] * (venue == "c2")
    ended = certify(
        tmp_path,
        *(f"--plan={plan}" for plan in plans),
        *("--venue", venue, "--symbol", symbol, "--set", "firms.EXAMPLE.password=opensesame"),
        client=patient_copy(tmp_path),
        client_arguments=["--target", target, "--password", "opensesame"],
    )
    assert (ended.failures, ended.status, ended.tests) == ({}, 0, 35 + len(plans))
    report = (tmp_path / "certification.html").read_text()
    assert symbol in report and "554=" in report and "opensesame" not in report
