"""Every MCP method's errors on held-out months, and the time of a fit by sector against brightwind.

BRIGHTWIND_PYTHON names the interpreter of an environment of its own that holds brightwind 2.7.0.
"""

import os
import subprocess

import pandas as pd

from tests.benchmarks.measuring import Figure, best_times, data_folder
from tests.support import TURBINE
from windstudio.cli.inputs import as_is
from windstudio.core.campaign import CAMPAIGN
from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.mcp.comparison import LENGTH_ERROR, MCP_COMPARISON
from windstudio.core.mcp.fitting import METHODS
from windstudio.core.mcp.long_term import LONG_TERM
from windstudio.core.project import Project
from windstudio.core.settings import Settings
from windstudio.core.stage import Run
from windstudio.io.series import read_series

MAST = "mast/demo_data.csv", "mast/MERRA-2_NE_2000-01-01_2017-06-30.csv"
FARM = "la_haute_borne/la-haute-borne-data-2014-2015.csv.gz", "la_haute_borne/era5_wind_la_haute_borne.csv.gz"
BRIGHTWIND = """
import sys, time
import brightwind as bw
site, reference = map(bw.load_csv, sys.argv[1:])
times = []
for _ in range(3):
    start = time.perf_counter()
    model = bw.Correl.OrdinaryLeastSquares(
        reference["WS50m_m/s"], site["Spd80mN"], "1h", ref_dir=reference["WD50m_deg"], sectors=12
    )
    model.run(show_params=False)
    speeds = model.synthesize()
    times.append(time.perf_counter() - start)
print(min(times))
"""


def project_of(files):
    site, reference = (read_series([data_folder() / name]) for name in files)
    return Project((site, reference.described(role="reference")), Settings(turbine=TURBINE, hub_height_m=80))


def errors(name, project):
    overall = Run(project.with_setting("mcp.method", "variance-ratio"))
    for sectors in (1, 12):
        comparison = Run(project.with_setting("mcp.sectors", sectors), known=overall.outcomes)[MCP_COMPARISON]
        rows = {METHODS[row.method].title: row for row in comparison.rows}
        table = pd.DataFrame({title: dict(row.scores) for title, row in rows.items()}).T
        table = table.apply(
            lambda column: column.map("{:.3f}".format if column.name == "distribution" else "{:z.1%}".format)
        )
        table["gross_mwh"] = [f"{row.energy_mwh:,.0f}" for row in rows.values()]
        yield f"{name}, sectors: {sectors}. {comparison.notes[0]}\n{table.to_string()}"
    length = overall[LENGTH_ERROR]
    each = ", ".join(f"{months:g}: {error:.1%}" for months, error in zip(length.months, length.energy, strict=True))
    yield f"{name}, the variance ratio's energy error by months of campaign. {each}. {length.notes[0]}"


def times(project):
    """brightwind's time includes averaging and pairing the records, so WindStudio's is given both ways."""
    project = as_is(project).with_setting("mcp.method", "linear").with_setting("mcp.sectors", 12)
    read, paired = Run(project), Run(project)
    read[CLEANED], paired[CAMPAIGN]
    whole, fit = best_times(
        lambda: Run(project, known=read.outcomes)[LONG_TERM],
        lambda: Run(project, known=paired.outcomes)[LONG_TERM],
        repeats=15,
    )
    (table,) = best_times(lambda: Run(project, known=paired.outcomes)[MCP_COMPARISON], repeats=3)
    if python := os.environ.get("BRIGHTWIND_PYTHON"):
        files = [data_folder() / name for name in MAST]
        output = subprocess.run(
            [python, "-Wignore", "-c", BRIGHTWIND, *files], check=True, stdout=subprocess.PIPE, text=True
        )
        theirs = float(output.stdout.split()[-1])
        for name, seconds in (("12-sector fit and synthesis", fit), ("With pairing and the clock scan", whole)):
            yield f"{Figure(name, seconds, 'brightwind', theirs)}, {theirs / seconds:.0f} times faster"
    else:
        yield "Set BRIGHTWIND_PYTHON to compare with brightwind."
    yield Figure("The whole comparison, 12 sectors", table, "one fit and synthesis", fit)


def run():
    mast = project_of(MAST)
    yield from times(mast)
    yield from errors("Mast", mast)
    yield from errors("La Haute Borne", project_of(FARM))
