"""The curve in other air, and faults that users of other tools have reported."""

import numpy as np
import pytest

from tests.support import TURBINE, small_project
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.data.wind_climate import WindClimate
from windstudio.core.models.power.density import power_at_density
from windstudio.core.models.power.lookup import PowerLookup
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.power.site_wind import SITE_WIND
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project

SPEEDS = np.arange(0, 40, 0.01)
DENSITIES = (0.7, 0.95, 1.1, 1.225, 1.3, 1.5)
LINE = PowerCurve(speed=(4, 12, 25), power_kw=(0, 800, 800))
THIN = PowerCurve(speed=(4, 14, 25), power_kw=(0, 800, 800), density=1.025)
CURVES = {
    "plain": (TURBINE.curve,),
    "ramped": (PowerCurve(speed=(3, 12, 20, 25), power_kw=(20, 800, 800, 100)),),
    "dipping": (PowerCurve(speed=(3, 12, 15, 18, 25), power_kw=(0, 790, 600, 800, 700)),),
    "rising to the end": (PowerCurve(speed=(3, 25), power_kw=(0, 800)),),
    "two tables": (LINE, THIN),
}
MACHINES = pytest.mark.parametrize(
    "turbine",
    [
        pytest.param(Turbine(name=name, tables=tables, regulation=regulation), id=f"{name}, {regulation}")
        for name, tables in CURVES.items()
        for regulation in ("pitch", "stall")
    ],
)


@MACHINES
def test_no_power_past_the_cut_out_nor_above_the_curves_highest(turbine):
    for density in DENSITIES:
        power = power_at_density(turbine, SPEEDS, density)
        assert not power[SPEEDS > 25].any() and power[SPEEDS <= 25][-1] > 0
        assert power.min() >= 0 and power.max() <= turbine.curve.rated_kw + 1e-9


@MACHINES
def test_energy_rises_with_density(turbine):
    rayleigh = SPEEDS * np.exp(-((SPEEDS / 8) ** 2))
    assert (np.diff([power_at_density(turbine, SPEEDS, density) @ rayleigh for density in DENSITIES]) > 0).all()
    assert power_at_density(turbine, SPEEDS, 1.225) == pytest.approx(turbine.curve.power(SPEEDS))


@pytest.mark.parametrize("ratio", [0.8, 1.2])
def test_pitch_moves_the_speed_and_stall_scales_the_power(ratio):
    pitch, at = Turbine(name="Line", tables=(LINE,)), np.array([8.0])
    assert power_at_density(pitch, at, 1.225 * ratio) == pytest.approx(100 * (8 * ratio ** (1 / 3) - 4))
    assert power_at_density(pitch.changed(regulation="stall"), at, 1.225 * ratio) == pytest.approx(400 * ratio)


def test_a_ramp_down_stays_at_true_speeds_and_a_dip_never_gains_from_thin_air():
    ramped, dipping = (Turbine(name=name, tables=CURVES[name]) for name in ("ramped", "dipping"))
    for density in (1.0, 1.4):
        assert power_at_density(ramped, np.array([22.5]), density) == pytest.approx(450)
    assert (np.diff([power_at_density(dipping, SPEEDS, density) for density in (1, 1.225, 1.4)], axis=0) >= 0).all()


def test_only_the_tables_of_the_mode_in_use_are_interpolated():
    quiet = LINE.changed(power_kw=(0, 100, 100), density=1.1, mode="Quiet")
    turbine = Turbine(name="Three", tables=(LINE, THIN, quiet))
    assert power_at_density(turbine, np.array([9.0]), 1.175) == pytest.approx(0.75 * 500 + 0.25 * 400)
    assert power_at_density(turbine.changed(table=2), np.array([20.0]), 1.175) == 100


def test_the_simulation_takes_the_curves_own_scatter_and_none_past_the_cut_out():
    lookup = PowerLookup(LINE.changed(scatter_kw=(0, 80, 80)))
    cells = lookup.cells(np.array([8, 20, 25.1, 90]))
    assert lookup.scatter_kw[cells] == pytest.approx([40, 80, 0, 0], abs=0.05)
    assert not lookup.power_kw[cells[2:]].any()
    assert PowerLookup(LINE).scatter_kw[cells[1]] == pytest.approx(80 / 6**0.5)


@pytest.mark.parametrize("method", ["calibrated", "deterministic"])
def test_the_assessment_gives_less_in_thinner_air(method):
    project, known, energies = small_project().with_setting("simulation.method", method), {}, []
    for density in (1.0, 1.25):
        run = Run(project.with_setting("density.value", density), known=known)
        energies.append(run[ENERGY].gross[1].mean)
        known = run.outcomes
    assert 1.05 < energies[1] / energies[0] < 1.2501


def test_the_live_energy_of_a_wind_climate_is_the_assessments():
    climate = WindClimate(name="Even", height_m=50, edges=(4, 8, 12), shares=((0.5, 0.5),))
    turbine = Turbine(name="Line", tables=(LINE,))
    project = Project().with_setting("climate", climate).with_setting("turbine", turbine)
    assert Run(project)[SITE_WIND].energies(turbine).sum() == pytest.approx(400 * 8.76)
    run = Run(project.with_setting("hub_height_m", 90).with_setting("density.value", 1.1))
    assert run[SITE_WIND].energies(turbine).sum() == pytest.approx(run[ENERGY].gross[1].mean, rel=1e-4)


def test_the_live_energy_of_a_campaign_is_near_the_assessments_and_needs_no_turbine():
    run = Run(small_project().with_setting("simulation.draws", 4000))
    assert run[SITE_WIND].density == run[ENERGY].density
    assert run[SITE_WIND].energies(TURBINE).sum() == pytest.approx(run[ENERGY].gross[10].mean, rel=0.02)
    assert SITE_WIND.fingerprint(run.project) == SITE_WIND.fingerprint(run.project.with_setting("turbine", None))
