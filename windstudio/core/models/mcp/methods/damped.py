"""The damped variance ratio: WindStudio's own method, made for short campaigns.

The variance ratio carries every difference between the campaign and the long term to the site in full, and its slope
from a few weeks is noisy. Here the difference in the mean passes only in proportion to the daily correlation, and the
site's relative spread moves from the reference's toward its own as the months add up. So does the shape of its
distribution, which a line would leave as the reference's.
"""

import math
from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import HOUR
from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import daily_means
from windstudio.core.models.mcp.pairs import Pairs, Transfer
from windstudio.core.stats.regression import FEWEST_RECORDS, LinePrior

_HALF_TRUST_MONTHS = 2.0
_ALIKE = 0.2  # ln of the ratio of relative spreads: the most that is usual between like places
_HALF_TRUST_RECORDS = 1500  # two months of hours: a shape takes many more records than a spread
_LEVELS = np.linspace(0.005, 0.995, 34)


def _spread_ratio(site: Floats, reference: Floats) -> float:
    """Of the coefficients of variation."""
    return float(site.std() * reference.mean() / (reference.std() * site.mean()))


def _standard(speeds: Floats) -> Floats:
    return (speeds - speeds.mean()) / max(float(speeds.std()), 1e-9)


def _trust(ratio: float, months: float) -> float:
    """The weight of a measured ratio of spreads against a ratio of one: the share of its square that is not noise.

    It grows for a ratio beyond what like places give, as between a hub and a sheltered station with many calms.
    """
    noise = _ALIKE**2 * _HALF_TRUST_MONTHS / months
    return 1 - noise / max(_ALIKE**2 + noise, math.log(ratio) ** 2)


class Damping(NamedTuple):
    """The site's relative spread over the reference's: of daily means (`follows`) and of the records (`spread`)."""

    follows: float
    spread: float
    correlation: float

    @classmethod
    def of(cls, pairs: Pairs) -> "Damping":
        _, (site, reference) = daily_means(pairs.starts, pairs.site, pairs.reference)
        if len(site) < FEWEST_RECORDS or not np.ptp(site) or not np.ptp(reference):
            site, reference = pairs.site, pairs.reference
        daily = _spread_ratio(site, reference)
        trust = _trust(daily, pairs.months)
        # What happens within the day is seen many times even in a month, so only the daily part is damped.
        spread = _spread_ratio(pairs.site, pairs.reference) * daily ** (trust - 1)
        return cls(daily**trust, spread, max(float(np.corrcoef(site, reference)[0, 1]), 0))


def damped_variance_ratio(pairs: Pairs, prior: LinePrior) -> Transfer:
    """The reference's standard scores are bent toward the site's shape, then given the site's mean and spread."""
    follows, spread, correlation = Damping.of(pairs)
    there, here = (np.quantile(_standard(speeds), _LEVELS) for speeds in (pairs.reference, pairs.site))
    records = len(pairs) * min(pairs.step_seconds / HOUR, 1)
    bend = (here - there) * records / (records + _HALF_TRUST_RECORDS)

    def transfer(speeds: Floats, directions: Floats | None, starts: Floats) -> Floats:
        usual = max(float(speeds.mean()), 1e-9)
        mean = pairs.site.mean() * (usual / pairs.reference.mean()) ** (correlation * follows)
        scores = _standard(speeds)
        return mean * (1 + spread * speeds.std() / usual * _standard(scores + np.interp(scores, there, bend)))

    return transfer
