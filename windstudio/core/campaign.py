"""The stage that gives the cleaned speeds of the site and of its reference, on one clock and one time step."""

import numpy as np

from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.errors import InputError
from windstudio.core.measured import Measured, measured
from windstudio.core.references.pairing import Candidate, Paired, pair
from windstudio.core.references.ranking import in_use, rank
from windstudio.core.references.settings import ReferenceSettings
from windstudio.core.references.steadiness import Steadiness, calendar_years, steadiness
from windstudio.core.series.averaging import LEAST_COVERAGE
from windstudio.core.series.directions import direction_series
from windstudio.core.soundness import doubts, odd_years
from windstudio.core.stage import Findings, Run, Stage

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


def _compute(run: Run) -> Campaign:
    site, *references = map(run[CLEANED].of, (run.project.site, *run.project.used_as("reference")))
    here, settings = measured(site), run.settings.references
    if not references:
        own = here.over(here.series, direction_series(site.dataset, here.height_m))
        warning = f"There is no reference, so the site's own {own.series.months:.1f} months stand for the long term."
        return Campaign(site=own, notes=own.notes, warnings=(*own.warnings, *doubts(site, own), warning))
    ranked, faults = [], []
    for index, each in enumerate(references):
        run.monitor.progress(index / len(references), f"Pairing {each.raw.name}")
        try:
            ranked.append(pair(site, here, each, settings))
        except InputError as fault:
            faults.append(fault)
    if not ranked:
        raise faults[0]
    ranked = rank(ranked)
    best, weights = in_use(ranked, settings)
    reference, during = _cut(best.reference, best.site, settings)
    notes = [*here.notes, *reference.notes, *best.notes]
    warnings = [*here.warnings, *reference.warnings, *best.warnings, *doubts(site, best.site, reference, during)]
    warnings += [f"A reference is left out. {fault}" for fault in faults]
    if reference is not best.reference:
        notes.append(f"The long-term period is {reference.series.period}.")
    steady = steadiness(reference.series)
    if steady.finding:
        warnings.append(f"{reference.name} has {steady.finding}. Check it, or shorten the long-term period.")
    warnings += odd_years(reference.name, steady)
    return Campaign(
        site=best.site,
        reference=reference,
        concurrent_reference=during,
        shift_hours=best.candidate.shift_hours,
        candidates=tuple(
            each.candidate.model_copy(update={"weight": weights.get(each.candidate.name, 0)}) for each in ranked
        ),
        alternatives=_alternatives(ranked, best, reference, settings),
        steadiness=steady,
        notes=tuple(notes),
        warnings=tuple(warnings),
    )


CAMPAIGN = Stage(
    "campaign",
    Campaign,
    _compute,
    reads=lambda project: (project.climate, project.settings.references),
    after=lambda project: (CLEANED,),
)
