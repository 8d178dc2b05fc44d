"""Frames are read as the same data in a CSV file is."""

import numpy as np
import pandas as pd
import pytest

import windstudio
from tests.support import command_json
from windstudio import InputError
from windstudio.api.results.measurements import dataset_in

TIMES = pd.date_range("2020-10-20", periods=400, freq="h")
SPEEDS = 8 * np.random.default_rng(1).weibull(2, 400)
PLAIN = pd.DataFrame({"Spd80m": SPEEDS, "Dir78m": SPEEDS * 15}, index=TIMES)
LONG = pd.concat({"A": PLAIN, "B": PLAIN * 1.1}, names=["turbine", "time"]).swaplevel()
WAYS = {
    "plain": PLAIN,
    "summer time": PLAIN.tz_localize("UTC").tz_convert("Europe/Berlin"),
    "a half-hour zone": PLAIN.tz_localize("Asia/Kolkata"),
    "west": PLAIN.tz_localize("Etc/GMT+5"),
    "unsorted": PLAIN.sample(frac=1, random_state=1),
    "seconds": PLAIN.set_axis(TIMES.as_unit("s")),
    "nanoseconds": PLAIN.set_axis(TIMES.as_unit("ns")),
    "daily": PLAIN.resample("D").mean(),
    "single precision": PLAIN.astype("float32"),
    "nullable": PLAIN.round().astype("Int64").mask(PLAIN < 3),
    "arrow": PLAIN.astype("double[pyarrow]"),
    "text": PLAIN.round(2).astype(str).assign(remark='iced, "badly"'),
    "mixed": PLAIN.astype(object).mask(PLAIN < 2, "n/a"),
    "categories": PLAIN.round().astype("category"),
    "codes": PLAIN.mask(PLAIN < 2, -9999).mask(PLAIN > 250, np.inf),
    "NaT": PLAIN.set_axis(TIMES.where(np.arange(400) % 50 > 0)),
    "NaT in a zone": PLAIN.set_axis(TIMES.where(np.arange(400) % 50 > 0)).tz_localize("UTC"),
    "repeated stamps": pd.concat([PLAIN, PLAIN[:5], PLAIN[5:9] + 1]),
    "repeated names": PLAIN.set_axis(["Spd80m", "Spd80m"], axis=1),
    "units": PLAIN.rename(columns={"Spd80m": "Wind speed 50 m [knots]"}),
    "end stamps": PLAIN.rename_axis("End time (UTC+1)"),
    "a Series": PLAIN["Spd80m"],
    "long form": LONG,
    "empty at first": PLAIN.mask(np.arange(800).reshape(400, 2) < 500),
    "an empty column": PLAIN.assign(Spd60m=np.nan),
    "whole numbers": PLAIN.assign(logger=7, P2m=1013, day=20201020),
    "numbered turbines": pd.concat([PLAIN.assign(turbine=1), PLAIN.assign(turbine=2)]),
}


@pytest.mark.parametrize("way", WAYS)
def test_a_frame_is_read_as_its_csv_file_is_and_left_unchanged(way, tmp_path):
    frame, before = WAYS[way], WAYS[way].copy(deep=True)
    frame.to_csv(tmp_path / "frame.csv")
    direct, filed = windstudio.read(frame), windstudio.read(tmp_path / "frame.csv")
    pd.testing.assert_frame_equal(direct.frame, filed.frame, check_exact=True)
    pd.testing.assert_frame_equal(direct.channels, filed.channels)
    assert list(direct.notices["code"]) == list(filed.notices["code"])
    assert frame.equals(before) and frame.index.names == before.index.names and not frame.attrs


def test_summer_time_is_taken_out_and_every_digit_kept():
    read = windstudio.read(WAYS["summer time"]).frame
    assert list(read.index.tz_convert(None)) == list(TIMES) and read.index[0].utcoffset() == pd.Timedelta(hours=1)
    np.testing.assert_array_equal(read["Spd80m"], SPEEDS)


def test_levels_and_numbers_make_the_names_of_columns():
    levels = pd.MultiIndex.from_tuples([("wind_speed", 80), ("wind_direction", 78)])
    channels = windstudio.read(PLAIN.set_axis(levels, axis=1)).channels
    assert channels[["quantity", "height_m"]].to_numpy().tolist() == [["speed", 80], ["direction", 78]]
    numbered = windstudio.fit(PLAIN.set_axis([0, 1], axis=1), site_speed=0, as_is=True, models="rayleigh")
    assert numbered.to_dict()["samples"] == 400
    assert list(windstudio.read(pd.Series(SPEEDS, TIMES)).channels["quantity"]) == ["speed"]


