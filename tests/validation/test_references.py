"""brightwind's demonstration mast against its four MERRA-2 nodes. Expected values: plain NumPy."""

import numpy as np
import pytest

from windstudio.core.data.series.cleaning_log import apply_log
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.project.project import Project
from windstudio.io.series import read_series
from windstudio.io.site.cleaning_log import read_cleaning_log


@pytest.fixture(scope="module")
def campaign(data):
    site = read_series([data / "mast/demo_data.csv"]).described(speed_channel="Spd80mN")
    site = apply_log(site, read_cleaning_log(data / "mast/demo_cleaning_file.csv", within=site))
    files = sorted(data.glob("mast/MERRA-2_*"), reverse=True)
    nodes = [read_series([file]).described(name=file.name[8:10], role="reference") for file in files]
    return Run(Project((site, *nodes)).with_setting("cleaning.automatic", False))[CAMPAIGN]


def test_the_best_clock_shift(campaign):
    best = next(each for each in campaign.candidates if each.name == "NE")
    assert 1 <= best.shift_hours <= 2
    assert np.interp(0, best.scan.hours, best.scan.correlations) == pytest.approx(0.859, abs=1e-3)
    assert best.correlation == pytest.approx(0.871, abs=1e-3)


def test_the_nodes_are_ranked_and_agree_on_the_clock(campaign):
    correlations = [each.correlation for each in campaign.candidates]
    assert len(correlations) == 4 and correlations == sorted(correlations, reverse=True)
    assert {each.shift_hours for each in campaign.candidates} <= {1, 2}
    assert list(campaign.steadiness.years) == list(range(2000, 2017))
