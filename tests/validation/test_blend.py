"""The default MCP on real sites: a thinned form of `python -m tests.benchmarks blend`."""

import pytest

from tests.benchmarks.blend import DAMPED, held_out_error, window_error
from tests.faults.sites import la_haute_borne, real_mast
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN


@pytest.fixture(scope="module")
def farm(data):
    return Run(la_haute_borne(data))[CAMPAIGN]


@pytest.fixture(scope="module")
def mast(data):
    return Run(real_mast(data))[CAMPAIGN]


def test_it_nearly_halves_the_plain_variance_ratio_s_error_at_la_haute_borne(farm):
    assert held_out_error(farm, "blend") <= 0.58 * held_out_error(farm, "variance-ratio")


def test_it_is_level_with_the_best_single_method_on_the_mast(mast):
    assert held_out_error(mast, "blend") <= 1.05 * held_out_error(mast, "linear")


@pytest.mark.parametrize("months", [1, 3, 6])
def test_short_windows_are_no_worse_than_by_the_damped_variance_ratio(farm, mast, months):
    for campaign in (farm, mast):
        assert window_error(campaign, "blend", months) <= window_error(campaign, DAMPED, months)
