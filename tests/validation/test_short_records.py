"""How often the P90 from a few days is met by the whole record's energy."""

import numpy as np
import pandas as pd

from tests.support import TURBINE
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.selection import cleaned_series, speed_channel
from windstudio.core.models.priors.outlook import energy_outlook
from windstudio.core.models.priors.settings import PriorSettings
from windstudio.core.stats.distributions.speeds import Speeds
from windstudio.io.series.reading import read_series


def measured(*paths):
    dataset = read_series(paths)
    return cleaned_series(dataset, speed_channel(dataset).name)


def buoy(data, name):
    return measured(*sorted((data / "ndbc" / name).iterdir()))


def stations(data):
    table = pd.read_csv(data / "knmi/daily_speed.csv", index_col=0, parse_dates=True)
    for _, column in table.items():
        speeds = column.dropna()
        starts = speeds.index.to_numpy("datetime64[s]").astype(float)
        yield Series(starts=starts, values=speeds.to_numpy(), step_seconds=86400)


def met(series, days, windows, to_hub):
    """For random windows that are 90% covered: whether P90, P50, P10 and the P90 with no allowances are met."""
    truth = TURBINE.curve.power(series.values * to_hub).mean() * 8.76
    firsts = np.arange(len(series))
    ends = np.searchsorted(series.starts, series.starts + days * 86400)
    covered = firsts[(ends - firsts) * series.step_seconds >= 0.9 * days * 86400]
    for first in np.random.default_rng(days).choice(covered, windows):
        part = slice(first, ends[first])
        speeds = Speeds(values=series.values[part], starts=series.starts[part], step_seconds=series.step_seconds)
        outlook = energy_outlook(speeds, PriorSettings(), TURBINE.curve, to_hub)
        yield truth >= np.array([*map(outlook.horizons[20].exceeded, (90, 50, 10)), outlook.fit_only.exceeded(90)])


def test_the_p90_from_a_month_at_a_buoy_is_met_about_nine_times_in_ten(data):
    p90, p50, *_ = np.mean(list(met(buoy(data, "44014"), 30, 50, 1.3)), axis=0)
    assert p90 >= 0.8
    assert 0.3 <= p50 <= 0.7
