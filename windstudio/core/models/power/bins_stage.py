"""The stage that fits a power curve to a turbine's own records."""

import numpy as np

from windstudio.core.base.model import Array, Floats, Mask, Result
from windstudio.core.base.notices import Findings
from windstudio.core.data.turbine import Turbine
from windstudio.core.models.power.bins import Bins

MISSING, REPEATED, STUCK, STORM = "Missing or flagged", "Repeated stamp", "Stuck speed", "Above cut-out"
STOPPED, CURTAILED, EXCESS, USED = "Stopped", "Curtailed", "Far above the curve", "Used"
_LEAST_HOURS = 180  # of IEC 61400-12-1's database
_MUCH_EXCESS, _MUCH_STORM = 0.01, 0.1  # of the records used
_MANY_STOPS = 12
_STILL_RISING = 0.03  # of the rating for each m/s


class Points(Result):
    """Normalised speeds (m/s) and powers (kW)."""

    speed: Array
    power_kw: Array


class MeasuredCurve(Findings):
    """`records` puts each record of the period under the first filter that removed it, or else under USED."""

    turbine: Turbine
    records: dict[str, Points]


def _doubts(bins: Bins, power: Floats, hours: float) -> list[str]:
    found = []
    if hours < _LEAST_HOURS:
        found.append(f"The curve rests on {hours:,.0f} hours of records; IEC 61400-12-1 asks for {_LEAST_HOURS}.")
    if power[-1] - np.interp(bins.speed[-1] - 2, bins.speed, power) > 2 * _STILL_RISING * power.max():
        found.append("The power still rises in the last bins, so the curve is too low in stronger wind.")
    if power[-1] < 0.9 * power.max():
        found.append("The last bin is well below the highest, and is held up to cut-out. Check it for curtailment.")
    return found


def _removal_doubts(speed: Floats, removed: dict[str, Mask], kept: Mask, end: float) -> list[str]:
    """What the filters took out can show that they kept the wrong records. The bins `end` at that speed, m/s."""
    found, none = [], np.zeros_like(kept)
    if (share := removed.get(EXCESS, none).sum() / kept.sum()) > _MUCH_EXCESS:
        found.append(
            f"Records far above the curve are {share:.1%} of those used. Unless the anemometer was iced, the turbine "
            "was stopped or held back most of the time, and the curve is too low: flag those periods."
        )
    if (stops := int(np.sum(removed.get(STOPPED, none) & (speed > end)))) >= _MANY_STOPS:
        found.append(
            f"The turbine stood still in {stops:,} records above {end:.1f} m/s, where the curve is held at full power. "
            "Its cut-out is probably lower than the one given."
        )
    if removed[STORM].sum() > _MUCH_STORM * kept.sum():
        found.append(f"{removed[STORM].sum():,} records lie above the cut-out. Check it, and the speed's unit.")
    return found
