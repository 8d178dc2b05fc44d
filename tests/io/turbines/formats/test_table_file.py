import pytest

from windstudio.core.base.errors import InputError
from windstudio.io.importing.kinds import kind_of
from windstudio.io.turbines.formats import read_turbine

SPEEDS, POWERS, THRUSTS = (3, 5, 8, 12, 18, 25), (0, 150, 900, 2000, 2000, 2000), (0.9, 0.8, 0.8, 0.4, 0.1, 0.05)
POINTS = list(zip(SPEEDS, POWERS, THRUSTS, strict=True))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("wind_speed,power_kw", lambda v, p, ct: f"{v},{p}"),
        ("", lambda v, p, ct: f"{v},{p * 1000}"),
        ("", lambda v, p, ct: f"{ct} {p / 1000} {v}"),
        ("Power coefficient;POWER [MW];v", lambda v, p, ct: f"{ct};{p / 1000};{v}".replace(".", ",")),
        ("Windgeschwindigkeit;Leistung\nm/s;kW", lambda v, p, ct: f"{v};{p:,}".replace(",", ".")),
        ("Speed (km/h)\tP (W)", lambda v, p, ct: f"{v * 3.6}\t{p * 1000}"),
        ("Wind speed,1.15 kg/m3,1.225 kg/m3", lambda v, p, ct: f"{v},{p * 0.9},{p}"),
        ("speed,power", lambda v, p, ct: f"{v} m/s,{p / 1000} MW"),
    ],
)
@pytest.mark.parametrize("step", [1, -1])
def test_each_form_of_a_table_gives_the_same_curve(save, header, row, step):
    path = save("\n".join([header, *(row(*point) for point in POINTS[::step])]), "T 2.0.csv")
    turbine = read_turbine(path)
    assert kind_of(path) == "turbine"
    assert turbine.name == "T 2.0"
    assert turbine.curve.speed == pytest.approx(SPEEDS)
    assert turbine.curve.power_kw == pytest.approx(POWERS)


def test_the_title_gives_diameter_and_density(save):
    turbine = read_turbine(save("Rotor diameter: 82 m\nAir density: 1.2 kg/m3\nv,P\n3,0\n12,900\n25,900\n25,0\n"))
    assert (turbine.rotor_diameter_m, turbine.curve.density, turbine.curve.cut_out) == (82, 1.2, 25)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [("8,ca. 900", "'ca. 900' in the column power"), ("8,-900", "negative"), ("12,1900", "must rise")],
)
def test_a_faulty_curve_is_refused(save, rows, cause):
    path = save(f"speed,power\n3,0\n{rows}\n12,2000\n25,2000\n")
    assert kind_of(path) == "turbine"
    with pytest.raises(InputError, match=cause):
        read_turbine(path)
