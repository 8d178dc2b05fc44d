"""The speed channel of one cleaned series."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

from windstudio.core.base.model import Array, Mask, Result
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.description import Kind
from windstudio.core.data.series.directions import directions_at


class Covariate(Result):
    """Something else that is known at each speed of a reference, and may help to predict the site; NaN in its gaps."""

    kind: Literal["temperature", "heights", "references"]
    name: str
    values: Array

    @property
    def key(self) -> str:
        return f"{self.kind}: {self.name}"

    def within(self, kept: Mask | NDArray[np.intp]) -> "Covariate":
        return self.model_copy(update={"values": self.values[kept]})


class Measured(Findings):
    """The speed channel of one series, with a direction for each speed where it has a vane; NaN in its gaps."""

    name: str
    channel: str
    height_m: float | None
    series: Series
    directions: Array | None = None
    modelled: bool = False
    kind: Kind | None = None  # where the user has said which
    lone_daily: bool = False  # its file holds daily means from one height, as weather stations publish them
    covariates: tuple[Covariate, ...] = ()  # of the reference in use

    def over(self, series: Series, vane: Series | None) -> "Measured":
        directions = None if vane is None else directions_at(vane, series)
        return self.model_copy(update={"series": series, "directions": directions, "covariates": ()})

    def within(self, kept: Mask) -> "Measured":
        series = self.series.model_copy(update={"starts": self.series.starts[kept], "values": self.series.values[kept]})
        directions = None if self.directions is None else self.directions[kept]
        covariates = tuple(each.within(kept) for each in self.covariates)
        return self.model_copy(update={"series": series, "directions": directions, "covariates": covariates})
