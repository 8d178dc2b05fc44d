"""Power curves as strangers write them: the cases, and synthetic cousins of each."""

import numpy as np
import pytest

from tests.io import sheets
from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import SILENT
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.models.power.findings import turbine_notices
from windstudio.core.models.power.rotor import curve_notices
from windstudio.core.project.project import Project
from windstudio.io.importing.arrivals import read_arrivals
from windstudio.io.importing.as_kind import as_turbine
from windstudio.io.importing.kinds import kind_of
from windstudio.io.turbines.formats import read_turbine

SPEEDS = np.arange(3.0, 26)
PITCHED = np.minimum(0.45 * 0.6125 * np.pi * 40**2 * SPEEDS**3 / 1000, 2000).round() * (SPEEDS > 3)  # kW, on 80 m
STALLED = np.interp(SPEEDS, (3, 6, 10, 13, 15, 16, 20, 25), (0, 80, 350, 545, 600, 598, 540, 500))
RAMPED = PITCHED * np.interp(SPEEDS, (18, 25), (1, 0.4))


def table(powers, heading="speed,power", speeds=SPEEDS):
    return "\n".join([heading, *(f"{speed:g},{power:g}" for speed, power in zip(speeds, powers, strict=True))]) + "\n"


def found(turbine, hub_m=None):
    return {notice.code: notice.severity for notice in turbine_notices(turbine, hub_m)}


def dropped(path, project=None):
    return read_arrivals([path], project or Project(), SILENT)


def test_small_turbine_watts(cases):
    turbine = read_turbine(cases / "small_turbine_watts.csv")
    assert found(turbine) == found(turbine, hub_m=120) == {"curve_unit_guessed": "warning"}
    assert "were in W" in turbine_notices(turbine.changed(rotor_diameter_m=7))[0].message


def test_stall_regulated(cases):
    turbine = read_turbine(cases / "stall_regulated.wtg")
    assert (turbine.regulation, turbine.hub_height_m, found(turbine)) == ("stall", 50, {})


def test_curve_on_second_sheet(cases):
    path = cases / "curve_on_second_sheet.xlsx"
    assert read_turbine(path).curve.power(10) == 1650
    project = dropped(path).added_to(Project())
    assert (project.settings.turbine.curve.power(10), len(project.datasets)) == (1650, 1)


def test_digitised_curve_outlier(cases):
    path = cases / "digitised_curve_outlier.csv"
    [spike] = [notice for notice in dropped(path).remarks if notice.code == "curve_spike"]
    assert spike.figures == {"speed": 18.51}
    assert read_turbine(path).curve.power(10.26) == 1715


def test_curve_other_xml(cases):
    for read in (as_turbine, dropped):
        with pytest.raises(InputError, match=r"Openwind.*not read.*\.wtg.*IEC 61400-16"):
            read(cases / "curve_other_xml.owtg")


@pytest.mark.parametrize(
    ("title", "name", "scale", "rated_kw"),
    [
        ("Rotor diameter: 8 m\n", "a.csv", 10, 20),
        ("Rotor radius: 4 m\n", "a.csv", 0.01, 20),
        ("Rotor diameter: 80 m\n", "a.csv", 0.001, 2000),
        ("Nennleistung: 2 kW\n", "a.csv", 1, 2),
        ("", "Breeze 400W.csv", 0.2, 0.4),
        ("", "Breeze_20kW.csv", 0.01, 20),
        ("Rated power: 1 MW\n", "a.csv", 0.0005, 1000),
    ],
)
def test_the_rotor_or_a_rating_tells_the_unit(save, title, name, scale, rated_kw):
    turbine = read_turbine(save(title + table(scale * PITCHED), name))
    assert turbine.curve.rated_kw == pytest.approx(rated_kw)
    assert found(turbine)["curve_unit_inferred"] == "info"


@pytest.mark.parametrize("scale", [20, 0.02])
def test_a_stalled_curve_is_of_no_giant(save, scale):
    turbine = read_turbine(save(table(scale * STALLED)))
    assert (turbine.curve.rated_kw, found(turbine)["curve_unit_guessed"]) == (12, "warning")


