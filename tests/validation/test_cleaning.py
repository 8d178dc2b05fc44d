"""The rules, given no log, against the logs of a real and a synthetic mast, and on records without faults."""

import numpy as np
import pytest

from windstudio.core.data.series.cleaning_log import apply_log
from windstudio.core.data.series.selection import with_speed_channel
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.clean import clean
from windstudio.core.models.cleaning.ledger import Reason
from windstudio.core.models.cleaning.rules import CleaningSettings
from windstudio.core.models.synthetic import SiteSpec, synthetic_site
from windstudio.io.series import read_series
from windstudio.io.site.cleaning_log import read_cleaning_log


def removed(cleaned, name):
    return ~np.isin(cleaned.reasons[name], (Reason.KEPT, Reason.SHADOW))


def agreement(mast, log):
    """For each cup and vane, the share removed of its logged icing, of its other faults, and of the rest."""
    cleaned, logged = clean(mast, CleaningSettings()), apply_log(mast, log)
    icing = apply_log(mast, [entry for entry in log if entry.reason == "Icing"])
    faults = apply_log(mast, [entry for entry in log if entry.reason not in ("Icing", "Installation")])
    shares = {}
    for channel in mast.description.measuring(Quantity.SPEED) + mast.description.measuring(Quantity.DIRECTION):
        name = channel.name
        parts = (icing.flagged(name), faults.flagged(name), ~logged.flagged(name))
        shares[name] = [removed(cleaned, name)[part].mean() if part.any() else None for part in parts]
        print(name, *("-" if share is None else f"{share:.2%}" for share in shares[name]))
    return shares


def test_real_mast(data):
    mast = read_series([data / "mast/demo_data.csv"])
    shares = agreement(mast, read_cleaning_log(data / "mast/demo_cleaning_file.csv"))
    assert all(shares[name][1] > 0.99 for name in ("Spd80mS", "Dir78mS", "Dir58mS"))
    assert all(icing > 0.5 and rest < 0.03 for icing, _, rest in shares.values())


@pytest.mark.parametrize("seed", range(1, 6))
def test_synthetic_mast(seed):
    site = synthetic_site(SiteSpec(reference_years=2), seed)
    shares = agreement(site.mast, site.log)
    assert all(shares[name][1] > 0.99 for name in ("Spd80mSE", "Dir38m"))
    assert all(icing > 0.9 and rest < 0.005 for icing, _, rest in shares.values())


def test_merging_takes_out_the_synthetic_wake():
    site = synthetic_site(SiteSpec(reference_years=2, faults=False))
    measured = clean(site.mast, CleaningSettings()).measured
    truth = site.true_speed(80)[-len(measured.records) // 6 :].mean()
    assert measured.values("Speed 80 m (merged)").mean() == pytest.approx(truth, rel=3e-4)
    assert measured.values("Spd80mNW").mean() < truth * 0.999


@pytest.mark.parametrize(
    "pattern", ["ndbc/44014/*", "ndbc/46026/*", "lidar/Dataset 1.dat", "lidar/Dataset 2.dat", "la_haute_borne/la-*.gz"]
)
def test_good_records_are_left_alone(data, pattern):
    series = read_series(sorted(data.glob(pattern)))
    cleaned = clean(series, CleaningSettings())
    assert not cleaned.pairs
    cups = series.description.measuring(Quantity.SPEED)
    shares = [removed(cleaned, cup.name).mean() for cup in cups]
    shifts = [abs(np.nanmean(cleaned.measured.values(c.name)) / np.nanmean(series.values(c.name)) - 1) for c in cups]
    print(pattern, f"{max(shares):.3%} {max(shifts):.3%}")
    assert max(shares) < 0.002
    assert max(shifts) < 0.002


def test_daily_means_are_left_alone(data):
    stations = read_series([data / "knmi/daily_speed.csv"])
    for station in stations.description.channels:
        assert clean(with_speed_channel(stations, station.name), CleaningSettings()).effects == ()
