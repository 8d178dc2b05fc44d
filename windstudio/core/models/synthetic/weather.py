"""The hourly truth at the site, and what a reference sees of it.

Speeds come from a Gaussian signal (weather, season and time of day) mapped onto a Weibull distribution,
times a slow factor for windy and calm years.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from windstudio.core.base.constants import HOUR
from windstudio.core.base.model import Floats
from windstudio.core.models.synthetic.noise import Noise
from windstudio.core.models.synthetic.spec import MAST_HEIGHT, REFERENCE_HEIGHT, YEAR_HOURS, SiteSpec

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
    hours = past[0].astype(np.int64) // HOUR + np.arange(len(past) + spec.future_years * YEAR_HOURS)
    winter = np.cos(2 * np.pi * (hours / 24 - 15) / 365.2425)
    daylight = np.cos(2 * np.pi * (hours % 24 - 14) / 24)
    noise = Noise(rng, len(hours), margin=2 * YEAR_HOURS)

    # The years' swings are taken out of the weather and made apart, so that their size can be set.
    slow = noise.frequencies < 1 / YEAR_HOURS
    fronts = noise.red(30) * noise.red(0.7) * ~slow
    years = noise.red(0.35 * YEAR_HOURS) * slow
    weather, local = noise.draw(fronts), noise.draw(noise.red(5) * ~slow)
    cycles = SEASON_AMPLITUDE * winter + DAY_AMPLITUDE * daylight
    signal = WEATHER_AMPLITUDE * weather + cycles
    speed = _weibull(signal, spec.weibull_shape)
    left_in_weather = speed.std() / speed.mean() * WEATHER_AMPLITUDE * noise.spread_of_means(fronts, YEAR_HOURS)
    swing = max(spec.year_to_year**2 - left_in_weather**2, 0) ** 0.5 / noise.spread_of_means(years, YEAR_HOURS)
    windiness = noise.draw(years)

    turning = noise.red(40) * noise.red(2)
    direction = _direction(noise.draw(turning) + 0.3 * weather, noise.draw(turning))
    speed *= np.exp(swing * windiness) * (1 + SPEED_UP * np.cos(2 * np.radians(direction - ROSE_LOBES[0][0])))
    speed *= spec.mean_speed / speed[known].mean()

    # Nights are stable, most of all in summer, unless a strong wind mixes the air.
    stability = -daylight * (1 - 0.4 * winter) / (1 + (speed / 12) ** 2)
    exponent = 0.09 * stability + 0.035 * noise.draw(noise.red(4))
    exponent += spec.shear_exponent - np.average(exponent[known], weights=speed[known])

    reference = _correlated_speed(spec, speed, weather, local, cycles)
    reference *= np.exp(swing * _blend(windiness, noise.draw(years), spec.correlation))
    reference_mean = REFERENCE_BIAS * spec.mean_speed * (REFERENCE_HEIGHT / MAST_HEIGHT) ** spec.shear_exponent
    direction_error = 50 / (1 + speed / 2) * noise.draw(noise.red(3))

    air_mass = noise.red(70) * noise.red(6)
    warmth = 3.2 * _blend(weather * winter, noise.draw(air_mass), 0.3)
    damp = 80 + 8 * winter - (9 - 5 * winter) * daylight + 9 * noise.draw(noise.red(18))
    return Weather(
        speed=speed,
        exponent=exponent,
        direction=direction,
        daylight=daylight,
        temperature=8 - 8.5 * winter + (2.8 - 1.3 * winter) * daylight + warmth,
        pressure=978 + (8 + 2 * winter) * _blend(-weather, noise.draw(air_mass), 0.35),
        humidity=np.clip(damp, 15, 100),
        reference_speed=reference * reference_mean / reference[known].mean(),
        reference_direction=(direction + VEER + direction_error) % 360,
    )


def _weibull(signal: Floats, shape: float) -> Floats:
    """The Weibull quantile, of scale 1, at a standard normal value's probability."""
    return (-np.log(ndtr(-signal))) ** (1 / shape)


def _blend(shared: Floats, own: Floats, correlation: float) -> Floats:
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
