"""The clock offset between a site and its reference, from their correlation at each shift."""

import numpy as np
from scipy import special

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.model import Array, Floats, Result
from windstudio.core.data.series.averaging import Series

MOST_HOURS = 26  # any time zone, or a date that is a day out
_FINEST, _COARSEST = 600, 6 * HOUR  # s
_MOST_SLOTS = 60_000  # of the site's last records; more would add nothing
_FEWEST_CONCURRENT = 48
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
    """Pearson's r of two aligned series of speeds (m/s), with the reference moved by each whole step within ±26 h.

    The best shift is taken only if it lies inside the scan, raises r by 0.002 to at least 0.4, and gains more than
    noise. The limits are judgement. None where the step is too long, or the overlap too short, to show an offset.
    """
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

    def gridded(series: Series, margin: int) -> Floats:
        place = np.round((series.starts - first) / step).astype(np.intp) + margin
        inside, grid = (place >= 0) & (place < slots + 2 * margin), np.full(slots + 2 * margin, np.nan)
        grid[place[inside]] = series.values[inside]
        return grid

    site_grid, reference_grid = gridded(site, 0), gridded(reference, reach)
    lags = np.arange(-reach, reach + 1)

    def later(lag: int) -> Floats:
        """The reference, moved later by so many slots."""
        return reference_grid[reach - lag :][:slots]

    correlations = np.array([_correlation(site_grid, later(lag)) for lag in lags.tolist()])
    if np.isnan(correlations[reach]):
        return None
    best = int(np.nanargmax(correlations))
    clear = (
        0 < best < 2 * reach
        and correlations[best] >= max(correlations[reach] + _LEAST_GAIN, _LEAST_CORRELATION)
        and _gains_beyond_noise(site_grid, later(0), later(best - reach), step)
    )
    hours = lags * step / HOUR
    return ClockScan(hours=hours, correlations=correlations, found=float(hours[best]) if clear else 0.0)


def _gains_beyond_noise(site: Floats, unmoved: Floats, moved: Floats, step_seconds: int) -> bool:
    """A one-sided t-test, over blocks of two days, that the moved reference lies nearer to the site.

    Half the fall in squared distance is the gain in correlation, without the noise of a block's own level.
    """
    before, after = ((_standard(site) - _standard(reference)) ** 2 for reference in (unmoved, moved))
    gain = before - after
    valid = np.flatnonzero(np.isfinite(gain))
    blocks = np.bincount(valid * step_seconds // (2 * DAY), gain[valid])
    blocks = blocks[blocks != 0]
    if len(blocks) < 3:
        return False
    critical_t = special.stdtrit(len(blocks) - 1, 1 - _CHANCE)
    return bool(blocks.mean() * np.sqrt(len(blocks)) > critical_t * blocks.std(ddof=1))


def _standard(values: Floats) -> Floats:
    return (values - np.nanmean(values)) / np.nanstd(values)


def _correlation(first: Floats, second: Floats) -> float:
    both = np.isfinite(first + second)
    if both.sum() < _FEWEST_CONCURRENT:
        return np.nan
    first, second = first[both] - first[both].mean(), second[both] - second[both].mean()
    spread = np.sqrt((first @ first) * (second @ second))
    return float(first @ second / spread) if spread > 0 else np.nan
