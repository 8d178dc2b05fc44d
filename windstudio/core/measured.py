"""The speed channel of one cleaned series."""

import numpy as np

from windstudio.core.cleaning.clean import Cleaned
from windstudio.core.errors import InputError
from windstudio.core.model import Array, Mask
from windstudio.core.regression import FEWEST_RECORDS
from windstudio.core.series.averaging import Series, step_text
from windstudio.core.series.dataset import DAY
from windstudio.core.series.directions import directions_at
from windstudio.core.series.roles import is_modelled
from windstudio.core.series.selection import cleaned_series, speed_channel
from windstudio.core.series.warnings import one_of_each_kind
from windstudio.core.stage import Findings


class Measured(Findings):
    """The speed channel of one series, with a direction for each speed where it has a vane; NaN in its gaps."""

    name: str
    channel: str
    height_m: float | None
    series: Series
    directions: Array | None = None
    modelled: bool = False

    def over(self, series: Series, vane: Series | None) -> "Measured":
        return self.model_copy(
            update={"series": series, "directions": None if vane is None else directions_at(vane, series)}
        )

    def within(self, kept: Mask) -> "Measured":
        series = self.series.model_copy(update={"starts": self.series.starts[kept], "values": self.series.values[kept]})
        directions = None if self.directions is None else self.directions[kept]
        return self.model_copy(update={"series": series, "directions": directions})


def measured(cleaned: Cleaned) -> Measured:
    dataset = cleaned.dataset
    channel = speed_channel(dataset)
    series = cleaned_series(dataset, channel.name)
    if series.step_seconds > DAY:
        step = step_text(series.step_seconds)
        raise InputError(f"{dataset.name} has a time step of {step}. The longest that can be used is one day.")
    if len(series) < FEWEST_RECORDS or np.ptp(series.values) == 0:
        raise InputError(
            f"{channel.name} of {dataset.name} has too few valid speeds, or all are the same: "
            f"at least {FEWEST_RECORDS} that differ are needed."
        )
    raw = cleaned.raw.records.columns.get(channel.name)  # a merged channel has none
    removed = 0 if raw is None else max(np.isfinite(raw).sum() - len(series), 0)
    why = "as chosen" if dataset.description.speed_channel else "its highest well-covered speed"
    note = (
        f"{dataset.name}: {channel.name}, {why}. {len(series):,} valid records, mean {series.values.mean():.2f} m/s"
        + (f"; {removed:,} flagged, repeated or impossible ones left out." if removed else ".")
    )
    return Measured(
        name=dataset.name,
        channel=channel.name,
        height_m=channel.height_m,
        series=series,
        modelled=is_modelled(dataset),
        notes=(note, *cleaned.notes),
        warnings=(
            *(
                w if dataset.name in w else f"{dataset.name}: {w}"
                for w in one_of_each_kind(dataset.description.warnings)
            ),
            *cleaned.warnings,
        ),
    )
