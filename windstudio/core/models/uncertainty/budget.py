"""The calibrated method on a project."""

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.models.energy.result import BudgetLine
from windstudio.core.models.uncertainty.sources import Source

CALIBRATED_DRAWS = 10_000
MORE_MONTHS, AT_THE_HUB = "Twelve more months", "Measuring at hub height"
_REDUCIBLE = {
    Source.CAMPAIGN_LENGTH,
    Source.SEASONS,
    Source.MCP_METHOD,
    Source.REFERENCE,
    Source.SHAPE,
    Source.HEIGHT,
    Source.MEASUREMENT,
    Source.SITE_TRANSFER,
    Source.AIR_DENSITY,
    Source.TIME_STEP,
}
_TOO_THIN_DAYS, _THIN_DAYS = 25, 150


def _thinness(days: float) -> tuple[str, ...]:
    if days < _TOO_THIN_DAYS:
        return (f"The data is too thin to lend on: {days:.0f} days. The method is tested from one month up.",)
    if days < _THIN_DAYS:
        return (f"The data is thin: {days:.0f} days. The interval is wide for that reason; measure a whole year.",)
    return ()


def _budget(
    moments: dict[Source, Floats], count: int, horizons: list[int], own_years: float | None
) -> tuple[BudgetLine, ...]:
    """From each line's sums and sums of squares. Lines that add next to nothing are left out.

    With no reference, the site's `own_years` are all that tells its level. As much of the level's doubt as is the
    noise of those years would yield to a longer campaign, and so counts as the campaign's length.
    """
    variances = {
        name: np.maximum(squares / count - (sums / count) ** 2, 0) for name, (sums, squares) in moments.items()
    }
    if own_years:
        noise = np.minimum(variances[Source.INTERANNUAL] * horizons / own_years, variances[Source.LEVEL])
        variances[Source.LEVEL] -= noise
        variances[Source.CAMPAIGN_LENGTH] += noise
    lines = []
    for name, variance in variances.items():
        deviations = np.sqrt(variance)
        if deviations.max() > 1e-5:
            by_horizon = dict(zip(horizons, deviations.tolist(), strict=True))
            lines.append(BudgetLine(name=name, reducible=name in _REDUCIBLE, deviations=by_horizon))
    return tuple(lines)
