"""A typed shear exponent against the measured one, on a synthetic mast whose exponent is 0.18."""

import pytest

from tests.faults.sites import synthetic_site
from tests.support import TURBINE
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.remedies import with_remedy


def typed(exponent, hub_m=120, **mast):
    project = synthetic_site(step=3600, months=12, paired=False, **mast)
    return Run(project.with_setting("shear.exponent", exponent).with_setting("hub_height_m", hub_m))


def found(run):
    return [notice for notice in run[ENERGY].notices if notice.code == "typed_shear_contradicted"]


def test_a_far_exponent_is_critical_and_the_remedy_clears_it():
    run = typed(0.4)
    (notice,) = found(run)
    speeds = run[HUB_WIND].series.values
    ratio = TURBINE.curve.power(speeds).sum() / TURBINE.curve.power(speeds * 1.5 ** (0.18 - 0.4)).sum()
    assert notice.severity == "critical" and notice.effect_percent == pytest.approx(100 * (ratio - 1), abs=1.5)
    assert not found(Run(with_remedy(run.project, notice.remedies[0])))


def test_no_alarm_where_it_agrees_does_not_matter_or_cannot_be_judged():
    assert not found(typed(round(typed(None)[SHEAR].exponent, 2))) and not found(typed(0.4, heights=(80,)))
    assert [notice.severity for notice in found(typed(0.4, hub_m=80))] == ["info"]
