"""Picking the speeds to fit: a channel of a series, whole or for one month or one direction sector."""

import calendar

import numpy as np

from windstudio.core.base.constants import SECTORS
from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import calendar_months
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.directions import direction_series, directions_at, sector_of
from windstudio.core.data.series.selection import cleaned_series, speed_channel
from windstudio.core.stats.distributions.settings import SampleSettings
from windstudio.core.stats.distributions.speeds import Speeds


def listed_sample(settings: SampleSettings) -> Speeds:
    if not settings.listed:
        message = "Type or paste some speeds, or give a file with a column of them."
        raise IncompleteError(message, setting="sample.listed")
    return Speeds(name="Listed speeds", values=np.array(settings.listed), notices=settings.listed_notices)


def channel_sample(dataset: Dataset, settings: SampleSettings) -> Speeds:
    """The chosen channel, month and sector. A channel that this series lacks gives way to its speed channel."""
    name = settings.channel
    channel = dataset.description.channel(name) if name and name in dataset.records.columns else speed_channel(dataset)
    series, vane = cleaned_series(dataset, channel.name), direction_series(dataset, channel.height_m)
    directions = None if vane is None else directions_at(vane, series)
    return subset(Speeds.of(series, channel.name, channel.height_m), directions, settings)


def subset(speeds: Speeds, directions: Floats | None, settings: SampleSettings) -> Speeds:
    """The timed speeds of the chosen month and sector, named for them. `directions` are in degrees, one a speed."""
    assert speeds.starts is not None
    kept, name = np.ones(len(speeds.values), dtype=bool), speeds.name
    if settings.month is not None:
        kept &= calendar_months(speeds.starts) == settings.month - 1
        name += f", {calendar.month_name[settings.month]}"
    if settings.sector is not None:
        if directions is None:
            message = f"{speeds.name} has no wind direction, so it cannot be split by sector."
            raise InputError(message, setting="sample.sector")
        kept &= sector_of(directions, SECTORS) == settings.sector
        name += f", from {settings.sector * 360 // SECTORS}°"
    if not kept.any():
        raise InputError(f"There are no speeds for {name}.")
    return speeds.where(kept).model_copy(update={"name": name})
