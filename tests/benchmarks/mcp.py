"""Every MCP method's errors on held-out months."""

import pandas as pd

from tests.benchmarks.measuring import MAST, data_folder
from tests.support import TURBINE
from windstudio.core.models.mcp.fitting import METHODS
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.mcp_comparison import LENGTH_ERROR, MCP_COMPARISON
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.io.series import read_series

FARM = "la_haute_borne/la-haute-borne-data-2014-2015.csv.gz", "la_haute_borne/era5_wind_la_haute_borne.csv.gz"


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


def run():
    yield from errors("Mast", project_of(MAST))
    yield from errors("La Haute Borne", project_of(FARM))
