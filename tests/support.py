"""What tests in every folder use."""

import json
import re
import subprocess
import sys
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SYMBOL = "SPY301220C00500000"
START = datetime(2026, 4, 27, 14, tzinfo=UTC)  # 10:00 Eastern on a Monday
CLI = [sys.executable, "-m", "exchange_sim"]
FREE_PORTS = ["--port", "0", "--fix-port", "0", "--http-port", "0"]


def doc_blocks(page, language):
    """The fenced code blocks of one language in a page, such as `doc_blocks("docs/fix.md", "toml")`."""
    blocks = re.findall(rf"^```{language}\n(.*?)^```$", (ROOT / page).read_text("utf-8"), re.M | re.S)
    assert blocks, f"{page} has no {language} block"
    return blocks


def run_cli(*arguments, **options):
    return subprocess.run(
        [*CLI, *map(str, arguments)], capture_output=True, text=True, timeout=120, **options
    )


@contextmanager
def serving(*arguments, **options):
    """`exchange-sim serve` on free ports. The process has its ready line as `ready`."""
    command = [*CLI, "serve", *FREE_PORTS, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **options) as process:
        try:
            process.ready = json.loads(process.stdout.readline())
            yield process
        finally:
            process.kill()
