"""The effective sample size of correlated records."""

import numpy as np

from windstudio.core.base.constants import DAY
from windstudio.core.base.model import Floats

_LONGEST_LAG = 10 * DAY  # beyond it the correlation is the seasons', which more records do not average out
_FEWEST_VALUES = 3


def effective_count(starts: Floats, values: Floats, step_seconds: int) -> float:
    """The number of independent values whose mean would be as certain as the mean of these n: n/τ, and at least one.

    τ = 1 + 2 Σ ρ(lag), after Bayley and Hammersley (1946). The sum ends before the first autocorrelation ρ that is not
    positive, or at ten days.

    starts: the time of each value in seconds, rising. Gaps are allowed for.
    step_seconds: the time step of the record.
    """
    if len(values) < _FEWEST_VALUES or np.ptp(values) == 0:
        return 1.0
    lags = int(np.clip(_LONGEST_LAG // step_seconds, 1, len(values) // 2))
    correlation = _autocorrelation(starts, values, step_seconds, lags)
    leading_positive = correlation[np.logical_and.accumulate(correlation > 0)]
    return max(len(values) / (1 + 2 * float(leading_positive.sum())), 1.0)


def _autocorrelation(starts: Floats, values: Floats, step_seconds: int, lags: int) -> Floats:
    """At 1 to `lags` steps, by Fourier transform of the anomalies on an even grid, with zeros in the gaps."""
    # A gap longer than the lags counts as just that long, so the grid stays small.
    steps = np.clip(np.round(np.diff(starts) / step_seconds), 1, lags + 1)
    places = np.append(0, np.cumsum(steps)).astype(int)
    grid = np.zeros(1 << int(places[-1] + lags).bit_length())  # padded, so that the end does not wrap round
    grid[places] = values - values.mean()
    covariance = np.fft.irfft(np.abs(np.fft.rfft(grid)) ** 2)[: lags + 1]
    return covariance[1:] / covariance[0]
