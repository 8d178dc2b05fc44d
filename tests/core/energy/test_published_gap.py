"""A published method against the plain calculation: the gap, its causes and its remedies."""

import numpy as np
import pytest

from tests.faults.sites import Climate, real_mast, synthetic_site
from tests.support import TURBINE
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.project.remedies import with_remedy


def run_of(project, method="deterministic", **settings):
    for path, value in (settings | {"simulation__method": method}).items():
        project = project.with_setting(path.replace("__", "."), value)
    return Run(project)


def site(**climate):
    return synthetic_site(Climate(**climate), step=3600, paired=False)


def gap(run):
    (notice,) = (each for each in run[ENERGY].notices if each.code.startswith("published_method_"))
    return notice


def test_an_ordinary_site_draws_only_a_note():
    notice = gap(run_of(site(), density__value=1.225))
    assert (notice.code, notice.severity, notice.remedies) == ("published_method_gap", "info", ())


def test_low_shear_is_named_and_the_measured_profile_mends_it():
    run = run_of(site(shear=0.02), hub_height_m=160, simulation__wind_only=True)
    notice = gap(run)
    assert (notice.severity, notice.figures["cause"]) == ("critical", "shear")
    calibrated, profile = (Run(with_remedy(run.project, remedy), known=run.outcomes) for remedy in notice.remedies)
    ratio = TURBINE.curve.power(run[HUB_WIND].series.values).sum()
    ratio /= TURBINE.curve.power(profile[HUB_WIND].series.values).sum()
    assert notice.figures["shear_percent"] == pytest.approx(100 * (ratio - 1), abs=0.05)
    assert gap(profile).severity == "info" and calibrated.settings.simulation.method == "calibrated"


@pytest.mark.parametrize("method", ["deterministic", "frequentist"])
def test_thin_air_is_named_and_the_causes_add_up(method):
    run = run_of(site(mean=9), method, density__value=0.89, shear__method="profile")
    notice, speeds = gap(run), run[HUB_WIND].series.values
    # IEC 61400-12-1: the curve is read at V (ρ/ρ₀)^⅓, and the turbine cuts out at the true speed.
    plain = 8.76 * np.minimum(*map(TURBINE.curve.power, (speeds, speeds * (0.89 / 1.225) ** (1 / 3)))).mean()
    assert notice.effect_percent == pytest.approx(100 * (run[ENERGY].gross[1].mwh.mean() / plain - 1), abs=0.1)
    assert (notice.severity, notice.figures["cause"]) == ("critical", "density") and notice.effect_percent < -8
    parts = [value for name, value in notice.figures.items() if name.endswith("_percent")]
    assert sum(parts) == pytest.approx(notice.effect_percent)


def test_the_bayesian_method_on_the_real_mast(data):
    run = run_of(real_mast(data), "bayesian", hub_height_m=80, simulation__wind_only=True)
    notice = gap(run)
    assert notice.severity == "critical" and 3 < notice.effect_percent < 5
    assert min(notice.figures["distribution_percent"], notice.figures["scatter_percent"]) > 1
    assert "distribution_misfit" not in {each.code for each in run[ENERGY].notices}
