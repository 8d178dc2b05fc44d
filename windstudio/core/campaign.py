"""The stage that gives the cleaned speeds of the site and of its reference, on one clock and one time step."""

import numpy as np

from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.errors import InputError
from windstudio.core.measured import Measured, measured
from windstudio.core.references.combining import combine
from windstudio.core.references.pairing import Candidate, Paired, pair
from windstudio.core.references.settings import ReferenceSettings
from windstudio.core.references.steadiness import calendar_years, steadiness
from windstudio.core.series.directions import direction_series
from windstudio.core.stage import Findings, Run, Stage

LEAST_GAIN = 0.02  # of a combination's error on held-out months, for it to be automatic
NEARLY_AS_GOOD = 0.05  # of the correlation


class Campaign(Findings):
    """Where there is a reference, both series are averaged over the same periods.

    `reference` is cut to the long-term period, and `concurrent_reference` to the campaign's time. `candidates` are all
    the references, best first; `alternatives` the others that correlate nearly as well, cut both ways.
    """

    site: Measured
    reference: Measured | None = None
    concurrent_reference: Measured | None = None
    shift_hours: float = 0
    candidates: tuple[Candidate, ...] = ()
    alternatives: tuple[tuple[Measured, Measured], ...] = ()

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


def _in_use(ranked: list[Paired], settings: ReferenceSettings, notes: list[str]) -> tuple[Paired, dict[str, float]]:
    """The chosen reference, the best or the combination, with the weight that each has in it."""
    chosen = next((each for each in ranked if each.reference.name == settings.use), None)
    best = chosen or ranked[0]
    alike = [each for each in ranked if np.array_equal(each.site.series.starts, best.site.series.starts)]
    if not chosen and len(alike) > 1:
        mix = combine(best.site.series, [each.reference.series for each in alike])
        helps = mix and mix.gain >= LEAST_GAIN and len(mix.series) >= 0.9 * len(best.reference.series)
        if mix and (settings.combine or helps):
            kept = best.reference.within(np.isin(best.reference.series.starts, mix.series.starts))
            name = f"{len(alike)} references combined"
            modelled = all(each.reference.modelled for each in alike)
            reference = kept.model_copy(update={"name": name, "series": mix.series, "modelled": modelled})
            notes.append(f"The {name} change the best one's error on held-out months by {-mix.gain:+.1%}.")
            weights = {each.reference.name: float(weight) for each, weight in zip(alike, mix.weights, strict=True)}
            return best._replace(reference=reference), weights
    if len(ranked) > 1:
        why = "as chosen" if chosen else "which correlates best with the site"
        notes.append(f"Of {len(ranked)} references, {best.reference.name} is used, {why}.")
    return best, {best.reference.name: 1.0}


def _compute(run: Run) -> Campaign:
    site, *references = map(run[CLEANED].of, (run.project.site, *run.project.used_as("reference")))
    here, settings = measured(site), run.settings.references
    if not references:
        own = here.over(here.series, direction_series(site.dataset, here.height_m))
        warning = f"There is no reference, so the site's own {own.series.months:.1f} months stand for the long term."
        return Campaign(site=own, notes=own.notes, warnings=(*own.warnings, warning))
    ranked, faults = [], []
    for index, each in enumerate(references):
        run.monitor.progress(index / len(references), f"Pairing {each.raw.name}")
        try:
            ranked.append(pair(site, here, each, settings))
        except InputError as fault:
            faults.append(fault)
    if not ranked:
        raise faults[0]
    ranked.sort(key=lambda each: -each.candidate.correlation)
    choice: list[str] = []
    best, weights = _in_use(ranked, settings, choice)
    reference, during = _cut(best.reference, best.site, settings)
    warnings = [*here.warnings, *reference.warnings, *(f"A reference is left out. {fault}" for fault in faults)]
    if reference is not best.reference:
        choice.append(f"The long-term period is {reference.series.period}.")
    if finding := steadiness(reference.series).finding:
        warnings.append(f"{reference.name} has {finding}. Check it, or shorten the long-term period.")
    rivals = [
        each.reference
        for each in ranked
        if each.reference.name != reference.name
        and each.candidate.correlation >= best.candidate.correlation - NEARLY_AS_GOOD
        and np.array_equal(each.site.series.starts, best.site.series.starts)
        and np.isin(reference.series.starts[[0, -1]], each.reference.series.starts).any()
    ]
    return Campaign(
        site=best.site,
        reference=reference,
        concurrent_reference=during,
        shift_hours=best.candidate.shift_hours,
        candidates=tuple(
            each.candidate.model_copy(update={"weight": weights.get(each.candidate.name, 0)}) for each in ranked
        ),
        alternatives=tuple(_cut(rival, best.site, settings) for rival in rivals),
        notes=(*here.notes, *reference.notes, *best.notes, *choice),
        warnings=tuple(warnings),
    )


CAMPAIGN = Stage(
    "campaign",
    Campaign,
    _compute,
    reads=lambda project: (project.climate, project.settings.references),
    after=lambda project: (CLEANED,),
)
