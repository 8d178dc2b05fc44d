"""What the user sets for a power curve from measurements."""

from typing import Literal

from pydantic import Field

from windstudio.core.base.model import Model


class ScadaSettings(Model):
    """A series or channel of None, or one that the project no longer has, is chosen automatically."""

    series: str | None = Field(None, title="Series", description="A series of the project that has a power channel.")
    power_channel: str | None = Field(None, title="Power", description="The turbine's mean active power.")
    speed_channel: str | None = Field(
        None, title="Speed", description="The wind at the hub. Automatic prefers the turbine's own anemometer."
    )
    year: int | None = Field(None, title="Period", description="Fit one calendar year, or all records.")
    normalise: Literal["pitch", "stall", "none"] = Field(
        "pitch",
        title="Air density",
        description="Brings each record to the mean density: its speed for a pitch-regulated turbine, "
        "its power for a stall-regulated one.",
    )
    without_stops: bool = Field(
        True, title="Leave out stops", description="No power at a speed at which the turbine usually runs."
    )
    without_curtailment: bool = Field(
        True,
        title="Leave out curtailment",
        description="Power held level below the curve, or far below it, as when the turbine ran part of the interval.",
    )
    without_excess: bool = Field(
        True, title="Leave out power far above the curve", description="The sign of an iced or stuck anemometer."
    )
    bin_width: float = Field(0.5, ge=0.1, le=2, title="Bin width", description="IEC 61400-12-1 takes 0.5 m/s.")
    cut_out: float = Field(
        25, ge=10, le=50, title="Cut-out", description="The last bin's power is held up to this speed."
    )
