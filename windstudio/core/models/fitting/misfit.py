"""What to say where an energy comes from a fitted distribution, and not from the speeds themselves."""

from windstudio.core.base.notices import CRITICAL_EFFECT, Findings, NoticeKind

DISTRIBUTION_GAP = NoticeKind(
    "distribution_gap",
    "info",
    "gross",
    "How far the fitted distribution moves the energy from that of the speeds themselves.",
    "distribution.model",
)
DISTRIBUTION_MISFIT = NoticeKind(
    "distribution_misfit",
    "critical",
    "gross",
    "The fitted distribution moves the energy by over 3% from that of the speeds themselves.",
    "distribution.model",
)


def misfit(fitted_mwh: float, series_mwh: float) -> Findings:
    """How far the AEP under a fitted distribution lies from that of the series that it was fitted to."""
    if not series_mwh:
        return Findings()
    gap = fitted_mwh / series_mwh - 1
    kind, message = (
        DISTRIBUTION_GAP,
        f"The fitted distribution gives {gap:+z.1%} energy against the hub's speeds themselves.",
    )
    if abs(100 * gap) > CRITICAL_EFFECT:
        kind, message = DISTRIBUTION_MISFIT, f"{message} Choose one that fits better."
    return Findings(notices=(kind(message, effect_percent=100 * gap, fitted_mwh=fitted_mwh, series_mwh=series_mwh),))
