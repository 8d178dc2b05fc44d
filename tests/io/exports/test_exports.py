import csv
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from tests.support import TURBINE, channel, command, command_json, dataset, small_project
from windstudio.core.base.errors import CancelledError, InputError
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.series.description import Channel, Clock, Flag, Position
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.breakdown import BREAKDOWN
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.io.exports.kinds import EXPORTS
from windstudio.io.exports.spreadsheet import as_text, tab_separated
from windstudio.io.projects.project_file import save_project
from windstudio.io.series import read_series
from windstudio.io.site.wasp_tab import read_wasp_tab
from windstudio.report.sections.climate import _rose

WRITE = {export.name: export.write for export in EXPORTS}
NEED_A_LAYOUT = ("turbines", "conditions", "windio", "eya-def")
SPEEDS = 8 * np.random.default_rng(3).weibull(2, 3000)
CUP, VANE = channel("Spd80m", height=80), channel("Dir78m", "direction", 78)


def as_is(site):
    return Run(Project((site,), Settings(turbine=TURBINE, hub_height_m=80).changed_at("cleaning.automatic", False)))


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


@pytest.mark.parametrize("cell", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " \t=cmd|x", "-", "-inf", "+3 m/s"])
def test_what_starts_like_a_formula_stays_text(cell):
    assert as_text(cell) == "'" + cell.strip()


def test_pasted_numbers_are_numbers_in_the_readers_own_language():
    cells = ["-3.5", "+1.2%", "−1,234.5", "1e-3", "v1.2, new", "a\tb\nc", '"=1"']
    assert tab_separated([cells], ",") == '-3,5\t+1,2%\t-1234,5\t1e-3\tv1.2, new\ta b c\t"""=1"""\n'


@pytest.mark.parametrize(
    "clock", [Clock(), Clock(utc_offset_hours=5.5, stamps="end"), Clock(utc_offset_hours=-3, stamps="middle")]
)
def test_cleaned_data_reads_back_with_its_times_quantities_and_heights(tmp_path, clock):
    columns = {
        Channel(name="WS 50m [knots]", quantity="speed", unit="knots", height_m=50): SPEEDS,
        channel("=Ch1", height=62.5): SPEEDS + 1,
        channel("Spd40m", height=45): SPEEDS + 2,  # the user has corrected its height
        channel('Rotor, "left"', height=45): SPEEDS + 3,
        channel("Rotor, right", height=45): SPEEDS + 4,
        Channel(name="Broken speed [km/h]"): SPEEDS + 5,
        Channel(name="T", quantity="temperature", unit="K"): SPEEDS + 273.15,
        channel("Ch7", "turbulence", 50): SPEEDS / 50,
        VANE: SPEEDS * 10,
    }
    flag = Flag(channels=("=Ch1",), start="2020-01-01T02:00", end="2020-01-01T05:00", reason="ice")
    site = dataset(columns, clock=clock, flags=(flag,))
    WRITE["cleaned"](path := tmp_path / "cleaned.csv", as_is(site))
    back = read_series([path])
    expected = [SPEEDS * 1852 / 3600, *(SPEEDS + n for n in (1, 2, 3, 4, 5, 0)), SPEEDS / 50, SPEEDS * 10]
    expected[1][2:5] = np.nan
    for given, read, values in zip(columns, back.description.channels, expected, strict=True):
        assert (read.quantity, read.height_m) == (given.quantity, given.height_m)
        np.testing.assert_allclose(back.values(read.name), values, rtol=0, atol=1e-12)
    np.testing.assert_array_equal(back.starts, site.starts)
    assert back.description.clock.utc_offset_hours == clock.utc_offset_hours
    assert rows(path)[0][2].startswith("'=Ch1")
    assert "knots" not in rows(path)[0][1]


@pytest.mark.parametrize("speeds", [SPEEDS, SPEEDS.round(), SPEEDS.round() + 0.9], ids=["fine", "whole", "high"])
@pytest.mark.parametrize("vane", ["whole", "stops in calms", "stops in storms", "none"])
def test_a_tab_keeps_the_mean_speed_whatever_the_vane_does(tmp_path, speeds, vane):
    gaps = {"stops in calms": speeds < 5.5, "stops in storms": speeds > 12}.get(vane, False)
    directions = np.where(gaps, np.nan, np.where(np.arange(3000) % 4, 90, 350))
    columns = {CUP: speeds} | ({} if vane == "none" else {VANE: directions})
    site = dataset(columns, name="Ré\n風", position=Position(latitude=-33.5, longitude=151.25))
    said = WRITE["measured-tab"](path := tmp_path / "site.tab", as_is(site))
    climate = read_wasp_tab(path)
    assert climate.mean_speed == pytest.approx(speeds.mean(), abs=1e-4)
    assert (climate.height_m, climate.position) == (80, site.description.position)
    sectors = [1] if vane == "none" else [0.25, 0, 0, 0.75, *[0] * 8]
    assert np.sum(climate.shares, axis=1) == pytest.approx(sectors, abs=0.02)
    assert ("no direction" in said) == (vane != "whole")


