"""Real turbine files against independent values, and small synthetic ones."""

import json
import math

import pytest

from tests.io.damage import refusals
from windstudio.core.base.errors import InputError
from windstudio.io.turbines.formats import is_turbine_file, read_turbine


def table(density, comment, top_kw):
    points = "".join(
        f'<DataPoint WindSpeed="{speed}" PowerOutput="{1000 * kw}" ThrustCoEfficient="{thrust}"/>'
        for speed, kw, thrust in ((2, 10, 0.9), (4, 100, 0.8), (12, top_kw, 0.4), (30, top_kw, 0.1))
    )
    return (
        f'<PerformanceTable AirDensity="{density}"><StartStopStrategy LowSpeedCutIn="4" HighSpeedCutOut="21"/>'
        f"<Comments>{comment}</Comments><DataTable>{points}</DataTable></PerformanceTable>"
    )


def wtg(*tables):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<WindTurbineGenerator Description="Synthetic" RotorDiameter="80">{"".join(tables)}</WindTurbineGenerator>'
    )


WTG = wtg(table(1.1, "Mode 0", 1900), table(1.225, "Mode 0", 2000), table(1.225, "Mode 1", 1500))
POW = "".join(f'"{value}"\r\n' for value in ["Synthetic", 80, 0, 21, 4, 0, 0, 50, *[100] * 7, *[2000] * 20, "Notes"])
FLORIS = (
    "turbine_type: Synthetic\nrotor_diameter: 80\npower_thrust_table:\n  ref_air_density: 1.225\n"
    "  wind_speed: [4, 12, 21]\n  power: [100, 2e3, 2000]\n  thrust_coefficient: [0.8, 0.4, 0.25]\n"
)
WINDIO_HEAD = "name: Synthetic\nrotor_diameter: 80\nperformance:\n"
WINDIO = f"{WINDIO_HEAD}  power_curve:\n    power_values: [1e5, 2e6, 2e6]\n    power_wind_speeds: [4, 12, 21]\n"
ROW = "turbine_type,0.0,3.0,4.0,8.0,12.0,21.0,25.0\nSynthetic,0.0,0.0,100000.0,,2000000.0,2000000.0,\n"
TABLE = "Speed [m/s];Power [MW];Thrust [kN];Ct [-]\n21;2;90;0,25\n12;2;200;0,4\n4;0,1;40;0,8\n"
FILES = {"a.wtg": WTG, "a.pow": POW, "a.yaml": FLORIS, "a.yml": WINDIO, "row.csv": ROW, "Synthetic.csv": TABLE}


@pytest.mark.parametrize("folder", ["wasp_wtg", "pow", "floris_yaml", "windio_yaml", "turbine_csv"])
def test_real_files_read_to_their_known_figures(data, folder):
    entries = json.loads((data / "formats/expected.json").read_text())["turbines"]
    entries = {name: entry for name, entry in entries.items() if name.startswith(f"{folder}/")}
    assert entries
    for name, expected in entries.items():
        turbine = read_turbine(data / "formats" / name)
        rated = 15_000 if "IEA37_15MW" in name else expected["rated_kw"]  # Capped at its nameplate.
        assert (turbine.curve.rated_kw, turbine.curve.power(10)) == pytest.approx(
            (rated, expected["kw_at_10ms"]), abs=0.06
        )
        assert turbine.rotor_diameter_m == expected["rotor_diameter_m"]
        assert [curve.density for curve in turbine.tables] == (expected["densities"] or [1.225])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_turbine(save, name, encoding):
    content = FILES[name].encode(encoding)
    turbine = read_turbine(save(content, name))
    assert is_turbine_file(name, content) == is_turbine_file("renamed.txt", content) == (not name.endswith(".csv"))
    assert (turbine.name, turbine.curve.cut_in, turbine.curve.cut_out) == ("Synthetic", 4, 21)
    assert turbine.curve.power([2, 4, 12, 21, 22]).tolist() == [0, 100, 2000, 2000, 0]


def test_a_column_for_each_density_gives_a_table_for_each(save):
    turbine = read_turbine(save("Wind speed,1.1 kg/m3,1.225 kg/m3\n3,0,0\n8,800,900\n25,2000,2000\n"))
    assert [(curve.density, curve.power(8)) for curve in turbine.tables] == [(1.1, 800), (1.225, 900)]
    assert turbine.table == 1


@pytest.mark.parametrize("name", ["a.wtg", "a.yaml", "Synthetic.csv"])
def test_thrust_coefficients_are_kept(save, name):
    assert read_turbine(save(FILES[name], name)).curve.thrust == pytest.approx((0.8, 0.4, 0.25))


@pytest.mark.parametrize(
    ("tables", "modes", "chosen"),
    [
        ([(1.1, "Mode 0"), (1.225, "Mode 0"), (1.225, "Mode 1")], ["Mode 0", "Mode 0", "Mode 1"], 1),
        ([(1.1, "Loud, 1.1 kg/m3"), (1.2, "Loud, 1.2 kg/m3"), (1.2, "Quiet")], ["Loud", "Loud", "Quiet"], 1),
        ([(1.225, ""), (1.1, ""), (1.225, ""), (1.1, "")], ["Set 1", "Set 1", "Set 2", "Set 2"], 0),
    ],
)
def test_comments_and_repeated_densities_tell_the_modes_apart(save, tables, modes, chosen):
    turbine = read_turbine(save(wtg(*(table(*entry, 2000) for entry in tables)), "a.wtg"))
    assert ([curve.mode for curve in turbine.tables], turbine.table) == (modes, chosen)


