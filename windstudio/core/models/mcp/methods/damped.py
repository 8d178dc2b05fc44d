"""The damped variance ratio: WindStudio's own method, made for short campaigns.

The variance ratio carries every difference between the campaign and the long term to the site in full, and its slope
from a few weeks is noisy. Here the difference in the mean passes only in proportion to the daily correlation, and the
site's relative spread moves from the reference's toward its own as the months add up. So does the shape of its
distribution, which a line would leave as the reference's.
"""

import math
from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import daily_means
from windstudio.core.models.mcp import weighted
from windstudio.core.models.mcp.pairs import Pairs, Transfer
from windstudio.core.stats.regression import FEWEST_RECORDS, LinePrior

# Judgement, with which the calibrated P-values were back-tested.
_HALF_TRUST_MONTHS = 2.0  # of concurrent data, after which a measured spread has half the weight
_USUAL_LOG_RATIO = 0.2  # the prior's standard deviation of ln(ratio of relative spreads), between like places
_HALF_TRUST_RECORDS = 1500  # two months of hours: a shape takes many more records than a spread
_QUANTILE_LEVELS = np.linspace(0.005, 0.995, 34)


def _spread_ratio(site: Floats, reference: Floats, weights: Floats | None) -> float:
    """The site's relative spread (standard deviation over mean) over the reference's."""
    of_site, of_reference = (weighted.std(each, weights) / weighted.mean(each, weights) for each in (site, reference))
    return of_site / of_reference


def _standard(speeds: Floats) -> Floats:
    return (speeds - speeds.mean()) / max(float(speeds.std()), 1e-9)


def _trust(ratio: float, months: float) -> float:
    """The weight of a measured ratio of spreads against a ratio of one: the share of (ln ratio)² that is not noise.

    w = 1 − N / max(0.2² + N, (ln ratio)²), with the noise N = 0.2² × 2 / months. Between like places that is
    months / (months + 2). It grows for a ratio beyond theirs, as between a hub and a sheltered station.
    """
    noise = _USUAL_LOG_RATIO**2 * _HALF_TRUST_MONTHS / months
    return 1 - noise / max(_USUAL_LOG_RATIO**2 + noise, math.log(ratio) ** 2)


class Damping(NamedTuple):
    """How the site moves with the reference. With R the daily means' ratio of relative spreads, and w its trust:

    - `follows` = R^w is the site's relative change for a given one at the reference;
    - `spread` is the ratio of relative spreads of the records, times R^(w − 1);
    - `correlation` is that of the daily means, or 0 if negative.
    """

    follows: float
    spread: float
    correlation: float

    @classmethod
    def of(cls, pairs: Pairs) -> "Damping":
        of_records = np.ones(len(pairs)) if pairs.weights is None else pairs.weights
        _, (site, reference, weights) = daily_means(pairs.starts, pairs.site, pairs.reference, of_records)
        if len(site) < FEWEST_RECORDS or not np.ptp(site) or not np.ptp(reference):
            site, reference, weights = pairs.site, pairs.reference, of_records
        daily_ratio = _spread_ratio(site, reference, weights)
        trust = _trust(daily_ratio, pairs.months)
        return cls(
            follows=daily_ratio**trust,
            # What happens within the day is seen many times even in a month, so only the daily part is damped.
            spread=_spread_ratio(pairs.site, pairs.reference, pairs.weights) * daily_ratio ** (trust - 1),
            correlation=max(weighted.correlation(site, reference, weights), 0),
        )


def _bend(pairs: Pairs) -> tuple[Floats, Floats]:
    """Quantiles of the reference's standard scores, and how far each moves toward the site's.

    That is n / (n + 1500) of the way, for n concurrent hours, or records where those are longer.
    """
    of_reference, of_site = (
        np.quantile(_standard(weighted.in_order(each, pairs.weights)), _QUANTILE_LEVELS)
        for each in (pairs.reference, pairs.site)
    )
    records = len(pairs) * min(pairs.step_seconds / HOUR, 1)
    return of_reference, (of_site - of_reference) * records / (records + _HALF_TRUST_RECORDS)


def damped_variance_ratio(pairs: Pairs, prior: LinePrior) -> Transfer:
    """y = m (1 + spread × c × z), m/s, with the terms of `Damping`.

    - m = μy (X / μx)^(correlation × follows) is the site's long-term mean, from the two concurrent means μ.
      With daily means from aloft the correlation's square root takes its place: such a reference has no shelter or
      instrument of its own, so it follows the site better from month to month than from day to day;
    - X and c are the reference's long-term mean and relative spread;
    - z is the reference's standard score, bent toward the site's shape and standardised again.
    """
    damping, (quantiles, bend) = Damping.of(pairs), _bend(pairs)
    concurrent_site, concurrent_reference = (
        weighted.mean(each, pairs.weights) for each in (pairs.site, pairs.reference)
    )

    passed_on = math.sqrt(damping.correlation) if pairs.aloft and pairs.step_seconds >= DAY else damping.correlation

    def transfer(speeds: Floats, directions: Floats | None, starts: Floats) -> Floats:
        reference_mean = max(float(speeds.mean()), 1e-9)
        windiness = reference_mean / concurrent_reference
        site_mean = concurrent_site * windiness ** (passed_on * damping.follows)
        relative_spread = damping.spread * speeds.std() / reference_mean
        scores = _standard(speeds)
        return site_mean * (1 + relative_spread * _standard(scores + np.interp(scores, quantiles, bend)))

    return transfer
