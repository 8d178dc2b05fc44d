"""How time and energy are shared among the directions that the wind comes from."""

from typing import NamedTuple

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.data.wind_climate import WindClimate

CLASS_WIDTH = 4.0  # m/s
CLASSES = 5  # the last is open above


class Rose(NamedTuple):
    """Shares by [sector, speed class], each table summing to one. Sectors run clockwise from `offset_deg`.

    A table is all zero where there are no records, or they give no energy.
    """

    time: Floats
    energy: Floats
    offset_deg: float = 0


def rose_of_records(speed: Floats, direction: Floats, sectors: int, curve: PowerCurve | None) -> Rose:
    """Of the records that have both values. Energy is the curve's power, or else the speed cubed."""
    both = (speed >= 0) & np.isfinite(speed) & np.isfinite(direction)
    speed = speed[both]
    sector = np.floor(direction[both] * (sectors / 360) + 0.5).astype(int) % sectors
    cell = sector * CLASSES + _speed_class(speed)
    time, energy = (
        _shares(np.bincount(cell, weights, sectors * CLASSES).reshape(sectors, CLASSES))
        for weights in (None, _energy(speed, curve))
    )
    return Rose(time, energy)


def rose_of_climate(climate: WindClimate, curve: PowerCurve | None) -> Rose:
    """Speeds are spread evenly within each of the climate's bins."""
    edges = np.array(climate.edges)
    speeds = edges[:-1, None] + np.diff(edges)[:, None] * (np.arange(20) + 0.5) / 20
    member = _speed_class(speeds)[..., None] == np.arange(CLASSES)
    time, energy = (
        _shares(np.array(climate.shares) @ (member * weights[..., None]).mean(axis=1))
        for weights in (np.ones_like(speeds), _energy(speeds, curve))
    )
    return Rose(time, energy, climate.offset_deg)


def rose_of_bins(wind: WindBins, sectors: int, curve: PowerCurve | None = None) -> Rose | None:
    if (by_sector := wind.by_sector(sectors)) is None:
        return None
    classes = np.eye(CLASSES)[_speed_class(wind.speeds)]
    return Rose(_shares(by_sector @ classes), _shares(by_sector * _energy(wind.speeds, curve) @ classes))


def _speed_class(speed: Floats) -> np.ndarray:
    return np.minimum(speed / CLASS_WIDTH, CLASSES - 1).astype(int)


def _energy(speed: Floats, curve: PowerCurve | None) -> Floats:
    return curve.power(speed) if curve else speed * speed * speed


def _shares(amounts: np.ndarray) -> Floats:
    return amounts / (amounts.sum() or 1)
