import numpy as np
import pytest

from tests.support import channel, dataset
from windstudio.core.data.series.description import Position
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.climate import iec
from windstudio.core.models.climate.density import standard_density
from windstudio.core.pipeline.site.conditions import CONDITIONS
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project

SPEEDS = 7 * np.random.default_rng(0).weibull(2, 60_000)


def conditions(columns, **description):
    return Run(Project((dataset({channel("Spd80m", height=80): SPEEDS} | columns, step=600, **description),)))[
        CONDITIONS
    ]


def test_standard_atmosphere_table():
    assert [standard_density(h) for h in (0, 1000, 3000)] == pytest.approx([1.2250, 1.1116, 0.9091], abs=2e-4)


@pytest.mark.parametrize(
    ("mean", "extreme", "name"), [(7.5, 37.5, "III"), (7.6, 30, "II"), (6, 43, "I"), (10.1, 0, "S"), (7, 51, "S")]
)
def test_classes(mean, extreme, name):
    assert iec.speed_class(mean, extreme) == name


def test_turbulence_of_a_known_law():
    rng = np.random.default_rng(1)
    directions = rng.uniform(0, 360, len(SPEEDS))
    intensity = rng.normal(0.12, 0.02, len(SPEEDS))
    site = conditions({
        channel("Spd80mStd", Quantity.SPEED_STD, 80): intensity * SPEEDS,
        channel("Dir", "direction", 78): directions,
    })  # fmt: skip
    sectors = site.turbulence.by_sector
    assert sectors.centres.tolist() == list(range(0, 360, 30))
    assert sectors.counts[3] == ((abs(directions - 90) < 15) & (SPEEDS >= 8)).sum()
    assert sectors.mean == pytest.approx(0.12, abs=0.002)
    assert np.append(sectors.representative, sectors.percentile_90) == pytest.approx(0.1456, abs=0.004)
    assert site.site_class.category == "B"  # at 15 m/s, C allows 0.135 and B 0.157


def test_rayleigh_power_density_at_an_elevation():
    site = conditions({}, position=Position(elevation_m=920))
    assert site.power_density == pytest.approx(1.1116 / 2 * 7**3 * 0.75 * np.sqrt(np.pi), rel=0.02)


def test_missing_parts_say_why():
    site = conditions({})
    assert (site.air, site.turbulence, site.extreme.annual, site.site_class.category) == (None,) * 4
    assert "elevation" in site.why_no_air
    assert "standard deviation" in site.why_no_turbulence
    assert "the record has 1." in site.extreme.why_no_annual


def test_a_sensor_of_unknown_height_gives_its_own_figures_and_no_class():
    columns = {channel("Spd"): SPEEDS, channel("SpdStd", Quantity.SPEED_STD): 0.12 * SPEEDS}
    site = Run(Project((dataset(columns, step=600),)).with_setting("hub_height_m", 100))[CONDITIONS]
    assert site.turbulence.by_speed.mean == pytest.approx(0.12)
    assert site.mean_speed == pytest.approx(SPEEDS.mean(), rel=0.005)
    assert (site.site_class, site.air, site.place) == (None, None, "the sensor")
    assert site.notices[0].code == "conditions_at_sensor"


def test_a_hub_far_above_the_sensor_is_warned_of():
    project = Project((dataset({channel("Spd", height=5): SPEEDS[:2000]}),)).with_setting("hub_height_m", 100)
    assert any("20.00 times" in warning for warning in Run(project)[CONDITIONS].warnings)


def hourly_site(speeds):
    return Project((dataset({channel("Spd80m", height=80): speeds}),)).with_setting("cleaning.automatic", False)


@pytest.mark.parametrize(("setting", "value", "density"), [("value", 1.05, 1.05), ("elevation_m", 920, 1.1116)])
def test_the_air_is_that_of_the_energy(setting, value, density):
    project = hourly_site(SPEEDS[:2000])
    before = Run(project)
    assert before[CONDITIONS].air is None
    after = Run(project.with_setting(f"density.{setting}", value), known=before.outcomes)[CONDITIONS]
    assert after.power_density == pytest.approx(density / 2 * np.mean(SPEEDS[:2000] ** 3), rel=1e-3)


def test_a_windy_season_that_was_measured_twice_counts_once():
    speeds = SPEEDS[:13_140] * (1 + 0.3 * np.sin(2 * np.pi * np.arange(13_140) / 8760))
    assert Run(hourly_site(speeds))[CONDITIONS].mean_speed == pytest.approx(7 * np.sqrt(np.pi) / 2, rel=0.015)


@pytest.mark.parametrize(
    ("speeds", "words"),
    [
        (np.where(np.arange(60_000) % 8766 < 60 * 24, np.nan, SPEEDS), "nothing of Jan, Feb."),
        (np.minimum(SPEEDS, 20), "all peak at 20.0 m/s"),
    ],
)
def test_a_record_that_hides_its_storms_is_warned_of(speeds, words):
    hidden, whole = (" ".join(Run(hourly_site(each))[CONDITIONS].warnings) for each in (speeds, SPEEDS))
    assert words in hidden
    assert "too low" not in whole


@pytest.mark.parametrize(("deviation", "warned"), [(0.12 * SPEEDS, False), (0.12 + 0.001 * SPEEDS, True)])
def test_an_intensity_that_is_taken_for_a_deviation_is_warned_of(deviation, warned):
    site = conditions({channel("Spd80mStd", Quantity.SPEED_STD, 80): deviation})
    assert any(notice.code == "turbulence_implausible" for notice in site.notices) == warned
