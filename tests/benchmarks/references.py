"""How often the clock search and the tests of steadiness are right, on synthetic wind whose truth is known."""

from collections import Counter
from itertools import product

import numpy as np
from scipy.signal import lfilter

from windstudio.core.data.series.averaging import align
from windstudio.core.data.series.selection import cleaned_series, speed_channel
from windstudio.core.models.references.clock import scan_clock
from windstudio.core.models.references.steadiness import of_annual_means
from windstudio.core.models.synthetic import SiteSpec, synthetic_site

YEARS = np.arange(2000.0, 2020)


def aligned_site(months, correlation, seed):
    spec = SiteSpec(campaign_months=months, correlation=correlation, reference_years=2, faults=False)
    site = synthetic_site(spec, seed)
    return align(*(cleaned_series(each, speed_channel(each).name) for each in (site.mast, site.reference)))


def annual_records(truth=0.0, persistence=0.0, count=200):
    """Twenty years that vary by 4% about the truth, each record tested."""
    noise = lfilter([1], [1, -persistence], np.random.default_rng(1).normal(size=(count, 40)))[:, 20:]
    return [of_annual_means(YEARS, 8 * (1 + truth + 0.04 * (1 - persistence**2) ** 0.5 * row)) for row in noise]


def run():
    for months, correlation in product((3, 12), (0.75, 0.88)):
        sites, counts = [aligned_site(months, correlation, seed) for seed in range(40)], []
        for late in (0, 1, 2, 8):
            found = Counter(scan_clock(site, reference.shifted(late * 3600)).found for site, reference in sites)
            wrong = sum(count for hours, count in found.items() if hours not in (0, -late))
            counts.append(f"{late} h: {found[-late]} right, {wrong} wrongly moved")
        yield f"{months} months, r {correlation}, 40 sites. {'; '.join(counts)}"
    for name, truth, persistence in (
        ("Steady", 0, 0),
        ("Steady, persistence 0.3", 0, 0.3),
        *((f"Trend of {size:.0%} in ten years", size / 10 * (YEARS - YEARS.mean()), 0) for size in (0.04, 0.08)),
        *((f"Step of {size:.0%}", size * ((YEARS >= 2010) - 0.5), 0) for size in (0.06, 0.12)),
    ):
        faults = Counter(each.fault for each in annual_records(truth, persistence, 2000))
        yield f"{name}: called a trend {faults['trend'] / 2000:.1%}, a step {faults['step'] / 2000:.1%}"
