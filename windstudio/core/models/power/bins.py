"""A power curve and its scatter from measured speeds (m/s) and powers (kW): the method of bins of IEC 61400-12-1."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from windstudio.core.base.constants import HOUR
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.turbine import PowerCurve
from windstudio.core.models.cleaning.runs import Runs

LEAST_RECORDS = 3  # in a bin: the standard's half hour of 10-minute means
LEAST_BINS = 5
_STUCK_SECONDS, _STUCK_RECORDS = 3 * HOUR, 12  # a run must reach both; rounded speeds seldom do
_FAR = 4  # robust standard deviations from the median curve
_MAD_TO_DEVIATION = 1.4826  # for a normal distribution
# Shares of the rating, by judgement.
_IDLE = 0.002  # up to this, the turbine gives no power
_RUNNING = 0.02  # above this, it is past cut-in
_LEVEL = 0.005  # a smaller change between records is none
_HELD_BACK = 0.1  # a level power this far below the usual is curtailed
_LEAST_DEVIATION = 0.015  # the floor of a bin's robust standard deviation


class Bins(NamedTuple):
    """The records of each bin that has enough, and their mean speed. Bins are centred on multiples of their width."""

    rows: list[np.ndarray]
    speed: Floats

    @classmethod
    def of(cls, speed: Floats, kept: Mask, width: float) -> "Bins":
        order = np.flatnonzero(kept)[np.argsort(speed[kept])]
        borders = np.flatnonzero(np.diff(np.floor(speed[order] / width + 0.5))) + 1
        rows = [each for each in np.split(order, borders) if len(each) >= LEAST_RECORDS]
        if len(rows) < LEAST_BINS:
            raise InputError(
                f"Too few records for a curve: {len(rows)} bins of speed have {LEAST_RECORDS} or more, "
                f"and it takes {LEAST_BINS}."
            )
        return cls(rows, np.array([speed[each].mean() for each in rows]))

    def each(self, statistic: Callable[[Floats], Any], values: Floats) -> Floats:
        """A statistic of the records' values, for each bin."""
        return np.array([statistic(values[rows]) for rows in self.rows])

    def at(self, speed: Floats, statistic: Callable[[Floats], Any], values: Floats) -> Floats:
        """The same, interpolated between the bins to these speeds."""
        return np.interp(speed, self.speed, self.each(statistic, values))


def normalised(speed: Floats, power: Floats, ratio: Floats, stall: bool) -> tuple[Floats, Floats]:
    """As in air of density ρ₀, where `ratio` is ρ/ρ₀: V (ρ/ρ₀)^⅓ if pitch-regulated, and P ρ₀/ρ if stall-regulated."""
    return (speed, power / ratio) if stall else (speed * np.cbrt(ratio), power)


def stuck(speed: Floats, power: Floats, kept: Mask, step_seconds: int) -> Mask:
    """Hours of one speed while the turbine gives power: a dead anemometer, or a link that repeats its last record."""
    runs = Runs(np.where(kept, speed, np.nan))
    lasting = runs.lengths >= max(_STUCK_SECONDS / step_seconds, _STUCK_RECORDS)
    return runs.records(lasting & (runs.count(power > 0) > 0))


