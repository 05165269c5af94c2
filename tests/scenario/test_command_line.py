import json
import shlex
import subprocess
import sys
from xml.etree import ElementTree

import pytest
import yaml
from click.testing import CliRunner
from jsonschema import Draft202012Validator

from exchange_sim.cli.main import main
from tests.support import ROOT, doc_blocks

ORDER = "  - order: {id: O1, side: buy, qty: 5, price: 2.30}\n"
UNCHECKED = f"steps:\n{ORDER}"
PASSES = f"{UNCHECKED}  - expect: [booked: {{price: 0.40}}]\n"  # an empty book is wide
FAILS = f"{UNCHECKED}  - expect: [booked: {{price: 2.30}}]\n"
REFUSED = f"{UNCHECKED}  - advance: 09:00\n"


@pytest.fixture
def write(folder):
    def write(files):
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, "utf-8")

    return write


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        (PASSES, 0, "1 passed"),
        (UNCHECKED, 0, "1 checked nothing"),
        (FAILS, 1, "x.yaml:3:"),
        (REFUSED, 2, "error: x.yaml:3:"),
        ("steps: [hlat]", 2, "error: x.yaml:1: hlat: unknown step 'hlat'; did you mean 'halt'?"),
    ],
)
def test_the_exit_status(cli, write, text, status, words):
    write({"x.yaml": text})
    result = cli("run", "x.yaml")
    assert (result.exit_code, words in result.output) == (status, True), result.output


@pytest.mark.parametrize("command", ["run", "check"])
def test_all_files_are_read_before_any_is_run(cli, write, command):
    write({"s/a.yaml": PASSES, "s/b.yml": "steps: [hlat]", "s/c/d.YAML": "stpes:", "s/.git/e.yaml": "?"})
    result = cli(command, "s", "missing.yaml")
    assert (result.exit_code, result.stdout) == (2, "")
    assert [line.split(":")[1] for line in result.stderr.splitlines()] == [
        " s/b.yml",
        " s/c/d.YAML",
        " missing.yaml",
    ]


def test_a_folder_with_no_scenario_is_an_error(cli):
    assert cli("run", ".").exit_code == cli("check", ".").exit_code == cli("run").exit_code == 2


def test_a_certification_test_is_checked_but_not_run(cli, write):
    write(
        {
            "s/a.yaml": PASSES,
            "s/b.yaml": "steps: [send_order: {id: A, side: buy, qty: 1}]",
            "c.yaml": "steps: [ask: A]",
        }
    )
    result = cli("run", "s")
    assert (result.exit_code, "1 passed, 1 skipped" in result.stdout) == (0, True)
    assert "nothing was run" in cli("run", "s/b.yaml").stderr
    assert "c.yaml:1: no earlier send_order" in cli("check", "c.yaml").stderr


def test_check_runs_nothing_and_takes_settings(cli, write):
    write({"x.yaml": FAILS, "good.toml": 'venue = "c2"', "bad.toml": 'vneue = "c2"'})
    assert cli("check", "x.yaml", "good.toml").output == "2 files checked, no mistakes\n"
    assert "bad.toml:1: vneue" in cli("check", "bad.toml").stderr


def test_a_scenarios_settings_go_over_config_and_under_set(cli, write):
    own = "rules: {wide_market: {enabled: true}}\n"
    write({"plain.yaml": FAILS, "own.yaml": own + FAILS, "off.toml": "rules.wide_market.enabled = false"})
    assert cli("run", "plain.yaml", "--config", "off.toml").exit_code == 0
    assert cli("run", "own.yaml", "--config", "off.toml").exit_code == 1
    assert cli("run", "own.yaml", "--set", "rules.wide_market.enabled=false").exit_code == 0


def test_the_venue_comes_from_the_option_then_the_file_then_the_settings(cli, write):
    write({"none.yaml": PASSES, "two.yaml": "venue: [edgx, bzx]\n" + PASSES, "c2.toml": 'venue = "c2"'})

    def venues(*arguments):
        return [
            line.split()[2] for line in cli("run", *arguments).stdout.splitlines() if line.startswith("PASS")
        ]

    assert venues("none.yaml", "two.yaml", "--config", "c2.toml") == ["[c2]", "[edgx]", "[bzx]"]
    assert venues("two.yaml", "--venue", "C2") == ["[c2]"]


