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


def anemometer(save, logged, sensors, unit="m/s"):
    """Four days of a mean of 10, a deviation of 1, a gust of 12 and a minimum of 8, described."""
    sensor = point(80, "2020-01-01T00:00:00", None, Avg="avg", SD="sd", Max="max", Min="min")
    sensor["logger_measurement_config"][0] |= {"measurement_units_id": unit, "slope": logged[0], "offset": logged[1]}
    location = {"measurement_point": [sensor | {"sensor": sensors}]}
    mast = read_mast_description(save(json.dumps({"measurement_location": [location]}), "a.json"))
    values = {"Avg": 10, "SD": 1, "Max": 12, "Min": 8}
    return describe(dataset({channel(name): [value] * 4 for name, value in values.items()}, step=86400), mast)


def fitted(start, end, slope, offset, **more):
    return {"date_from": start, "date_to": end, "calibration": [{"slope": slope, "offset": offset}], **more}


def test_each_anemometer_is_corrected_to_its_own_certificate(save):
    first = fitted("2019-12-01", "2020-01-03", 0.051, 0.3, oem="Thies", model="First Class", serial_number=123)
    site = anemometer(save, (0.05, 0.2), [first, fitted("2020-01-03", None, 0.049, 0.1)])
    # The logged 10, 12 and 8 m/s are 196, 236 and 156 Hz.
    expected = {"Avg": (10.296, 9.704), "Max": (12.336, 11.664), "Min": (8.256, 7.744), "SD": (1.02, 0.98)}
    for name, speeds in expected.items():
        assert site.values(name) == pytest.approx([speeds[0]] * 2 + [speeds[1]] * 2)
    changes = site.description.channel("Avg").sensor_changes
    assert [(c.moment.day, c.instrument) for c in changes] == [(1, "Thies First Class, serial number 123"), (3, "")]
    assert not site.description.notices


def test_the_certificate_from_before_the_campaign_holds(save):
    dated = {"2021-02-01": 0.055, "2015-01-01": 0.045, "2019-10-01": 0.051}
    certificates = [{"slope": slope, "offset": 0, "date_of_calibration": day} for day, slope in dated.items()]
    site = anemometer(save, (0.05, 0), [{"date_from": "2019-12-01", "calibration": certificates}])
    assert site.values("Avg") == pytest.approx([10.2] * 4)


def test_a_logger_in_another_unit_is_corrected_too(save):
    site = anemometer(save, (0.1, 0), [fitted(None, None, 0.045, 0.2)], "mph")  # 10 mph is 100 Hz
    assert site.values("Avg") == pytest.approx([4.7] * 4)


@pytest.mark.parametrize(
    ("sensors", "codes"),
    [
        ([fitted(None, "2019-12-01", 0.051, 0)], []),
        ([fitted(None, None, 0.5, 0)], ["calibration_not_applied"]),
        ([fitted(None, None, 0.051, 0), fitted("2020-01-03", None, 0.049, 0)], ["calibration_not_applied"]),
    ],
    ids=["removed before", "a slip of the decimal point", "overlapping"],
)
def test_a_certificate_that_cannot_hold_is_not_applied(save, sensors, codes):
    site = anemometer(save, (0.05, 0), sensors)
    assert [notice.code for notice in site.description.notices] == codes
    assert list(site.values("Avg")) == [10] * 4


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
