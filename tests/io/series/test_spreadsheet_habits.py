import pytest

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
