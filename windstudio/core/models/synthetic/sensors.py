"""What the mast's sensors and the reference record of the true weather."""

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.synthetic.noise import Noise
from windstudio.core.models.synthetic.spec import REFERENCE_HEIGHT
from windstudio.core.models.synthetic.weather import Weather

Readings = dict[Channel, Floats]

RECORDS_AN_HOUR = 6
# Name, height in m and boom direction in °. The booms stand across the prevailing wind.
ANEMOMETERS = (("Spd80mNW", 80, 330), ("Spd80mSE", 80, 150), ("Spd60mNW", 60, 330), ("Spd40mNW", 40, 330))
VANES = (("Dir78m", 78), ("Dir38m", 38))
SHADOW_DEPTH = 0.15
SHADOW_WIDTH = 10.0  # °


def mast_readings(weather: Weather, campaign: slice, rng: np.random.Generator) -> Readings:
    """Ten-minute records. Without shadow and sensor noise, an hour's six speeds average to the truth."""

    def between_hours(hourly: Floats) -> Floats:
        middles = (np.arange(len(hourly) * RECORDS_AN_HOUR) + 0.5) / RECORDS_AN_HOUR - 0.5
        return np.interp(middles, np.arange(len(hourly)), hourly)

    top = between_hours(weather.speed[campaign])
    noise = Noise(rng, len(top))

    def scatter(spread: float | Floats) -> Floats:
        return spread * rng.standard_normal(len(top))

    eddies = (top * np.exp((0.04 + 0.25 / (1 + top)) * noise.draw(noise.red(2)))).reshape(-1, RECORDS_AN_HOUR)
    eddies /= eddies.mean(axis=1, keepdims=True)
    direction = between_hours(np.unwrap(weather.direction[campaign], period=360)) + scatter(20 / (1 + top))
    mixing = (1 + 0.15 * between_hours(weather.daylight[campaign])) * np.exp(0.18 * noise.draw(noise.red(3)))

    readings: Readings = {}
    for name, height, boom in ANEMOMETERS:
        speed = (weather.speed_at(height, campaign)[:, None] * eddies).ravel()
        # Linear in speed, like the normal turbulence model of IEC 61400-1, so the intensity falls.
        std = (0.085 * top + 0.3 * np.tanh(top)) * mixing * np.exp(scatter(0.03))
        off_wake = (direction - boom) % 360 - 180
        wake = np.exp(-0.5 * (off_wake / SHADOW_WIDTH) ** 2)
        speed = speed * (1 - SHADOW_DEPTH * wake + scatter(0.005))
        std *= 1 + 0.3 * wake
        gust = speed + std * (2.3 + 0.3 * rng.gumbel(size=len(top)))
        readings[_channel(name, Quantity.SPEED, height, boom)] = speed
        readings[_channel(f"{name}Std", Quantity.SPEED_STD, height, boom)] = std
        readings[_channel(f"{name}Max", Quantity.GUST, height, boom)] = gust
    for name, height in VANES:
        backing = 0.3 * (VANES[0][1] - height) * between_hours(weather.exponent[campaign])
        readings[_channel(name, Quantity.DIRECTION, height)] = (direction - backing + scatter(1)) % 360
    return readings | {
        _channel("Temp2m", Quantity.TEMPERATURE, 2): between_hours(weather.temperature[campaign]) + scatter(0.1),
        _channel("Pres2m", Quantity.PRESSURE, 2): between_hours(weather.pressure[campaign]) + scatter(0.05),
        _channel("RH2m", Quantity.HUMIDITY, 2): between_hours(weather.humidity[campaign]),
    }


def reference_readings(weather: Weather, past: slice, rng: np.random.Generator) -> Readings:
    """Hourly records, like those of a reanalysis."""
    noise = Noise(rng, len(weather.speed[past]))
    error = noise.draw(noise.red(12))
    return {
        _channel("Spd100m", Quantity.SPEED, REFERENCE_HEIGHT): weather.reference_speed[past],
        _channel("Dir100m", Quantity.DIRECTION, REFERENCE_HEIGHT): weather.reference_direction[past],
        _channel("Temp2m", Quantity.TEMPERATURE, 2): weather.temperature[past] + 0.4 + error,
        _channel("Pres2m", Quantity.PRESSURE, 2): weather.pressure[past] - 0.4 * error,
    }


def logged(quantity: Quantity, values: Floats) -> Floats:
    """Rounded as a logger stores them."""
    if quantity is Quantity.DIRECTION:
        return values.round(1) % 360
    return values.round(2 if quantity.unit == Quantity.SPEED.unit else 1)


def _channel(name: str, quantity: Quantity, height_m: float, boom_deg: float | None = None) -> Channel:
    return Channel(name=name, quantity=quantity, unit=quantity.unit, height_m=height_m, boom_deg=boom_deg)