def test_events_are_written_pass_or_fail_and_the_same_each_time(cli, write, folder):
    write({"s/a.yaml": FAILS, "s/deep/b.yaml": "venue: [edgx, c2]\n" + PASSES})
    for name in ("one", "two"):
        assert cli("run", "s", "--events", name).exit_code == 1
    one, two = (
        {p.relative_to(top).as_posix(): p.read_text() for p in top.rglob("*.jsonl")}
        for top in (folder / "one", folder / "two")
    )
    assert one == two
    assert set(one) == {"a.jsonl", "deep/b.edgx.jsonl", "deep/b.c2.jsonl"}
    assert [json.loads(line)["type"] for line in one["a.jsonl"].splitlines()] == [
        "accepted",
        "booked",
        "book",
        "nbbo",
    ]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["x.yml", "--events", "out"], "would be written twice"),
        (["--junit", "x.yaml"], "would be overwritten"),
        (["--junit", "s/../x.yaml"], "is a scenario, and would be overwritten"),
        (["--junit", "out.xml", "--html", "s/../out.xml"], "would be written twice"),
        (["--config", "x.toml", "--html", "x.toml"], "is an input, and would be overwritten"),
        (["s/plays.yaml", "--junit", "s/x.csv"], "is an input, and would be overwritten"),
        (["--junit", "x.yaml/report.xml"], "cannot be written"),
    ],
)
def test_a_bad_place_for_output_loses_nothing(cli, write, folder, arguments, cause):
    files = {
        "x.yaml": PASSES,
        "x.yml": PASSES,
        "x.toml": "",
        "s/plays.yaml": "steps: [play: x.csv]",
        "s/x.csv": "",
    }
    write(files)
    result = cli("run", "x.yaml", *arguments)
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert {name: (folder / name).read_text() for name in files} == files


def test_junit(cli, write, folder):
    write({"a.yaml": PASSES, "b.yaml": FAILS, "c.yaml": REFUSED, "d.yaml": UNCHECKED})
    assert cli("run", ".", "--junit", "out/report.xml").exit_code == 2
    suite = ElementTree.parse(folder / "out/report.xml").find("testsuite")
    assert [suite.get(count) for count in ("tests", "failures", "errors", "skipped")] == ["4", "1", "1", "1"]
    assert [[each.tag for each in case] for case in suite] == [[], ["failure"], ["error"], ["skipped"]]
    assert "price is 0.40, not 2.30" in suite.find("testcase/failure").text


def test_users_text_stays_text_in_every_report(cli, write, folder):
    nasty = r'"<script>\e[2J\0"'
    write({"x.yaml": f"name: {nasty}\n" + FAILS.replace("O1", nasty)})
    result = cli("run", "x.yaml", "--junit", "r.xml", "--html", "r.html")
    assert (result.exit_code, "\0" in result.output, r"\x1b[2J" in result.output) == (1, False, True)
    assert ElementTree.parse(folder / "r.xml").find(".//testcase").get("name").startswith("<script>")
    page = (folder / "r.html").read_text("utf-8")
    assert ("<script>" in page, "&lt;script&gt;" in page, "<svg" in page) == (False, True, True)


def test_a_run_imports_nothing_heavy(write):
    write({"x.yaml": PASSES})
    command = [sys.executable, "-X", "importtime", "-m", "exchange_sim", "run", "x.yaml"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines}
    assert "yaml" in imported
    assert not imported & {"asyncio", "jinja2", "rich", "sqlite3", "starlette", "structlog"}


def test_the_examples_of_the_manual_pass(cli, write):
    examples = doc_blocks("docs/scenarios.md", "yaml")
    write({"wide.yaml": examples[0]} | {f"all/{number}.yaml": text for number, text in enumerate(examples)})
    for line in ["exchange-sim run all", *doc_blocks("docs/scenarios.md", "sh")[0].splitlines()]:
        result = cli(*shlex.split(line)[1:])
        assert (result.exit_code, "checked nothing" in result.output) == (0, False), result.output


@pytest.fixture(scope="module")
def validator():
    return Draft202012Validator(json.loads(CliRunner().invoke(main, ["schema", "scenarios"]).stdout))


class EditorLoader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
    """Reads as editors do, by YAML 1.2, which has no dates and no numbers in base 60."""

    def resolve(self, kind, value, implicit):
        tag = super().resolve(kind, value, implicit)
        is_text = kind is yaml.ScalarNode and (tag.endswith("timestamp") or ":" in value)
        return "tag:yaml.org,2002:str" if is_text else tag


def distinct(values):
    return list({repr(each): each for each in values}.values())


def test_the_schema_takes_every_shipped_scenario(validator):
    Draft202012Validator.check_schema(validator.schema)
    files = [*(ROOT / "scenarios").rglob("*.yaml"), ROOT / "exchange_sim/cli/starter/scenario.yaml"]
    assert len(files) > 1
    texts = [*doc_blocks("docs/scenarios.md", "yaml"), *(path.read_text("utf-8") for path in files)]
    documents = [yaml.load(text, EditorLoader) for text in texts]
    # Validation is slow, and each step and each expected event is judged alone, so repeats are left out.
    steps, expected = [step for document in documents for step in document["steps"]], []
    for index, step in enumerate(steps):
        if isinstance(step, dict) and isinstance(step.get("expect"), list):
            expected += step["expect"]
            steps[index] = step | {"expect": []}
    for document in documents:
        validator.validate(document | {"steps": ["halt"]})
    validator.validate({"steps": [*distinct(steps), {"expect": distinct(expected)}]})


@pytest.mark.parametrize(
    "step",
    [
        "hlat",
        "order: {id: O1, side: up, qty: 1}",
        "order: {id: O1, side: buy}",
        "advance: {by: soon}",
        "expect: [booked: {prise: 1}]",
        "expect: [not: filed]",
        "{halt: SPY, resume: SPY}",
        "repeat: {times: 2, steps: [hlat]}",
    ],
)
def test_the_schema_refuses_a_mistake(validator, step):
    assert not validator.is_valid(yaml.safe_load(f"steps: [{step}]"))
