"""What the map shows besides the layout: true north, the wind rose and the masts."""

import numpy as np

from windstudio.core.base.constants import SECTORS
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Floats
from windstudio.core.data.coordinates import true_north
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.project.masts import mast_points, mast_positions
from windstudio.core.project.project import Project
from windstudio.gui.panels.layout.map.scene import Mast


def north_at(crs: str | None, point: Floats) -> float:
    """Where the coordinate system cannot tell, the wakes say so, and the arrow shows the grid's north."""
    try:
        return true_north(crs, point)
    except InputError:
        return 0.0


def rose_of(wind: WindBins) -> Floats | None:
    """Shares of the time."""
    shares = wind.by_sector(SECTORS)
    return None if shares is None else np.asarray(shares.sum(axis=1))


def masts_of(project: Project) -> tuple[list[Mast], list[str]]:
    """Those that have a place on the map, and the names of the others. A model's wind is from no mast."""
    names = [] if project.first_look else list(mast_positions(project))
    try:
        masts = [Mast(name, point) for name, point in zip(names, mast_points(project), strict=False)]
    except InputError:
        return [], names
    placed = [mast for mast in masts if np.isfinite(mast.point).all()]
    return placed, [mast.name for mast in masts if not np.isfinite(mast.point).all()]
