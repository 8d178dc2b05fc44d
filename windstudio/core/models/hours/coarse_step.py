"""What it does to the energy that the power curve meets long means, where the site has no finer records to tell."""

import math
from collections.abc import Callable

import numpy as np
from scipy import special

from windstudio.core.base.constants import DAY, HOUR
from windstudio.core.base.model import Floats
from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.data.series.averaging import Series, step_text
from windstudio.core.data.wind_bins import WindBins

_SPREAD_AT_1_M_S = 0.75  # m/s: the standard deviation of the hours of a day with that mean; judgement
_QUANTILES = (np.arange(40) + 0.5) / 40

COARSE_STEP = NoticeKind(
    "coarse_time_step", "warning", "gross", "The power curve is applied to means over more than an hour.", "site"
)


def share_of_daily_variation(step_seconds: int) -> float:
    """ln(hours) / ln 24: none within an hour or less, and all within a day. Judgement."""
    return math.log(max(step_seconds / HOUR, 1), DAY / HOUR)


def coarse_step_notices(hub: Series, power: Callable[[Floats], Floats]) -> list[Notice]:
    """With the effect on this curve (kW) in this wind (m/s), for the variation of an ordinary mid-latitude site.

    The hours of a step with the mean m follow a gamma distribution with that mean, and a standard deviation of
    0.75 √m m/s × `share_of_daily_variation`.
    """
    if hub.step_seconds <= HOUR:
        return []
    wind = WindBins.of(hub)
    scale = (_SPREAD_AT_1_M_S * share_of_daily_variation(hub.step_seconds)) ** 2

    def over_the_hours(means: Floats) -> Floats:
        hours = scale * special.gammaincinv(np.maximum(means, 0.01)[:, np.newaxis] / scale, _QUANTILES)
        return np.asarray(power(hours.ravel()).reshape(hours.shape).mean(axis=1))

    said = (
        f"The power curve is applied to means over {step_text(hub.step_seconds)}. They hide the gusty and calm hours, "
        "which biases the energy."
    )
    effect = None
    if (hourly := wind.energy(over_the_hours)) > 0:
        effect = 100 * (wind.energy(power) / hourly - 1)
        said += (
            f" With ordinary variation, it is about {abs(effect):.0f}% too {'high' if effect > 0 else 'low'} for this "
            f"curve at a mean of {wind.mean:.1f} m/s; a strong daily cycle makes that larger."
        )
    return [COARSE_STEP(said, effect_percent=effect, step_seconds=hub.step_seconds)]
