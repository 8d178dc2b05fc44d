"""TRANSITION: import from `measured_curve`."""

from windstudio.core.models.power.measured_curve import CURTAILED, EXCESS, STOPPED, USED

__all__ = ["CURTAILED", "EXCESS", "STOPPED", "USED"]
