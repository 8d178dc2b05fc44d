"""The stage that gives the cleaned speeds of the site and of its reference, on one clock and one time step."""

from windstudio.core.base.errors import InputError
from windstudio.core.data.series.directions import direction_series
from windstudio.core.models.cleaning.measuring import measured
from windstudio.core.models.references.campaign import Campaign, _alternatives, _cut
from windstudio.core.models.references.pairing import pair
from windstudio.core.models.references.ranking import in_use, rank
from windstudio.core.models.references.soundness import doubts, odd_years
from windstudio.core.models.references.steadiness import steadiness
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED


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
