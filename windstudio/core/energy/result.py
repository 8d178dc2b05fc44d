"""The energy of one turbine, by whichever method."""

from windstudio.core.distributions.fitting import AnyDistribution
from windstudio.core.energy.deterministic import HOURS_A_YEAR
from windstudio.core.energy.distribution import EnergyDraws
from windstudio.core.histogram import Histogram
from windstudio.core.losses import LossSettings
from windstudio.core.model import Result
from windstudio.core.settings import Method
from windstudio.core.stage import Findings


class Deterministic(Result):
    """The deterministic chain under one exponent model: its energy in the first year."""

    hub: Histogram
    distribution: AnyDistribution
    gross_mwh: float
    net_mwh: float


class BudgetLine(Result):
    """One source's standard deviation as a share of the energy, by horizon. More measuring shrinks a `reducible` one."""

    source: str
    reducible: bool
    share: dict[int, float]


class Energy(Findings):
    """`net` and `gross` hold the mean annual energy over each horizon, in years. While a run goes on, `draws` is the
    number so far.

    `speeds` holds the distribution at the reference (where there is one), the site and the hub. `gains` gives, for each
    further measurement, the rise of net P90 to expect by horizon, MWh. The notes and warnings include those of all
    earlier stages.
    """

    method: Method
    draws: int
    seed: int
    turbine: str
    hub_height_m: float
    rated_kw: float
    exponent: float
    density: float | None = None
    losses: LossSettings
    net: dict[int, EnergyDraws]
    gross: dict[int, EnergyDraws]
    deterministic: dict[str, Deterministic] = {}  # noqa: RUF012
    speeds: dict[str, Histogram]
    budget: tuple[BudgetLine, ...] = ()
    gains: dict[str, dict[int, float]] = {}  # noqa: RUF012

    @property
    def hub_mean_speed(self) -> float:
        return self.speeds["hub"].mean

    def full_load_hours(self, years: int) -> float:
        """At net P50."""
        return self.net[years].exceeded(50) * 1000 / self.rated_kw

    def capacity_factor(self, years: int) -> float:
        return self.full_load_hours(years) / HOURS_A_YEAR
