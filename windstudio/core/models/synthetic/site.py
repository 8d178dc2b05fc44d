"""A synthetic mast and reference, beside the truth that they sample."""

from dataclasses import dataclass

import numpy as np

from windstudio.core.base.constants import HOUR, HOURS_A_YEAR
from windstudio.core.base.model import Floats
from windstudio.core.data.series.cleaning_log import LogEntry
from windstudio.core.data.series.dataset import Dataset, Records, Stamps
from windstudio.core.data.series.description import Clock, Description, Position, Role
from windstudio.core.models.synthetic.faults import add_faults
from windstudio.core.models.synthetic.sensors import (
    RECORDS_AN_HOUR,
    Readings,
    logged,
    mast_readings,
    reference_readings,
)
from windstudio.core.models.synthetic.spec import ELEVATION, SiteSpec
from windstudio.core.models.synthetic.weather import Weather, make_weather

EXAMPLE = SiteSpec()


@dataclass(frozen=True, eq=False)
class SyntheticSite:
    """The mast comes unflagged; `log` holds its true fault periods."""

    mast: Dataset
    reference: Dataset
    log: list[LogEntry]
    weather: Weather

    def true_speed(self, height_m: float) -> Floats:
        """The site's fault-free wind, m/s, in each hour of the reference."""
        return self.weather.speed_at(height_m, slice(len(self.reference.records)))

    def future_speed(self, height_m: float) -> Floats:
        """The site's wind, m/s, from the campaign's end on: a row of 8760 hours for each future year."""
        future = slice(len(self.reference.records), None)
        return self.weather.speed_at(height_m, future).reshape(-1, HOURS_A_YEAR)


def synthetic_site(spec: SiteSpec = EXAMPLE, seed: int = 1) -> SyntheticSite:
    """With one seed, the wind stays the same whether or not the sensors have faults."""
    weather_rng, reference_rng, mast_rng, fault_rng = np.random.default_rng(seed).spawn(4)
    hours, campaign = spec.hours_of_last(12 * spec.reference_years), spec.hours_of_last(spec.campaign_months)
    weather = make_weather(spec, hours, weather_rng)
    reference = reference_readings(weather, slice(len(hours)), reference_rng)
    mast = mast_readings(weather, slice(len(hours) - len(campaign), len(hours)), mast_rng)
    step = np.timedelta64(HOUR // RECORDS_AN_HOUR, "s")
    stamps: Stamps = campaign[0] + step * np.arange(len(campaign) * RECORDS_AN_HOUR)
    log: list[LogEntry] = []
    if spec.faults:
        log, kept = add_faults(stamps, mast, fault_rng)
        stamps, mast = stamps[kept], {channel: values[kept] for channel, values in mast.items()}
    return SyntheticSite(
        _dataset("Synthetic mast", "site", stamps, mast),
        _dataset("Synthetic reference", "reference", hours, reference),
        log,
        weather,
    )


def _dataset(name: str, role: Role, stamps: Stamps, readings: Readings) -> Dataset:
    columns = {channel.name: logged(channel.quantity, values) for channel, values in readings.items()}
    description = Description(
        name=name,
        format="synthetic",
        channels=tuple(readings),
        role=role,
        clock=Clock(utc_offset_hours=0),
        position=Position(elevation_m=ELEVATION),
    )
    return Dataset(Records(stamps, columns), description)
