"""La Haute Borne: a curve of one year predicts the next."""

from tests.benchmarks.scada import TURBINES, farm, next_year


def test_curves_of_2014_give_the_energy_of_2015_within_4_percent(data):
    project = farm(data)
    for name in TURBINES:
        fit, _, error = next_year(project, name)
        assert abs(error) < 0.04
        assert f"{name} Ws_avg" in fit.turbine.source
