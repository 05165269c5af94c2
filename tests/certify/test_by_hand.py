"""A person at the terminal, and the report of what they did."""

import asyncio
import contextlib
import json
import signal
from asyncio.subprocess import PIPE
from concurrent.futures import ThreadPoolExecutor

from tests.browser import browser, page  # noqa: F401
from tests.certify.firm import Firm
from tests.certify.reference import read_junit
from tests.gateways.fix.wire import order
from tests.support import CLI, FREE_PORTS, doc_blocks

HTML = "<img src=x onerror=alert(1)>\x1b[2J"


class Person:
    def __init__(self, process):
        self.process, self.screen = process, ""

    async def sees(self, text):
        self.screen += (await asyncio.wait_for(self.process.stdout.readuntil(text.encode()), 30)).decode()

    async def types(self, *pairs):
        for question, answer in zip(pairs[::2], pairs[1::2], strict=True):
            await self.sees(question)
            self.process.stdin.write(f"{answer}\n".encode())
            self.screen += f"{answer}\n"

    async def leaves(self):
        self.screen += (await asyncio.wait_for(self.process.stdout.read(), 30)).decode()
        return await self.process.wait()


@contextlib.asynccontextmanager
async def by_hand(folder, *plans):
    command = [
        *CLI,
        "certify",
        *FREE_PORTS,
        "--by-hand",
        "--junit=junit.xml",
        *(f"--plan={each}" for each in plans),
    ]
    process = await asyncio.create_subprocess_exec(*command, cwd=folder, stdin=PIPE, stdout=PIPE)
    try:
        firm = await Firm().log_on(json.loads(await process.stdout.readline())["fix_port"])
        yield Person(process), firm
        firm.close()
    finally:
        with contextlib.suppress(ProcessLookupError):
            process.kill()
        await process.communicate()


def run(coroutine):
    """In a thread, since the browser has this one's event loop."""
    with ThreadPoolExecutor() as pool:
        return pool.submit(asyncio.run, coroutine).result()


def test_the_session_in_the_manual_and_a_retry_that_passes(tmp_path, page):  # noqa: F811
    async def certify():
        async with by_hand(tmp_path, "protections/02_benchmark_sell") as (person, firm):
            await person.sees("for the day.")
            firm.send(order("7001", "2", 10, "1.00"))
            await person.types("rejected): ", "new", "quantity: ", 0, "quantity: ", 10, "none): ", "1.00")
            await person.sees("retry, next or quit?")
            shown = [line for line in person.screen.splitlines() if line]
            manual = doc_blocks("docs/certification.md", "text")[0].splitlines()
            assert [line for line in shown if line in manual] == manual

            await person.types(" ", "what", "quit? ", "r")
            await person.sees("(attempt 2)")
            await person.sees("for the day.")
            firm.send(order("7002", "2", 10, "1.00"))
            await person.types("rejected): ", "Working", "filled quantity: ", "", "filled quantity: ", "x")
            await person.types("not a whole number", 0, "open quantity: ", 10, "none): ", "1,60")
            await person.types("decimal comma", "$1.6", "its working price?", "1.50")
            assert await person.leaves() == 0

    run(certify())
    page.goto((tmp_path / "certification.html").as_uri())
    assert "attempt 2" in page.locator(".results").inner_text()
    assert "Answered by the tester, at the terminal" in page.locator(".test > .steps").inner_text()
    page.get_by_text("Earlier attempt 1: failed").click()
    assert page.locator(".earlier .wrong td").all_inner_texts() == [
        "Working price",
        "1.00",
        "1.60",
        "differs",
    ]


def test_retry_skip_next_and_quit_and_users_text_stays_text(tmp_path, page):  # noqa: F811
    text = json.dumps(HTML)
    steps = f"[rule: {text}, send_order: {{id: {text}, side: buy, qty: 1, price: 0.10, say: {text}}}]"
    (tmp_path / "own.yaml").write_text(f"name: {text}\ndescription: {text}\nsteps: {steps}\n")

    async def certify():
        async with by_hand(tmp_path, "own.yaml", "orders") as (person, firm):
            await person.types("for the day.", "done", "nothing to answer", "retry")
            await person.sees("for the day.")
            firm.send(order(HTML, qty=2, price="0.10", more=f"58={HTML}"))
            await person.types("quit? ", "next", "for the day.", "skip", "for the day.", "Q")
            assert await person.leaves() == 1
            assert "\x1b" not in person.screen
            assert "NOT PASSED  0 of 20 passed, 1 failed, 1 skipped, 18 not run" in person.screen

    run(certify())
    tests, failures = read_junit(tmp_path / "junit.xml")
    assert tests == len(failures) == 20 and failures["01_limit"] == "skipped: the tester skipped the test"
    page.goto((tmp_path / "certification.html").as_uri())
    assert page.locator(".verdict strong").inner_text() == "Not passed"
    assert "1 of them from the tester's own files" in page.locator(".facts").inner_text()
    finding = page.locator(".finding").first.inner_text()
    assert "<img src=x" in finding and "OrderQty (38) is 2, not 1" in finding
    assert not page.locator("img").count()


def test_ctrl_c_writes_the_report_and_the_end_of_input_does_not_end_the_run(tmp_path):
    async def certify():
        async with by_hand(tmp_path, "orders/01_limit") as (person, _):
            await person.sees("for the day.")
            assert "The run had not ended" in (tmp_path / "certification.html").read_text()
            person.process.stdin.close()
            await person.sees("goes on unattended")
            person.process.send_signal(signal.SIGINT)
            assert await person.leaves() == 1

    run(certify())
    assert read_junit(tmp_path / "junit.xml") == (1, {"01_limit": "not run: the run was stopped"})
