"""Which of several references to use: the best, the user's choice, or their combination."""

import numpy as np

from windstudio.core.base.constants import HOUR
from windstudio.core.data.series.averaging import LEAST_COVERAGE, Series, concurrent, step_text
from windstudio.core.models.references.combining import combine
from windstudio.core.models.references.pairing import Paired
from windstudio.core.models.references.settings import ReferenceSettings
from windstudio.core.stats.regression import FEWEST_RECORDS

LEAST_GAIN = 0.02  # of a combination's error on held-out months, for it to be automatic
LONG_ENOUGH = 10  # years
_COARSE_HANDICAP = 0.05  # of the correlation


def rank(references: list[Paired]) -> list[Paired]:
    """By correlation, at the longest time step among them, since longer means always correlate better.

    One is short if it has under half the overlap of another, or under half its years and under ten. One that makes
    the step longer than an hour, and than another does, biases the energy: it must correlate clearly better.
    """
    steps = [each.site.series.step_seconds for each in references]
    step, fine_step = max(steps), max(min(steps), HOUR)
    overlaps = [each.candidate.pairs * each.site.series.step_seconds for each in references]
    years = min(max(each.candidate.years for each in references) / 2, LONG_ENOUGH)
    ranked = []
    for each, overlap in zip(references, overlaps, strict=True):
        short = each.candidate.years < years or overlap < max(overlaps) / 2
        candidate, notes = each.candidate.model_copy(update={"short": short}), each.notes
        if each.site.series.step_seconds < step:
            site, reference = concurrent(each.site.series.averaged(step), each.reference.series.averaged(step))
            if len(site) >= FEWEST_RECORDS:
                correlation = float(np.corrcoef(site.values, reference.values)[0, 1])
                candidate = candidate.model_copy(update={"correlation": correlation})
                notes = [*notes, f"The references are ranked by their means over {step_text(step)}."]
        ranked.append(each._replace(candidate=candidate, notes=notes))

    def place(each: Paired) -> tuple[bool, float]:
        handicap = _COARSE_HANDICAP if each.site.series.step_seconds > fine_step else 0
        return each.candidate.short, handicap - each.candidate.correlation

    return sorted(ranked, key=place)


def in_use(ranked: list[Paired], settings: ReferenceSettings) -> tuple[Paired, dict[str, float]]:
    """The reference to use, with the choice explained in its notes, and the weight that each has in it."""
    chosen = next((each for each in ranked if each.reference.name == settings.use), None)
    best = chosen or ranked[0]
    notes, warnings = list(best.notes), list(best.warnings)
    if settings.use and not chosen:
        warnings.append(f"{settings.use} is chosen, but is not among the usable references. The choice is automatic.")
    best = best._replace(notes=notes, warnings=warnings)
    if len(ranked) > 1:
        if not chosen and (combined := _combined(best, ranked[1:], settings.combine)):
            return combined
        if settings.combine and not chosen:
            warnings.append(
                "The references are not combined: no other with the best one's time step adds to it in their overlap."
            )
        why = "as chosen" if chosen else _why_first(ranked)
        notes.append(f"Of {len(ranked)} references, {best.reference.name} is used, {why}.")
    return best, {best.reference.name: 1.0}


def _why_first(ranked: list[Paired]) -> str:
    first, *others = (each.candidate for each in ranked)
    if any(each.correlation > first.correlation and each.short == first.short for each in others):
        return "which correlates nearly as well as the best, at a finer time step"
    among = " of those that are long enough" if any(each.short for each in others) else ""
    return f"which correlates best with the site{among}"


def _keeps_enough(best: Paired, mix: Series) -> bool:
    """Of the best one's period, and of its overlap with the site."""
    overlap = len(concurrent(best.site.series, mix)[0])
    return min(len(mix) / len(best.reference.series), overlap / best.candidate.pairs) >= LEAST_COVERAGE


def _combined(best: Paired, others: list[Paired], forced: bool) -> tuple[Paired, dict[str, float]] | None:
    parts = [best, *(each for each in others if each.in_step_with(best) and (forced or not each.candidate.short))]
    mix = combine(best.site.series, [each.reference.series for each in parts]) if len(parts) > 1 else None
    if mix is None or np.count_nonzero(mix.weights) < 2:
        return None
    if not forced and (mix.gain < LEAST_GAIN or not _keeps_enough(best, mix.series)):
        return None
    weights = {each.reference.name: float(weight) for each, weight in zip(parts, mix.weights, strict=True) if weight}
    parts = [each for each in parts if each.reference.name in weights]
    name = f"{len(parts)} references combined"
    reference = best.reference.within(np.isin(best.reference.series.starts, mix.series.starts)).model_copy(
        update={
            "name": name,
            "series": mix.series,
            "modelled": all(each.reference.modelled for each in parts),
            "notes": tuple(note for each in parts for note in each.reference.notes),
            "warnings": tuple(warning for each in parts for warning in each.reference.warnings),
        }
    )
    shares = ", ".join(f"{weight:.0%} {part}" for part, weight in weights.items())
    note = f"{name}: {shares}. That changes the best one's error on held-out months by {-mix.gain:+.1%}."
    notes = [*dict.fromkeys(note for each in parts for note in each.notes), note]
    warnings = [warning for each in parts for warning in each.warnings]
    return best._replace(reference=reference, notes=notes, warnings=warnings), weights
