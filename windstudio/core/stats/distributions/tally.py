"""Speeds reduced for fitting: their distinct values, their rounding, and slices of equal probability."""

from functools import cached_property

import numpy as np

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats

CALM = 0.5  # m/s; about where a cup anemometer starts to turn, so a zero says only that the speed was below this
_HIGHEST_CALM = 2.5  # m/s; a station's three knots, carried to a hub


class Tally:
    """The distinct speeds in m/s, rising, and how often each occurs."""

    def __init__(self, speeds: Floats) -> None:
        self.values, self.counts = np.unique(np.asarray(speeds, dtype=float), return_counts=True)
        self.size = len(speeds)

    def require(self, speeds: int, distinct: int = 2) -> None:
        """Refuse fewer speeds, or fewer different ones above zero, than a model needs."""
        if self.size < speeds:
            raise InputError(f"It needs at least {speeds} speeds, and there are {self.size}.")
        if np.count_nonzero(self.values) < distinct or (distinct > 1 and np.ptp(self.values) < 1e-3):
            raise InputError("The speeds are all alike, or nearly all calm.")

    @cached_property
    def resolution(self) -> float:
        """The step to which speeds were rounded, m/s: the gap above the typical speed. Zero where ties are rare."""
        values, counts = self.values[self.values > 0], self.counts[self.values > 0]
        if not 1 < len(values) <= counts.sum() / 2:
            return 0.0
        return float(np.median(np.repeat(np.diff(values), counts[:-1])))

    @cached_property
    def calm(self) -> float:
        """The speed under which a zero lay, m/s: where the others begin. Many stations report all under 3 knots so."""
        if len(self.values) < 2 or self.values[0] > 0:
            return CALM
        # A few stray speeds under the limit do not move it.
        first = min(int(np.searchsorted(np.cumsum(self.counts[1:]), self.counts[0] / 20)) + 1, len(self.values) - 1)
        return float(np.clip(self.values[first] - self.resolution / 2, CALM, _HIGHEST_CALM))

    @cached_property
    def unrounded(self) -> Floats:
        """Every speed, rising, with ties spread evenly over their rounding interval. Calms stay at zero."""
        speeds, ties = np.repeat(self.values, self.counts), np.repeat(self.counts, self.counts)
        place = np.arange(self.size) - np.repeat(np.cumsum(self.counts) - self.counts, self.counts)
        return np.sort(speeds + np.minimum(self.resolution, 2 * speeds) * ((place + 0.5) / ties - 0.5))

    @cached_property
    def cells(self) -> tuple[Floats, Floats, Floats]:
        """The lower and upper edges and the counts of the intervals that the speeds stand for.

        A likelihood over intervals stays finite at calms, and gains nothing from a spike on a rounded value.
        """
        width = max(self.resolution, 0.05)
        middles = self.values if self.resolution >= width else np.round(self.values / width) * width
        middles, cell = np.unique(np.where(self.values < self.calm, 0, middles), return_inverse=True)
        upper = np.where(middles > 0, middles + width / 2, self.calm)
        return np.maximum(middles - width / 2, 0), upper, np.bincount(cell, self.counts).astype(float)


def slices(rising: Floats, most: int) -> Floats:
    """The means of at most this many slices of equal probability. They keep the mean, and nearly all the shape."""
    if len(rising) <= most:
        return rising
    edges = np.linspace(0, len(rising), most + 1)
    return np.diff(np.interp(edges, np.arange(len(rising) + 1), np.append(0, np.cumsum(rising)))) * most / len(rising)
