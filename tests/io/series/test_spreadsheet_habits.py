from datetime import datetime

import pytest

from tests.io.noticed import codes
from tests.io.sheets import workbook
from windstudio.io.series import read_series


def test_accounting_negatives_are_negative(tmp_path):
    rows = "".join(f"2020-01-01 0{hour}:00,{u},4\n" for hour, u in enumerate(["3", "(3.0)", "3.0-", "-3", "3", "3"]))
    (tmp_path / "a.csv").write_text("time,u100,v100\n" + rows)
    assert list(read_series([tmp_path / "a.csv"]).values("u100")) == [3, -3, -3, -3, 3, 3]


def test_a_row_of_totals_does_not_turn_hours_into_minutes(tmp_path):
    rows = "".join(f"2020,1,15,{hour},5.5\n" for hour in range(24))
    (tmp_path / "a.csv").write_text("year,month,day,hour,wind_speed\n" + rows + "Total,24,360,276,132\n")
    series = read_series([tmp_path / "a.csv"])
    assert (series.records.step_seconds, series.values("wind_speed").mean()) == (3600, pytest.approx(5.5))


STAMPS = [datetime(2021, 3, 14, 1, minute) for minute in (0, 10, 20)]


@pytest.mark.parametrize(
    ("heading", "expected"),
    [
        (
            [["Time", "Speed (knots)", None], [None, "80 M", "60 M"]],
            [("speed", "knots", 80), ("speed", "knots", 60)],
        ),
        ([["Time", "Speed 80 m (mph)", None], [None, "Avg", "Max"]], [("speed", "mph", 80), ("gust", "mph", 80)]),
        ([["Time", "Speed", "Gust"], ["Height (m)", 80, 60]], [("speed", "m/s", 80), ("gust", "m/s", 60)]),
        ([["Height", 80, 60], ["Time", "Speed", "Gust"]], [("speed", "m/s", 80), ("gust", "m/s", 60)]),
        ([["Time", "Speed", None], [None, "mph", "V"]], [("speed", "mph", None), ("other", "", None)]),
        ([[None, "80 m", None], ["Time", "Speed", "Gust"]], [("speed", "m/s", 80), ("gust", "m/s", 80)]),
        ([[None, "Speed [km/h]", None], ["Time", 80, 60]], [("speed", "km/h", 80), ("speed", "km/h", 60)]),
        ([[None, "Anemometer 80m", None], ["Time", "Mean", "Std"]], [("speed", "m/s", 80), ("speed_std", "m/s", 80)]),
        (
            [[None, "Wind of the 80 m mast", None], ["Time", "Speed 40m", "Rain"]],
            [("speed", "m/s", 40), ("other", "", None)],
        ),
    ],
)
def test_a_merged_heading_holds_for_each_column_below_it(read, heading, expected):
    series = read(workbook([*heading, *([stamp, 5.5, 7.5] for stamp in STAMPS)]))
    assert [(c.quantity, c.unit, c.height_m) for c in series.description.channels] == expected


def test_a_longer_sheet_of_notes_is_passed_over(read):
    series = read(workbook([["A note"]] * 9, [["Time", "Speed"], *([stamp, 5.5] for stamp in STAMPS)]))
    assert (series.description.format, series.values("Speed").tolist()) == ("Workbook", [5.5] * 3)


def test_a_time_is_not_dated_1900(read):
    rows = "".join(f"{stamp:%Y-%m-%d},1900-01-01 {stamp:%H:%M:%S},5.5\n" for stamp in STAMPS)
    assert read("Date,Time,Speed\n" + rows).records.stamps.tolist() == STAMPS


@pytest.mark.parametrize("written", ["%d/%m/%Y %H:%M", "%m/%d/%Y %H:%M"])
@pytest.mark.parametrize("is_swapped", [True, False])
def test_dates_of_which_only_the_first_twelve_days_were_converted(read, written, is_swapped):
    stamps = [datetime(2021, 3, day, hour) for day in range(10, 16) for hour in (0, 12)]
    converted = {t: t.replace(month=t.day, day=t.month) if is_swapped else t for t in stamps if t.day <= 12}
    series = read(workbook([["Time", "Speed"], *([converted.get(t, t.strftime(written)), 5.5] for t in stamps)]))
    assert series.records.stamps.tolist() == stamps
    assert codes(series) == ["dates_swapped_back"] * is_swapped
