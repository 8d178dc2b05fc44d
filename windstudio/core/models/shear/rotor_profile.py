"""The mean speed against height, from the lowest sensor to the rotor's tip."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import Z_95
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.data.series.measured import Measured
from windstudio.core.models.shear.profile import Shear
from windstudio.core.models.shear.uncertainty import height_uncertainty

_POINTS = 16


class ProfileCurve(NamedTuple):
    """Mean speeds (m/s) over the campaign at each height (m), with the central 95% of the shear's error."""

    heights: Floats
    speeds: Floats
    low: Floats
    high: Floats


def mean_speed_at(shear: Shear, site: Measured, height_m: float) -> float:
    """The campaign's mean, raised by the ratio that the model gives on a sample of its records."""
    assert site.height_m
    sample = shear.survey.sample if shear.survey else site
    carried = shear.to_height(sample.series, sample.directions, site.height_m, height_m)
    return float(site.series.values.mean() * carried.mean() / sample.series.values.mean())


def profile_curve(shear: Shear, site: Measured, marked_m: list[float]) -> ProfileCurve:
    """Through the marked heights and the speed channel's. Heights too low for the model are left out."""
    assert site.height_m
    corners = [site.height_m, *marked_m]
    rows = []
    for height in np.union1d(corners, np.geomspace(min(corners), max(corners), _POINTS)[1:-1]):
        with suppress(InputError):
            rows.append((height, mean_speed_at(shear, site, height), height_uncertainty(shear, site.height_m, height)))
    heights, speeds, errors = np.reshape(rows, (-1, 3)).T
    return ProfileCurve(heights, speeds, speeds * np.exp(-Z_95 * errors), speeds * np.exp(Z_95 * errors))


def sensor_means(shear: Shear, site: Measured) -> tuple[Floats, Floats] | None:
    """The sensors' heights and concurrent means, scaled to meet the speed channel, whose period may be another."""
    assert site.height_m
    profile = shear.profile or shear.overruled
    if profile is None:
        return None
    own = site.height_m - shear.displacement_m
    nearest = float(np.clip(own, profile.heights[0], profile.heights[-1]))
    concurrent_mean = np.interp(np.log(nearest), np.log(profile.heights), profile.plain_means)
    scale = mean_speed_at(shear, site, nearest + shear.displacement_m) / concurrent_mean
    return profile.heights + shear.displacement_m, profile.plain_means * scale
