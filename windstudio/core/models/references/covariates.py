"""What else the references tell of each hour: the temperature, the speed at other heights, and the other references.

Each is kept as a departure from its own running mean. A warming climate, or a trend or step in another reference,
therefore cannot move the long-term wind: the level comes from the reference in use alone.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from windstudio.core.base.constants import DAY, HOUR, MONTH, YEAR_SECONDS
from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.measured import Covariate, Measured
from windstudio.core.data.series.selection import WELL_COVERED, cleaned, well_covered
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.references.pairing import Paired
from windstudio.core.stats.running import running_mean

_MOST_REFERENCES = 4


def with_covariates(used: Paired, others: Sequence[Paired]) -> Measured:
    """The reference in use with its covariates; daily means get none. `others` may add to it, best first."""
    reference = used.reference
    if reference.series.step_seconds >= DAY:
        return reference
    in_step = [each.reference for each in others if each.in_step_with(used) and not each.candidate.short]
    covariates = (
        *_of_temperature(used),
        *_of_heights(used),
        *(
            Covariate(kind="references", name=each.name, values=_departure(each.series, reference.series))
            for each in in_step[:_MOST_REFERENCES]
        ),
    )
    # One that much of the long record lacks would help the campaign's fit, and not the long term.
    lasting = tuple(each for each in covariates if np.isfinite(each.values).mean() >= WELL_COVERED)
    return reference.model_copy(update={"covariates": lasting})


def _of_temperature(used: Paired) -> Iterator[Covariate]:
    """Two signs of stability, in K: the hour's warmth against its day's, and the day's against its month's."""
    for channel in well_covered(used.source, Quantity.TEMPERATURE)[-1:]:  # the lowest, which feels the ground most
        if len(temperature := _channel(used, channel.name)):
            of_day, of_month = (running_mean(temperature.starts, temperature.values, width) for width in (DAY, MONTH))
            for name, values in (("in its day", temperature.values - of_day), ("in its month", of_day - of_month)):
                aligned = _at(temperature.with_values(values), used.reference.series)
                yield Covariate(kind="temperature", name=f"{channel.name} {name}", values=aligned)


def _of_heights(used: Paired) -> Iterator[Covariate]:
    """The lowest and the highest of the other speeds, which tell the shear."""
    speeds, height = used.source.description.measuring(Quantity.SPEED), used.reference.height_m
    if all(channel.height_m in (None, height) for channel in speeds):
        return
    others = [each for each in well_covered(used.source, Quantity.SPEED) if each.height_m not in (None, height)]
    for name in dict.fromkeys(channel.name for channel in (*others[:1], *others[-1:])):
        yield Covariate(kind="heights", name=name, values=_departure(_channel(used, name), used.reference.series))


def _channel(used: Paired, name: str) -> Series:
    """A channel of the reference's file, on the site's clock and at the common step."""
    periods = used.reference.series
    series = Series.of(used.source, cleaned(used.source, name)).shifted(used.candidate.shift_hours * HOUR)
    if np.array_equal(series.starts, periods.starts):
        return series
    return series.averaged(periods.step_seconds, periods.phase)


def _departure(other: Series, reference: Series) -> Floats:
    """Another speed less what the reference's gives by their ratio over the year about it, m/s."""
    departure = _at(other, reference)
    known = np.isfinite(departure)
    if known.any():
        starts, speeds = reference.starts[known], reference.values[known]
        of_other, of_reference = (running_mean(starts, each, YEAR_SECONDS) for each in (departure[known], speeds))
        departure[known] -= speeds * of_other / np.maximum(of_reference, 1e-9)
    return departure


def _at(series: Series, periods: Series) -> Floats:
    """Its value in each of the periods, NaN where it has none."""
    if np.array_equal(series.starts, periods.starts):
        return series.values.copy()
    if not len(series):
        return np.full(len(periods), np.nan)
    rows = np.minimum(np.searchsorted(series.starts, periods.starts), len(series) - 1)
    return np.where(series.starts[rows] == periods.starts, series.values[rows], np.nan)