@pytest.mark.parametrize("lacking", [0, 300, 3000])
def test_every_long_term_rose_is_the_sites_and_not_the_references(tmp_path, lacking):
    """A valley gathers the wind into east and west, where the reference has it from all round."""
    aloft = np.random.default_rng(4).uniform(0, 360, 3000)
    site = dataset({CUP: SPEEDS[:1500], VANE: np.where(aloft < 180, 90, 270)[:1500] + aloft[:1500] % 10 - 5})
    reference = dataset(
        {
            channel("WS50m", height=50): SPEEDS,
            channel("WD50m", "direction", 50): np.where(np.arange(3000) < 3000 - lacking, aloft, np.nan),
        },
        name="Reference",
        role="reference",
    )
    settings = Settings(turbine=TURBINE, hub_height_m=80).changed_at("cleaning.automatic", False)
    WRITE["tab"](path := tmp_path / "hub.tab", run := Run(Project((site, reference), settings)))
    (reported, _), by_sector = _rose(run), run[BREAKDOWN].sectors
    in_the_tab = np.sum(read_wasp_tab(path).shares, axis=1)
    assert in_the_tab[[3, 9]] == pytest.approx([0.5, 0.5], abs=0.05)
    assert reported.time.sum(axis=1) == pytest.approx(in_the_tab, abs=0.002)
    for shares in (reported.energy.sum(axis=1), by_sector / by_sector.sum()):
        assert shares[[3, 9]].sum() > 0.9


def test_a_tab_of_fine_speeds_is_their_histogram(tmp_path):
    WRITE["measured-tab"](path := tmp_path / "site.tab", as_is(dataset({CUP: SPEEDS})))
    climate = read_wasp_tab(path)
    assert climate.bin_shares == pytest.approx(np.histogram(SPEEDS, climate.edges)[0] / 3000, abs=5e-4)


@pytest.mark.parametrize("method", ["calibrated", "bayesian"])
def test_the_exports_of_assess_give_the_figures_that_it_prints(tmp_path, method):
    project = small_project()
    save_project(saved := tmp_path / "site.windstudio", project, {})
    paths = {name: tmp_path / name for name in WRITE if name not in NEED_A_LAYOUT}
    options = [part for name, path in paths.items() for part in (f"--export-{name}", path)]
    printed = command_json("assess", saved, "--method", method, *options)
    headings, *draws = rows(paths["draws"])
    for years, figures in printed["net_mwh"].items():
        column = headings.index(f"Net, {years}-year mean [MWh a year]")
        assert np.percentile([float(row[column]) for row in draws if row[column]], 10) == figures["p90"]
    series = read_series([paths["series"]])
    [speed] = series.description.channels
    assert speed.height_m == 100
    np.testing.assert_array_equal(series.starts, project.datasets[1].starts)
    assert read_wasp_tab(paths["tab"]).mean_speed == pytest.approx(series.values(speed.name).mean(), abs=1e-4)
    if method == "calibrated":  # the other prints the mean of its simulated hours
        assert series.values(speed.name).mean() == pytest.approx(printed["hub_mean_speed"], abs=1e-12)


def test_an_export_never_overwrites_an_input(tmp_path):
    (site := tmp_path / "site.csv").write_text("precious")
    status, _, err = command("assess", "--site", site, "--export-cleaned", site)
    assert (status, site.read_text()) == (2, "precious")
    assert "would overwrite site.csv" in err


def test_what_cannot_be_exported_is_refused_in_words(tmp_path):
    deterministic = Run(small_project().with_setting("simulation.method", "deterministic"))
    WRITE["tab"](tab := tmp_path / "hub.tab", deterministic)
    climate = replace(deterministic.project.with_setting("climate", read_wasp_tab(tab)), datasets=())
    for name, run, cause in (
        ("draws", deterministic, "no draws"),
        ("measured-tab", as_is(dataset({channel("Speed"): SPEEDS})), "needs the height of Speed"),
        ("series", Run(climate), "needs a time series"),
    ):
        with pytest.raises(InputError, match=cause):
            WRITE[name](tmp_path / "refused", run)
    assert list(tmp_path.iterdir()) == [tab]


def test_a_cancelled_export_leaves_the_old_file(tmp_path):
    (path := tmp_path / "cleaned.csv").write_text("old")
    messages = []
    monitor = Monitor(lambda _, said: messages.append(said), is_cancelled=lambda: "Writing cleaned.csv" in messages)
    with pytest.raises(CancelledError):
        WRITE["cleaned"](path, Run(small_project(), monitor))
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")


def test_a_winter_measured_twice_counts_once_in_the_mean_speed_and_the_climate(tmp_path):
    stamps = pd.date_range("2020-10-01", "2022-04-01", freq="h", inclusive="left")
    winter = ((stamps.month >= 10) | (stamps.month <= 3)).astype(float)
    speeds = 6 + 4 * winter + np.sin(np.arange(len(stamps)))
    site = dataset({channel("Spd", height=100): speeds, channel("Dir", "direction", 98): 90 * winter}, "2020-10-01")
    run = Run(Project((site,), small_project().settings).with_setting("cleaning.automatic", False))
    WRITE["tab"](tmp_path / "hub.tab", run)
    climate, share = read_wasp_tab(tmp_path / "hub.tab"), 182.25 / 365.25
    assert (run[ENERGY].hub_mean_speed, climate.mean_speed) == pytest.approx([6 + 4 * share] * 2, abs=0.002)
    assert sum(climate.shares[3]) == pytest.approx(share, abs=0.002)
