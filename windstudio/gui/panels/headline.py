"""What is said first of an annual energy production, whether it was just computed or issued earlier."""

from typing import NamedTuple, Self

from windstudio.core.models.energy.figures import p90_error
from windstudio.core.models.energy.result import Energy
from windstudio.core.project.project import Project
from windstudio.core.project.record import Assessment, Draws
from windstudio.core.stats.energy_draws import EnergyDraws
from windstudio.report.wording import basis, draws_text, shown_horizon


class Headline(NamedTuple):
    """`kind` is "Net" or "Gross", `years` the horizon in view, and `drawn` says how many draws there are."""

    kind: str
    years: int
    draws: EnergyDraws | Draws
    drawn: str
    p90_error: float

    @classmethod
    def of(cls, energy: Energy | Assessment, project: Project) -> Self:
        years = shown_horizon(project, energy)
        error = energy.p90_errors[years] if isinstance(energy, Assessment) else p90_error(energy, years)
        return cls(basis(energy), years, energy.net[years], draws_text(energy), error)
