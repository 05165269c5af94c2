"""Fuzzes the reading of scenario files: any bytes give a scenario, or an error that names a line.

pip install atheris
python fuzz/scenario.py CORPUS_FOLDER scenarios/filings -max_total_time=180 -timeout=20
"""

import io
import random
import re
import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(
    include=["exchange_sim.model", "exchange_sim.scenario", "exchange_sim.settings"]
):
    from exchange_sim.model.errors import InputError
    from exchange_sim.model.text_files import decode_stream
    from exchange_sim.scenario.loading import read_scenario, scenario_schema

TOKEN = re.compile(rb"[\w.$%]+|\{[^{}]*\}|\[[^\[\]]*\]")
WORDS = sorted({*re.findall(r"'([a-z_]+)'", str(scenario_schema()))})
ODDITIES = [
    *("null", "[]", "{}", "[[]]", "[null]", "{a: b}", "''", "&a {}", "&a x", "*a", "<<", "!!set {}", "? x"),
    *("0", "-1", "1,000", "2,30", "9" * 30, "0.00001", "100000", "0%", "$n", "$", "0s", "36600d", "24:00"),
    *("2099-12-31T23:59:59-23:00", "2000-01-01", "9:30+01:00"),
    *('"\\0"', '"\\ud800"', '"\\U00110000"', "٣", "ß"),
]


def mutate(data, max_size, seed):
    """libyaml is not instrumented, so most changes keep the syntax and swap a word, a value or a line."""
    chance = random.Random(seed)
    tokens, lines = list(TOKEN.finditer(data)), data.split(b"\n")
    if not tokens or chance.random() < 0.25:
        return atheris.Mutate(data, max_size)
    if chance.random() < 0.2:
        lines.insert(chance.randrange(len(lines)), chance.choice(lines))
        del lines[chance.randrange(len(lines))]
        return b"\n".join(lines)[:max_size]
    token = chance.choice(tokens)
    if chance.random() < 0.6:  # a word inside the brackets, and not the brackets as a whole
        token = chance.choice(list(re.finditer(rb"[\w.$%]+", data)) or tokens)
    word = chance.choice(chance.choice([WORDS, ODDITIES])).encode()
    return (data[: token.start()] + word + data[token.end() :])[:max_size]


def read(data):
    text = decode_stream(io.BytesIO(data)).read()
    if re.search(r"\bplay\b", text):  # it would open whatever file the bytes name
        return
    try:
        scenario = read_scenario(text, Path("x.yaml"))
        scenario.settings()
        assert all(step.text.isprintable() for step in scenario.steps)
    except InputError as error:
        for line in str(error).split("\n"):
            assert re.match(r"x\.yaml:[1-9]\d*: ", line) and line.isprintable(), line


if __name__ == "__main__":
    atheris.Setup(sys.argv, read, custom_mutator=mutate)
    atheris.Fuzz()