class Screen:
    """Finds abnormal records from speed and power alone. Each test looks only at the records still `kept`."""

    def __init__(self, speed: Floats, power: Floats, kept: Mask, width: float) -> None:
        self._speed, self._power, self._width = speed, power, width
        bins = Bins.of(speed, kept, width)
        # High in its bin, a power is that of normal running even where most records are not.
        usual = bins.each(_upper_quartile, power)
        self._rating = float(usual.max())
        # Where the bins pass half of it for good: an anemometer that drops out puts high powers in the lowest.
        votes = np.where(usual >= self._rating / 2, 1, -1)[: usual.argmax()]
        half = int(np.argmin(np.cumsum(np.append(0, votes))))
        if not (self._rating > 0 and bins.speed[half] > 0):
            raise InputError("These records show no power that rises with the wind. Check the two channels.")
        # Below half its rating, a rotor's power falls at least with the cube of the speed: more is an iced anemometer.
        usual[:half] = np.minimum(usual, usual[half] * (bins.speed / bins.speed[half]) ** 3)[:half]
        self._usual = np.interp(speed, bins.speed, np.maximum.accumulate(usual))
        self._possible = _FAR * usual[half] * (speed / bins.speed[half]) ** 3 + _RUNNING * self._rating

    def stopped(self, kept: Mask) -> Mask:
        """Below cut-in, no power is normal, and stays in."""
        return kept & (self._power <= _IDLE * self._rating) & (self._usual > _RUNNING * self._rating)

    def curtailed(self, kept: Mask) -> Mask:
        """Level stretches go first: a limit that lasted for months would otherwise become the median."""
        steady = np.abs(np.diff(self._power)) < _LEVEL * self._rating
        three_alike = steady[1:] & steady[:-1]
        level = np.convolve(three_alike, np.ones(3)) > 0
        running = kept & (self._power > _IDLE * self._rating)
        if (running & ~level).sum() < 0.1 * running.sum():
            level[:] = False  # Records a second apart are always level.
        bins = Bins.of(self._speed, kept, self._width)
        reached = np.maximum.accumulate(bins.each(lambda values: np.quantile(values, 0.9), self._power))
        below = self._power < np.interp(self._speed, bins.speed, reached) - _HELD_BACK * self._rating
        # One record that is plainly held back condemns its whole level stretch.
        stretch_numbers = np.cumsum(np.append(False, ~steady))
        plainly_held = running & level & below & self._wind_changes()
        held = running & level & np.isin(stretch_numbers, stretch_numbers[plainly_held])
        return held | (running & (self._deviations(kept & ~held) < -_FAR))

    def in_excess(self, kept: Mask) -> Mask:
        """What no rotor could give goes first: in the lowest bins, it may be most of the records."""
        impossible = self._power > self._possible
        return kept & (impossible | (self._deviations(kept & ~impossible) > _FAR))

    def _wind_changes(self) -> Mask:
        """Where the power ought to have moved with the wind, or ought to be at its rating."""
        moved = np.abs(np.diff(self._usual)) > 4 * _LEVEL * self._rating
        return (np.convolve(moved, np.ones(2)) > 0) | (self._usual > (1 - _HELD_BACK) * self._rating)

    def _deviations(self, kept: Mask) -> Floats:
        """From the bins' medians, in robust standard deviations."""
        bins = Bins.of(self._speed, kept, self._width)
        residuals = self._power - bins.at(self._speed, np.median, self._power)
        spread = _MAD_TO_DEVIATION * bins.at(self._speed, np.median, np.abs(residuals))
        return residuals / np.maximum(spread, _LEAST_DEVIATION * self._rating)


def _upper_quartile(values: Floats) -> float:
    return float(np.quantile(values, 0.75))


def binned_curve(speed: Floats, power: Floats, bins: Bins, cut_out: float, density: float) -> PowerCurve:
    """Through each bin's mean speed and mean power, and level from the last bin to the cut-out speed.

    The scatter is the standard deviation about that curve, so the slope within a bin does not count as scatter.
    """
    speeds, powers = bins.speed.round(4), np.maximum(bins.each(np.mean, power), 0).round(3)
    residuals = power - bins.at(speed, np.mean, power)
    scatter = np.where(powers > 0, bins.each(lambda values: np.std(values, ddof=1), residuals), 0).round(3)
    points = np.column_stack((speeds, powers, scatter))
    if speeds[-1] < cut_out:
        points = np.vstack((points, (cut_out, powers[-1], scatter[-1])))
    speeds, powers, scatter = points.T.tolist()
    return PowerCurve.of(speed=speeds, power_kw=powers, scatter_kw=scatter, density=density)


def with_scatter_of(curve: PowerCurve, measured: PowerCurve) -> PowerCurve:
    """The measured scatter at each speed, as a share of the rating, since the turbine may be of another size."""
    assert measured.scatter_kw
    scatter = np.interp(curve.speed, measured.speed, measured.scatter_kw) * curve.rated_kw / measured.rated_kw
    return curve.changed(scatter_kw=np.where(np.array(curve.power_kw) > 0, scatter, 0).round(3).tolist())
