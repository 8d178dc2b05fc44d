"""How far the months that were measured may differ from the whole year, going by their own course.

    ln(monthly value) = level + a cos(time of year) + b sin(time of year) + noise

a and b are normal about zero. Their standard deviation and the noise's are weighed on a grid by their marginal
likelihood, so months that plainly rise and fall can overrule the usual size of the seasons. The priors are judgement.
"""

from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import YEAR_SECONDS
from windstudio.core.base.model import Floats
from windstudio.core.base.remembering import remembered
from windstudio.core.data.series.averaging import Series, month_numbers
from windstudio.core.data.series.seasons import season_weights
from windstudio.core.models.mcp.pairs import Pairs

# The medians of the two standard deviations: of a and b, and of a month's noise.
_OF_RATIO = 0.05, 0.03  # of the site's speed over the reference's
_OF_SPEED = 0.12, 0.10  # of the speed itself
_LOG_SWING_SD, _LOG_NOISE_SD = 0.7, 0.5
_GRID = np.linspace(-2.5, 2.5, 7)  # in standard deviations of those two priors
_LEVEL_VARIANCE = 1.0  # so wide that only the data tell the level
_LEAST_SPEED = 0.01  # m/s


class SeasonalBias(NamedTuple):
    """Of ln(mean speed) from the measured months over that of the whole year: plus flatters.

    `size` is the root mean square, so it holds both the `expected` bias and the uncertainty about that.
    """

    expected: float
    size: float


@remembered(1)
def bias_of_ratio(pairs: Pairs) -> SeasonalBias:
    """With a reference, only the seasons of the site's speed over the reference's count."""
    starts, counts, (site, reference) = _monthly_logs(pairs.starts, pairs.site, pairs.reference)
    return _bias(starts, counts, site - reference, _mean_wave(pairs.starts, pairs.weights), *_OF_RATIO)


def bias_of_speed(record: Series) -> SeasonalBias:
    """Of a record that stands for the long term itself."""
    starts, counts, (speeds,) = _monthly_logs(record.starts, record.values)
    return _bias(starts, counts, speeds, _mean_wave(record.starts, season_weights(record)), *_OF_SPEED)


def _waves(starts: Floats) -> Floats:
    angles = 2 * np.pi * starts / YEAR_SECONDS
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _mean_wave(starts: Floats, weights: Floats | None) -> Floats:
    return np.average(_waves(starts), axis=0, weights=weights)


def _monthly_logs(starts: Floats, *columns: Floats) -> tuple[Floats, Floats, list[Floats]]:
    """Each month's mean time, its number of records, and the logarithm of each column's mean."""
    _, months, counts = np.unique(month_numbers(starts), return_inverse=True, return_counts=True)
    logs = [np.log(np.maximum(np.bincount(months, column) / counts, _LEAST_SPEED)) for column in columns]
    return np.bincount(months, starts) / counts, counts.astype(float), logs


def _bias(starts: Floats, counts: Floats, logs: Floats, mean_wave: Floats, swing: float, noise: float) -> SeasonalBias:
    """The posterior of (a, b) · `mean_wave`, by Bayesian linear regression at each point of the grid."""
    design, shares = np.column_stack([np.ones(len(starts)), _waves(starts)]), counts / counts.max()
    logs, toward = logs - np.average(logs, weights=shares), np.append(0, mean_wave)
    log_posteriors, means, variances = [], [], []
    for swing_score in _GRID:
        prior = np.array([_LEVEL_VARIANCE, *2 * [(swing * np.exp(_LOG_SWING_SD * swing_score)) ** 2]])
        for noise_score in _GRID:
            precisions = shares / (noise * np.exp(_LOG_NOISE_SD * noise_score)) ** 2
            covariance = np.linalg.inv(design.T * precisions @ design + np.diag(1 / prior))
            estimate = covariance @ (design.T @ (precisions * logs))
            misfit = precisions @ (logs - design @ estimate) ** 2 + estimate**2 @ (1 / prior)
            volume = np.linalg.slogdet(covariance)[1] - np.log(prior).sum() + np.log(precisions).sum()
            log_posteriors.append((volume - misfit - swing_score**2 - noise_score**2) / 2)
            means.append(toward @ estimate)
            variances.append(toward @ covariance @ toward)
    weights = np.exp(np.array(log_posteriors) - max(log_posteriors))
    size = np.sqrt(np.average(np.square(means) + variances, weights=weights))
    return SeasonalBias(float(np.average(means, weights=weights)), float(size))
