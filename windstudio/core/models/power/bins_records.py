"""TRANSITION: import from `scada`."""

from windstudio.core.models.power.scada import calendar_years, recorded_air

__all__ = ["calendar_years", "recorded_air"]
