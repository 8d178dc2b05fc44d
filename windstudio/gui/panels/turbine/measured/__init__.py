"""A curve from measurements."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from windstudio.gui.panels.turbine.panel import TurbinePanel


def add_measured_pages(panel: "TurbinePanel") -> None:
    """The last tabs."""
