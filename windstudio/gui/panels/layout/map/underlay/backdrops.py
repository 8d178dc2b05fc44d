"""Contours and images, ready to be painted."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from PySide6.QtGui import QImage, QImageReader

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Mask
from windstudio.core.base.monitor import Monitor
from windstudio.core.data.backdrops import Contours, MapImage
from windstudio.gui.panels.layout.map.underlay.placing import laid_out, on_the_map
from windstudio.gui.plots.map.ground_image import GroundImage
from windstudio.gui.plots.map.linework import Linework
from windstudio.report.map_ground import index_contours


class ContourLines:
    """The `index` contours are the heavier ones, which bear their elevation. Lines go by their places in `contours`."""

    def __init__(self, contours: Contours, crs: str | None, monitor: Monitor) -> None:
        self.elevation_m = contours.elevation_m
        points = on_the_map(contours.points, contours.description.crs, crs, monitor)
        line = np.repeat(np.arange(len(contours.counts)), contours.counts)
        placed = np.isfinite(points[:, 0] + points[:, 1])

        def linework(chosen: Mask) -> Linework:
            monitor.check()
            kept = chosen[line] & placed
            return Linework(points[kept], line[kept])

        is_index = index_contours(contours.elevation_m)
        self.index, self.between = linework(is_index), linework(contours.is_elevation & ~is_index)
        self.roughness = linework(contours.is_roughness)


def decoded(image: MapImage, crs: str | None, monitor: Monitor) -> GroundImage | None:
    if (pixels := _pixels(image.encoded)).isNull():
        raise InputError(f"{image.description.name} cannot be drawn: its image is damaged or too large.")
    return laid_out(pixels, image.corners, image.description.crs, crs, monitor)


def _pixels(encoded: bytes) -> QImage:
    """Through a file. Qt would ask a QBuffer for Python's lock while it holds one that the window's icons need."""
    try:
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            (path := Path(folder, "image")).write_bytes(encoded)
            return _read(path)
    except OSError:
        return QImage.fromData(encoded)  # which stalls the window meanwhile


def _read(path: Path) -> QImage:
    reader = QImageReader(str(path))
    reader.setAutoTransform(False)  # a world file goes by the pixels as they are stored
    return reader.read()
