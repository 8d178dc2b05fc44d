"""brightwind's demonstration mast, with its cleaning log and no rules. Expected values: brightwind 2.7.0."""

import pytest

from windstudio.core.data.series.cleaning_log import apply_log
from windstudio.core.data.series.selection import with_speed_channel
from windstudio.core.pipeline.site.conditions import CONDITIONS
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.io.series import read_series
from windstudio.io.site.cleaning_log import read_cleaning_log


def test_turbulence_at_15_metres_a_second(data):
    log = read_cleaning_log(data / "mast/demo_cleaning_file.csv")
    mast = with_speed_channel(apply_log(read_series([data / "mast/demo_data.csv"]), log), "Spd80mN")
    bins = Run(Project((mast,)).with_setting("cleaning.automatic", False))[CONDITIONS].turbulence.by_speed
    at = bins.centres.tolist().index(15)
    assert (bins.mean[at], bins.percentile_90[at]) == pytest.approx((0.1224, 0.1616), abs=5e-5)
