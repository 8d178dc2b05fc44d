"""The wind keeps its directions from the files to the energy."""

import numpy as np
import pytest

from tests.support import TURBINE, channel, dataset
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.data.wind_climate import WindClimate
from windstudio.core.pipeline.power.site_wind import SITE_WIND
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings


def hourly(speeds):
    return Series(starts=np.arange(len(speeds)) * 3600.0, values=speeds, step_seconds=3600)


def linear(speeds):
    return 100 * speeds


def test_each_direction_has_the_energy_of_its_own_speeds():
    wind = WindBins.of(hourly([10.0, 5, 5, 5]), np.array([90.0, 345, 14.9, 360]))
    expected = np.zeros(12)
    expected[[3, 0]] = 8.76 * 1000 / 4, 8.76 * 500 * 3 / 4
    assert wind.energy_by_sector(linear, 12) == pytest.approx(expected)


def test_a_gap_in_the_vane_takes_the_directions_of_its_speed_and_loses_no_energy():
    wind = WindBins.of(hourly([10.0, 10, 5, 20]), np.array([90.0, np.nan, 270, np.nan]))
    assert wind.by_direction.sum(axis=0) == pytest.approx(wind.shares)
    # No record of 20 m/s has a direction, so it is spread like all that have.
    assert wind.energy_by_sector(linear, 4) == pytest.approx(8.76 / 4 * np.array([0, 2000 + 1000, 0, 500 + 1000]))


@pytest.mark.parametrize("directions", [None, np.full(2, np.nan)])
def test_no_direction_is_made_up(directions):
    assert WindBins.of(hourly([10.0, 5]), directions).energy_by_sector(linear, 12) is None


def test_a_climate_keeps_its_sectors_on_the_way_to_the_hub():
    shares = [[0, 0], [0.75, 0], [0, 0], [0, 0.25]]
    climate = WindClimate(name="tab", height_m=50, edges=(4, 6, 14), shares=shares)
    settings = Settings(turbine=TURBINE, hub_height_m=100, climate=climate).changed_at("shear.exponent", 0.2)
    wind = Run(Project((), settings))[SITE_WIND].bins
    expected = 876 * 2**0.2 * np.array([0, 0.75 * 5, 0, 0.25 * 10])
    assert wind.energy_by_sector(linear, 4) == pytest.approx(expected, rel=1e-3)


def test_the_long_term_directions_are_the_references_turned_to_the_site():
    speeds = 8 * np.random.default_rng(0).weibull(2, 4000)
    vane = np.random.default_rng(1).uniform(50, 70, 4000)
    site = dataset({channel("ws", height=80): speeds[:1000], channel("wd", "direction", 80): vane[:1000] + 30})
    columns = {channel("ws", height=100): speeds, channel("wd", "direction", 100): vane}
    reference = dataset(columns, name="reference", role="reference")
    wind = Run(Project((site, reference), Settings(turbine=TURBINE, hub_height_m=100)))[SITE_WIND].bins
    assert wind.energy_by_sector(linear, 12) == pytest.approx(wind.energy(linear) * (np.arange(12) == 3))


@pytest.mark.parametrize(
    ("sectors", "first_deg", "expected"), [(4, 0, [0.25, 0.25, 0.5, 0]), (4, 45, [0.5, 0.25, 0.25, 0]), (1, 0, [1])]
)
def test_a_degree_on_the_line_between_two_sectors_counts_half_in_each(sectors, first_deg, expected):
    wind = WindBins(speeds=[8], shares=[1], directions=[45, 180], by_direction=[[0.5], [0.5]])
    assert wind.by_sector(sectors, first_deg)[:, 0] == pytest.approx(expected)
