"""The back-test on altered copies of the Dutch network, each with one trait of other climates or other networks."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from tests.benchmarks.daily_trials import MONTHS, network
from tests.validation.backtest import outcomes, product, score

KNOT = 1852 / 3600
MOST_TRIALS = 40  # of each length


def _years(speeds):
    return ((speeds.index - speeds.index[0]).days / 365.25).to_numpy()


def rising(speeds, rng):
    """Time runs backwards, from when the last station opened: no reference may end before its campaign."""
    opened = speeds.loc[speeds.dropna().index[0] :]
    return opened.iloc[::-1].set_axis(opened.index)


def no_trend(speeds, rng):
    def level(station):
        years, known = _years(station), station.notna().to_numpy()
        return station / np.polyval(np.polyfit(years[known], station[known], 1), years) * station.mean()

    return speeds.apply(level)


def weak_references(speeds, rng):
    """Two fifths of each station's variance is its weather of other years, which no neighbour shares."""

    def mixed(station, shift_years):
        steady = no_trend(station.dropna().to_frame(), rng).iloc[:, 0]
        weather = np.sqrt(steady / steady.groupby(steady.index.month).transform("mean"))
        whole = weather.iloc[: round(len(weather) // 365.25 * 365.25)]
        other = pd.Series(np.resize(np.roll(whole, round(365.25 * shift_years)), len(weather)), weather.index)
        mean = weather.mean()
        mixture = mean + 0.6**0.5 * (weather - mean) + 0.4**0.5 * (other - mean)
        return station * (mixture / weather) ** 2

    shifts = rng.permutation(len(speeds.columns)) + 3
    return pd.DataFrame({name: mixed(speeds[name], shift) for name, shift in zip(speeds, shifts, strict=True)})


def own_seasons(speeds, rng):
    """A yearly wave of ±10%, whose peak falls anywhere in the year."""
    return speeds * (1 + 0.1 * np.cos(2 * np.pi * (_years(speeds)[:, None] - rng.random(speeds.shape[1]))))


def steps(speeds, rng):
    """A jump with a deviation of 6%, once in ten years on average."""
    jumps = (rng.random(speeds.shape) < 1 / 3652) * rng.normal(0, 0.06, speeds.shape)
    return speeds * np.exp(jumps.cumsum(axis=0))


def coarse(speeds, rng):
    """Whole knots, with 2% of the days missing."""
    return ((speeds / KNOT).round() * KNOT).mask(rng.random(speeds.shape) < 0.02)


ALTERATIONS = (no_trend, rising, weak_references, own_seasons, steps, coarse)


def run():
    with tempfile.TemporaryDirectory() as folder:
        forecast = product("calibrated", Path(folder))
        for alter in ALTERATIONS:
            table = score(outcomes(alter(network("Dutch"), np.random.default_rng(0)), forecast, MONTHS, 2, MOST_TRIALS))
            rates = table[["p90_met", "inside_80", "rule_p90_met", "loss_ratio"]].groupby("years")
            means = rates.mean().assign(lowest_p90_met=rates.p90_met.min())
            yield f"{alter.__name__}, over the campaigns' lengths\n{means.round(2).to_string()}"
