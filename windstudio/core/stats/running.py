"""Running means of records that may have gaps."""

import math

import numpy as np

from windstudio.core.base.model import Floats


def running_mean(starts: Floats, values: Floats, width: float) -> Floats:
    """The mean over `width` seconds about each of the rising `starts`.

    At the ends the window is moved inward, not cut short, so that a window of a day or a year holds a whole cycle.
    """
    sums, gaps = np.concatenate(([0], np.cumsum(values))), np.diff(starts)
    if len(gaps) and gaps.min() == gaps.max():  # as in a reanalysis: the same windows, with no search
        count = min(math.ceil(width / gaps[0]), len(starts))
        means = (sums[count:] - sums[:-count]) / count
        return np.pad(means, (count // 2, (count - 1) // 2), mode="edge")
    opens = np.clip(starts - width / 2, starts[0], max(starts[-1] + 1 - width, starts[0]))
    first, end = np.searchsorted(starts, opens), np.searchsorted(starts, opens + width)
    return (sums[end] - sums[first]) / (end - first)
