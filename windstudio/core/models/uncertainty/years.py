"""The year model: what a long record's years tell of the coming ones.

    ln(mean speed of the year at time t) = level(t) + noise
    level(t) = constant + trend × elapsed(t) + past trend × min(t, 0) + random walk(t)

Time is in years from the middle of the first coming year. The noise is independent from year to year, and its standard
deviation is the interannual variability (IAV). In the past elapsed(t) = t, and in the future the trend fades.

The IAV and the size of the walk are weighed on a grid by their marginal likelihood. All else is Gaussian, and so exact
(Rasmussen and Williams 2006, Gaussian Processes for Machine Learning, section 2.2). Where the record shows a trend or a
step, its recent years therefore count more, and where it does not, all count alike. The priors are WindStudio's own,
from back-tests and judgement.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.constants import MONTH, YEAR_SECONDS
from windstudio.core.base.model import Array, Floats
from windstudio.core.base.notices import Findings, Notice, NoticeKind
from windstudio.core.data.series.averaging import Series, month_numbers
from windstudio.core.data.series.measured import Measured
from windstudio.core.data.series.provenance import likeliest_kind
from windstudio.core.data.series.seasons import imbalance, season_weights
from windstudio.core.models.uncertainty.settings import TrendPrior

LEAST_SPEED = 1e-3  # m/s; keeps the logarithm of a dead calm finite

# The prior on the IAV.
USUAL_IAV = 0.06  # of annual mean speeds: the trade's customary figure
_USUAL_IAV_MONTHS = 6  # the degrees of freedom at which the record's own months count as much as that figure
_LEAST_IAV = 0.01
_MONTHLY_PERSISTENCE = 1.15  # successive months are a little alike, so a year varies more than twelve independent ones
_LOG_IAV_SD_USUAL = 0.3  # the standard deviation of ln(IAV) about the customary figure
_LOG_IAV_SD_MEASURED = 0.15  # and about the figure from very many months

# The prior on the level.
_CONSTANT_VARIANCE = 1.0  # so wide that only the data tell the constant
_TREND_LEFT_AFTER_A_YEAR = 0.9
_LOG_WALK_SD = 1.1  # the standard deviation of ln(walk): a few records wander far more than most

_GRID = np.linspace(-2, 2, 5)  # for the IAV and for the walk, in standard deviations of their priors
_JITTER = 1e-12  # keeps a covariance positive definite in spite of rounding
_SEASONAL_SWING = 0.085  # the Student t scale of a yearly sine wave of ±15% in speed
_MONTHS_TO_SHOW_IAV = 24
_OUTLOOK_YEARS = 10


class _LevelPrior(NamedTuple):
    """The trend and the standard deviation of a past trend, in % a year, and the median random walk per √year."""

    trend: TrendPrior
    past_trend_sd: float
    median_walk: float


# Stations near the ground feel their surroundings grow; reanalyses and tall masts do not. A station's
# past trend may go either way. It tells where the level is now, and is not carried into the coming years.
_NEAR_GROUND = _LevelPrior(TrendPrior(mean=-0.15, deviation=0.1), past_trend_sd=0.35, median_walk=0.0025)
_ALOFT = _LevelPrior(TrendPrior(mean=0, deviation=0.15), past_trend_sd=0, median_walk=0.002)

COMING_YEARS = NoticeKind(
    "coming_years",
    "info",
    "long_term",
    "The interannual variability of the long record, and how its next ten years are expected to differ from its past.",
    "uncertainty.trend",
)


class YearModel(Findings):
    """The record's years, and the posterior over the grid.

    For each past year, the latest first:
        ages: the years from its middle to that of the first coming year.
        anomalies: ln(its mean speed / the record's mean in the same calendar months).
        noise_factors: the variance of its noise over that of a whole year; 2 for half a year of data.
    For each point of the grid:
        weights: its posterior probability.
        iavs: the standard deviation of the noise.
        walks: the standard deviation of the level's random walk, per √year.
    trend, past_trend_sd: the priors in use, % a year.
    season_error: the error of ln(mean speed) where the record lacks some seasons, as the scale of a Student t.
    """

    ages: Array
    anomalies: Array
    noise_factors: Array
    weights: Array
    iavs: Array
    walks: Array
    trend: TrendPrior
    past_trend_sd: float = 0
    season_error: float

    @property
    def iav(self) -> float:
        """The interannual variability: the relative standard deviation of annual mean speeds."""
        return math.sqrt(self.weights @ self.iavs**2)

    def levels(self, years: int) -> tuple[Floats, Floats]:
        """The level in each of the coming years, given the past ones, as ln(speed / the record's mean).

        Returns the means, by grid point and year, and for each grid point the Cholesky factor of their covariance.
        """
        past, coming = slice(None, len(self.ages)), slice(len(self.ages), None)
        times = np.append(-self.ages, np.arange(years, dtype=float))
        mean, covariance = _level_moments(times, self.walks, self.trend, self.past_trend_sd)
        of_anomalies = covariance[:, past, past] + _noise_covariance(self.iavs, self.noise_factors)
        # The weight of each past year in the forecast of each coming one.
        gain = np.linalg.solve(of_anomalies, covariance[:, past, coming]).transpose(0, 2, 1)
        forecast = mean[coming] + gain @ (self.anomalies - mean[past])
        unexplained = covariance[:, coming, coming] - gain @ covariance[:, past, coming]
        return forecast, np.linalg.cholesky(unexplained + _JITTER * np.eye(years))


class _Months(NamedTuple):
    """Each month's number from January 1970, its mean speed in m/s, and the share of it that has data.

    `normals` is the record's mean of the same calendar month.
    """

    numbers: NDArray[np.intp]
    means: Floats
    coverage: Floats
    normals: Floats


class _Years(NamedTuple):
    """As in `YearModel`."""

    ages: Floats
    anomalies: Floats
    noise_factors: Floats


def year_model(record: Measured, now: float, trend: TrendPrior | None = None) -> YearModel:
    """Fit the model of this module's docstring.

    record: the speeds that stand for the long term, in m/s at any time step. Gaps and part years are allowed for.
    now: when the coming years begin, in seconds since 1970.
    trend: the prior on the trend, % a year. By default it goes by the record's height.
    """
    series = record.series
    months = _monthly_means(series)
    years = _annual_anomalies(months, now)
    prior = _NEAR_GROUND if near_ground(record) else _ALOFT
    trend = trend or prior.trend

    median_iav, log_iav_sd = _iav_prior(months)
    iav_scores, walk_scores = (scores.ravel() for scores in np.meshgrid(_GRID, _GRID))
    iavs = median_iav * np.exp(log_iav_sd * iav_scores)
    walks = prior.median_walk * np.exp(_LOG_WALK_SD * walk_scores)

    log_prior = -(iav_scores**2 + walk_scores**2) / 2
    log_posterior = log_prior + _log_likelihood(years, iavs, walks, trend, prior.past_trend_sd)
    weights = np.exp(log_posterior - log_posterior.max())
    model = YearModel(
        ages=years.ages,
        anomalies=years.anomalies,
        noise_factors=years.noise_factors,
        weights=weights / weights.sum(),
        iavs=iavs,
        walks=walks,
        trend=trend,
        past_trend_sd=prior.past_trend_sd,
        season_error=_SEASONAL_SWING * imbalance(series.starts, season_weights(series)),
    )
    return model.noticing(_outlook(model, record))


def near_ground(record: Measured) -> bool:
    """As the user says, or else whether it was measured below 40 m or at an unknown height. All else is aloft."""
    return (record.kind or likeliest_kind(record.modelled, record.height_m)) == "station"


def _monthly_means(series: Series) -> _Months:
    """Of each month that is at least half as full as the fullest."""
    numbers, durations = month_numbers(series.starts), series.durations
    first = numbers[0]
    seconds = np.bincount(numbers - first, durations)
    sums = np.bincount(numbers - first, durations * series.values)
    kept = np.flatnonzero(2 * seconds >= seconds.max())
    means, calendar_month = sums[kept] / seconds[kept], (first + kept) % 12
    normals = np.bincount(calendar_month, means) / np.maximum(np.bincount(calendar_month), 1)
    return _Months(first + kept, means, np.minimum(seconds[kept] / MONTH, 1), normals[calendar_month])


def _annual_anomalies(months: _Months, now: float) -> _Years:
    """Years are counted back from the last month, so the latest is whole.

    Each is set against the normals of just the months that it has, so a missing winter does not pass for a calm year.
    """
    _, year_of_month = np.unique((months.numbers[-1] - months.numbers) // 12, return_inverse=True)

    def sum_by_year(monthly: Floats) -> Floats:
        return np.bincount(year_of_month, monthly).astype(float)

    measured, normal = (np.maximum(sum_by_year(speeds), LEAST_SPEED) for speeds in (months.means, months.normals))
    middles = sum_by_year(months.numbers + 0.5) / np.bincount(year_of_month) / 12  # years since 1970
    first_coming_middle = now / YEAR_SECONDS + 0.5
    return _Years(first_coming_middle - middles, np.log(measured / normal), 12 / sum_by_year(months.coverage))


def _iav_prior(months: _Months) -> tuple[float, float]:
    """The median IAV and the standard deviation of its logarithm. The months tell the IAV long before the years can.

    Monthly anomalies with a relative standard deviation m and ν degrees of freedom imply an IAV of 1.15 m / √12. The
    median is the geometric mean of that and the customary 6%, with a weight of ν / (ν + 6) on the former.
    """
    degrees_of_freedom = len(months.numbers) - len(np.unique(months.numbers % 12))
    monthly_variance = np.sum((months.means - months.normals) ** 2) / max(degrees_of_freedom, 1)
    monthly_variability = math.sqrt(monthly_variance) / max(months.means.mean(), LEAST_SPEED)
    implied_iav = max(_MONTHLY_PERSISTENCE * monthly_variability / math.sqrt(12), _LEAST_IAV)
    weight = degrees_of_freedom / (degrees_of_freedom + _USUAL_IAV_MONTHS)
    median = implied_iav**weight * USUAL_IAV ** (1 - weight)
    return median, weight * _LOG_IAV_SD_MEASURED + (1 - weight) * _LOG_IAV_SD_USUAL


def _log_likelihood(years: _Years, iavs: Floats, walks: Floats, trend: TrendPrior, past_trend_sd: float) -> Floats:
    """Of the anomalies at each grid point, but for a constant: −(rᵀC⁻¹r + ln|C|)/2, with r their residuals."""
    mean, of_level = _level_moments(-years.ages, walks, trend, past_trend_sd)
    covariance = of_level + _noise_covariance(iavs, years.noise_factors)
    residuals = years.anomalies - mean
    misfit = np.linalg.solve(covariance, residuals[:, None])[..., 0] @ residuals
    return -(misfit + np.linalg.slogdet(covariance)[1]) / 2


def _level_moments(times: Floats, walks: Floats, trend: TrendPrior, past_trend_sd: float) -> tuple[Floats, Floats]:
    """Before any data: the level's mean at these times (years), and its covariance for each size of the walk."""
    elapsed = _years_of_trend(times)
    by_trend = trend.deviation / 100 * elapsed
    by_past_trend = past_trend_sd / 100 * np.minimum(times, 0)
    without_walk = _CONSTANT_VARIANCE + (np.outer(by_trend, by_trend) + np.outer(by_past_trend, by_past_trend))
    years_walked_together = np.minimum.outer(times, times) - times.min()
    return trend.mean / 100 * elapsed, without_walk + walks[:, None, None] ** 2 * years_walked_together


def _years_of_trend(times: Floats) -> Floats:
    """t in the past, and ∫₀ᵗ 0.9ᵘ du in the future: a fading trend adds at most 9.5 years of its present rate."""
    faded = (1 - _TREND_LEFT_AFTER_A_YEAR ** np.maximum(times, 0)) / -math.log(_TREND_LEFT_AFTER_A_YEAR)
    return np.where(times > 0, faded, times)


def _noise_covariance(iavs: Floats, noise_factors: Floats) -> Floats:
    """A diagonal matrix over the past years, for each grid point."""
    return iavs[:, None, None] ** 2 * np.diag(noise_factors)


def _outlook(model: YearModel, record: Measured) -> Notice:
    means, _ = model.levels(_OUTLOOK_YEARS)
    change = math.expm1(model.weights @ means.mean(axis=1))
    if record.series.months >= _MONTHS_TO_SHOW_IAV:
        variability = f"The mean speed of {record.name} has an interannual variability (IAV) of {model.iav:.1%}."
    else:
        variability = (
            f"{record.name} is too short to show its interannual variability (IAV), taken to be {model.iav:.1%}."
        )
    return COMING_YEARS(
        f"{variability} Its next ten years are expected to differ from its mean so far by {change:+.1%}, from its "
        f"recent years and a prior trend of {model.trend.mean:g} ± {model.trend.deviation:g}% a year.",
        subject=record.name,
        iav_percent=100 * model.iav,
        speed_change_percent=100 * change,
    )
