import pytest

from tests.simulation.simulation import Simulation


@pytest.mark.parametrize("seed", [1, 2])
async def test_every_clients_view_ends_equal_to_the_exchanges(tmp_path, seed):
    counts = await Simulation(seed, tmp_path).run(kills=3, commands=3000)
    assert counts["kills"] == 3
    assert min(counts["cuts"], counts["fills"] // 100, counts["orders compared"] // 20) > 0
