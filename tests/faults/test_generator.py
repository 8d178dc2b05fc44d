"""The synthetic sites are what they claim to be, and each fault changes what it says."""

import numpy as np
import pytest

from tests.faults import generator as faults
from tests.faults.sites import CLIMATES, REAL, synthetic_site

SOUND = synthetic_site(step=3600)


@pytest.mark.parametrize("name", CLIMATES)
def test_a_synthetic_site_has_its_climate(name):
    climate, site = CLIMATES[name], synthetic_site(name, step=3600, paired=False).site
    top, bottom = site.values("Spd80m").mean(), site.values("Spd40m").mean()
    assert top == pytest.approx(climate.mean, rel=0.1)
    assert np.log2(top / bottom) == pytest.approx(climate.shear, abs=0.03)
    standard_atmosphere = 1013.25 * (1 - 2.25577e-5 * climate.elevation) ** 5.25588
    assert site.values("P2m").mean() == pytest.approx(standard_atmosphere, rel=0.015)


@pytest.mark.parametrize("strong", [False, True])
def test_gaps_take_their_share_of_the_top_height_alone_and_bias_its_mean(strong):
    site = faults.wind_dependent_gaps(SOUND, 0.2, strong=strong).site
    assert np.isnan(site.values("Spd80mS")).mean() == pytest.approx(0.2, abs=0.001)
    assert not np.isnan(site.values("Spd60mS")).any()
    assert (np.nanmean(site.values("Spd80mS")) < SOUND.site.values("Spd80mS").mean()) == strong


def test_outages_last_as_long_as_asked():
    assert (faults.stopped_mast(SOUND, 5, hours=30).site.values("Spd40mN") == 0).sum() == pytest.approx(150, abs=10)
    frozen = faults.frozen_mast(SOUND, 4, hours=48, reading=0.215).site
    rows = frozen.values("Spd80mN") == 0.215
    assert rows.sum() == 192 and frozen.values("T2m")[rows].max() < 0
    assert len(set(frozen.values("Dir78m")[rows])) <= 4


def test_a_fault_of_a_heading_keeps_the_numbers_and_the_other_channels():
    site = faults.misleading_height(SOUND).site
    assert site.records.columns["WS 262 (ft)"] == pytest.approx(SOUND.site.values("Spd80mN"))
    assert site.description.channel("T2m") == SOUND.site.description.channel("T2m")
    pressure = faults.sea_level_pressure(SOUND).site.records.columns["Pressure"]
    assert pressure.mean() == pytest.approx(1013.25, abs=0.1)


@pytest.mark.parametrize("name", REAL)
def test_faults_go_into_real_campaigns(data, name):
    sound = REAL[name](data)
    top = faults.top_speeds(sound.site)[0]
    for fault in (faults.wind_dependent_gaps, faults.stopped_mast, faults.frozen_mast, faults.storm):
        assert not np.array_equal(fault(sound).site.values(top), sound.site.values(top), equal_nan=True)