def test_a_guess_stands_until_something_settles_it(save):
    turbine = read_turbine(save(table(PITCHED)))
    assert found(turbine, hub_m=18) == {"curve_unit_guessed": "warning"}
    assert found(turbine) == found(turbine, hub_m=80) == {"curve_unit_guessed": "info"}
    assert not found(turbine.changed(rotor_diameter_m=80))
    assert not found(turbine.with_curve(turbine.curve.changed(power_kw=tuple(PITCHED / 10))))


@pytest.mark.parametrize("whole", [1, 100])
def test_shares_of_the_rating_never_pass_for_power(save, whole):
    shares = whole * PITCHED / 2000
    assert found(read_turbine(save(table(shares))), hub_m=100)["curve_unit_guessed"] == "warning"
    for heading in ("speed,Power [-]", "speed,P/Pn", "Rotor diameter: 80 m\nspeed,power"):
        with pytest.raises(InputError, match="share of the rated power"):
            read_turbine(save(table(shares, heading)))
    turbine = read_turbine(save(table(shares, "Rated power: 2 MW\nspeed,normalised power")))
    assert turbine.curve.power_kw == pytest.approx(PITCHED)


@pytest.mark.parametrize("heading", ["speed,power", "speed,Cp", "", "v,Ct"])
def test_coefficients_never_pass_for_power(save, heading):
    with pytest.raises(InputError, match="coefficients"):
        read_turbine(save(table(PITCHED / (0.6125 * np.pi * 1.6 * SPEEDS**3), heading)))


@pytest.mark.parametrize(
    ("changes", "diameter_m", "code", "cause"),
    [
        ({}, 40, "curve_past_betz", "radius was given"),
        ({}, 160, "curve_weak_for_rotor", "doubled"),
        ({}, 262, "curve_specific_power", "in feet"),
        ({"power_kw": PITCHED / 1000}, 80, "curve_specific_power", "in MW"),
        ({"power_kw": PITCHED / 20}, 80, "curve_specific_power", "shares of the rating"),
        ({"power_kw": PITCHED / SPEEDS**3}, 80, "curve_of_coefficients", "coefficient"),
        ({"speed": SPEEDS * 1.944, "power_kw": np.minimum(PITCHED, 1300)}, None, "curve_speed_unit", "knots"),
        ({"speed": SPEEDS[:12] * 2.237, "power_kw": PITCHED[:12]}, None, "curve_speed_unit", "mph"),
        ({"thrust": np.interp(SPEEDS, (3, 11, 25), (0.02, 0.3, 0.1))}, 80, "curve_thrust_unit", "MN"),
        ({"power_kw": np.append(PITCHED[:-1], 2900)}, 80, "curve_spike", "25 m/s"),
    ],
)
def test_a_slip_in_any_format_is_named(changes, diameter_m, code, cause):
    columns = {"speed": SPEEDS, "power_kw": PITCHED} | changes
    notices = curve_notices(PowerCurve(**{name: tuple(values) for name, values in columns.items()}), diameter_m)
    assert cause in next(notice.message for notice in notices if notice.code == code)


def test_a_simulated_thrust_above_two_at_cut_in_is_no_fault():
    thrust = np.interp(SPEEDS, (3, 5, 11, 25), (2.5, 1.2, 0.8, 0.07))
    assert not curve_notices(PowerCurve(speed=tuple(SPEEDS), power_kw=tuple(PITCHED), thrust=tuple(thrust)), 80)


def pow_file(powers, notes=""):
    return "".join(f'"{value}"\n' for value in ("Synthetic", 44, 0, 25, 3, 0, 0, *powers, *[0] * 5, notes))


