"""Whether a site's own months show that its energy varies more from year to year than its mean speed implies.

The year model takes every place's months to be equally persistent, and a windy year to raise all speeds alike. Where
the energy comes in spells of storms, as in the lee of mountains, neither holds. The model is WindStudio's own.
"""

import math
from collections.abc import Callable

import numpy as np

from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import Series
from windstudio.core.models.uncertainty.response import Response
from windstudio.core.models.uncertainty.simulation import SHAPE_IAV
from windstudio.core.models.uncertainty.years import Months, monthly_means

_USUAL_AUTOCORRELATION = 0.15  # of successive months' anomalies; it gives the year model's persistence of 1.15
_AUTOCORRELATION_PRIOR_MONTHS = 36  # at which a record's own autocorrelation counts as much as the usual one


def variability_factor(at_hub: Series, power: Callable[[Floats], Floats], response: Response, iav: float) -> float:
    """The factor, of at least one, on the interannual variability `iav` of a site that has no reference.

    at_hub: the site's own speeds, m/s. power: kW at any speeds. response: the AEP against errors of those speeds.

    The factor is (k × p(ρ) / p(0.15))^w, with the weight w of the months in the prior on the IAV.
    - k is the monthly variability of the energy over that of the speed, against the same ratio as the draws have it.
    - p(ρ)² = 1 + 2 Σ (1 − j/12) ρ^j is the variance of a year of months with a lag-one autocorrelation ρ, over that of
      twelve independent ones.
    """
    speeds = monthly_means(at_hub)
    to_speed, to_shape = response.sensitivities()
    if not (speeds.variability and to_speed > 0):
        return 1.0
    energies = monthly_means(at_hub.model_copy(update={"values": power(at_hub.values)}))
    as_drawn = math.hypot(to_speed, to_shape * SHAPE_IAV / iav)
    steeper = energies.variability / speeds.variability / as_drawn
    longer = _persistence(_autocorrelation(speeds)) / _persistence(_USUAL_AUTOCORRELATION)
    return max(float((steeper * longer) ** speeds.weight), 1.0)


def _autocorrelation(months: Months) -> float:
    """Of the anomalies of successive months, drawn toward the usual one."""
    anomalies = months.means - months.normals
    successive = np.diff(months.numbers) == 1
    measured = (anomalies[1:] * anomalies[:-1])[successive].sum() / (anomalies @ anomalies)
    weight = months.degrees_of_freedom / (months.degrees_of_freedom + _AUTOCORRELATION_PRIOR_MONTHS)
    return float(weight * measured + (1 - weight) * _USUAL_AUTOCORRELATION)


def _persistence(autocorrelation: float) -> float:
    lags = np.arange(1, 12)
    return math.sqrt(1 + 2 * np.sum((1 - lags / 12) * autocorrelation**lags))
