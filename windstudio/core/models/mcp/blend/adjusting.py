"""The adjusted reference: its speed, with what direction, time and covariates add to it at the site."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import daily_means
from windstudio.core.data.series.measured import Covariate
from windstudio.core.models.mcp.blend.selection import BlockRegression, HeldOutErrors, Step, select
from windstudio.core.models.mcp.blend.summary import BlendSummary, PartResult, Verdict
from windstudio.core.models.mcp.blend.terms import PARTS, Part, Scale, Term, scales_of, terms_of
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.models.mcp.season_balance import unmeasured_months

_MOST_UNMEASURED_MONTHS = 2  # with more, a yearly wave would be extrapolated
_LEAST_KNOWN = 0.5  # of the concurrent records, for a vane or covariate to be tried
_LEAST_DAILY_SHARE = 0.2  # of the records' standard deviation, in that of their daily means


class FittedTerm(NamedTuple):
    """`line` is the offset and slope in x that the term's effect holds, and that the straight line has already."""

    part: Part
    coefficients: Floats
    line: Floats


@dataclass(frozen=True)
class Adjustment:
    """x′ = `mean` + `std` × (f − μf)/σf, m/s, where f is the regression's prediction of the site.

    In the concurrent period x′ has the reference's mean, and its spread of daily means. With no terms it would be x.
    `covariance` is that of the parts of f: the straight line, then each of `terms`.
    """

    mean: float
    std: float
    slope: float
    terms: Mapping[str, FittedTerm]
    scales: Mapping[str, Scale]
    covariance: Floats

    def __call__(
        self, speeds: Floats, directions: Floats | None, starts: Floats, covariates: Sequence[Covariate]
    ) -> Floats:
        """A term whose input is missing adds nothing, and σf is then that of the rest, so the spread stays too."""
        x = speeds / self.mean
        present = terms_of({each.part for each in self.terms.values()}, starts, directions, covariates, self.scales)
        departure = self.slope * (x - 1)
        known = np.ones((1 + len(self.terms), len(x)), dtype=bool)
        for row, (name, (_, coefficients, line)) in enumerate(self.terms.items(), 1):
            if name not in present:
                known[row] = False
                continue
            effect = present[name].effect(coefficients, x) - line[0] - line[1] * x
            known[row] = np.isfinite(effect)
            np.add(departure, effect, out=departure, where=known[row])
        if known.all():
            return self.mean + departure * (self.std / np.sqrt(self.covariance.sum()))
        variance = np.full(len(x), self.covariance.sum())
        gaps = ~known.all(axis=0)
        variance[gaps] = (self.covariance @ known[:, gaps] * known[:, gaps]).sum(axis=0)
        return self.mean + self.std * departure / np.sqrt(variance)


def year_share(pairs: Pairs) -> float:
    """How far the campaign has seen months of every kind, and so how far what it shows of monthly means is trusted."""
    return min(pairs.months / 12, 1)


