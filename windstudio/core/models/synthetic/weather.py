"""The hourly truth at the site, and what a reference sees of it.

Speeds come from a Gaussian signal (weather, season and time of day) mapped onto a Weibull distribution,
times a slow factor for windy and calm years.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from windstudio.core.base.constants import HOUR, HOURS_A_YEAR
from windstudio.core.base.model import Floats
from windstudio.core.models.synthetic.noise import Noise
from windstudio.core.models.synthetic.spec import MAST_HEIGHT, REFERENCE_HEIGHT, SiteSpec

# Amplitudes in the Gaussian signal, whose variance is 1.
SEASON_AMPLITUDE = 0.35
DAY_AMPLITUDE = 0.12
WEATHER_AMPLITUDE = (1 - SEASON_AMPLITUDE**2 / 2 - DAY_AMPLITUDE**2 / 2) ** 0.5

ROSE_LOBES = ((240, 2.5, 0.65), (60, 3.0, 0.35))  # von Mises: direction in °, concentration, weight
SPEED_UP = 0.07  # across a ridge that faces the main lobe, and as much lost along it
VEER = 6.0  # ° from the site's direction to the reference's
REFERENCE_BIAS = 0.9  # a coarse model misses the ridge


@dataclass(frozen=True, eq=False)
class Weather:
    """One value an hour, from the reference's first hour to the end of the future years."""

    speed: Floats  # m/s at the mast's top
    exponent: Floats
    direction: Floats  # ° from north
    daylight: Floats  # 1 in the afternoon, -1 before dawn
    temperature: Floats  # °C
    pressure: Floats  # hPa
    humidity: Floats  # %
    reference_speed: Floats
    reference_direction: Floats

    def speed_at(self, height_m: float, hours: slice) -> Floats:
        return self.speed[hours] * (height_m / MAST_HEIGHT) ** self.exponent[hours]


def make_weather(spec: SiteSpec, past: np.ndarray, rng: np.random.Generator) -> Weather:
    """The weather in the hours that `past` stamps, and in the spec's future years after them."""
    known = slice(len(past))
    hours = past[0].astype(np.int64) // HOUR + np.arange(len(past) + spec.future_years * HOURS_A_YEAR)
    winter = np.cos(2 * np.pi * (hours / 24 - 15) / 365.2425)
    daylight = np.cos(2 * np.pi * (hours % 24 - 14) / 24)
    noise = Noise(rng, len(hours), margin=2 * HOURS_A_YEAR)

    # Interannual variability is taken out of the weather and made apart, so that its size can be set.
    slow = noise.frequencies < 1 / HOURS_A_YEAR
    fronts_spectrum = noise.red(30) * noise.red(0.7) * ~slow
    years_spectrum = noise.red(0.35 * HOURS_A_YEAR) * slow
    weather, local = noise.draw(fronts_spectrum), noise.draw(noise.red(5) * ~slow)
    cycles = SEASON_AMPLITUDE * winter + DAY_AMPLITUDE * daylight
    speed = _weibull(WEATHER_AMPLITUDE * weather + cycles, spec.weibull_shape)
    from_weather = speed.std() / speed.mean() * WEATHER_AMPLITUDE * noise.spread_of_means(fronts_spectrum, HOURS_A_YEAR)
    still_wanted = max(spec.year_to_year**2 - from_weather**2, 0) ** 0.5
    swing = still_wanted / noise.spread_of_means(years_spectrum, HOURS_A_YEAR)
    windiness = noise.draw(years_spectrum)

    turning = noise.red(40) * noise.red(2)
    direction = _direction(noise.draw(turning) + 0.3 * weather, noise.draw(turning))
    speed *= np.exp(swing * windiness) * (1 + SPEED_UP * np.cos(2 * np.radians(direction - ROSE_LOBES[0][0])))
    speed *= spec.mean_speed / speed[known].mean()

    exponent = _shear_swings(noise, speed, winter, daylight)
    exponent += spec.shear_exponent - np.average(exponent[known], weights=speed[known])

    reference = _correlated_speed(spec, speed, weather, local, cycles)
    reference *= np.exp(swing * _blend(windiness, noise.draw(years_spectrum), spec.correlation))
    reference_mean = REFERENCE_BIAS * spec.mean_speed * (REFERENCE_HEIGHT / MAST_HEIGHT) ** spec.shear_exponent
    direction_error = 50 / (1 + speed / 2) * noise.draw(noise.red(3))

    temperature, pressure, humidity = _air(noise, weather, winter, daylight)
    return Weather(
        speed=speed,
        exponent=exponent,
        direction=direction,
        daylight=daylight,
        temperature=temperature,
        pressure=pressure,
        humidity=humidity,
        reference_speed=reference * reference_mean / reference[known].mean(),
        reference_direction=(direction + VEER + direction_error) % 360,
    )


