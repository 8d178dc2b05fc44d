"""How often a change of a sensor is suspected on real records, with and without one put in."""

import numpy as np
import pandas as pd
import pytest

from windstudio.core.models.evidence.anemometers import AGAINST_REFERENCE
from windstudio.core.models.evidence.departures import departure
from windstudio.core.pipeline.energy.cross_checks import CROSS_CHECKS
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.long_term import LONG_TERM
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.io.series import read_series

MERRA = "MERRA-2_NE_2000-01-01_2017-06-30.csv"


@pytest.mark.parametrize("name", ["mast/demo_data.csv", "lidar/Dataset 1.dat", "lidar/Dataset 2.dat"])
def test_real_masts_and_lidars_are_not_suspected(data, name):
    run = Run(Project((read_series([data / name]),), Settings()))
    codes = {notice.code for stage in (CAMPAIGN, CROSS_CHECKS) for notice in run[stage].notices}
    assert not {"anemometer_departs", "anemometers_disagree", "anemometer_off_profile", "uneven_hours"} & codes


def test_the_real_mast_with_its_reference_has_no_critical_notice(data):
    site, reference = (read_series([data / "mast" / name]) for name in ("demo_data.csv", MERRA))
    run = Run(Project((site, reference.described(role="reference")), Settings()))
    severities = {
        notice.code: notice.severity for stage in (CAMPAIGN, LONG_TERM, SHEAR) for notice in run[stage].notices
    }
    assert "critical" not in severities.values()
    assert severities["sensor_records_lost"] == "info"  # Spd80mS fails, and Spd80mN takes over


def test_years_of_dutch_stations_against_their_neighbours(data):
    """Each year is scaled to 7.5 m/s, and its last quarter then by a factor."""
    network = pd.read_csv(data / "knmi/daily_speed.csv", index_col=0, parse_dates=True)
    found = {1: [], 0.8: [], 0.7: []}
    for site, correlations in network.corr().items():
        both = network[[site, correlations.drop(site).idxmax()]].dropna()
        for year in (year for _, year in both.groupby(both.index.year) if len(year) >= 350):
            starts, (here, there) = year.index.to_numpy("datetime64[s]").astype(float), year.to_numpy().T
            for factor, results in found.items():
                speeds = here * 7.5 / here.mean() * np.where(np.arange(len(year)) > 270, factor, 1)
                results.append(departure(starts, speeds, there, AGAINST_REFERENCE) is not None)
    print(len(found[1]), {factor: f"{np.mean(results):.1%}" for factor, results in found.items()})
    assert np.mean(found[1]) < 0.02 and np.mean(found[0.7]) > 0.5
