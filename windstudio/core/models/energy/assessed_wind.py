"""The wind at each step from the sensor to the hub, and the result that every method fills with its energy."""

import math
from dataclasses import dataclass

from windstudio.core.base.constants import HOURS_A_YEAR
from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.data.histogram import Histogram
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.selection import well_covered
from windstudio.core.data.series.units import Quantity
from windstudio.core.data.wind_climate import WindClimate
from windstudio.core.models.energy.machine import Machine
from windstudio.core.models.energy.result import Energy
from windstudio.core.models.evidence.weighing import Readings, weighed
from windstudio.core.models.hours.coarse_step import coarse_step_notices
from windstudio.core.models.mcp.long_term import LongTerm
from windstudio.core.models.references.campaign import Campaign
from windstudio.core.models.shear.profile import Shear
from windstudio.core.models.shear.uncertainty import height_notices

_WORTH_USING = 0.5  # of the best channel's records
_CLEARLY_NEARER = 0.05  # of the hub height

NEARER_SENSOR = NoticeKind(
    "sensor_nearer_to_hub", "warning", "hub", "Another sensor is nearer to the hub.", "series.speed_channel"
)
CLIMATE = NoticeKind("wind_climate", "info", "measured", "The wind climate that stands for the site.")
CLIMATE_HAS_NO_P90 = NoticeKind(
    "climate_has_no_p90", "warning", "p90", "A wind climate gives one figure, with no uncertainty.", "site"
)


@dataclass(frozen=True)
class AssessedWind:
    """`site` is the cleaned mast, `sensor_m` the height of its speed channel.

    `at_sensor`, `hub` and `directions` are the long-term wind, record for record, with any restored hours.
    """

    site: Dataset
    campaign: Campaign
    long_term: LongTerm
    shear: Shear
    sensor_m: float
    at_sensor: Series
    hub: Series
    directions: Floats | None
    histograms: dict[str, Histogram]
    further_notices: tuple[Notice, ...]
    readings: Readings

    def result(self, machine: Machine) -> Energy:
        """With the notices of every step so far, but no energy yet."""
        notices = [*self.campaign.notices, *self.long_term.notices, *self.shear.notices, *self.further_notices]
        notices += [*height_notices(self.shear, self.sensor_m, machine.hub_m), *self._nearer_sensor(machine.hub_m)]
        notices += coarse_step_notices(self.hub, machine.power)
        weighed_notices = weighed(notices, self.readings, machine.turbine)
        return machine.result(self.shear.exponent, self.histograms, self.hub.values, weighed_notices)

    def _nearer_sensor(self, hub_m: float) -> list[Notice]:
        sensors = [each for each in well_covered(self.site, Quantity.SPEED, _WORTH_USING) if each.height_m]
        nearest = min(sensors, key=lambda each: abs((each.height_m or 0) - hub_m), default=None)
        farthest = abs(self.sensor_m - hub_m) - _CLEARLY_NEARER * hub_m
        if not nearest or abs((nearest.height_m or math.inf) - hub_m) >= farthest:
            return []
        said = f"{nearest.name} is nearer to the hub than {self.campaign.site.channel}"
        if nearest in well_covered(self.site, Quantity.SPEED):
            said, advice = f"{said}.", "Consider it as the speed channel."
        else:
            said += ", but has fewer records."
            advice = "Consider it as the speed channel, or fill its gaps from other heights."
        # Between its sensors the profile is measured, so it hardly matters which of them the speeds come from.
        survey = self.shear.survey if self.shear.source == "measured" and self.shear.method == "profile" else None
        measured = survey is not None and survey.heights_m[0] <= hub_m <= self.sensor_m <= survey.heights_m[-1]
        return [
            NEARER_SENSOR(
                said, advice=advice, subject=self.site.name, severity="info" if measured else None, channel=nearest.name
            )
        ]


def climate_energy(climate: WindClimate, machine: Machine, shear: Shear, hub: Series) -> Energy:
    """AEP = 8760 h × the mean of P(v) over the climate's own histogram, which says more than a Weibull fitted to it.

    `hub` holds its equally likely speeds at the hub, where this `shear` carried them.
    """
    notices = [
        CLIMATE(f"{climate.name}: mean {climate.mean_speed:.2f} m/s at {climate.height_m:g} m.", subject=climate.name),
        CLIMATE_HAS_NO_P90(
            "A wind climate has no years or records to draw from, so the result is deterministic: it has no P90."
        ),
        *shear.notices,
        *height_notices(shear, climate.height_m, machine.hub_m),
    ]
    speeds = {"site": Histogram.of_speeds(climate.speeds()), "hub": Histogram.of_speeds(hub.values)}
    energy = machine.result(shear.exponent, speeds, hub.values, notices)
    gross = float(machine.power(hub.values).mean()) * HOURS_A_YEAR / 1000
    return energy.model_copy(update={"method": "deterministic"} | machine.one_figure(gross))
