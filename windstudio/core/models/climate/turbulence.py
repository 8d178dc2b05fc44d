"""Turbulence intensity, the deviation of the speed within a record over its mean, by speed and by sector."""

from typing import Self

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.errors import IncompleteError
from windstudio.core.base.model import Array, Floats, Result
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import Series, step_text
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.directions import direction_series, directions_at, sector_of
from windstudio.core.data.series.selection import cleaned, speed_channel
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.sensors import companions, nearest_first
from windstudio.core.models.climate.iec import TEN_MINUTES
from windstudio.core.models.climate.settings import ConditionSettings

LEAST_SPEED = 2.5  # m/s; the lower edge of the first bin
FEWEST_IN_BIN = 10
_NORMAL_90 = 1.28
_USUAL = (0.025, 0.4)  # of the median intensity: from under that of a stable sea to over that of a forest


class Intensities(Result):
    """One entry for each bin with enough records. `representative` is the mean plus 1.28 standard deviations."""

    centres: Array
    counts: Array
    mean: Array
    representative: Array
    percentile_90: Array

    @classmethod
    def of(cls, intensities: Floats, bins: NDArray[np.intp], width: float) -> Self:
        """Bin i is centred on i × `width`. A negative bin is left out."""
        kept = np.flatnonzero(np.bincount(bins[bins >= 0]) >= FEWEST_IN_BIN)
        groups = [intensities[bins == index] for index in kept]
        return cls(
            centres=kept * float(width),
            counts=np.array([len(group) for group in groups], dtype=float),
            mean=np.array([group.mean() for group in groups]),
            representative=np.array([group.mean() + _NORMAL_90 * group.std(ddof=1) for group in groups]),
            percentile_90=np.array([np.percentile(group, 90) for group in groups]),
        )


class Turbulence(Findings):
    """At the sensor's height. `by_sector` holds the speeds from `sector_least_speed` m/s up."""

    channel: str
    height_m: float | None
    step_seconds: int
    by_speed: Intensities
    by_sector: Intensities | None
    sector_least_speed: float
    why_no_sectors: str = ""


def site_turbulence(site: Dataset, settings: ConditionSettings) -> Turbulence:
    """From the site's speed, or else the nearest that has a deviation. Raises IncompleteError where none has."""
    description = site.description
    chosen = speed_channel(site)
    for cup in (chosen, *nearest_first(description.measuring(Quantity.SPEED), chosen)):
        deviation = companions(description, cup).get(Quantity.SPEED_STD)
        if deviation is None:
            continue
        speeds, sigma = cleaned(site, cup.name), cleaned(site, deviation.name)
        # No deviation at all is a dead sensor, and one above the mean is a fault or a missing code.
        usable = (speeds >= LEAST_SPEED) & (sigma > 0) & (sigma <= speeds)
        wind, spread = (Series.of(site, np.where(usable, values, np.nan)) for values in (speeds, sigma))
        intensities = spread.values / wind.values
        by_speed = Intensities.of(intensities, np.floor(wind.values + 0.5).astype(np.intp), 1)
        if len(by_speed.centres):
            break
    else:
        raise IncompleteError(
            f"Turbulence needs the standard deviation of a speed in each record. {site.name} has none, or too few."
        )
    by_sector, why_no_sectors = None, f"Turbulence by sector needs a direction, and {site.name} has none."
    if vane := direction_series(site, cup.height_m):
        directions = np.where(wind.values >= settings.sector_least_speed, directions_at(vane, wind), np.nan)
        sectors = Intensities.of(intensities, sector_of(directions, settings.sectors), 360 / settings.sectors)
        why_no_sectors = f"No sector has {FEWEST_IN_BIN} records of {settings.sector_least_speed:g} m/s or more."
        if len(sectors.centres):
            by_sector, why_no_sectors = sectors, ""
    warnings = []
    if wind.step_seconds != TEN_MINUTES:
        warnings.append(
            f"The turbulence is that of {step_text(wind.step_seconds)} records. The IEC categories are for ten minutes."
        )
    if not _USUAL[0] < (typical := float(np.median(intensities))) < _USUAL[1]:
        warnings.append(
            f"The turbulence is typically {typical:.1%}, which is hardly possible. "
            f"Check that {deviation.name} is the speed's standard deviation, and its unit."
        )
    return Turbulence(
        channel=cup.name,
        height_m=cup.height_m,
        step_seconds=wind.step_seconds,
        by_speed=by_speed,
        by_sector=by_sector,
        sector_least_speed=settings.sector_least_speed,
        why_no_sectors=why_no_sectors,
        notes=(f"Turbulence: {deviation.name} over {cup.name}, {len(wind):,} records, at the sensor's height.",),
        warnings=tuple(warnings),
    )
