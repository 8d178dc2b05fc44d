"""The thrust that the wakes get: estimated, moved to the site's air, refused, and marked through edits."""

import math

import numpy as np
import pytest

from tests.benchmarks import thrust as benchmark
from windstudio.core.base.errors import InputError
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.models.power import tables, tools
from windstudio.core.models.power.editing import moved, with_cells
from windstudio.core.models.power.generic import generic_turbine
from windstudio.core.models.power.thrust import ESTIMATE_ERROR, is_estimated, thrust_at_density
from windstudio.core.models.power.thrust_estimate import FITTED, ThrustConstants, estimated_thrust
from windstudio.io.turbines.formats import read_turbine
from windstudio.io.turbines.formats.writing import write_turbine
from windstudio.io.turbines.library import read_library

THRUST = (0.9, 0.8, 0.4, 0.1)
CURVE = PowerCurve(speed=(4, 8, 12, 25), power_kw=(80, 900, 2000, 2000), thrust=THRUST)
BARE = CURVE.changed(thrust=None)
GENERIC = generic_turbine(3000, 110)


def machine(*curves, **fields):
    return Turbine(**{"name": "Synthetic", "tables": curves, "rotor_diameter_m": 90} | fields)


def at(turbine, *speeds, density=1.225):
    return thrust_at_density(turbine, np.array(speeds, dtype=float), density)


@pytest.mark.parametrize(("regulation", "drag"), [("pitch", 0), ("stall", 0.2 * (1 - 0.576))])
def test_the_estimate_follows_momentum_theory(regulation, drag):
    """From a = 0.25 (Ct 0.75, Cp 0.5625) to a = 0.1 (Ct 0.36, Cp 0.324), which is 57.6% of that power."""
    shares = {3: 0, 4: 0.5, 8: 1, 13: 0.576}
    power = [0.45 * share * 0.5 * 1.225 * math.pi * 45**2 * speed**3 / 1000 for speed, share in shares.items()]
    curve, constants = PowerCurve(speed=tuple(shares), power_kw=power), ThrustConstants(0.75, 0.3, 0.2)
    thrust = estimated_thrust(curve, 90, regulation, np.array([0, *shares, 13.1]), constants)
    assert thrust == pytest.approx([0, 0, 0.75 + 0.15, 0.75, 0.36 + drag, 0], abs=1e-4)


def test_the_estimate_gives_the_wake_loss_of_real_curves(data):
    turbines = benchmark.real_turbines(data)
    assert benchmark.fitted(turbines) == pytest.approx(FITTED, abs=0.005)
    errors = [
        benchmark.wake_loss(turbine, benchmark.estimate(turbine), "park2")
        / benchmark.wake_loss(turbine, benchmark.real(turbine), "park2")
        - 1
        for turbine in turbines
    ]
    assert abs(np.mean(errors)) < 0.02 and np.std(errors) < ESTIMATE_ERROR


def test_every_library_turbine_with_a_rotor_has_a_usable_thrust():
    for turbine, kind, _ in read_library().entries.values():
        if turbine.rotor_diameter_m:
            thrust = at(turbine, 7, 16, 60, density=1.15)
            assert 0.7 < thrust[0] < 1 and 0.05 < thrust[1] < 0.4 and thrust[2] == 0, turbine.name
            assert is_estimated(turbine) == (kind != "Reference")


def test_thrust_is_interpolated_between_tables_of_the_mode():
    thin, quiet = CURVE.changed(density=1.025, thrust=(0.9, 0.8, 0.6, 0.2)), CURVE.changed(mode="Quiet", density=1.1)
    assert at(machine(CURVE, thin, quiet), 12, 25, density=1.075) == pytest.approx([0.55, 0.175])


def test_one_table_moves_with_the_power_and_cuts_out_at_the_true_speed():
    thin, dense = 1.225 * 0.8**3, 1.225 * 1.1**3
    assert at(machine(CURVE), 4.9, 10, 15, 25.1, density=thin) == pytest.approx([0, 0.8, 0.4, 0])
    assert at(machine(CURVE), 8 / 1.1, 25, 25.1, density=dense) == pytest.approx([0.8, 0.1, 0])
    assert at(machine(CURVE, regulation="stall"), 4, 12, density=thin) == pytest.approx([0.9, 0.4])
    assert at(machine(BARE), 10, 15, density=thin) == pytest.approx(at(machine(BARE), 8, 12))


def test_a_moved_table_meets_the_makers_own_for_thin_air(data):
    turbine = read_turbine(data / benchmark.FILES["Vestas V112"][0])
    thin = min(turbine.tables, key=lambda table: table.density)
    alone, speeds = turbine.changed(tables=(turbine.curve,), table=0), np.array(thin.speed[4:])
    shifted, unshifted = (np.abs(at(alone, *speeds, density=each) - thin.thrust[4:]) for each in (thin.density, 1.225))
    assert shifted.mean() < min(0.01, unshifted.mean() / 3)


