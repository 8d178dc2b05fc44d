"""A notice's other reading is assessed too, and that gives its effect and severity."""

import numpy as np
import pytest

from tests.support import channel, dataset
from windstudio.core.base.errors import InputError
from windstudio.core.base.notices import NoticeKind
from windstudio.core.base.remedies import Edit, Remedy
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.models.evidence import checks
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.project.project import Project
from windstudio.core.project.remedies import with_remedy
from windstudio.core.project.settings import Settings

SUSPECT = NoticeKind("suspect", "warning", "measured", "A test's own.")
# Power is in proportion to speed, so the energy is too.
LINEAR = Turbine(name="Linear", tables=(PowerCurve(speed=(0, 60), power_kw=(0, 6000)),))
SPEEDS = 8 * np.random.default_rng(0).weibull(2, 3000)
PROJECT = Project((dataset({channel("ws", height=80): SPEEDS}),), Settings(turbine=LINEAR, hub_height_m=80))
PROJECT = PROJECT.with_setting("simulation.draws", 20).with_setting("simulation.wind_only", True)


def scaling(factor):
    edit = Edit(series="site", channel="ws", path="calibrations", value={"certified_slope": factor}, append=True)
    return Remedy(label=f"Scale by {factor}", edits=(edit,), other_reading=True)


def weigh(monkeypatch, notice):
    monkeypatch.setattr(checks, "CHECKS", (lambda evidence: [notice],))
    return next(each for each in Run(PROJECT)[ENERGY].notices if each.code == "suspect")


@pytest.mark.parametrize(("factor", "severity"), [(0.8, "critical"), (1.02, "warning"), (1.005, "info")])
def test_the_effect_is_the_energy_in_use_over_that_of_the_likeliest_other_reading(monkeypatch, factor, severity):
    notice = weigh(monkeypatch, SUSPECT("Odd.", remedies=[scaling(factor), scaling(1.5)]))
    assert (notice.severity, notice.effect_percent) == (severity, pytest.approx(100 / factor - 100, abs=1e-3))
    assert [each.change_percent for each in notice.remedies] == pytest.approx([100 * factor - 100, 50], abs=1e-3)


def test_an_assumption_that_nothing_contradicts_stays_information(monkeypatch):
    notice = weigh(monkeypatch, SUSPECT("Assumed.", severity="info", remedies=[scaling(0.5)]))
    assert notice.severity == "info" and "50.0% lower" in notice.message


def test_a_reading_that_cannot_be_assessed_leaves_the_notice_as_it_is(monkeypatch):
    impossible = Remedy(label="No", edits=(Edit(series="gone", path="kind", value="aloft"),), other_reading=True)
    with pytest.raises(InputError, match="gone is no longer"):
        with_remedy(PROJECT, impossible)
    notice = SUSPECT("Odd.", remedies=[impossible])
    assert weigh(monkeypatch, notice) == notice
