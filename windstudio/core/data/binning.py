"""Counting a series into a wind climate that has the series' mean speed."""

import numpy as np

from windstudio.core.base.constants import SECTORS
from windstudio.core.base.model import Floats
from windstudio.core.data.series.directions import sector_of
from windstudio.core.data.wind_bins import WindBins


def binned_shares(speeds: Floats, directions: Floats | None) -> Floats:
    """Shares of the time by [sector, bin of 1 m/s from zero]. With no direction at all, there is one sector.

    Every speed counts. Those without a direction are spread over the sectors as the others of their bin are, since a
    vane that fails in calm or icy weather would otherwise shift the mean.
    """
    bins = speeds.astype(np.intp)
    count = max(int(bins.max()) + 2, 3)
    totals = np.bincount(bins, minlength=count) / len(speeds)
    if directions is None or not (known := np.isfinite(directions)).any():
        return _with_mean(totals[np.newaxis], float(speeds.mean()))
    cells = sector_of(directions[known], SECTORS) * count + bins[known]
    seen = np.bincount(cells, minlength=SECTORS * count).reshape(SECTORS, count)
    seen = np.where(seen.any(axis=0), seen, seen.sum(axis=1, keepdims=True))
    return _with_mean(totals * seen / seen.sum(axis=0), float(speeds.mean()))


def shares_of_bins(wind: WindBins) -> Floats:
    """As `binned_shares`, from a wind by whole degree."""
    bins = wind.speeds.astype(np.intp)
    into_bins = np.eye(max(int(bins.max()) + 2, 3))[bins]
    if (by_sector := wind.by_sector(SECTORS)) is None:
        return _with_mean((wind.shares @ into_bins)[np.newaxis], wind.mean)
    return _with_mean(by_sector @ into_bins, wind.mean)


def _with_mean(shares: Floats, mean: float) -> Floats:
    """Move one small part of each bin to its neighbour, so that the bins' middles give the mean.

    It matters for rounded speeds: whole numbers all lie on the bins' lower edges, and would gain 0.5 m/s.
    """
    excess = float(shares.sum(axis=0) @ (np.arange(shares.shape[1]) + 0.5)) - mean
    movable = shares.copy()
    movable[:, 0 if excess > 0 else -1] = 0
    if not movable.any():
        return shares
    moved = movable * min(abs(excess) / movable.sum(), 1)
    return shares - moved + np.roll(moved, -1 if excess > 0 else 1, axis=1)
