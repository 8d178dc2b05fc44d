"""TRANSITION: import from `measured_curve`, where `Scada.of` is `scada_of`."""

from types import SimpleNamespace

from windstudio.core.pipeline.power.measured_curve import scada_of, scada_series, with_power

Scada = SimpleNamespace(of=scada_of)

__all__ = ["Scada", "scada_series", "with_power"]
