"""Inputs and settings that are odd but plausible must act, or say that they do not."""

import numpy as np
import pytest

from tests.support import TURBINE, channel, dataset, small_project
from windstudio.core.base.errors import IncompleteError
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.data.wind_climate import WindClimate
from windstudio.core.models.energy.figures import combined_deviation
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.power.site_wind import SITE_WIND
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.mcp_comparison import LENGTH_ERROR, MCP_COMPARISON
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.project import Project
from windstudio.core.stats.regression import NormalPrior

PROJECT = small_project()
REFERENCE = PROJECT.datasets[1]
IDLE = Turbine(name="Idle", tables=(PowerCurve(speed=(40, 45, 50), power_kw=(0, 1000, 1000)),))
CLIMATE = Project(settings=PROJECT.settings).with_setting(
    "climate", WindClimate(name="Even", height_m=50, edges=(6, 8, 10), shares=((0.5, 0.5),))
)


def warned(project, stage=ENERGY):
    return " ".join(Run(project)[stage].warnings)


@pytest.mark.parametrize("project", [PROJECT, CLIMATE])
def test_a_turbine_that_never_runs_is_explained(project):
    assert "next to no energy" in warned(project.with_setting("turbine", IDLE))
    assert "next to no energy" not in warned(project)


@pytest.mark.parametrize("stage", [MCP_COMPARISON, LENGTH_ERROR])
def test_no_energy_is_not_taken_for_no_error(stage):
    with pytest.raises(IncompleteError, match="gives no energy"):
        Run(PROJECT.with_setting("turbine", IDLE))[stage]


def test_a_reference_shorter_than_the_campaign_is_called_so():
    speeds = REFERENCE.records.columns["ws100m"][:1000]
    short = dataset({channel("ws100m", height=100): speeds}, name="short", role="reference")
    assert "own record is longer: 2.7 months" in warned(PROJECT.with_dataset(short, 1), LONG_TERM)
    assert "own record is longer" not in warned(PROJECT, LONG_TERM)


def test_the_shift_and_the_choice_follow_a_renamed_reference():
    project = PROJECT.with_setting("references.shifts", {"reference": 3, "ERA5": -5})
    renamed = project.with_setting("references.use", "reference").with_dataset(REFERENCE.described(name="ERA5"), 1)
    assert renamed.settings.references.use == "ERA5"
    assert Run(renamed)[CAMPAIGN].shift_hours == 3


def test_a_shear_prior_acts_or_says_that_it_does_not():
    firm = PROJECT.with_setting("shear.prior.level", NormalPrior(mean=0.4, deviation=1e-4))
    at_seven = Series(starts=np.zeros(1), values=np.array([7.0]), step_seconds=3600)
    assert Run(firm)[SHEAR].to_height(at_seven, None, 40, 80) == pytest.approx(7 * 2**0.4, rel=0.01)
    assert "prior" not in warned(firm, SHEAR)
    for path, value in (("shear.method", "profile"), ("shear.exponent", 0.2)):
        assert "The shear prior is not used" in warned(firm.with_setting(path, value), SHEAR)


def test_published_simulations_age_by_horizon_and_one_figure_does_not():
    project = PROJECT.with_setting("losses.items", ()).with_setting("losses.degradation", 2)
    project = project.with_setting("losses.outages.rate", 0)
    left = {years: np.mean(0.98 ** (np.arange(years) + 0.5)) for years in (1, 10, 20)}
    for method, expected in (("frequentist", left), ("deterministic", dict.fromkeys(left, left[20]))):
        energy = Run(project.with_setting("simulation.method", method))[ENERGY]
        assert {years: energy.net[years].mean / energy.gross[years].mean for years in left} == pytest.approx(expected)


def test_with_no_reference_a_short_record_is_a_doubt_that_measuring_reduces():
    energy = Run(PROJECT.without_dataset(1).with_setting("simulation.draws", 2000))[ENERGY]
    lines = {line.name: line for line in energy.budget}
    # The mean of n years deviates by 1/√n of what one year does.
    expected = lines["Year to year"].deviations[1] / np.sqrt(2000 / 8766)
    assert lines["Length of the campaign"].reducible
    assert lines["Length of the campaign"].deviations[1] == pytest.approx(expected, rel=0.15)
    reducible = combined_deviation((line for line in energy.budget if line.reducible), 10)
    assert reducible > combined_deviation((line for line in energy.budget if not line.reducible), 10)
    assert "too short to show its interannual variability" in " ".join(energy.notes)


def test_the_editor_and_the_result_carry_a_climate_alike():
    run = Run(CLIMATE)
    assert run[SITE_WIND].bins.mean == pytest.approx(8 * 2 ** (1 / 7), rel=1e-3)
    assert run[SITE_WIND].energies(TURBINE).sum() == pytest.approx(run[ENERGY].gross[1].mean, rel=1e-3)


def test_a_hub_too_low_for_its_rotor_is_warned_of():
    project = PROJECT.with_setting("turbine", TURBINE.changed(rotor_diameter_m=112))
    assert "strike the ground" in warned(project.with_setting("hub_height_m", 55))
    assert "strike the ground" not in warned(project.with_setting("hub_height_m", 57))


def test_an_elevation_that_gives_way_to_the_data_says_so():
    notes = Run(PROJECT.with_setting("density.elevation_m", 4000))[ENERGY].notes
    assert "The given elevation only serves to check it" in " ".join(notes)
