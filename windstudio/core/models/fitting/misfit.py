"""What to say where an energy comes from a fitted distribution, and not from the speeds themselves."""

from windstudio.core.base.notices import Findings

_WIDE_GAP = 0.03


def misfit(fitted_mwh: float, series_mwh: float) -> Findings:
    """A note of how far the fit moves the energy, or a warning where that is far."""
    if not series_mwh:
        return Findings()
    gap = fitted_mwh / series_mwh - 1
    said = f"The fitted distribution gives {gap:+z.1%} energy against the hub's speeds themselves."
    if abs(gap) > _WIDE_GAP:
        return Findings(warnings=(f"{said} Choose one that fits better in Models, or with --distribution.",))
    return Findings(notes=(said,))
