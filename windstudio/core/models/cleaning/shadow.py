"""The directions from which an anemometer stands in the wake of its mast."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.selection import merged_name
from windstudio.core.models.cleaning.rules import ShadowRule
from windstudio.core.models.cleaning.sensors import STEADY_SPEED

BIN_DEG = 5
BINS = 360 // BIN_DEG
_FEWEST_IN_BIN = 5
_WIDEST_WAKE = 90  # °; a wider deficit is not the mast's
_RATIO_SPAN = 10.0  # wider than any logarithm of a ratio of two speeds


class Sector(NamedTuple):
    """Wind directions clockwise from `start_deg`. `measured` tells the data's sectors from a boom's."""

    start_deg: float
    width_deg: float
    measured: bool

    def holds(self, direction: Floats) -> Mask:
        turned = direction - self.start_deg
        return turned - 360 * np.floor(turned / 360) < self.width_deg

    def __str__(self) -> str:
        return f"{self.start_deg:g}° to {(self.start_deg + self.width_deg) % 360:g}°"


@dataclass(frozen=True, eq=False)
class Pair:
    """Two anemometers at one height. `ratios` are the first's speed over the second's, at `directions`, in steady wind.

    `medians` has the median ratio in each 5° from north, NaN where there are too few records.
    """

    anemometers: tuple[Channel, Channel]
    directions: Floats
    ratios: Floats
    medians: Floats
    sectors: tuple[Sector | None, Sector | None]

    @property
    def height_m(self) -> float:
        return sum(anemometer.height_m or 0 for anemometer in self.anemometers) / 2

    @property
    def name(self) -> str:
        """Of the merged channel."""
        return merged_name(self.height_m)


def sensors_behind(channel: str, pairs: Iterable[Pair]) -> set[str]:
    """The names of the sensors that a speed channel comes from: itself, or the two that are merged in it."""
    return {sensor.name for pair in pairs if pair.name == channel for sensor in pair.anemometers} or {channel}


def compare(
    anemometers: tuple[Channel, Channel], speeds: tuple[Floats, Floats], direction: Floats | None, rule: ShadowRule
) -> Pair:
    """Find each anemometer's wake from the ratio of their speeds (m/s) against the direction (°).

    A wake is a run of 5° bins whose median ratio lies `rule.deficit_percent` under the usual one. Where the data shows
    none, it is the `rule.width_deg` opposite the boom. The thresholds are judgement.
    """
    first, second = speeds
    if direction is None:
        return Pair(anemometers, np.empty(0), np.empty(0), np.full(BINS, np.nan), (None, None))
    steady = (first + second > 2 * STEADY_SPEED) & (first > 0) & (second > 0) & np.isfinite(direction)
    directions, ratios = direction[steady] % 360, first[steady] / second[steady]
    medians = _bin_medians(directions, np.log(ratios))
    sectors: tuple[Sector | None, Sector | None] = (None, None)
    if rule.enabled:
        # The usual ratio is a difference of calibration, not a wake.
        excess = medians - np.nanmedian(medians) if np.isfinite(medians).any() else medians
        sectors = (
            _dip(excess, rule) or behind_boom(anemometers[0], rule),
            _dip(-excess, rule) or behind_boom(anemometers[1], rule),
        )
    return Pair(anemometers, directions, ratios, np.exp(medians), sectors)


def behind_boom(anemometer: Channel, rule: ShadowRule) -> Sector | None:
    if anemometer.boom_deg is None:
        return None
    return Sector((anemometer.boom_deg + 180 - rule.width_deg / 2) % 360, rule.width_deg, measured=False)


def _bin_medians(directions: Floats, values: Floats) -> Floats:
    bins = (directions / BIN_DEG).astype(int) % BINS
    counts = np.bincount(bins, minlength=BINS)
    ordered = np.sort(bins * _RATIO_SPAN + np.clip(values, -4, 4))  # by bin, and by value within it
    full = np.flatnonzero(counts >= _FEWEST_IN_BIN)
    medians = np.full(BINS, np.nan)
    medians[full] = ordered[(np.cumsum(counts) - (counts + 1) // 2)[full]] - full * _RATIO_SPAN
    return medians


def _dip(excess: Floats, rule: ShadowRule) -> Sector | None:
    """The run of low bins with the greatest deficit, and a bin on each side for the wake's edges."""
    low = excess < np.log1p(-rule.deficit_percent / 100)
    dips = []
    for first in np.flatnonzero(low & ~np.roll(low, 1)):
        count = int(np.roll(low, -first).argmin())
        if 2 <= count <= _WIDEST_WAKE / BIN_DEG:
            sector = Sector((int(first) - 1) % BINS * BIN_DEG, (count + 2) * BIN_DEG, measured=True)
            dips.append((np.roll(excess, -first)[:count].sum(), sector))
    return min(dips)[1] if dips else None
