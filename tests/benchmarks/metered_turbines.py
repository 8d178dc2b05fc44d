"""What is a turbine's own in the yearly output of metered Danish turbines, and how the default losses compare with it.

Arrays have a row for each turbine and a column for each year. A year's `ratio` is its output over the wind that
others show for that year, with the turbine's median year as one.
"""

import warnings
from itertools import product

import numpy as np
import pandas as pd

from tests.benchmarks.measuring import data_folder
from windstudio.core.base.constants import YEAR_DAYS
from windstudio.core.models.energy.losses import LossSettings, drawn_percent
from windstudio.core.models.energy.outages import NO_OUTAGES, LongOutages, draw_share_running

YEARS = np.arange(1996, 2022)
PERIODS = {"fitted": (1996, 2012), "held out": (2013, 2021)}
ERA5_YEARS = (1997, 2008)
NEAR_M, REGION_M, WAKE_M = (0, 2000), (3000, 30_000), 1500
WEST_OF_M = 490_000  # UTM easting: within about 45 km of Jutland's west coast, off which the ERA5 point lies
FEWEST_YEARS, OLDEST = 5, 20
HIGHEST_CAPACITY_FACTOR = 0.6  # above it, a meter serves more than its turbine
LEVELS = (90, 95, 99)
FITTED_SHARES = (0.25, 0.1, 0.05, 0.025, 0.01, 0.005, 0.002)
DRAWS = 400_000
# A plain curve for the turbines of the 1990s: m/s, and the share of rated power.
CURVE = ((4, 6, 8, 10, 12, 14, 25, 25.1), (0, 0.12, 0.33, 0.62, 0.87, 1, 1, 0))
# A loss in percent, and its yearly spread: the turbine's own first.
RELEASE_0_1 = ((3.58, 1.5), (0.5, 0.5), (1.5, 0.5), (0.21, 0.2))


class Register:
    def __init__(self):
        table = pd.read_csv(data_folder() / "metered/denmark_capacity_factors.csv.gz", parse_dates=["built", "gone"])
        self.built, self.gone = (
            (table[name].dt.year + (table[name].dt.day_of_year - 1) / 365).to_numpy() for name in ("built", "gone")
        )
        self.kw, self.x, y = (table[name].to_numpy() for name in ("kw", "x", "y"))
        self.metres = np.hypot(self.x[:, None] - self.x, y[:, None] - y)
        np.fill_diagonal(self.metres, np.inf)
        listed = table[list(map(str, YEARS))].to_numpy()
        # The table has no part-years, but commissioning runs on into some first whole years.
        settled = (np.floor(self.built)[:, None] + 2 <= YEARS) & (YEARS + 0.5 - self.built[:, None] <= OLDEST)
        self._output = np.where(settled & (listed <= HIGHEST_CAPACITY_FACTOR), listed, np.nan)

    def output(self, first, last):
        return self._output[:, (first <= YEARS) & (last >= YEARS)]

    def undisturbed(self, first, last):
        """The turbines near which none was built or removed while they ran in these years."""
        start = np.maximum(np.floor(self.built) + 1, first)[:, None]
        changes = [(date >= start) & (date < last + 1) for date in (self.built, self.gone)]
        return ~((self.metres < WAKE_M) & (changes[0] | changes[1])).any(axis=1)

    def ratios(self, period, reach_m, most, fewest):
        """Against the median of the `most` nearest turbines within that reach, where the `fewest` have the year."""
        output = self.output(*period)
        metres = np.where((self.metres >= reach_m[0]) & (self.metres <= reach_m[1]), self.metres, np.inf)
        nearest = np.argsort(metres, axis=1)[:, :most]
        in_reach = np.isfinite(np.take_along_axis(metres, nearest, axis=1))[:, :, None]
        wind = national = np.nanmedian(over_median(output), axis=0)
        for _ in range(2):  # a turbine's level depends on the wind of its years, and that on the others' levels
            others = np.where(in_reach, (output / np.nanmedian(output / wind, axis=1)[:, None])[nearest], np.nan)
            known = np.isfinite(others).sum(axis=1) >= fewest
            wind = np.where(known, np.nanmedian(others, axis=1), national)
        return over_median(long_enough(np.where(known, output / wind, np.nan)))

    def own(self, period):
        return self.ratios(period, NEAR_M, most=8, fewest=3)

    def regional(self, period):
        return self.ratios(period, REGION_M, most=40, fewest=8)


def over_median(values):
    return values / np.nanmedian(values, axis=1)[:, None]


def long_enough(values):
    return np.where(np.isfinite(values).sum(axis=1)[:, None] >= FEWEST_YEARS, values, np.nan)


def known(values):
    return values[np.isfinite(values)]


def era5_index(speed_factor):
    """Each year's capacity factor in this share of the speed at 100 m over the sea."""
    hours = pd.read_csv(data_folder() / "metered/denmark_era5_100m.csv.gz", parse_dates=["time"])
    return pd.Series(np.interp(speed_factor * hours.ws100, *CURVE)).groupby(hours.time.dt.year).mean().to_numpy()


def simulated_ratios(losses, outages):
    """One year over the median year. Lasting errors cancel in that, as they do in the register's ratios."""
    rng = np.random.default_rng(1)
    left = draw_share_running(outages, 1, 1, DRAWS, rng)[0]
    for percent, yearly in losses:
        left *= 1 - drawn_percent(percent, (yearly,), (rng.standard_normal(DRAWS),)) / 100
    return left / np.median(left)