@pytest.mark.parametrize(
    ("text", "name", "regulation"),
    [
        (pow_file(STALLED), "a.pow", "stall"),
        (pow_file(STALLED, "Power regulation by pitch control."), "a.pow", "pitch"),
        (pow_file(np.arange(23) * 25, "Fixed pitch, stall regulated."), "a.pow", "stall"),
        (pow_file(PITCHED, "Active stall regulated."), "a.pow", "pitch"),
        (pow_file(RAMPED), "a.pow", "pitch"),
        (table(STALLED), "a.csv", "stall"),
        (table(STALLED, ""), "a.csv", "stall"),
        (table(STALLED, "Regulation: pitch\nv,P"), "a.csv", "pitch"),
        (table(RAMPED), "a.csv", "pitch"),
        (table(PITCHED + 900 * (SPEEDS == 16)), "a.csv", "pitch"),
        (table(PITCHED * np.random.default_rng(0).normal(1, 0.005, 23)), "a.csv", "pitch"),
        (f"V: {SPEEDS.tolist()}\nPOW: {(STALLED / 1000).tolist()}", "atlite.yaml", "stall"),
    ],
    ids=range(12),
)
def test_regulation_that_no_field_states(save, text, name, regulation):
    turbine = read_turbine(save(text, name))
    assert (turbine.regulation, "curve_stall_inferred" in found(turbine)) == (regulation, regulation == "stall")
    assert "curve_stall_inferred" not in found(turbine.edited(regulation="pitch"))


def test_a_digitised_point_may_be_out_of_order(save):
    turbine = read_turbine(save(table(PITCHED, "") + "7.5,590\n25.5,2000\n"))
    assert turbine.curve.power(7.5) == 590


def test_rows_and_columns_that_are_left_out_are_told(save):
    rows = "3,0,0,9\n4,0,0,20\n4,80,70,20\n6,,,\n8,900,800,150\n8,900,800,150\n12,2000,1500,250\n25,2000,1500,99\n"
    turbine = read_turbine(save(f"v,Mode 0 [kW],Mode 1 [kW],Thrust [kN]\n{rows}25,0,0,0\nMean,1,1,1\n"))
    notices = {notice.code: notice for notice in turbine.notices}
    assert len(turbine.curve.speed) + notices["curve_rows_left_out"].figures["rows"] == 10
    assert (turbine.curve.power(3.9), turbine.curve.power(4)) == (0, 80)
    assert (notices["curve_chosen"].severity, notices["curve_thrust_left_out"].severity) == ("warning", "info")


CURVE_SHEET = [("Wind speed [m/s]", "Power [kW]"), *zip(SPEEDS, PITCHED, strict=True)]
SERIES_SHEET = [("Time", "Wind speed"), *((f"2021-03-{1 + n // 24:02} {n % 24:02}:00", 5 + n % 7) for n in range(60))]


@pytest.fixture
def workbook(save):
    return lambda **named: save(sheets.workbook(**named), "book.xlsx")


def test_a_curve_beside_a_longer_table_of_something_else(workbook):
    path = workbook(Costs=[("Item", "Euro"), *((f"Part {n}", n * 37 % 11) for n in range(60))], Sheet2=CURVE_SHEET)
    assert kind_of(path) == "turbine"
    assert dropped(path).turbine.curve.rated_kw == 2000


def test_a_curve_beside_a_series_never_replaces_the_turbine(workbook):
    path = workbook(Data=SERIES_SHEET, Curve=CURVE_SHEET)
    first = dropped(path)
    assert first.turbine.curve.rated_kw == 2000
    again = dropped(path, Project().with_setting("turbine", first.turbine))
    assert (again.turbine, [notice.code for notice in again.remarks]) == (None, ["curve_beside_series"])


def test_sheets_of_several_curves_of_a_faulty_one_and_of_none(workbook):
    quiet = [CURVE_SHEET[0], *zip(SPEEDS, 0.8 * PITCHED, strict=True)]
    turbine = read_turbine(workbook(Loud=CURVE_SHEET, Quiet=quiet))
    assert (turbine.curve.rated_kw, found(turbine)) == (2000, {"curve_chosen": "warning"})
    with pytest.raises(InputError, match="negative"):
        read_turbine(workbook(Data=SERIES_SHEET, Curve=[*CURVE_SHEET, (26, -900)]))
    with pytest.raises(InputError, match=r"No sheet .* Data, More"):
        read_turbine(workbook(Data=SERIES_SHEET, More=SERIES_SHEET))
