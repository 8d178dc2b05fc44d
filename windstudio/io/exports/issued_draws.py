"""The draws of annual energy that a project's record keeps."""

from pathlib import Path

from windstudio.core.base.errors import InputError
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.project.record import Record
from windstudio.io.exports.csv_file import write_csv


def write_issued_draws(path: Path, record: Record, monitor: Monitor = SILENT) -> str:
    """With the columns of the export of computed draws. Returns what the file holds."""
    if not (assessment := record.assessment):
        raise InputError("The project holds no issued assessment of its present inputs. Compute it again.")
    if assessment.method == "deterministic":
        raise InputError("A deterministic result is one figure, and has no draws to export.")
    kept = {
        f"{kind}, {years}-year mean [MWh a year]": draws
        for kind, by_horizon in (("Net", assessment.net), ("Gross", assessment.gross))
        for years, draws in by_horizon.items()
    }
    rows = write_csv(path, {heading: draws.mwh for heading, draws in kept.items()}, monitor)
    said = f"{assessment.draws:,} draws, seed {assessment.seed}, as WindStudio {assessment.computed_by} issued them"
    if all(draws.complete for draws in kept.values()):
        return said
    return f"{said}; {rows:,} were kept, evenly spaced by rank, so a row is not one draw"
