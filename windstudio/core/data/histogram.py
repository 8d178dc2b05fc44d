"""Histograms as densities."""

from typing import Self

import numpy as np

from windstudio.core.base.model import Array, Floats, Result


class Histogram(Result):
    edges: Array
    density: Array
    mean: float

    @classmethod
    def of_speeds(cls, speeds: Floats, width: float = 1.0) -> Self:
        """Bins [i·width, (i + 1)·width) from zero, m/s. Speeds past 100 m/s count in the last bin."""
        counts = np.bincount((np.minimum(speeds, 100) / width).astype(int).ravel())
        edges = np.arange(len(counts) + 1) * width
        return cls(edges=edges, density=counts / (speeds.size * width), mean=float(speeds.mean(dtype=float)))
