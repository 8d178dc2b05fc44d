from statistics import NormalDist

import numpy as np
import pytest

from tests.support import TURBINE, channel, dataset, small_project
from windstudio.core.base.errors import CancelledError
from windstudio.core.base.monitor import Monitor
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.core.studies.check import SITE_CHECK
from windstudio.core.studies.percentiles import PERCENTS, Percentiles
from windstudio.core.studies.score import Score
from windstudio.core.studies.trials import Trial, Window, run_trials, windows
from windstudio.io.projects.project_file import load_project, save_project

SETTINGS = Settings(turbine=TURBINE).changed_at("cleaning.automatic", False)
RNG = np.random.default_rng(3)
REFERENCE = 8 * RNG.weibull(3, 3653)  # synthetic days, 2010 to 2019
SITE = (REFERENCE + np.abs(RNG.normal(0, 1.5, 3653)))[-730:]  # 2018 and 2019


def daily(values, start, **description):
    return dataset({channel("Spd80m", height=80): values}, start, 86400, **description)


def campaign(site=SITE, reference=REFERENCE):
    series = daily(site, "2018-01-01"), daily(reference, "2010-01-01", name="reference", role="reference")
    return Run(Project(series, SETTINGS))[CAMPAIGN]


def first(of, kind):
    return next(run_trials(of, SETTINGS, kind, [3]))


def test_two_years_allow_so_many_trials():
    whole = campaign()
    assert [len(windows(whole, "next-year", [n])) for n in (1, 3, 12, None)] == [12, 10, 1, 0]
    assert [len(windows(whole, "correction", [n])) for n in (1, 3, 12, None)] == [24, 22, 13, 0]
    assert len(windows(whole, "correction", [1], most=12)) == 5  # every fifth, which visits every season


def test_a_year_with_a_missing_month_is_no_truth():
    gappy = SITE.copy()
    gappy[396:424] = np.nan  # February 2019
    assert [window.end - window.first for window in windows(campaign(gappy), "next-year")] == [1]


def test_the_next_year_is_hidden_from_its_prediction():
    trial = first(campaign(), "next-year")
    assert trial.truth == pytest.approx(TURBINE.curve.power(SITE[90:455]).mean() * 8.76, rel=2e-3)
    site, reference = SITE.copy(), REFERENCE.copy()
    site[90:] *= 0.7
    reference[-640:] *= 1.2
    other = first(campaign(site, reference), "next-year")
    assert other.truth < 0.6 * trial.truth
    np.testing.assert_array_equal(other.predicted.values, trial.predicted.values)


def test_the_correction_sees_the_hidden_reference_but_not_the_hidden_site():
    trial, site, reference = first(campaign(), "correction"), SITE.copy(), REFERENCE.copy()
    assert trial.truth == pytest.approx(SITE[90:].mean())
    assert trial.predicted.exceeded(99) < trial.truth < trial.predicted.exceeded(1)
    site[90:] *= 0.7
    np.testing.assert_array_equal(first(campaign(site), "correction").predicted.values, trial.predicted.values)
    reference[-640:] *= 1.2
    assert first(campaign(SITE, reference), "correction").predicted.exceeded(50) > trial.predicted.exceeded(50) + 0.2


def test_earlier_years_predict_the_next_and_a_collapse_is_caught():
    def score(values):
        own = Run(Project((daily(values, "2010-01-01"),), SETTINGS))[CAMPAIGN]
        return Score(run_trials(own, SETTINGS, "next-year", [None], most=20), "next-year")

    steady = score(REFERENCE)
    assert steady.met(90) > 0.8
    assert steady.independent == 6  # every fifteenth month, over the last eight years
    assert score(REFERENCE * np.linspace(1.4, 0.6, 3653)).finding == "P90 too high"


def made_up(truths, length=12):
    """Yearly trials that each predict a normal distribution of 100 ± 1."""
    predicted = Percentiles(values=[NormalDist(100).inv_cdf(1 - percent / 100) for percent in PERCENTS])
    return [
        Trial(window=Window(length, 12 * n, 12 * n + length), truth=100 + truth, predicted=predicted)
        for n, truth in enumerate(truths)
    ]


QUANTILES = np.array([NormalDist().inv_cdf((n + 0.5) / 20) for n in range(20)])


def test_a_sound_method_scores_as_stated():
    score = Score(made_up(QUANTILES), "next-year")
    assert (score.met(90), score.held(80), score.held(50), score.independent) == (0.9, 0.8, 0.5, 20)
    assert score.by_chance(50) == (6 / 20, 14 / 20)  # binomial tables: F(5) = 0.021, F(6) = 0.058


@pytest.mark.parametrize(
    ("truths", "finding"),
    [
        (QUANTILES, "within chance"),
        (QUANTILES - 1.5, "P90 too high"),
        (QUANTILES + 1.5, "too narrow"),
        (QUANTILES / 4, "wide"),
        (QUANTILES[:4], "too few"),
    ],
)
def test_findings(truths, finding):
    assert Score(made_up(truths), "next-year").finding == finding


def test_the_verdict_names_a_length_that_fails_among_others_that_hold():
    trials = [*made_up(QUANTILES / 2, 1), *made_up(QUANTILES / 2, 3), *made_up(QUANTILES - 1, 12)]
    assert "than chance explains for campaigns of 12 months" in Score(trials, "next-year").verdict()


def test_a_short_record_says_so():
    check = Run(small_project())[SITE_CHECK]
    assert all("too short: it has 2.7 months" in check.obstacles[kind] for kind in ("next-year", "correction"))


def test_trials_can_be_cancelled_and_a_failed_one_keeps_its_reason():
    with pytest.raises(CancelledError):
        list(run_trials(campaign(), SETTINGS, "correction", monitor=Monitor(is_cancelled=lambda: True)))
    trials = list(run_trials(campaign(), SETTINGS.changed_at("mcp.averaging", "monthly"), "correction", [1, 12], 1))
    assert "only 1 monthly means" in trials[0].fault
    assert Score(trials, "correction").trials == trials[1:]


def test_the_check_is_saved(tmp_path):
    run = Run(Project((daily(SITE[:420], "2018-01-01"),), SETTINGS))
    (trial,) = run[SITE_CHECK].trials["next-year"][:1]
    save_project(tmp_path / "site.windstudio", run.project, run.outcomes)
    saved = load_project(tmp_path / "site.windstudio").outcomes["site_check"].value
    assert (saved.trials["next-year"][0].window, saved.trials["next-year"][0].truth) == (trial.window, trial.truth)
    assert "no reference" in saved.obstacles["correction"]


def test_a_trial_predicts_what_the_assessment_of_its_campaign_does():
    settings = SETTINGS.changed(hub_height_m=10).changed_at("simulation.wind_only", True)

    def run(days):
        site = dataset({channel("Spd10m", height=10): REFERENCE[:days]}, "2010-01-01", 86400)
        return Run(Project((site,), settings))

    trial = next(run_trials(run(1200)[CAMPAIGN], settings, "next-year", [None]))
    for level in (10, 50, 90):
        assert trial.predicted.exceeded(level) == pytest.approx(run(730)[ENERGY].net[1].exceeded(level), rel=0.015)
