"""Runs `exchange-sim certify` against the reference client, or a copy of it, each in its own process."""

import json
import subprocess
import sys
from typing import NamedTuple
from xml.etree import ElementTree

from exchange_sim.gateways.fix.dictionary import SHIPPED
from tests.support import CLI, FREE_PORTS, ROOT

REFERENCE = ROOT / "examples/reference_client.py"


class Ended(NamedTuple):
    """`failures` has the message of each test that did not pass, by the name of its file."""

    status: int
    client_status: int
    output: str
    tests: int
    failures: dict


def certify(folder, *arguments, client=REFERENCE, client_arguments=()):
    command = [*CLI, "certify", *FREE_PORTS, "--junit", "junit.xml", "--timeout", "30", *map(str, arguments)]
    with subprocess.Popen(
        command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            ready = json.loads(process.stdout.readline())
            ports = "--port", str(ready["port"]), "--fix-port", str(ready["fix_port"])
            command = [sys.executable, client, *ports, "--dictionary", SHIPPED, *client_arguments]
            client_status = subprocess.run(command, timeout=150).returncode
            output = process.communicate(timeout=30)[0]
        finally:
            process.kill()
    return Ended(process.returncode, client_status, output, *read_junit(folder / "junit.xml"))


def read_junit(path):
    cases = ElementTree.parse(path).findall(".//testcase")
    names = [each.get("file").rpartition("/")[2].removesuffix(".yaml") for each in cases]
    return len(cases), {
        name: case[0].get("message") for name, case in zip(names, cases, strict=True) if len(case)
    }