@pytest.mark.parametrize("none", [None, (0, 0, 0, 0)])
def test_a_table_with_no_thrust_takes_that_of_its_mode_or_else_the_estimate(none):
    thin = CURVE.changed(density=1.225 * 0.8**3, thrust=none)
    assert not is_estimated(machine(thin, CURVE))
    assert at(machine(thin, CURVE), 15, density=thin.density) == pytest.approx(0.4)
    alone = machine(CURVE.changed(thrust=none), CURVE.changed(mode="Quiet"))
    assert is_estimated(alone) and at(alone, 8) == pytest.approx(FITTED.at_best)


@pytest.mark.parametrize(
    ("turbine", "cause"),
    [
        (machine(CURVE.changed(thrust=(90, 80, 40, 10))), "is 80 at 8 m/s.*percent or kN"),
        (machine(CURVE.changed(thrust=(0.06, 0.2, 0.22, 0.24))), "is 0.2 at 8 m/s: too low"),  # MN
        (machine(BARE, rotor_diameter_m=45), "does not fit a rotor of 45 m.* 1.80"),  # the radius
        (machine(BARE, rotor_diameter_m=295), "does not fit a rotor of 295 m"),  # feet
        (machine(BARE, rotor_diameter_m=None), "needs its rotor diameter"),
    ],
)
def test_a_thrust_that_cannot_be_right_is_refused(turbine, cause):
    with pytest.raises(InputError, match=f"Synthetic.*{cause}"):
        at(turbine, 8)


def test_a_high_thrust_at_cut_in_is_real():
    assert at(machine(CURVE.changed(thrust=(2.3, *THRUST[1:]))), 4) == 2.3


def test_a_written_estimate_follows_the_power_and_the_rotor():
    point = GENERIC.curve.speed.index(15)
    for edited in (
        tables.with_edit(GENERIC, moved(GENERIC.curve, [point], 0, -1000)),
        tools.scaled(GENERIC, 3000, 130),
        tables.with_new_table(GENERIC, "", 1.4),
    ):
        curve = edited.curve
        afresh = at(
            machine(curve.changed(thrust=None), rotor_diameter_m=edited.rotor_diameter_m), 15, density=curve.density
        )
        assert is_estimated(edited) and curve.thrust[point] == pytest.approx(afresh[0], abs=1e-3)
        assert curve.thrust[point] < GENERIC.curve.thrust[point] - 0.02
    assert at(GENERIC.changed(regulation="stall"), 15) > at(GENERIC, 15) + 0.1


def test_an_adjusted_estimate_stays_and_is_still_an_estimate():
    point = GENERIC.curve.speed.index(7)
    for curve in (
        moved(GENERIC.curve, [point], 0, -0.2, "thrust"),
        with_cells(GENERIC.curve, point, {"thrust": [0.6]}),
    ):
        edited = tables.with_edit(GENERIC, curve)
        assert is_estimated(edited) and at(edited, 7) == pytest.approx(0.6, abs=0.02)


def test_a_pasted_thrust_is_the_makers_unless_it_is_the_estimate_again():
    both, own = tables.with_new_table(GENERIC, "", 1.1).changed(table=0), np.array(GENERIC.curve.thrust)
    assert with_cells(both.curve, 0, {"thrust": own}).thrust_origin == "estimated"
    pasted = tables.with_edit(both, with_cells(both.curve, 1, {"thrust": np.full(len(own) - 1, 0.7)}))
    assert not is_estimated(pasted) and at(pasted, 15, density=1.1) == pytest.approx(0.7)


def test_a_new_table_has_the_thrust_of_its_air():
    curve = tables.with_new_table(machine(CURVE), "", 1.225 * 0.8**3).curve
    assert np.interp(15, curve.speed, curve.thrust) == pytest.approx(0.4, abs=1e-3)


@pytest.mark.parametrize("suffix", [".wtg", ".csv"])
def test_an_exported_estimate_comes_back_as_one(tmp_path, suffix):
    write_turbine(path := tmp_path / f"generic{suffix}", GENERIC)
    assert read_turbine(path).tables == GENERIC.tables


def test_a_generic_turbine_of_release_0_1_counts_as_estimated():
    stored = GENERIC.model_dump(mode="json")
    del stored["tables"][0]["thrust_origin"]
    assert Turbine.model_validate(stored) == GENERIC


@pytest.mark.parametrize("density", [0, -1])
def test_a_new_table_of_an_impossible_density_is_refused_by_name(density):
    with pytest.raises(InputError, match="air density must be greater"):
        tables.with_new_table(GENERIC, "", density)
