"""The calibrated method on synthetic sites, whose wind at the hub in the next ten years is known."""

from functools import cache

import numpy as np
import pandas as pd

from tests.support import TURBINE
from windstudio.core.models.energy.settings import SimulationSettings
from windstudio.core.models.synthetic import SiteSpec, synthetic_site
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings

SITES = 150
MONTHS = (1, 3, 6, 12, 24)


def trial(seed, months, reference_years, horizons=(1, 10)):
    """A row for each horizon. `rank` is the share of the draws that lie below the truth: uniform, if they hold."""
    rng = np.random.default_rng([seed, months])
    spec = SiteSpec(
        mean_speed=rng.uniform(5.5, 9.5),
        weibull_shape=rng.uniform(1.7, 2.8),
        shear_exponent=rng.uniform(0.08, 0.3),
        correlation=rng.uniform(0.6, 0.95),
        year_to_year=rng.uniform(0.03, 0.07),
        campaign_months=months,
        reference_years=reference_years,
        future_years=max(horizons),
    )
    site, hub_m = synthetic_site(spec, seed), rng.uniform(90, 140)
    simulation = SimulationSettings(wind_only=True, draws=2000)
    settings = Settings(turbine=TURBINE, hub_height_m=hub_m, simulation=simulation)
    energy = Run(Project((site.mast, site.reference), settings))[ENERGY]
    future_mwh = TURBINE.curve.power(site.future_speed(hub_m)).sum(axis=1) / 1000
    for years in horizons:
        draws, truth = energy.net[years], future_mwh[:years].mean()
        error = draws.exceeded(50) / truth - 1
        yield {"months": months, "years": years, "rank": draws.chance_below(truth), "error": error}


@cache
def many_sites():
    """Campaigns of each length meet references of 10 to 20 years."""
    cases = ((seed, MONTHS[seed % len(MONTHS)], 10 + seed % 11) for seed in range(SITES))
    return pd.DataFrame(row for case in cases for row in trial(*case))


def rates(rows):
    shares = {
        "p90_met": (rows["rank"] >= 0.1).mean(),
        "inside_80": rows["rank"].between(0.1, 0.9).mean(),
        "p50_bias": rows.error.mean(),
        "p50_rms": np.sqrt((rows.error**2).mean()),
    }
    return pd.Series({"sites": len(rows)} | {name: 100 * share for name, share in shares.items()})


def run():
    for keys in (["years", "months"], ["years"]):
        yield "\n" + many_sites().groupby(keys).apply(rates).round(1).to_string()
