"""How grave the notices of a campaign and of its MCP are, on synthetic series."""

import numpy as np
import pytest

from tests.core.references.synthetic import A_YEAR, WIND, noisy, project_with
from tests.support import channel, dataset
from windstudio.core.base.notices import Notice, needing_attention
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.project import Project


def attention(project):
    run = Run(project)
    notices = [notice for stage in (CAMPAIGN, LONG_TERM, SHEAR) for notice in run[stage].notices]
    return {notice.code: notice.severity for notice in needing_attention(notices)}


def test_a_sound_hourly_mast_with_a_reference_needs_no_attention():
    rng = np.random.default_rng(1)
    long = 1 + 7 * rng.weibull(2, 8 * 8766)
    wind = long[:8766] * rng.normal(1, 0.05, 8766)
    mast = dataset({channel(f"Spd{h}m", height=h): wind * (h / 80) ** 0.2 for h in (40, 60, 80)}, "2000-01-01", 3600)
    reference = dataset({channel("ws", height=100): long}, "2000-01-01", 3600, "node", role="reference")
    assert attention(Project((mast, reference))) == {}


@pytest.mark.parametrize(
    ("records", "expected"),
    [(A_YEAR // 2, {"seasons_not_measured": "critical"}), (A_YEAR, {"no_reference": "warning"})],
)
def test_no_reference_is_critical_short_of_a_year(records, expected):
    assert attention(project_with(records=records)) == expected


@pytest.mark.parametrize(("records", "severity"), [(A_YEAR // 6, "critical"), (5 * A_YEAR // 6, "warning")])
def test_a_short_concurrent_period_is_graded_by_the_seasons_that_it_lacks(records, severity):
    assert attention(project_with(noisy("a", 1), records=records)) == {"seasons_not_measured": severity}


@pytest.mark.parametrize(("sign", "noise", "severity"), [(1, 4, "warning"), (-1, 1, "critical")])
def test_a_weak_correlation_is_critical_where_the_reference_says_nothing(sign, noise, severity):
    """The wind's standard deviation is 3.24 m/s, so noise of 4 leaves r = 0.63."""
    assert attention(project_with(noisy("a", noise, 30 + sign * WIND)))["weak_correlation"] == severity


@pytest.mark.parametrize(("factor", "severity"), [(1.06, "warning"), (1.2, "critical")])
def test_a_step_of_the_reference_is_critical_from_a_tenth(factor, severity):
    stepped = WIND * np.where(np.arange(len(WIND)) >= 6 * A_YEAR, factor, 1)
    assert attention(project_with(noisy("a", 1, stepped))) == {"reference_unsteady": severity}


def test_a_readers_notices_are_passed_on_whole():
    read = Notice(code="made_up", severity="warning", step="measured", message="A row is cut short.", subject="a.csv")
    assert Run(project_with(noisy("a", 1), notices=(read, read)))[CAMPAIGN].notices.count(read) == 1
