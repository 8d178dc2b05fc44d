import contextlib
import json
import random

import pytest

from tests.support import channel, dataset
from windstudio.core.base.errors import InputError
from windstudio.core.data.series.description import Clock
from windstudio.core.data.series.mast import describe
from windstudio.io.importing.kinds import kind_of
from windstudio.io.site.mast_description import MOST_BYTES, is_mast_description, read_mast_description


def point(height, start, end, **columns):
    names = [{"column_name": name, "statistic_type_id": statistic} for name, statistic in columns.items()]
    setup = {"measurement_units_id": "mph", "height_m": 1, "date_from": start, "date_to": end, "column_name": names}
    return {
        "name": f"Cup {height}",
        "measurement_type_id": "wind_speed",
        "height_m": height,
        "mounting_arrangement": [{"boom_orientation_deg": 315, "date_from": start}],
        "logger_measurement_config": [setup],
    }


# Synthetic: on 3 January, channel 1 is wired to a higher cup.
MAST = json.dumps({
    "version": "1.3.0-2024.03",
    "measurement_location": [{
        "name": "Hill", "latitude_ddeg": 50.5, "longitude_ddeg": -4, "measurement_station_type_id": "mast",
        "logger_main_config": [{"offset_from_utc_hrs": -5, "timestamp_is_end_of_period": True}],
        "measurement_point": [
            point(60, "2020-01-01T00:00:00", "2020-01-03T00:00:00", CH1Avg="avg"),
            point(80, "2020-01-03T00:00:00", None, CH1Avg="avg", CH1SD="sd"),
        ],
    }],
})  # fmt: skip


@pytest.fixture
def described(save):
    def described(hours, start="2020-01-01", name="ch1avg", **description):
        series = dataset({channel(name, "other"): [10] * hours}, start, **description)
        return describe(series, read_mast_description(save(MAST, "mast.json")))

    return described


def test_real_descriptions_read_to_their_known_figures(data):
    for name, known in json.loads((data / "formats/expected.json").read_bytes())["metadata"].items():
        path = data / "formats" / name
        mast = read_mast_description(path)
        assert is_mast_description(path.read_bytes()[:4096])
        assert [mast.version, mast.station_type, len(mast.points), mast.speed_heights_m] == list(known.values())


def test_a_description_sets_the_channel_the_clock_and_the_position(described):
    series = described(48)
    found = series.description
    assert (found.channels[0].quantity, found.channels[0].height_m, found.channels[0].boom_deg) == ("speed", 60, 315)
    assert series.values("ch1avg")[0] == pytest.approx(4.4704)
    assert (found.clock, found.position.latitude) == (Clock(utc_offset_hours=-5, stamps="end"), 50.5)
    assert not found.notices


@pytest.mark.parametrize(
    "names", [("logger_measurement_config", "sensor_config"), ("logger_main_config", "model_config")]
)
def test_the_names_of_version_0_1_and_of_a_model(save, names):
    assert read_mast_description(save(MAST.replace(*names))) == read_mast_description(save(MAST))


def test_a_change_in_time_and_an_absent_column_are_named(described):
    found = described(200).description
    assert found.channels[0].height_m == 80
    assert "changes on 2020-01-03" in found.notices[0].message
    assert "not in the series: CH1SD" in found.notices[1].message


def test_the_files_own_offset_is_kept(described):
    found = described(48, clock=Clock(utc_offset_hours=0)).description
    assert found.clock.utc_offset_hours == 0
    assert "UTC-5" in found.notices[0].message


@pytest.mark.parametrize(
    ("change", "reason"), [({"name": "v"}, "none of the columns"), ({"start": "2019"}, "other dates")]
)
def test_a_description_that_does_not_fit_is_refused(described, change, reason):
    with pytest.raises(InputError, match=reason):
        described(48, **change)


def test_limits_of_size_and_nesting(save):
    for content, reason in (("[" * 100_000, "nested"), (MAST + " " * MOST_BYTES, "too large")):
        with pytest.raises(InputError, match=reason):
            read_mast_description(save(content))


def test_cut_or_garbled_descriptions_give_a_message(save):
    rng = random.Random(0)
    for _ in range(200):
        with pytest.raises(InputError):
            read_mast_description(save(MAST[: rng.randrange(len(MAST))]))
        # The key's value becomes one of another type.
        at = rng.choice([i for i, letter in enumerate(MAST) if MAST[i : i + 2] == '":'])
        wrong = rng.choice(["null", "[1]", "{}", '"x"', "1e999", "NaN", "true", "-7"])
        with contextlib.suppress(InputError):
            assert read_mast_description(save(f'{MAST[:at]}": {wrong}, "was{MAST[at:]}')).points


@pytest.mark.parametrize(
    ("slope", "removed", "said"),
    [(0.051, None, True), (0.05001, None, False), (0.051, "2019-12-01T00:00:00", False)],
)
def test_a_logger_set_off_its_cups_calibration_is_named(save, slope, removed, said):
    cup = point(80, "2020-01-01T00:00:00", None, CH1Avg="avg")
    cup["logger_measurement_config"][0] |= {"measurement_units_id": "m/s", "slope": slope, "offset": 0}
    cup["sensor"] = [{"date_to": removed, "calibration": [{"slope": 0.05, "offset": 0}]}]
    mast = read_mast_description(save(json.dumps({"measurement_location": [{"measurement_point": [cup]}]}), "a.json"))
    notices = describe(dataset({channel("CH1Avg"): [10] * 48}), mast).description.notices
    assert [(n.code, round(n.figures["error_percent"], 1)) for n in notices] == [("calibration_not_applied", 2)] * said


@pytest.mark.parametrize(
    ("written", "typed"),
    [
        ('"wind_speed"', '"Wind speed"'),
        ('"avg"', '"AVG."'),
        ('"avg"', '"avg", "is_ignored": "false"'),
        ('"slope": 0.046, "offset": 0.24', '"slope": "0.046", "offset": "0.24"'),
    ],
)
def test_keywords_and_numbers_mean_the_same_however_they_are_typed(save, written, typed):
    text = MAST.replace('"mph"', '"mph", "slope": 0.046, "offset": 0.24').replace(written, typed)
    column = read_mast_description(save(text)).points[0].columns[0]
    assert typed in text
    assert (column.quantity, column.programmed.slope, column.programmed.offset) == ("speed", 0.046, 0.24)


def test_a_comment_above_the_description_is_named_as_its_fault(save):
    path = save(f"// checked in May\n{MAST}", "mast.json")
    assert kind_of(path) == "mast"
    with pytest.raises(InputError, match=r"not valid JSON.* line 1"):
        read_mast_description(path)
