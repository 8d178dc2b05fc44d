"""Faults in simple synthetic files with plain headings, through the public function."""

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter
from scipy.stats import norm

import windstudio

HOURS = pd.date_range("2018-01-01", "2019-12-31 23:00", freq="h")
CAMPAIGN = HOURS.year == 2019
NIGHT = HOURS[CAMPAIGN].hour < 6


def campaign(mean=7.5, diurnal=0.0, heights=(80, 40)):
    """Rayleigh speeds with a constant exponent, and a reference as windy as the site but with no daily cycle."""
    shared, own = lfilter([np.sqrt(1 - 0.9**2)], [1, -0.9], np.random.default_rng(0).normal(size=(2, len(HOURS))))
    reference, site = (mean * np.sqrt(-4 / np.pi * norm.logsf(x)) for x in (shared, 0.95 * shared + 0.31 * own))
    site = site * (1 + diurnal * np.cos(2 * np.pi * (HOURS.hour.to_numpy() - 15) / 24))
    speeds = pd.DataFrame({f"ws_{z}m": site * (z / 80) ** 0.18 for z in heights}, HOURS)
    return speeds[CAMPAIGN], pd.DataFrame({"WS100m": reference}, HOURS)


@pytest.fixture
def assess(tmp_path):
    """The gross energy, and the notices above info by their codes."""

    def assessed(site, reference=None):
        files = {}
        for name, frame in {"site": site, "reference": reference}.items():
            if frame is not None:
                files[name] = tmp_path / f"{name}.csv"
                frame.round(2).to_csv(files[name], index_label="time")
        result = windstudio.assess(**files, turbine="V112/3300", hub_height=100, wind_only=True, draws=48).to_dict()
        return result["gross_mwh"], {each["code"]: each for each in result["notices"] if each["severity"] != "info"}

    return assessed


def test_bridged_nights_are_still_told(assess):
    site, reference = campaign(diurnal=0.4)
    gross, notices = assess(site[~NIGHT], reference)
    assert gross == pytest.approx(assess(site, reference)[0], rel=0.06)
    assert notices["uneven_hours"]["severity"] == "critical" and notices["uneven_hours"]["effect_percent"] > 0


def test_nights_filled_from_a_lower_height_are_still_told(assess):
    site, reference = campaign(diurnal=0.4)
    assert "uneven_hours" in assess(site.assign(ws_80m=site.ws_80m.mask(NIGHT)), reference)[1]


def test_knots_at_a_calm_site_are_told_by_its_reference(assess):
    site, reference = campaign(mean=4.3)
    assert "speed_unit_contradicted" not in assess(site, reference)[1]
    assert assess(site * 3600 / 1852, reference)[1]["speed_unit_contradicted"]["severity"] == "critical"


def test_a_ridge_at_twice_a_station_is_not_accused(assess):
    site, reference = campaign(mean=9.5)
    assert not [code for code in assess(site, reference.set_axis(["ws_10m"], axis=1) / 2)[1] if "unit" in code]


def test_knots_with_no_reference_are_doubted_with_their_effect(assess):
    site, _ = campaign(mean=6)
    (sound, before), (gross, notices) = assess(site), assess(site * 3600 / 1852)
    assert notices.keys() - before.keys() == {"speed_unit_in_doubt"}
    assert notices["speed_unit_in_doubt"]["severity"] == "warning"
    assert notices["speed_unit_in_doubt"]["effect_percent"] == pytest.approx(100 * (gross / sound - 1), rel=0.05)


def test_one_twin_far_too_high_is_no_matter_of_units(assess):
    site, reference = campaign(heights=(80, 60, 40))
    twins = pd.DataFrame({f"Spd{z}m{boom}": site[f"ws_{z}m"] for z in (80, 60, 40) for boom in "AB"})
    notices = assess(twins.assign(Spd80mA=1.4 * twins.Spd80mA), reference)[1]
    assert "anemometers_disagree" in notices and "speed_unit_contradicted" not in notices


def test_a_single_top_anemometer_of_three_heights_is_found_at_seven_per_cent(assess):
    site, reference = campaign(heights=(80, 60, 40))
    assert assess(site.assign(ws_80m=1.07 * site.ws_80m), reference)[1]["anemometer_off_profile"]["effect_percent"] > 3
