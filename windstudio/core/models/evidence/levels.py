"""How windy each anemometer of a series reads, before cleaning: a wrong unit makes sound records look impossible."""

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.series.dataset import Dataset, Stamps
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.units import Quantity

_MOST_SAMPLED = 5000
_FEWEST_SAMPLED = 10
_WILD = 6  # times the median speed: a code or a spike
_CALM = 1e-6  # m/s; nothing is divided by less


def sample(dataset: Dataset, channel: Channel, during: Stamps | None = None) -> Floats:
    """Some thousands of its speeds in m/s, between the first and last stamps of `during`. NaN where calm or wild."""
    rows = slice(*np.searchsorted(dataset.starts, during[[0, -1]])) if during is not None else slice(None)
    speeds = np.where(dataset.flagged(channel.name), np.nan, dataset.values(channel.name))[rows]
    stride = len(speeds) // _MOST_SAMPLED + 1
    while stride > 1 and np.gcd(stride, 6) > 1:  # so that it meets every hour of the day
        stride += 1
    speeds = speeds[::stride]
    blowing = speeds > _CALM
    highest = _WILD * np.median(speeds[blowing]) if blowing.any() else 0
    return np.where(blowing & (speeds < highest), speeds, np.nan)


def mean_level(speeds: Floats) -> float | None:
    return float(np.nanmean(speeds)) if np.isfinite(speeds).sum() >= _FEWEST_SAMPLED else None


def levels(dataset: Dataset, used: Channel) -> dict[Channel, float]:
    """The mean speed of `used`, m/s, and each other anemometer's as it would be over the same records."""
    own = sample(dataset, used)
    if (level := mean_level(own)) is None:
        return {}
    found = {used: level}
    for channel in dataset.description.measuring(Quantity.SPEED):
        ratios = sample(dataset, channel) / own
        if channel != used and np.isfinite(ratios).sum() >= _FEWEST_SAMPLED:
            found[channel] = level * float(np.nanmedian(ratios))
    return found


def on_grid(dataset: Dataset, channel: Channel, step: float) -> bool:
    """Whether the file's numbers are whole multiples of `step`, allowing for rounding to one decimal."""
    numbers = dataset.records.columns[channel.name]
    numbers = numbers[:: len(numbers) // _MOST_SAMPLED + 1]
    numbers = numbers[numbers > 0]
    off = np.abs(numbers - step * np.round(numbers / step))
    return len(numbers) >= _FEWEST_SAMPLED and bool(np.mean(off <= 0.051) > 0.98)
