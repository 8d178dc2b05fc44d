from datetime import datetime

import numpy as np
from numpy import nan
from numpy.testing import assert_allclose

from tests.io.noticed import figures_of
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.description import Channel, Clock, Description, Flag
from windstudio.core.data.series.joining import join
from windstudio.core.data.series.units import Quantity


def series(hours, values, channel="ws", unit="m/s", **described):
    stamps = np.datetime64("2020-01-01", "s") + np.array(hours) * 3600
    channels = (Channel(name=channel, quantity=Quantity.SPEED, unit=unit),)
    description = Description(name="Mast", format="Synthetic", channels=channels, **described)
    return Dataset(Records(stamps, {channel: np.array(values, dtype=float)}), description)


def test_the_first_valid_value_wins_and_conflicts_are_counted():
    joined = join([series([0, 1, 2, 3], [1, nan, 3, 4]), series([1, 2, 3, 4], [2, 3, 9, 5], "WS")])
    assert_allclose(joined.values("ws"), [1, 2, 3, 4, 5])
    assert figures_of(joined, "files_overlap") == {"duplicates": 3, "conflicts": 1}
    assert joined.description.notices[0].message.endswith("Most conflicts are in ws.")


def test_loggers_side_by_side_are_no_overlap():
    joined = join([series([0, 1], [1, 2]), series([1, 2], [5, 6], "other")])
    assert_allclose([joined.values("ws"), joined.values("other")], [[1, 2, nan], [nan, 5, 6]])
    assert not joined.description.notices


def test_units_and_clocks_become_the_firsts():
    later = series([3, 4], [36, 18], unit="km/h", clock=Clock(utc_offset_hours=1))
    joined = join([series([0, 1], [1, 2], clock=Clock(utc_offset_hours=0)), later])
    assert [stamp.hour for stamp in joined.records.stamps.tolist()] == [0, 1, 2, 3]
    assert_allclose(joined.records.columns["ws"], [1, 2, 10, 5])


def test_the_firsts_choices_and_flags_are_kept():
    flag = Flag(channels=("ws",), start=datetime(2020, 1, 1), end=datetime.max, reason="Dead")
    edited = series([2, 3], [3, 4], role="reference", speed_channel="ws", flags=(flag,), clock=Clock(stamps="end"))
    joined = join([edited, series([0, 1], [1, 2])])
    assert joined.description == edited.description
    assert_allclose(joined.values("ws"), [1, 2, 3, 4])


def test_rows_that_one_series_repeats_survive():
    assert_allclose(join([series([0, 0, 1], [1, 2, 3]), series([0, 2], [1, 4])]).values("ws"), [1, 2, 3, 4])
