"""Histograms from own moments, on an NDBC buoy. Aghbalou et al. report 0.011 to 0.012, and a Weibull up to 0.018."""

from tests.benchmarks.neural import buoy, nine_and_three
from windstudio.core.models.neural.settings import NeuralSettings
from windstudio.core.project.project import Project


def test_regularisation_beats_the_plain_trainer_on_unseen_months(data):
    variants = NeuralSettings(), NeuralSettings(trainer="levenberg-marquardt")
    years, (regularised, plain, weibull) = nine_and_three(Project((buoy(data, "44014"),)), variants)
    assert years >= 2 and regularised < plain
    assert max(regularised, weibull) < 0.018
