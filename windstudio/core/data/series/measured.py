"""The speed channel of one cleaned series."""

from windstudio.core.base.model import Array, Mask
from windstudio.core.base.notices import Findings
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.description import Kind
from windstudio.core.data.series.directions import directions_at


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

    def over(self, series: Series, vane: Series | None) -> "Measured":
        return self.model_copy(
            update={"series": series, "directions": None if vane is None else directions_at(vane, series)}
        )

    def within(self, kept: Mask) -> "Measured":
        series = self.series.model_copy(update={"starts": self.series.starts[kept], "values": self.series.values[kept]})
        directions = None if self.directions is None else self.directions[kept]
        return self.model_copy(update={"series": series, "directions": directions})