def fit_adjustment(pairs: Pairs) -> tuple[Adjustment | None, BlendSummary]:
    """None where held-out blocks support no part. The site must rise with the reference.

    All records count alike: the weights that balance the seasons act on the damped variance ratio that follows.
    """
    mean = float(pairs.reference.mean())
    x, scales = pairs.reference / mean, scales_of(pairs.covariates)
    barred = _barred_parts(pairs)
    parts = [part for part in PARTS if part not in barred]
    terms = terms_of(parts, pairs.starts, pairs.reference_directions, pairs.covariates, scales)
    split = {name: found for name, term in terms.items() if (found := _beyond_the_line(term, x))}

    design = np.vstack([np.ones(len(x)), x - 1, *(rows for rows, _ in split.values())])
    names = np.array([name for name, (rows, _) in split.items() for _ in rows])
    row_parts = [terms[name].part for name in names]
    record_hours = min(pairs.step_seconds / HOUR, 1)  # finer records tell no more than their hour
    regression = BlockRegression(design, row_parts, pairs.site / pairs.site.mean(), record_hours, pairs.months)
    choice, of_line, steps = select(regression, [part for part in parts if part in row_parts], year_share(pairs))

    adjustment, held_out = None, pairs.reference
    if choice:
        coefficients = regression.coefficients(choice)
        slope, own = float(coefficients[1]), {name: coefficients[2:][names == name] for name in split}
        fitted = {
            name: FittedTerm(terms[name].part, own[name], own[name] @ lines)
            for name, (_, lines) in split.items()
            if terms[name].part in choice
        }
        effects = [slope * (x - 1), *(own[name] @ split[name][0] for name in fitted)]
        std = _spread_to_give(pairs, np.sum(effects, axis=0))
        adjustment = Adjustment(mean, std, slope, fitted, scales, np.cov(effects, ddof=0))
        by_block = zip(regression.blocks, regression.held_out_coefficients(choice), strict=True)
        unseen = effects[0] + np.concatenate([each[2:] @ design[2:, block] for block, each in by_block])
        held_out = mean + std * unseen / np.sqrt(adjustment.covariance.sum())
    block_days = len(pairs) * pairs.step_seconds / DAY / len(regression.blocks)
    return adjustment, _summary(of_line, steps, barred, block_days, held_out)


def _barred_parts(pairs: Pairs) -> dict[Part, Verdict]:
    """Those that could sharpen the campaign's fit, and so narrow the budget, but would not hold for the long term."""
    barred: dict[Part, Verdict] = {}
    if unmeasured_months(pairs).sum() > _MOST_UNMEASURED_MONTHS:
        barred["season"] = "part_year"
    if not pairs.lasting_directions:
        barred["direction"] = "gaps"
    return barred


def _spread_to_give(pairs: Pairs, predicted: Floats) -> float:
    """The standard deviation (m/s) at which the prediction's daily means vary as much as the reference's.

    The damped variance ratio takes the two places' daily means to vary alike until the campaign shows otherwise. A
    strong daily cycle that the regression adds must not shrink them.
    """
    _, daily = daily_means(pairs.starts, pairs.reference, predicted)
    of_reference, of_prediction = (
        max(float(days.std() / records.std()), _LEAST_DAILY_SHARE)
        for days, records in zip(daily, (pairs.reference, predicted), strict=True)
    )
    return float(pairs.reference.std()) * of_reference / of_prediction


def _beyond_the_line(term: Term, x: Floats) -> tuple[Floats, Floats] | None:
    """The term's regressors less their own straight lines in x, and those lines. None where it is too seldom known.

    What is left averages zero at any speed, so zero is the unbiased value for a record that lacks the term's input.
    """
    rows = term.regressors(x)
    known = np.isfinite(rows[0])
    if known.mean() < _LEAST_KNOWN or not np.ptp(x[known]):
        return None
    rows[:, ~known] = 0
    line = np.array([known, known * x])
    lines = np.linalg.solve(line @ line.T, line @ rows.T).T
    rows -= lines @ line
    return rows, lines


def _summary(
    of_line: HeldOutErrors, steps: Sequence[Step], barred: Mapping[Part, Verdict], block_days: float, held_out: Floats
) -> BlendSummary:
    def sizes(errors: HeldOutErrors) -> Floats:
        return np.sqrt(np.mean(errors, axis=1))

    results = {part: PartResult(part=part, verdict=barred.get(part, "no_data")) for part in PARTS}
    first = so_far = sizes(of_line)
    for part, weight, errors in steps:
        record_gain, block_gain = (so_far - sizes(errors)) / np.maximum(so_far, 1e-6)
        verdict: Verdict = "used" if weight else "no_gain"
        results[part] = PartResult(
            part=part, verdict=verdict, weight=weight, record_gain=record_gain, block_gain=block_gain
        )
        so_far = sizes(errors) if weight else so_far
    return BlendSummary(
        parts=tuple(results.values()),
        block_days=block_days,
        record_error=(first[0], so_far[0]),
        block_error=(first[1], so_far[1]),
        held_out_reference=held_out,
    )