def spread(ratios):
    ratios = known(ratios)
    figures = {"turbine-years": len(ratios), "sd": 100 * ratios.std(), "over 10% down": 100 * np.mean(ratios < 0.9)}
    return figures | {f"P{n}": 100 * (np.percentile(ratios, 100 - n) - 1) for n in (99, *LEVELS[1::-1], 10, 5, 1)}


def peeled(register):
    period = PERIODS["fitted"]
    own, regional, still = register.own(period), register.regional(period), register.undisturbed(*period)
    rows = {
        "against ERA5": over_median(long_enough(register.output(*ERA5_YEARS) / era5_index(0.75))),
        "against the region": regional,
        "the same, undisturbed": regional[still],
        "against near neighbours, undisturbed": own[still],
        "what near neighbours share": (regional / own)[still],
    }
    return pd.DataFrame({name: spread(ratios) for name, ratios in rows.items()}).T


def best_fits(register):
    """Round values, by the root mean square of ln(simulated shortfall / observed shortfall) at the low quantiles."""
    period = PERIODS["fitted"]
    observed = 1 - np.quantile(known(register.own(period)[register.undisturbed(*period)]), FITTED_SHARES)
    rows = []
    for rate, days, skew, yearly in product((0.05, 0.1, 0.2, 0.3), (15, 20, 30, 40), (1, 1.5, 2), (1, 1.25, 1.5)):
        if 0.005 < rate * days / YEAR_DAYS < 0.02:
            outages = LongOutages(rate=rate, mean_days=days, deviation_days=skew * days)
            ratios = simulated_ratios([(3.58 - 100 * outages.share_lost, yearly)], outages)
            misfit = np.sqrt(np.mean(np.log((1 - np.quantile(ratios, FITTED_SHARES)) / observed) ** 2))
            rows.append(dict(outages) | {"yearly": yearly, "misfit": misfit})
    return pd.DataFrame(rows).nsmallest(5, "misfit")


def scores(register):
    """Each P-value in percent from the median year, and the share of the turbine-years that met it."""
    defaults = LossSettings()
    varying = sorted((loss for loss in defaults.items if loss.yearly), key=lambda loss: not loss.failures)
    models = {"0.1": (RELEASE_0_1, NO_OUTAGES), "now": ([(e.percent, e.yearly) for e in varying], defaults.outages)}
    rows = {}
    for (kind, parts), (name, period) in product((("own", 1), ("regional", None)), PERIODS.items()):
        ratios, still = getattr(register, kind)(period), register.undisturbed(*period)
        fleets = {name: still} | ({f"{name}, 2 MW up": still & (register.kw >= 2000)} if name == "held out" else {})
        for fleet, chosen in fleets.items():
            observed = known(ratios[chosen])
            rows[kind, fleet, "observed"] = spread(observed)
            for model, (losses, outages) in models.items():
                simulated = simulated_ratios(losses[:parts], outages)
                met = {f"P{n} met": 100 * np.mean(observed >= np.percentile(simulated, 100 - n)) for n in LEVELS}
                rows[kind, fleet, model] = spread(simulated) | met
    return pd.DataFrame(rows).T.drop(columns=["P10", "P5", "P1"])


def fleet_trend(ratios):
    """% a year, and its standard error. Each turbine has its own level, so the fleet's make-up does not enter."""
    ratios = long_enough(ratios)
    ratios = ratios[:, np.isfinite(ratios).sum(axis=0) >= 20]
    years = np.ones(ratios.shape[1])
    for _ in range(30):
        levels = np.nansum(ratios, axis=1) / (np.isfinite(ratios) * years).sum(axis=1)
        years = np.nanmean(ratios / levels[:, None], axis=0)
    (slope, _), covariance = np.polyfit(np.arange(len(years)), np.log(years), 1, cov=True)
    return {"% a year": 100 * slope, "standard error": 100 * np.sqrt(covariance[0, 0])}


def pair_trend(register):
    """From near neighbours of one rating and different ages in the same years, so that no wind enters."""
    apart = register.built - register.built[:, None]
    older, newer = np.nonzero((register.metres < 3000) & (register.kw == register.kw[:, None]) & (apart > 1))
    output = np.log(np.maximum(register.output(*PERIODS["fitted"]), 0.02))
    gaps = np.nanmean(output[older] - output[newer], axis=1)
    ages, gaps = apart[older, newer][np.isfinite(gaps)], known(gaps)
    return {"% a year": 100 * (ages @ gaps) / (ages @ ages)}  # pairs share turbines, so no plain error holds


def ageing(register):
    output, still = register.output(*ERA5_YEARS), register.undisturbed(*ERA5_YEARS)
    fleets = {"all": np.ones_like(still), "undisturbed": still, "and in the west": still & (register.x < WEST_OF_M)}
    rows = {
        f"ERA5 × {factor}, {name}": fleet_trend((output / index)[chosen])
        for factor, index in ((factor, era5_index(factor)) for factor in (0.65, 0.75, 0.85))
        for name, chosen in fleets.items()
    }
    return pd.DataFrame(rows | {"older against newer neighbours": pair_trend(register)}).T


def run():
    register = Register()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)  # of turbines with no year in a period
        for title, table in (
            ("A year against the turbine's median year, %", peeled),
            ("Long outages and short stops that fit best", best_fits),
            ("One-year P-values of the losses, %", scores),
            ("Trend of output", ageing),
        ):
            yield f"{title}\n{table(register).round(2).to_string()}"
