"""The synthetic site has the properties that its spec states."""

from datetime import datetime

import numpy as np
import pandas as pd
import pytest
from scipy.stats import weibull_min

from windstudio.core.base.errors import InputError
from windstudio.core.data.series.cleaning_log import apply_log
from windstudio.core.models.synthetic import SiteSpec, synthetic_site

SPECS = [
    SiteSpec(),
    SiteSpec(mean_speed=5.5, weibull_shape=1.6, shear_exponent=0.3, correlation=0.6, reference_years=10),
    SiteSpec(mean_speed=10, weibull_shape=3, shear_exponent=0.08, correlation=0.95, reference_years=10),
]


@pytest.fixture(scope="module")
def site():
    return synthetic_site()


@pytest.fixture(scope="module")
def sound():
    return synthetic_site(SiteSpec(faults=False))


def table(dataset):
    return pd.DataFrame(dataset.records.columns, index=dataset.records.stamps)


def truth(site, height):
    return pd.Series(site.true_speed(height), index=site.reference.records.stamps)


@pytest.mark.parametrize("spec", SPECS)
def test_the_wind_follows_the_spec(spec):
    site = synthetic_site(spec, seed=3)
    speed = site.true_speed(80)
    assert speed.mean() == pytest.approx(spec.mean_speed)
    assert weibull_min.fit(speed[::5], floc=0)[0] == pytest.approx(spec.weibull_shape, rel=0.06)
    assert np.log2(speed.mean() / site.true_speed(40).mean()) == pytest.approx(spec.shear_exponent, abs=0.005)
    assert np.corrcoef(speed, site.reference.values("Spd100m"))[0, 1] == pytest.approx(spec.correlation, abs=0.02)


def annual_means(variation):
    """150 years, which give a standard deviation to about 6% and a correlation to about 0.08."""
    spec = SiteSpec(year_to_year=variation, campaign_months=1, reference_years=1, future_years=50)
    years = np.array([synthetic_site(spec, seed).future_speed(80).mean(axis=1) for seed in range(3)])
    return years / years.mean(axis=1, keepdims=True)


def test_a_steady_climate_varies_by_the_spec():
    assert annual_means(0.025).std() == pytest.approx(0.025, rel=0.18)


def test_a_changeable_climate_varies_by_the_spec_and_persists_a_little():
    years = annual_means(0.07)
    assert years.std() == pytest.approx(0.07, rel=0.18)
    assert 0 < np.corrcoef(years[:, 1:].ravel(), years[:, :-1].ravel())[0, 1] < 0.5


def test_periods_and_labels(site):
    mast, reference = table(site.mast), table(site.reference)
    assert (mast.index[0], mast.index[-1]) == (datetime(2023, 5, 1), datetime(2024, 10, 31, 23, 50))
    assert (reference.index[0], reference.index[-1]) == (datetime(2004, 11, 1), datetime(2024, 10, 31, 23))
    assert (site.mast.records.step_seconds, site.reference.records.step_seconds) == (600, 3600)
    assert (site.mast.description.role, site.reference.description.role) == ("site", "reference")
    assert site.mast.description.format == site.reference.description.format == "synthetic"
    assert site.future_speed(80).shape == (0, 8760)
    assert mast.equals(mast.round(2))


def test_a_seed_fixes_the_site():
    spec = SiteSpec(campaign_months=1, reference_years=1)
    first, again, other = (synthetic_site(spec, seed).mast.fingerprint for seed in (5, 5, 6))
    assert first == again != other


def test_a_campaign_longer_than_its_reference_is_refused():
    with pytest.raises(InputError, match="longer than its reference"):
        SiteSpec.of(campaign_months=13, reference_years=1)


def test_seasons_days_and_persistence(site):
    top, low = truth(site, 80), truth(site, 40)
    months, hours = top.index.month, top.index.hour
    assert top[months == 1].mean() > 1.2 * top[months == 7].mean()
    assert low[hours == 14].mean() > 1.1 * low[hours == 2].mean()
    exponent = np.log2(top / low)
    assert exponent[hours == 2].mean() > exponent[hours == 14].mean() + 0.08
    assert top.autocorr(1) > 0.9 > top.autocorr(48) > 0.15


def test_the_rose_has_two_lobes_and_the_speed_up_depends_on_direction(site):
    reference = table(site.reference)
    sector = (reference.Dir100m + 15) // 30 % 12 * 30
    share = sector.value_counts().sort_index()
    peaks = share[(share > np.roll(share, 1)) & (share > np.roll(share, -1))]
    assert list(peaks.index) == [60, 240]
    ratio = truth(site, 100).groupby(sector).mean() / reference.Spd100m.groupby(sector).mean()
    assert ratio[240] > 1.05 * ratio[150]


def test_sound_cups_read_the_truth_but_for_the_towers_shadow(sound):
    mast = table(sound.mast)
    hourly = mast.resample("h").mean()
    for cup, height in [("Spd80mNW", 80), ("Spd80mSE", 80), ("Spd60mNW", 60), ("Spd40mNW", 40)]:
        assert (hourly[cup] / truth(sound, height)).median() == pytest.approx(1, abs=0.002)
        assert (mast[f"{cup}Max"] >= mast[cup]).all()
    ratio = mast.Spd80mNW / mast.Spd80mSE
    assert ratio[mast.Dir78m.between(145, 155)].median() < 0.9
    assert ratio[mast.Dir78m.between(325, 335)].median() > 1.1


def test_turbulence_falls_with_speed(sound):
    mast = table(sound.mast)
    bands = pd.cut(mast.Spd80mNW, [2, 5, 8, 12, 20])
    intensity = (mast.Spd80mNWStd / mast.Spd80mNW).groupby(bands).mean()
    assert intensity.is_monotonic_decreasing
    assert intensity.between(0.08, 0.2).all()


def test_the_log_holds_every_fault_and_little_else(site, sound):
    assert not sound.log and not site.mast.description.flags
    assert {entry.reason for entry in site.log} == {"Icing", "Dead anemometer", "Stuck vane", "Logger gap"}
    cleaned, faulty, whole = apply_log(site.mast, site.log), table(site.mast), table(sound.mast)
    for name in faulty:
        spoilt, flagged = (faulty[name] != whole[name][faulty.index]).to_numpy(), cleaned.flagged(name)
        assert not (spoilt & ~flagged).any()
        assert spoilt.sum() >= 0.98 * flagged.sum()
    (gap,) = (entry for entry in site.log if entry.reason == "Logger gap")
    lost = pd.date_range(gap.start, gap.end, freq="10min", inclusive="left")
    assert list(whole.index.difference(faulty.index)) == list(lost)


def test_ice_forms_in_cold_humid_air_only(site):
    onsets = table(site.mast).loc[[entry.start for entry in site.log if entry.reason == "Icing"]]
    assert onsets.index.nunique() >= 2
    assert (onsets.Temp2m <= 0).all() and (onsets.RH2m >= 95).all()
    summer = synthetic_site(SiteSpec(campaign_months=4, reference_years=1))
    assert "Icing" not in {entry.reason for entry in summer.log}
