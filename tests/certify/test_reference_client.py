"""The proof: a sound client on real QuickFIX passes everything, and each flaw fails the test meant for it."""

import re

import pytest

from tests.browser import browser, page  # noqa: F401
from tests.certify.reference import REFERENCE, certify
from tests.support import doc_blocks

SOUND = "orders/01_limit"
TAKE_REPORT = "    def take_report(self, order, report):\n"
TO_ADMIN = "    def toAdmin(self, message, session_id):  # noqa: N802\n"
# QuickFIX answers a ResendRequest by itself, so this copy turns the answer into a stale Heartbeat.
NO_GAP_FILL = """\
        if message.getHeader().getField(35) == "4":
            message.getHeader().setField(35, "0")
            message.getHeader().setField(34, "1")
            message.removeField(36)
            message.removeField(123)
"""
#: The text to change, what it becomes, the test that is meant to notice, and what that test must say.
FLAWS = {
    "ignores restatements": (
        TAKE_REPORT,
        f'{TAKE_REPORT}        if report[150] == "D":\n            return\n',
        "protections/04_each_step",
        "expected O1 to show working price 1.45, but the firm's system shows working price 1.35",
    ),
    "counts a duplicate fill twice": (
        "        self.exec_ids.add(report[17])\n",
        "",
        "session/08_resent_fill",
        "expected O1 to show filled quantity 4, but the firm's system shows filled quantity 8",
    ),
    "ignores a resend request": (
        TO_ADMIN,
        TO_ADMIN + NO_GAP_FILL,
        "session/05_gap_from_client",
        r"timed out: expected a SequenceReset with GapFillFlag \(123\) = Y",
    ),
    "cancels with a stale id": (
        "repeated | {11: id, 41: order.terms[11]}",
        "repeated | {11: id, 41: next(key for key, each in self.orders.items() if each is order)}",
        "orders/13_cancel_after_replace",
        r"OrigClOrdID \(41\) is 'REF\d+', which the order had before it was replaced",
    ),
    "mistakes a restatement for a fill": (
        "        kind = report[150]\n",
        '        if report[150] == "D":\n'
        '            report |= {150: "2", 32: report[151], 151: "0"}\n'
        "        kind = report[150]\n",
        "protections/01_benchmark_buy",
        "expected O1 to show state new, filled quantity 0, .* shows state filled, filled quantity 10",
    ),
}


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
        client_arguments=["--target", target, "--password", "opensesame"],
    )
    assert (ended.failures, ended.status, ended.tests) == ({}, 0, 35 + len(plans))
    report = (tmp_path / "certification.html").read_text()
    assert symbol in report and "554=" in report and "opensesame" not in report


@pytest.mark.parametrize("flaw", FLAWS)
def test_a_copy_with_one_flaw_fails_the_test_meant_for_it_and_not_the_next(tmp_path, flaw):
    old, new, test, message = FLAWS[flaw]
    source = REFERENCE.read_text()
    assert source.count(old) == 1
    (copy := tmp_path / "flawed.py").write_text(source.replace(old, new))
    timeout = "4" if "timed out" in message else "30"
    ended = certify(tmp_path, "--plan", test, "--plan", SOUND, "--timeout", timeout, client=copy)
    assert (ended.status, ended.client_status, list(ended.failures)) == (1, 1, [test.partition("/")[2]])
    assert re.search(message, *ended.failures.values())
    assert f"PASS  {SOUND}" in ended.output and "NOT PASSED  1 of 2 passed" in ended.output
