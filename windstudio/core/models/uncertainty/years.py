"""The stage that tells, from the long record's years, what the coming years may bring.

The logarithm of a year's mean speed is a level plus independent noise. The level wanders, and follows a trend that
fades. Noise and wander are weighed on a grid by their marginal likelihood; all else is Gaussian, and so exact. Where
the record shows a trend or a step, its recent years therefore count more, and where it does not, all count alike.
"""

import math
from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import MONTH, YEAR_SECONDS
from windstudio.core.base.model import Array, Floats
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import Series, month_numbers
from windstudio.core.data.series.measured import Measured
from windstudio.core.data.series.seasons import imbalance, season_weights
from windstudio.core.models.uncertainty.settings import TrendBelief

USUAL_SPREAD = 0.06  # of annual mean speeds: the trade's figure, and the prior here
_PERSISTENCE = 1.15  # successive months are a little alike, so a year varies more than twelve independent ones
_SEASONAL_SWING = 0.085  # the Student t scale of a yearly sine wave of ±15% in speed
_FADING = 0.9  # the share of a trend that is left a year later
_VAGUE = 1.0  # the prior variance of the level
_WANDER_DOUBT = 1.1  # the deviation of ln(wander): a few records wander far more than most
_STEPS = np.linspace(-2, 2, 5)  # of the grids, in standard deviations
_ALOFT_M = 40


class _Prior(NamedTuple):
    """The trend and the deviation of a past trend, in % a year, and the median wander of the level per √year."""

    trend: TrendBelief
    past_trend: float
    wander: float


# Stations near the ground feel their surroundings grow; reanalyses and tall masts do not. A station's
# past trend may go either way. It tells where the level is now, and is not carried into the coming years.
_NEAR_GROUND = _Prior(TrendBelief(mean=-0.15, deviation=0.1), 0.35, 0.0025)
_ALOFT = _Prior(TrendBelief(mean=0, deviation=0.15), 0, 0.002)


class YearModel(Findings):
    """`anomalies` are ln(a year's mean / the record's), at `ages` in years before the first coming year's middle.

    `weights`, `noises` and `wanders` are the grid's posterior; `errors` is each anomaly's variance over the noise's.
    `past_trend` is the deviation, in % a year, of a further trend that ends now. `season_error` is the deviation of a
    mean that lacks some seasons.
    """

    ages: Array
    anomalies: Array
    errors: Array
    weights: Array
    noises: Array
    wanders: Array
    trend: TrendBelief
    past_trend: float = 0
    season_error: float

    @property
    def spread(self) -> float:
        """The relative deviation of the mean speed from year to year."""
        return math.sqrt(self.weights @ self.noises**2)

    def levels(self, years: int) -> tuple[Floats, Floats]:
        """For each grid point, the mean of the coming years' level and the Cholesky factor of its covariance."""
        past, times = len(self.ages), np.append(-self.ages, np.arange(years, dtype=float))
        mean, covariance = _level_prior(times, self.wanders, self.trend, self.past_trend)
        observed = covariance[:, :past, :past] + self.noises[:, None, None] ** 2 * np.diag(self.errors)
        gain = np.linalg.solve(observed, covariance[:, :past, past:]).transpose(0, 2, 1)
        left = covariance[:, past:, past:] - gain @ covariance[:, :past, past:]
        return mean[past:] + gain @ (self.anomalies - mean[:past]), np.linalg.cholesky(left + 1e-12 * np.eye(years))


def near_ground(record: Measured) -> bool:
    return not record.modelled and (record.height_m or 0) < _ALOFT_M


def _level_prior(times: Floats, wanders: Floats, trend: TrendBelief, past_trend: float) -> tuple[Floats, Floats]:
    """The level's mean at these years from now, and its covariance for each wander."""
    travel = np.where(times > 0, (1 - _FADING ** np.maximum(times, 0)) / -math.log(_FADING), times)
    shared = np.minimum.outer(times, times) - times.min()
    trends = np.stack([trend.deviation * travel, past_trend * np.minimum(times, 0)]) / 100
    lasting = _VAGUE + trends.T @ trends
    return trend.mean / 100 * travel, lasting + wanders[:, None, None] ** 2 * shared


def _monthly(series: Series) -> tuple[np.ndarray, Floats, Floats]:
    """The number, mean and coverage of each month that is at least half as full as the fullest."""
    numbers, durations = month_numbers(series.starts), series.durations
    seconds, sums = (np.bincount(numbers - numbers[0], weights) for weights in (durations, durations * series.values))
    kept = np.flatnonzero(2 * seconds >= seconds.max())
    return kept + numbers[0], sums[kept] / seconds[kept], np.minimum(seconds[kept] / MONTH, 1)


def year_model(record: Measured, now: float, trend: TrendBelief | None = None) -> YearModel:
    """`now` is when the coming years begin, in seconds since 1970."""
    series = record.series
    numbers, means, coverage = _monthly(series)
    usual = (np.bincount(numbers % 12, means) / np.maximum(np.bincount(numbers % 12), 1))[numbers % 12]
    year = np.unique((numbers[-1] - numbers) // 12, return_inverse=True)[1]
    anomalies = np.log(np.maximum(np.bincount(year, means), 1e-3) / np.maximum(np.bincount(year, usual), 1e-3))
    ages = 0.5 + now / YEAR_SECONDS - np.bincount(year, numbers + 0.5) / np.bincount(year) / 12
    errors = 12 / np.bincount(year, coverage)

    # The months give the noise long before the years can.
    freedom = len(numbers) - len(np.unique(numbers % 12))
    trust = freedom / (freedom + 6)
    monthly = math.sqrt(np.sum((means - usual) ** 2) / max(freedom, 1)) / max(means.mean(), 1e-3)
    centre = max(_PERSISTENCE * monthly / math.sqrt(12), 0.01) ** trust * USUAL_SPREAD ** (1 - trust)
    prior = _NEAR_GROUND if near_ground(record) else _ALOFT
    trend = trend or prior.trend
    noise_steps, wander_steps = (grid.ravel() for grid in np.meshgrid(_STEPS, _STEPS))
    noises = centre * np.exp((0.3 - 0.15 * trust) * noise_steps)
    wanders = prior.wander * np.exp(_WANDER_DOUBT * wander_steps)

    mean, covariance = _level_prior(-ages, wanders, trend, prior.past_trend)
    observed = covariance + noises[:, None, None] ** 2 * np.diag(errors)
    misfit = np.linalg.solve(observed, (anomalies - mean)[:, None])[..., 0] @ (anomalies - mean)
    log_weights = -(misfit + np.linalg.slogdet(observed)[1] + noise_steps**2 + wander_steps**2) / 2
    weights = np.exp(log_weights - log_weights.max())
    return YearModel(
        ages=ages,
        anomalies=anomalies,
        errors=errors,
        weights=weights / weights.sum(),
        noises=noises,
        wanders=wanders,
        trend=trend,
        past_trend=prior.past_trend,
        season_error=_SEASONAL_SWING * imbalance(series.starts, season_weights(series)),
    )
