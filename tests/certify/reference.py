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


def patient_copy(folder, changes=None):
    """For plans that wait for no heartbeat: at a long interval, a stalled machine ends no session."""
    source = REFERENCE.read_text()
    for old, new in {'"HeartBtInt": 2,': '"HeartBtInt": 60,', **(changes or {})}.items():
        assert source.count(old) == 1
        source = source.replace(old, new)
    (copy := folder / "client.py").write_text(source)
    return copy


def client_command(client, ports):
    options = f"--port={ports['port']}", f"--fix-port={ports['fix_port']}", f"--dictionary={SHIPPED}"
    return [sys.executable, client, *options]


def certify(folder, *arguments, client=REFERENCE, client_arguments=()):
    command = [*CLI, "certify", *FREE_PORTS, "--junit", "junit.xml", "--timeout", "30", *map(str, arguments)]
    with subprocess.Popen(
        command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            ready = json.loads(process.stdout.readline())
            command = [*client_command(client, ready), *client_arguments]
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
