"""Sound campaigns to put faults into: synthetic sites of several climates, and the real ones.

The synthetic weather is built from physics and judgement alone, and knows nothing of the product's checks.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.signal import lfilter
from scipy.special import gamma, log_ndtr

from tests.support import TURBINE, channel, dataset
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.description import Position
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.io.series import ReadOptions, read_series

START, YEAR_HOURS, REFERENCE_YEARS = np.datetime64("2011-01-01", "s"), 8766, 10
HEIGHTS = (80, 60, 40)
BOOMS = {"N": 360, "S": 180}


@dataclass(frozen=True)
class Climate:
    mean: float = 7.5  # m/s at the top of the mast
    shape: float = 2.1  # Weibull's, of the weather alone
    seasonal: float = 0.15  # amplitude of the yearly cycle, as a share of the mean
    windiest_day: int = 15
    diurnal: float = 0.05  # amplitude of the daily cycle, with its peak at 15:00
    correlation: float = 0.92  # of the site's weather with the reference's
    shear: float = 0.18
    direction: float = 240
    direction_spread: float = 75
    temperature: float = 9
    temperature_swing: float = 8  # amplitude of the yearly cycle
    humidity: float = 78
    elevation: float = 150
    pressure_spread: float = 9  # hPa
    latitude: float = 52


CLIMATES = {
    "temperate": Climate(),
    "trade_winds": Climate(8.5, 7, 0.08, 190, 0.04, 0.85, 0.1, 80, 12, 26, 1.5, 76, 20, 1.5, 13),
    "monsoon": Climate(6.5, 3.2, 0.5, 195, 0.12, 0.88, 0.17, 255, 35, 27, 3, 65, 400, 2, 15),
    "thermal_winds": Climate(6.5, 3, 0.2, 190, 0.6, 0.8, 0.1, 280, 30, 17, 8, 45, 300, 4, 35),
    "negative_shear": Climate(8, 2.4, 0.2, 170, 0.2, 0.85, -0.06, 250, 25, 15, 7, 55, 550, 5, 38),
    "arctic_cold": Climate(7.5, 1.9, 0.2, 15, 0.02, 0.9, 0.2, 100, 80, -12, 18, 72, 80, 11, 70),
    "high_altitude": Climate(7.5, 2.1, 0.2, 30, 0.25, 0.82, 0.09, 270, 45, 4, 8, 40, 3000, 4, 33),
    "often_calm": Climate(4, 1.25, 0.15, 90, 0.25, 0.88, 0.22, 200, 90, 12, 10, 68, 250, 7, 45),
}


def synthetic_site(climate="temperate", seed=0, *, step=600, months=24, paired=True, heights=HEIGHTS, reference=True):
    """A sound synthetic mast, named "mast", in the last years of a ten-year hourly "reference" at 100 m.

    The campaign begins on 1 January 2019 and lasts up to 24 months, in steps of 600 or 3600 s. Its channels are
    Spd80mN, Spd80mS, Spd80mNStd, ... (Spd80m, ... unless `paired`), Dir78m, Dir78mStd, T2m, RH2m and P2m.
    `heights=(80,)` gives a single height. The hub is at 100 m, or at a single height. `climate` may be a `Climate`.
    """
    climate = CLIMATES[climate] if isinstance(climate, str) else climate
    rng = np.random.default_rng(seed)
    hours = np.arange(REFERENCE_YEARS * YEAR_HOURS + 12)
    weather = _weather(rng, len(hours))
    first = int((np.datetime64("2019-01-01") - START) / np.timedelta64(1, "h"))
    mast = _mast(climate, rng, weather, first, round(months * YEAR_HOURS / 12), step, paired, heights)
    series = (mast, _reference(climate, weather, hours)) if reference else (mast,)
    return _project(series, 100 if len(heights) > 1 else heights[0])


def _project(series, hub_height):
    return Project(series, Settings(turbine=TURBINE, hub_height_m=hub_height).changed_at("simulation.draws", 48))


def _red_noise(rng, count, memory):
    """Of unit variance, with an autocorrelation that falls by e in `memory` steps."""
    kept = np.exp(-1 / memory)
    return lfilter([np.sqrt(1 - kept**2)], [1, -kept], rng.normal(size=count), zi=[kept * rng.normal()])[0]


def _weather(rng, count):
    """Hourly standard normal series that the site and the reference share."""
    weather = {name: _red_noise(rng, count, 40) for name in ("wind", "turn", "warmth", "damp", "pressure")}
    weather["wind"] = 0.98 * _red_noise(rng, count, 22) + 0.2 * _red_noise(rng, count, 1500)
    return weather


def _cycle(hours, period, peak):
    return np.cos(2 * np.pi * (hours - peak) / period)


def _speed(climate, normal, hours, diurnal):
    weibull = (-log_ndtr(-normal)) ** (1 / climate.shape) / gamma(1 + 1 / climate.shape)
    season = 1 + climate.seasonal * _cycle(hours, YEAR_HOURS, 24 * climate.windiest_day)
    return climate.mean * weibull * season * (1 + diurnal * _cycle(hours, 24, 15))


def _air(climate, weather, hours):
    """Temperature in °C, and the pressure in hPa of a hydrostatic column above the sea."""
    temperature = climate.temperature + climate.temperature_swing * _cycle(hours, YEAR_HOURS, 24 * 200)
    temperature += (1 + climate.temperature_swing / 4) * weather["warmth"]
    column = 273.15 + temperature + 0.0065 * climate.elevation / 2
    sea_level = 1013.25 + climate.pressure_spread * (0.9 * weather["pressure"] - 0.4 * weather["wind"])
    pressure = sea_level * np.exp(-9.80665 * climate.elevation / (287.05 * column))
    return temperature + (100 - climate.humidity) / 9 * _cycle(hours, 24, 14), pressure


def _reference(climate, weather, hours):
    """Like a reanalysis, it is a little slower than the site and has half of its daily cycle."""
    temperature, pressure = _air(climate, weather, hours + 0.5)
    columns = {
        channel("WS100m", height=100): 0.95 * _speed(climate, weather["wind"], hours + 0.5, climate.diurnal / 2),
        channel("WD100m", "direction", 100): (climate.direction + climate.direction_spread * weather["turn"]) % 360,
        channel("T2m", "temperature", 2): temperature,
        channel("P2m", "pressure", 2): pressure,
    }
    rounded = {each: values.round(2) for each, values in columns.items()}
    return dataset(rounded, START, name="reference", role="reference")


def _mast(climate, rng, shared, first, length, step, paired, heights):
    per_hour = 3600 // step
    count = length * per_hour
    hours = first + (np.arange(count) + 0.5) / per_hour
    middles = np.arange(len(shared["wind"])) + 0.5
    weather = {name: np.interp(hours, middles, values) for name, values in shared.items()}

    def noise(memory_hours):
        return _red_noise(rng, count, memory_hours * per_hour)

    own = 0.92 * noise(5) + 0.39 * noise(0.3)
    normal = climate.correlation * weather["wind"] + np.sqrt(1 - climate.correlation**2) * own
    top = _speed(climate, normal, hours, climate.diurnal)
    wander = 4 + 25 / (1 + top)
    direction = climate.direction + climate.direction_spread * weather["turn"] + wander * noise(2)
    # Stable nights have more shear than mixed afternoons.
    exponent = climate.shear - 0.05 * _cycle(hours, 24, 14) + 0.05 * noise(4)
    columns, deviations = {}, {}
    for height in heights:
        wind = top * (height / max(heights)) ** exponent * (1 + 0.008 * noise(1))
        for letter, boom in BOOMS.items() if paired else [("", None)]:
            speed, deviation = _anemometer(rng, wind, direction, boom)
            columns[channel(f"Spd{height}m{letter}", height=height, boom=boom)] = speed
            deviations[channel(f"Spd{height}m{letter}Std", "speed_std", height, boom)] = deviation
    vane = max(heights) - 2
    temperature, pressure = _air(climate, weather, hours)
    humidity = climate.humidity + 9 * weather["damp"] - 8 * _cycle(hours, 24, 14) + 2 * noise(1)
    columns |= deviations | {
        channel(f"Dir{vane}m", "direction", vane): direction.round(1) % 360,
        channel(f"Dir{vane}mStd", "direction_std", vane): (wander * np.exp(0.25 * noise(0.5))).round(1),
        channel("T2m", "temperature", 2): (temperature + 0.6 * noise(3)).round(2),
        channel("RH2m", "humidity", 2): humidity.clip(3, 100).round(1),
        channel("P2m", "pressure", 2): (pressure + 0.2 * noise(3)).round(1),
    }
    position = Position(latitude=climate.latitude, elevation_m=climate.elevation)
    start = START + np.timedelta64(first, "h")
    return dataset(columns, start, step, "mast", position=position)


def _anemometer(rng, wind, direction, boom):
    """Mean and standard deviation, with a calibration good to 0.4%, the mast's shadow, and rest below 0.3 m/s."""
    speed = wind * (1 + rng.normal(0, 0.004)) + rng.normal(0, 0.04, len(wind))
    if boom is not None:
        from_behind = (direction - boom) % 360 - 180
        speed *= 1 - 0.15 * np.exp(-0.5 * (from_behind / 9) ** 2)
    speed = np.where(speed < 0.3, 0, speed)
    deviation = np.minimum(0.09 * speed + 0.25, 0.6 * speed) * rng.lognormal(0, 0.2, len(wind))
    return speed.round(3), deviation.round(3)


