"""The stage that gives the cleaned speeds of the site and of its reference, on one clock and one time step."""

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import LEAST_COVERAGE
from windstudio.core.data.series.measured import Measured
from windstudio.core.models.references.pairing import Candidate, Paired
from windstudio.core.models.references.settings import ReferenceSettings
from windstudio.core.models.references.steadiness import Steadiness, calendar_years

NEARLY_AS_GOOD = 0.05  # of the correlation


class Campaign(Findings):
    """Where there is a reference, both series are averaged over the same periods.

    `reference` is cut to the long-term period, and `concurrent_reference` to the campaign's time. `candidates` are all
    the references, best first; `alternatives` the others that correlate nearly as well, cut both ways.
    `steadiness` is that of the long-term period.
    """

    site: Measured
    reference: Measured | None = None
    concurrent_reference: Measured | None = None
    shift_hours: float = 0
    candidates: tuple[Candidate, ...] = ()
    alternatives: tuple[tuple[Measured, Measured], ...] = ()
    steadiness: Steadiness | None = None

    @property
    def long_record(self) -> Measured:
        """What stands for the long term: the reference, or else the site's own record."""
        return self.reference or self.site


def _cut(reference: Measured, site: Measured, settings: ReferenceSettings) -> tuple[Measured, Measured]:
    """To the long-term period, and to the campaign's time."""
    starts, first, last = reference.series.starts, *site.series.starts[[0, -1]]
    during = reference.within((starts >= first) & (starts <= last))
    if settings.first_year is None and settings.last_year is None:
        return reference, during
    years = calendar_years(starts)
    kept = (years >= (settings.first_year or years[0])) & (years <= (settings.last_year or years[-1]))
    if not kept.any() or np.ptp(reference.series.values[kept]) == 0:
        raise InputError(f"{reference.name} runs from {reference.series.period}, outside the long-term period.")
    return reference.within(kept), during


def _alternatives(
    ranked: list[Paired], best: Paired, reference: Measured, settings: ReferenceSettings
) -> tuple[tuple[Measured, Measured], ...]:
    return tuple(
        _cut(each.reference, best.site, settings)
        for each in ranked
        if each.reference.name != reference.name
        and each.candidate.correlation >= best.candidate.correlation - NEARLY_AS_GOOD
        and each.in_step_with(best)
        and np.isin(reference.series.starts, each.reference.series.starts).mean() >= LEAST_COVERAGE
    )