@pytest.mark.parametrize(
    ("text", "efficiency"),
    [
        (f"{WINDIO_HEAD}  rated_power: 2e6\n  Cp_curve: {{Cp_values: [0.4, 0.4], Cp_wind_speeds: [10, 12]}}", 1),
        (
            "turbine_type: x_2MW\nrotor_diameter: 80\ngenerator_efficiency: 0.95\n"
            "power_thrust_table: {power: [0.4, 0.4], thrust: [0.8, 0.8], wind_speed: [10, 12]}",
            0.95,
        ),
    ],
)
def test_power_coefficient_is_capped_at_the_rating(save, text, efficiency):
    turbine = read_turbine(save(text, "a.yaml"))
    assert turbine.curve.power_kw == pytest.approx((0.5 * 1.225 * math.pi * 40**2 * 0.4 * efficiency, 2000))
    assert "power coefficient" in turbine.source


COEFFICIENTS = {"rotor_diameter": 80, "power_thrust_table": {"power": [0.4, 0.4], "wind_speed": [5, 10]}}
PLANT = {
    "name": "Synthetic",
    "rotor_diameter": 80,
    "performance": {
        "Cp_curve": {"Cp_values": [0.4, 0.4], "Cp_wind_speeds": [5, 10]},
        "Ct_curve": {"Ct_values": [0.8, 0.8], "Ct_wind_speeds": [5, 10]},
    },
}
FARMS = {
    "FLORIS 2": {"farm": {"layout_x": [0] * 2000}, "turbine": {"name": "Synthetic", "properties": COEFFICIENTS}},
    "FLORIS 3 and 4": {"name": "Case", "farm": {"turbine_type": [COEFFICIENTS | {"turbine_type": "Synthetic"}] * 2}},
    "windIO 1": {"name": "System", "wind_farm": {"name": "Farm", "turbines": PLANT}},
    "windIO 2": {"name": "Farm", "turbine_types": {"0": PLANT}},
}


@pytest.mark.parametrize("layout", FARMS)
def test_the_one_turbine_of_a_farms_file(save, layout):
    path = save(json.dumps(FARMS[layout], separators=",:"), "farm.json")
    turbine = read_turbine(path)
    assert is_turbine_file(path.name, path.read_bytes()) and turbine.name == "Synthetic"
    assert turbine.curve.power_kw == pytest.approx([0.5 * 1.225 * math.pi * 40**2 * 0.4 * v**3 / 1000 for v in (5, 10)])


def test_rating_and_three_speeds_give_a_cubic(save):
    text = "  rated_power: 2e6\n  cutin_wind_speed: 4\n  rated_wind_speed: 12\n  cutout_wind_speed: 25\n"
    turbine = read_turbine(save(WINDIO_HEAD + text, "a.yaml"))
    assert turbine.curve.power([4, 8, 12, 25, 25.1]) == pytest.approx([0, 250, 2000, 2000, 0])
    assert "cube" in turbine.source


ALIASES = "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))
DOUBLING = "".join(f'<!ENTITY e{n + 1} "&e{n};&e{n};">' for n in range(40))
REFUSED = {
    "declares entities": ("a.wtg", '<!DOCTYPE a [<!ENTITY b "c">]><WindTurbineGenerator Description="&b;"/>'),
    "XML declares": (
        "a.wtg",
        '<!DOCTYPE a [<!ENTITY b SYSTEM "b.txt">]><WindTurbineGenerator>&b;</WindTurbineGenerator>',
    ),
    "which are unsafe": (
        "a.wtg",
        f'<!DOCTYPE a [<!ENTITY e0 "x">{DOUBLING}]><WindTurbineGenerator Description="&e40;"/>',
    ),
    "tag '!!python/object": ("a.yaml", "performance: !!python/object/apply:builtins.len [[1]]"),
    "XML is nested": ("a.wtg", "<a>" * 1000),
    "YAML is nested": ("a.yaml", "[" * 1000),
    "YAML tag '!!python": ("a.yaml", "name: !!python/name:builtins.len"),
    "includes another file": ("a.yaml", "performance: !include other.yaml"),
    "2 different turbines": ("a.yaml", json.dumps({"turbine_types": [PLANT, PLANT | {"name": "Other"}]})),
    "turbine's design": ("a.yaml", "name: x\ncomponents: {blade: {}}"),
    "no turbine of FLORIS": ("a.yaml", "farm: &loop [*loop, *loop]"),
    "aliases repeat": ("a.yaml", ALIASES),
    "too large": ("a.yaml", "#" * 2_000_001),
    "far too little": ("a.yaml", WINDIO.replace("1e5, 2e6, 2e6", "0.1, 2, 2")),
    "has 3 values, but 'power' has 2": ("a.yaml", FLORIS.replace("2e3, ", "")),
    "cut short": ("a.pow", POW[:120]),
    "lists 2 turbines": ("a.csv", ROW + ROW.split("\n")[1]),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_cause(save, cause):
    name, text = REFUSED[cause]
    with pytest.raises(InputError, match=cause):
        read_turbine(save(text, name))


@pytest.mark.parametrize("name", FILES)
def test_damage_gives_a_message(save, name):
    assert refusals(read_turbine, save(FILES[name], name), 80) > 0


@pytest.mark.parametrize("heading", ["Power (%)", "Power [% of rated]", "Power (p.u.)", "Normalised power"])
def test_a_share_of_the_rating_is_not_taken_for_kilowatts(tmp_path, heading):
    (path := tmp_path / "a.csv").write_text(f"Speed,{heading}\n3,0\n8,40\n12,100\n25,100\n")
    with pytest.raises(InputError, match="share of the rated power"):
        read_turbine(path)
    path.write_text(f"Speed,{heading},Power (kW)\n3,0,0\n8,40,800\n12,100,2000\n25,100,2000\n")
    assert read_turbine(path).curve.rated_kw == 2000
