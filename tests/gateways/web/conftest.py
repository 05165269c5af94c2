import pytest

from tests.gateways.web.harness import FIRMS, Running


@pytest.fixture
def start():
    """Starts exchanges, and stops them after the test."""
    running = []

    def start(settings=None, **options):
        running.append(Running(settings, **options))
        return running[-1]

    yield start
    for each in running:
        each.stop()


@pytest.fixture
def web(start):
    """Open to anyone, on the manual clock."""
    return start()


@pytest.fixture
def guarded(start):
    """Only the firms in `FIRMS` may log on."""
    return start({"firms": FIRMS})
