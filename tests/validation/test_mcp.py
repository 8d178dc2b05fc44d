"""MCP of brightwind's demonstration mast against MERRA-2. Expected values: brightwind 2.7.0, or plain NumPy."""

import numpy as np
import pytest

from tests.support import TURBINE
from windstudio.api.inputs import as_is
from windstudio.core.data.series.cleaning_log import apply_log
from windstudio.core.data.series.selection import cleaned_series
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.mcp_comparison import MCP_COMPARISON
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.core.stats.regression import fit_line
from windstudio.io.series import read_series
from windstudio.io.site.cleaning_log import read_cleaning_log


@pytest.fixture(scope="module")
def run_with(data):
    site = read_series([data / "mast/demo_data.csv"])
    site = apply_log(site, read_cleaning_log(data / "mast/demo_cleaning_file.csv", within=site))
    reference = read_series([data / "mast/MERRA-2_NE_2000-01-01_2017-06-30.csv"]).described(role="reference")
    first = Run(as_is(Project((site, reference), Settings(turbine=TURBINE, hub_height_m=80))))
    first[LONG_TERM]
    return lambda **mcp: Run(first.project.with_setting("mcp", first.settings.mcp.changed(**mcp)), known=first.outcomes)


@pytest.mark.parametrize(
    ("method", "slope", "offset", "tolerance"),
    [
        ("linear", 0.98922, -0.03616, 1e-5),
        ("orthogonal", 1.17829, -1.4819, 2e-4),  # brightwind's fit is iterative
        ("variance-ratio", 1.15154, -1.27744, 1e-5),
    ],
)
def test_hourly_lines(run_with, method, slope, offset, tolerance):
    fit = run_with(method=method)[LONG_TERM].correlation
    assert (fit.line.slope, fit.line.offset) == pytest.approx((slope, offset), abs=tolerance)
    assert (fit.pairs, fit.r2) == pytest.approx((12369, 0.73794), abs=1e-5)


@pytest.mark.parametrize(
    ("averaging", "slope", "offset", "count"), [("daily", 1.04041, -0.42536, 509), ("monthly", 0.99357, -0.03654, 16)]
)
def test_daily_and_monthly_lines(run_with, averaging, slope, offset, count):
    """brightwind averages each series by itself. Done that way, its line comes out; from concurrent hours, nearly."""
    run = run_with(method="linear", averaging=averaging)
    site, reference = (
        Pairs(each.starts, each.values, each.values, each.step_seconds).averaged(averaging)
        for each in (cleaned_series(run.project.site, "Spd80mN"), run[CAMPAIGN].reference.series)
    )
    _, here, there = np.intersect1d(site.starts, reference.starts, return_indices=True)
    apart = fit_line(reference.site[there], site.site[here])
    assert (apart.slope, apart.intercept, len(here)) == pytest.approx((slope, offset, count), abs=1e-5)
    fit = run[LONG_TERM].correlation
    assert fit.pairs == count
    assert fit.line.slope * fit.reference + fit.line.offset == pytest.approx(slope * fit.reference + offset, abs=0.02)


def test_the_comparison_gives_the_variance_ratios_mean_and_energy(run_with):
    rows = run_with()[MCP_COMPARISON].rows
    assert rows[0].mean_speed == pytest.approx(7.6006, abs=1e-4)
    assert rows[0].energy_mwh == pytest.approx(8806, abs=1)
    assert all(abs(row.scores.speed_bias) < 0.01 for row in rows)