@cache
def real_mast(data):
    """brightwind's mast with the north-east node of MERRA-2. `data` is the folder of measurements."""
    files = "demo_data.csv", "MERRA-2_NE_2000-01-01_2017-06-30.csv"
    site, reference = (read_series([data / "mast" / name]) for name in files)
    return _project((site, reference.described(role="reference")), 100)


@cache
def real_lidar(data, number):
    """The gates of the Power Curve Working Group's lidar 1 or 2, without the mast beside it. It has no reference."""
    site = read_series([data / f"lidar/Dataset {number}.dat"])
    gates = tuple(each for each in site.description.channels if each.name.lower().startswith("lidar"))
    records = Records(site.records.stamps, {each.name: site.records.columns[each.name] for each in gates})
    return _project((Dataset(records, site.description.changed(channels=gates, notices=())),), 140)


@cache
def la_haute_borne(data, turbine="R80711"):
    """One turbine's nacelle anemometer at 80 m, with ERA5."""
    folder = data / "la_haute_borne"
    site = read_series([folder / "la-haute-borne-data-2014-2015.csv.gz"], ReadOptions.of(group=turbine))
    described = site.description.with_channel(site.description.channel("Ws_avg").changed(height_m=80))
    site = Dataset(site.records, described.changed(position=Position(elevation_m=411)))
    return _project((site, read_series([folder / "era5_wind_la_haute_borne.csv.gz"]).described(role="reference")), 80)


REAL = {
    "mast": real_mast,
    "lidar_1": lambda data: real_lidar(data, 1),
    "lidar_2": lambda data: real_lidar(data, 2),
    "la_haute_borne": la_haute_borne,
}
