"""The sector table: the frequency, Weibull A and k, mean speed and energy of the wind from each direction."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.constants import STANDARD_DENSITY
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats, Result
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.stats.distributions.weibull import Weibull

_FEWEST_SPEEDS = 5  # different ones, for a fit
_NO_DIRECTION = -1


class Sectors(NamedTuple):
    """Equal sectors, the first centred on `first_deg` from true north."""

    number: int
    first_deg: float = 0

    @property
    def centres(self) -> Floats:
        return (self.first_deg + np.arange(self.number) * 360 / self.number) % 360


class SectorRow(Result):
    """`centre_deg` is None for all sectors together. `frequency` and `energy_share` are fractions of the whole.

    The Weibull `scale` A and the mean speed are in m/s, and the power density is in W/m² while the wind is in the
    sector. A sector with no wind has none of them, and one with too few speeds no Weibull.
    """

    centre_deg: float | None
    frequency: float
    scale: float | None = None
    shape: float | None = None
    mean_speed: float | None = None
    power_density: float | None = None
    energy_share: float = 0


class SectorTable(Result):
    """The long-term wind of the mast or turbine `name` at `height_m`. With no directions there are no `sectors`.

    The power densities are at `density`, kg/m³, or at that of sea level where it is None. The shares of energy are of
    the gross AEP of `turbine`, or of the wind's own energy where that is None.
    """

    name: str
    height_m: float | None
    density: float | None
    turbine: str | None
    sectors: tuple[SectorRow, ...]
    overall: SectorRow

    @property
    def rows(self) -> tuple[SectorRow, ...]:
        return *self.sectors, self.overall


class SectorSpeeds(NamedTuple):
    """A wind as a list: each entry has a speed in m/s, its share of the time, and its sector or −1 for none."""

    speeds: Floats
    shares: Floats
    sector: NDArray[np.intp]

    @classmethod
    def of(cls, wind: WindBins, sectors: Sectors) -> Self:
        if (shares := wind.by_sector(sectors.number, sectors.first_deg)) is None:
            return cls(wind.speeds, wind.shares, np.full(len(wind.speeds), _NO_DIRECTION))
        sector, column = np.nonzero(shares > 0)
        return cls(wind.speeds[column], shares[sector, column], sector)

    def carried(self, speed_up: float, weight: float) -> Self:
        """As that part of a blend."""
        return self._replace(speeds=self.speeds * speed_up, shares=self.shares * weight)

    @classmethod
    def blend(cls, parts: Sequence[Self]) -> Self:
        return cls(*map(np.concatenate, zip(*parts, strict=True)))


class Converter(NamedTuple):
    """A turbine's name, and its power in kW at speeds in m/s."""

    name: str
    power: Callable[[Floats], Floats]


def sector_table(
    name: str,
    height_m: float | None,
    wind: SectorSpeeds,
    sectors: Sectors,
    density: float | None,
    turbine: Converter | None,
) -> SectorTable:
    """Each Weibull is that of the European Wind Atlas (Troen and Petersen, 1989), which WAsP fits.

    It keeps the mean of V³, and the share of the time above the mean speed. The mean speed and the power density are
    the wind's own, not the Weibull's. The last row is fitted to all the speeds together.
    """
    order = np.argsort(wind.speeds, kind="stable")
    speeds, shares, sector = wind.speeds[order], wind.shares[order], wind.sector[order]
    energy = shares * (turbine.power(speeds) if turbine else speeds**3)
    directed = sector != _NO_DIRECTION
    time, output = shares[directed].sum(), energy[directed].sum() or 1

    def row(centre: float | None, within: NDArray[np.intp] | slice, frequency: float, share: float) -> SectorRow:
        figures = _figures(speeds[within], shares[within], density or STANDARD_DENSITY)
        return SectorRow(centre_deg=centre, frequency=frequency, energy_share=share, **figures)

    rows = []
    for index, centre in enumerate(sectors.centres if directed.any() else ()):
        within = np.flatnonzero(sector == index)
        rows.append(row(centre, within, shares[within].sum() / time, energy[within].sum() / output))
    return SectorTable(
        name=name,
        height_m=height_m,
        density=density,
        turbine=turbine.name if turbine else None,
        sectors=tuple(rows),
        overall=row(None, slice(None), 1, float(energy.any())),
    )


def _figures(rising: Floats, shares: Floats, density: float) -> dict[str, float]:
    if not len(rising):
        return {}
    shares = shares / shares.sum()
    mean, cube = float(shares @ rising), float(shares @ (rising * rising * rising))
    figures = {"mean_speed": mean, "power_density": density * cube / 2}
    # Each speed stands for a bin around it, so half of its share lies below it.
    starts = np.append(0, 1 + np.flatnonzero(rising[1:] > rising[:-1]))
    if len(starts) >= _FEWEST_SPEEDS:
        distinct = np.add.reduceat(shares, starts)
        below = float(np.interp(mean, rising[starts], distinct.cumsum() - distinct / 2))
        with suppress(InputError):
            weibull = Weibull.keeping_energy(mean, cube, 1 - below)
            figures |= {"scale": weibull.scale, "shape": weibull.shape}
    return figures
