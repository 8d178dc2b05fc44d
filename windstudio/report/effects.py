"""What a choice of the author's does to the energy, found by assessing the project again without it."""

from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.report.cells import Number, Row, numbers
from windstudio.report.content import Table
from windstudio.report.results import attempted
from windstudio.report.wording import basis, horizon_text, shown_horizon


def effects_table(run: Run, sheet: str, caption: str, cases: dict[str, Project], note: str = "") -> Table:
    """The energy as assessed, and a row for each named variant of the project."""
    energy = run[ENERGY]
    years = shown_horizon(run.project, energy)
    levels = {"P50": 50, "P90": 90} if energy.draws > 1 else {"Estimate": 50}
    own = [energy.net[years].exceeded(level) for level in levels.values()]
    rows: list[Row] = [("As assessed", *map(Number, own), *numbers("", *[None] * len(own)))]
    for name, project in cases.items():
        other, why_not = attempted(Run(project, run.monitor, run.outcomes), ENERGY)
        if other is None:
            rows.append((name, why_not))
            continue
        mwh = [other.net[years].exceeded(level) for level in levels.values()]
        changes = (new / old - 1 if old else None for new, old in zip(mwh, own, strict=True))
        rows.append((name, *map(Number, mwh), *numbers("+z.1%", *changes)))
    headers = ("Case", *levels, *(f"Change in {level}" for level in levels))
    caption = f"{caption}: {basis(energy).lower()} MWh a year, {horizon_text(years)}"
    if energy.draws > 1:
        note = f"Every case has the same random draws. {note}".strip()
    return Table(sheet, caption, headers, rows, note, strong=[0])