def _shear_swings(noise: Noise, speed: Floats, winter: Floats, daylight: Floats) -> Floats:
    """Of the shear exponent. Nights are stable, most of all in summer, unless a strong wind mixes the air."""
    stability = -daylight * (1 - 0.4 * winter) / (1 + (speed / 12) ** 2)
    return 0.09 * stability + 0.035 * noise.draw(noise.red(4))


def _air(noise: Noise, weather: Floats, winter: Floats, daylight: Floats) -> tuple[Floats, Floats, Floats]:
    """Temperature (°C), pressure (hPa) and humidity (%). Windy spells bring low pressure, and in winter mild air."""
    air_mass = noise.red(70) * noise.red(6)
    warmth = 3.2 * _blend(weather * winter, noise.draw(air_mass), 0.3)
    temperature = 8 - 8.5 * winter + (2.8 - 1.3 * winter) * daylight + warmth
    humidity = 80 + 8 * winter - (9 - 5 * winter) * daylight + 9 * noise.draw(noise.red(18))
    pressure = 978 + (8 + 2 * winter) * _blend(-weather, noise.draw(air_mass), 0.35)
    return temperature, pressure, np.clip(humidity, 15, 100)


def _weibull(signal: Floats, shape: float) -> Floats:
    """The Weibull quantile, of scale 1, at a standard normal value's probability."""
    return (-np.log(ndtr(-signal))) ** (1 / shape)


def _blend(shared: Floats, own: Floats, correlation: float) -> Floats:
    """From two independent signals of variance 1, a third with this correlation to `shared`."""
    return correlation * shared + (1 - correlation**2) ** 0.5 * own


def _direction(along: Floats, across: Floats) -> Floats:
    """Map the angle of a wandering vector onto the rose. Its first axis points at the main lobe."""
    degrees = np.arange(361.0)
    density = np.sum(
        [
            weight * np.exp(concentration * np.cos(np.radians(degrees - centre))) / np.i0(concentration)
            for centre, concentration, weight in ROSE_LOBES
        ],
        axis=0,
    )
    cumulative = np.cumsum(density) - density[0]
    cumulative /= cumulative[-1]
    turn = np.arctan2(across, along) / (2 * np.pi) + cumulative[ROSE_LOBES[0][0]]
    return np.interp(turn % 1, cumulative, degrees)


def _correlated_speed(spec: SiteSpec, site: Floats, weather: Floats, local: Floats, cycles: Floats) -> Floats:
    """Speeds whose share of the site's weather is found by bisection, to give the spec's correlation."""

    def speed(share: float, hours: slice) -> Floats:
        signal = WEATHER_AMPLITUDE * _blend(weather[hours], local[hours], share) + cycles[hours]
        return _weibull(signal, spec.weibull_shape)

    sample, low, high = slice(None, None, 7), 0.0, 1.0
    for _ in range(10):
        share = (low + high) / 2
        too_close = np.corrcoef(site[sample], speed(share, sample))[0, 1] > spec.correlation
        low, high = (low, share) if too_close else (share, high)
    return speed(share, slice(None))
