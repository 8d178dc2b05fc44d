"""Outages against the compound Poisson process and renewal theory."""

import numpy as np
import pytest

from windstudio.core.base.constants import YEAR_DAYS
from windstudio.core.models.farm_risk.failures import draw_outages
from windstudio.core.models.farm_risk.settings import FailureClass


def test_the_papers_downtime_is_compound_poisson():
    units, rate, days = 40_000, 0.2, 2.4
    outages = draw_outages([FailureClass()], units, 10, np.random.default_rng(1))
    down = np.bincount(outages.unit, outages.end - outages.start, units)
    assert down.mean() == pytest.approx(10 * rate * days, rel=0.015)
    assert down.var() == pytest.approx(10 * rate * (days + days**2), rel=0.03)
    assert np.bincount(outages.year[outages.fresh]) / units == pytest.approx(rate, rel=0.04)  # no crowding at the end


def test_classes_share_the_time_and_none_strikes_during_a_repair():
    classes, units = [FailureClass(rate=6, repair_days=5), FailureClass(rate=0.5, repair_days=400)], 20_000
    outages = draw_outages(classes, units, 3, np.random.default_rng(2))
    shares = np.bincount(outages.kind * 3 + outages.year, outages.end - outages.start) / units / YEAR_DAYS
    assert shares == pytest.approx(np.repeat([30, 200], 3) / (YEAR_DAYS + 230), rel=0.03)
    offsets = (outages.unit * 3 + outages.year) * YEAR_DAYS
    order = np.lexsort((outages.end, offsets + outages.start))
    assert ((offsets + outages.start)[order][1:] >= (offsets + outages.end)[order][:-1] - 1e-6).all()


@pytest.mark.parametrize("classes", [[], [FailureClass(rate=0)]])
def test_no_rate_gives_no_outage(classes):
    assert not len(draw_outages(classes, 10, 5, np.random.default_rng(1)).unit)
