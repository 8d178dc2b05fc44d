"""The Turbine panel: which machine, how high, and its curves."""

from windstudio.gui.panels.turbine.panel import TurbinePanel

__all__ = ["TurbinePanel"]