def test_the_index_gives_the_time_whatever_the_columns_hold():
    frame = PLAIN.assign(time_utc=TIMES - pd.Timedelta(hours=3), old_utc=(TIMES - pd.Timedelta(days=9)).astype(str))
    assert list(windstudio.read(frame).frame.index) == list(TIMES)
    assert list(windstudio.read(PLAIN.to_period()).frame.index) == list(TIMES)
    assert list(windstudio.read(PLAIN.set_axis(TIMES - pd.Timedelta("1us"))).frame.index) == list(TIMES)


def test_whole_floats_do_not_turn_decimals_into_thousands():
    power = pd.Series(np.tile([850.0, 1.013], 200), TIMES, name="Power [kW]")
    assert windstudio.read(power).frame.iloc[1, 0] == 1.013


def test_what_was_read_can_be_read_again_without_converting_twice():
    first = windstudio.read(WAYS["units"].rename_axis("End time (UTC+1)"))
    np.testing.assert_allclose(first.frame.iloc[:, 0], SPEEDS * 1852 / 3600)
    assert first.frame.index[0] == pd.Timestamp("2020-10-19 23:00+01:00")
    for again in (windstudio.read(first.frame), windstudio.read(first)):
        pd.testing.assert_frame_equal(again.frame, first.frame)
        assert list(again.channels["height_m"]) == [50, 78]


def test_frames_and_files_give_the_same_assessment(inputs, result, tmp_path):
    inputs["site"].to_csv(site := tmp_path / "site.csv")
    inputs["reference"].to_csv(reference := tmp_path / "reference.csv")
    filed = windstudio.assess(**inputs | {"site": str(site), "reference": [reference]})
    options = ["--turbine", inputs["turbine"], "--hub-height", 100, "--draws", 40]
    assert filed.to_dict() == command_json("assess", "--site", site, "--reference", reference, *options)
    pd.testing.assert_frame_equal(filed.draws, result.draws, check_exact=True)


def test_a_turbine_is_a_frame_with_its_speeds_in_a_column_or_the_index(inputs):
    speed, power = np.array([3.0, 12, 25]), np.array([0.0, 2000, 2000])
    expected = np.interp(inputs["site"]["Spd80m"], speed, power, right=0).mean() * 8.76
    given = {"site": inputs["site"], "hub_height": 80, "method": "deterministic", "wind_only": True}
    table = pd.DataFrame({"wind_speed": speed, "power_kw": power})
    ways = (table, table.set_index("wind_speed"), pd.Series(power, [3, 12, 25]))
    (energy,) = {windstudio.assess(**given, turbine=turbine).p(50) for turbine in ways}
    assert energy == pytest.approx(expected, rel=0.03)
    with pytest.raises(InputError, match="needs wind speeds and powers"):
        windstudio.assess(**given, turbine=pd.Series(power))


@pytest.fixture
def references(inputs, tmp_path):
    def read(reference):
        found = windstudio.assess(**inputs | {"reference": reference, "method": "deterministic"})
        found.save(tmp_path / "saved.windstudio")
        _, *series = windstudio.open_project(tmp_path / "saved.windstudio").series.values()
        return [each.frame.shape for each in series], list(found.notices["code"])

    return read


def test_a_list_of_references_is_told_apart_by_period(inputs, references):
    one = inputs["reference"]
    other = (one * 1.1).set_axis(["WS50m"], axis=1)
    assert references([one[:1010], one[1000:]])[0] == [(2000, 1)]
    assert references([one, one * 1.1])[0] == references([one, other])[0] == [(2000, 1), (2000, 1)]
    assert references([[one[:1000], one[1000:]], other[:1500]])[0] == [(2000, 1), (1500, 1)]
    with pytest.raises(InputError, match="list of lists"):
        references([one[:1000], one[1000:], other])
    shapes, codes = references([[one, other]])
    assert shapes == [(2000, 2)] and "references_joined" in codes


def test_a_long_frame_of_numbers_is_not_written_out_and_its_checksum_follows_its_last_value(monkeypatch):
    monkeypatch.setattr("windstudio.io.series.frames.read_file", lambda *given: pytest.fail("It was written out."))
    edited = PLAIN.copy()
    first, same = (dataset_in(windstudio.read(frame)) for frame in (PLAIN, edited))
    edited.iloc[-1, 0] += 1
    assert first.description.sources == same.description.sources
    assert first.description.sources != dataset_in(windstudio.read(edited)).description.sources
    assert same.records.columns["Spd80m"][-1] == SPEEDS[-1]
