from datetime import datetime

import numpy as np
import pytest

from tests.io.noticed import figures_of
from tests.support import channel, dataset
from windstudio.core.base.errors import InputError
from windstudio.core.data.series.cleaning_log import LogEntry, apply_log

NAMES = ["Spd40m", "Spd40mStd", "Spd140m", "Ch1", "Ch10"]
MAST = dataset({channel(name): np.ones(6) for name in NAMES})


def entry(sensor):
    return LogEntry(sensor, datetime(2020, 1, 1, 1), datetime(2020, 1, 1, 3), "Icing")


@pytest.mark.parametrize(
    ("sensor", "expected"),
    [("Spd40m", NAMES[:2]), ("spd", NAMES[:3]), ("Ch1", ["Ch1"]), ("All", NAMES)],
)
def test_a_sensor_is_a_prefix_and_never_a_substring(sensor, expected):
    flagged = apply_log(MAST, [entry(sensor)])
    assert [name for name in NAMES if flagged.flagged(name).any()] == expected


def test_a_period_excludes_its_end_and_leaves_the_raw_values():
    flagged = apply_log(MAST, [entry("Ch1")])
    assert list(np.flatnonzero(flagged.flagged("Ch1"))) == [1, 2]
    assert flagged.values("Ch1").sum() == 6


def test_an_open_period_runs_to_the_end():
    assert apply_log(MAST, [entry("Ch1")._replace(end=None)]).flagged("Ch1").sum() == 5


def test_sensors_that_match_nothing_are_named():
    assert figures_of(apply_log(MAST, [entry("Dir"), entry("Spd")]), "log_sensor_unknown")["sensors"] == "Dir"
    with pytest.raises(InputError, match=r"No sensor of the cleaning log \(Dir\)"):
        apply_log(MAST, [entry("Dir")])
