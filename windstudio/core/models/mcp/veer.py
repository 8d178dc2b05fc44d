"""Predicting the site's direction: the reference's, turned by the mean veer between them."""

import numpy as np

from windstudio.core.base.constants import SECTORS
from windstudio.core.base.model import Floats
from windstudio.core.base.remembering import remembered
from windstudio.core.data.series.directions import sector_of
from windstudio.core.models.mcp.pairs import Pairs

SECTOR_CENTRES = np.arange(0.0, 360, 360 / SECTORS)
_LEAST_SPEED = 3.0  # m/s; in lighter wind a vane wanders
_OVERALL_WEIGHT = 30  # records; a thin sector leans on the overall veer


@remembered(1)
def mean_veer(pairs: Pairs) -> Floats | None:
    """Degrees clockwise from the reference to the site, at each of SECTOR_CENTRES. None unless both have a vane.

    Each is the angle of the sum of the sector's unit vectors, with 30 records of the overall mean added (judgement).
    """
    if pairs.reference_directions is None or pairs.site_directions is None:
        return None
    veer = np.radians(pairs.site_directions - pairs.reference_directions)
    known = np.isfinite(veer) & (pairs.reference >= min(_LEAST_SPEED, float(np.median(pairs.reference))))
    if not known.any():
        return None
    count = len(SECTOR_CENTRES)
    sector, turns = sector_of(pairs.reference_directions[known], count), np.exp(1j * veer[known])
    overall = turns.mean()
    sums = np.bincount(sector, turns.real, count) + 1j * np.bincount(sector, turns.imag, count)
    # Angles are taken about the overall veer, so that neighbours do not lie on either side of ±180°.
    return np.degrees(np.angle(overall) + np.angle((sums + _OVERALL_WEIGHT * overall) * overall.conjugate()))


@remembered(1)
def turned(directions: Floats | None, veer: Floats | None) -> Floats | None:
    if directions is None or veer is None:
        return directions
    return (directions + np.interp(directions, SECTOR_CENTRES, veer, period=360)) % 360
