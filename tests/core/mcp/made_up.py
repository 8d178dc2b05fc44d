"""Synthetic pairs and projects whose truth is known."""

import numpy as np
from scipy import stats

from tests.support import TURBINE, channel, dataset
from windstudio.core.models.mcp.pairs import Pairs
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings


def hourly_pairs(reference, site, directions=None, site_directions=None, start="2021-01-01"):
    starts = np.datetime64(start, "s").astype(float) + 3600.0 * np.arange(len(reference))
    return Pairs(starts, np.asarray(reference, float), np.asarray(site, float), 3600, directions, site_directions)


def hub_and_station(hours):
    """A Weibull(2.3, 7.5) site, and a sheltered station in whole knots whose cup stalls a fifth of the time."""
    shared, own = np.random.default_rng(5).standard_normal((2, hours))
    site = stats.weibull_min.ppf(stats.norm.cdf(0.85 * shared + 0.527 * own), 2.3, scale=7.5)
    station = np.maximum(stats.weibull_min.ppf(stats.norm.cdf(shared), 1.7, scale=3.8) - 1.3, 0)
    return site, np.round(station / 0.5144) * 0.5144


def project_of(reference, site, directions=None, site_directions=None, step=3600):
    """The site covers the start of the reference. Nothing is cleaned or shifted."""

    def series(speeds, vane, **description):
        vanes = {} if vane is None else {channel("Dir", "direction", 80): vane}
        return dataset({channel("Spd", height=80): speeds} | vanes, "2021-01-01", step, **description)

    settings = Settings(turbine=TURBINE, hub_height_m=80).changed_at("simulation.draws", 24)
    settings = settings.changed_at("cleaning.automatic", False).changed_at("references.find_clock_offset", False)
    both = series(site, site_directions), series(reference, directions, name="reference", role="reference")
    return Project(both, settings)


def hill_project(hours=5200):
    """Seven months at a site that is 30% faster in wind from the east, which veers there by 20°."""
    rng = np.random.default_rng(1)
    reference, directions = 8 * rng.weibull(2.4, 2 * hours), rng.uniform(0, 360, 2 * hours)
    east = np.abs(directions[:hours] - 90) < 45
    site = np.maximum(1 + np.where(east, 1.17, 0.9) * reference[:hours] + rng.normal(0, 0.8, hours), 0.1)
    return project_of(reference, site, directions, (directions[:hours] + 20 * east) % 360)


def stormy_summers():
    """Eighteen months of daily means, of which one is 45 m/s at the site."""
    rng = np.random.default_rng(2)
    reference = 8 * rng.weibull(3, 1461)
    site = reference[:548] * rng.normal(1, 0.1, 548)
    site[100] = 45
    return project_of(reference, site, step=86400)
