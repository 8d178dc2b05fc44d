"""The clock offset between a site and its reference, from their correlation at each shift."""

import numpy as np
from scipy import special

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.model import Array, Result
from windstudio.core.data.series.averaging import Series

MOST_HOURS = 26  # any time zone, or a date that is a day out
_FINEST, _COARSEST = 600, 6 * HOUR  # s
_MOST_SLOTS = 60_000  # of the site's last records; more would add nothing
_LEAST_PAIRS = 48
_LEAST_GAIN = 0.002  # of the correlation
_LEAST_CORRELATION = 0.4  # unrelated places reach less, through their daily cycles
_CHANCE = 0.001  # of so large a gain from noise, by Student's t over blocks of two days


class ClockScan(Result):
    """Hours by which the reference is moved later. `found` is 0 unless a shift beats no shift by more than noise."""

    hours: Array
    correlations: Array
    found: float

    @property
    def beyond_reach(self) -> bool:
        """The correlation still rises at an end of the scan, so the true offset may lie past it."""
        best = int(np.nanargmax(self.correlations))
        return best in (0, len(self.hours) - 1) and bool(self.correlations[best] >= _LEAST_CORRELATION)


def scan_clock(site: Series, reference: Series) -> ClockScan | None:
    """For two aligned series. None where their step is too long, or their overlap too short, to show an offset."""
    step = site.step_seconds
    if step > _COARSEST:
        return None
    if step < _FINEST:
        step = _FINEST
        site, reference = site.averaged(step), reference.averaged(step)
    if not len(site) or not len(reference):
        return None
    reach = MOST_HOURS * HOUR // step
    last = min(site.starts[-1], reference.starts[-1])
    first = max(site.starts[0], reference.starts[0], last - _MOST_SLOTS * step)
    slots = max(round((last - first) / step) + 1, 0)

    def gridded(series: Series, margin: int) -> np.ndarray:
        place = np.round((series.starts - first) / step).astype(np.intp) + margin
        inside, grid = (place >= 0) & (place < slots + 2 * margin), np.full(slots + 2 * margin, np.nan)
        grid[place[inside]] = series.values[inside]
        return grid

    here, there = gridded(site, 0), gridded(reference, reach)
    lags = np.arange(-reach, reach + 1)

    def later(lag: int) -> np.ndarray:
        """The reference, moved later by so many slots."""
        return there[reach - lag :][:slots]

    correlations = np.array([_correlation(here, later(lag)) for lag in lags.tolist()])
    if np.isnan(correlations[reach]):
        return None
    best = int(np.nanargmax(correlations))
    # Half the fall in squared distance is the gain in correlation, without the noise of a block's own level.
    moved, unmoved = ((_standard(here) - _standard(later(lag))) ** 2 for lag in (best - reach, 0))
    gain = unmoved - moved
    valid = np.flatnonzero(np.isfinite(gain))
    blocks = np.bincount(valid * step // (2 * DAY), gain[valid])
    blocks = blocks[blocks != 0]
    clear = (
        len(blocks) >= 3
        and 0 < best < 2 * reach
        and correlations[best] >= max(correlations[reach] + _LEAST_GAIN, _LEAST_CORRELATION)
        and blocks.mean() * np.sqrt(len(blocks)) > special.stdtrit(len(blocks) - 1, 1 - _CHANCE) * blocks.std(ddof=1)
    )
    hours = lags * step / HOUR
    return ClockScan(hours=hours, correlations=correlations, found=float(hours[best]) if clear else 0.0)


def _standard(values: np.ndarray) -> np.ndarray:
    return (values - np.nanmean(values)) / np.nanstd(values)


def _correlation(first: np.ndarray, second: np.ndarray) -> float:
    both = np.isfinite(first + second)
    if both.sum() < _LEAST_PAIRS:
        return np.nan
    first, second = first[both] - first[both].mean(), second[both] - second[both].mean()
    spread = np.sqrt((first @ first) * (second @ second))
    return float(first @ second / spread) if spread > 0 else np.nan
