"""The effective sample size of correlated records."""

import numpy as np

from windstudio.core.base.model import Floats


def effective_count(starts: Floats, values: Floats, step_seconds: int) -> float:
    """n/τ, with τ = 1 + 2 Σ ρ(lag) summed up to the first negative autocorrelation, or ten days.

    Gaps are allowed for. Past ten days the correlation is the seasons', which more records do not average out.
    """
    if len(values) < 3 or np.ptp(values) == 0:
        return 1.0
    lags = int(np.clip(10 * 86400 // step_seconds, 1, len(values) // 2))
    # A gap longer than the lags counts as just that long, so the grid stays small.
    place = np.append(0, np.cumsum(np.clip(np.round(np.diff(starts) / step_seconds), 1, lags + 1))).astype(int)
    grid = np.zeros(1 << int(place[-1] + lags).bit_length())
    grid[place] = values - values.mean()
    covariance = np.fft.irfft(np.abs(np.fft.rfft(grid)) ** 2)[: lags + 1]
    correlation = covariance[1:] / covariance[0]
    positive = correlation[np.logical_and.accumulate(correlation > 0)]
    return max(len(values) / (1 + 2 * float(positive.sum())), 1.0)
