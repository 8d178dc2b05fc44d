"""Series as pandas frames, which read back with the same times, quantities and heights."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import timedelta, timezone

from windstudio.core.base.model import Floats
from windstudio.core.data.series.dataset import Dataset, Stamps
from windstudio.io.exports.headings import channel_headings
from windstudio.io.lazy_pandas import pd


def series_frame(dataset: Dataset) -> pd.DataFrame:
    """In the product's units. A column keeps its channel's name, unless that would mislead."""
    channels = dataset.description.channels
    headings = channel_headings([channel.changed(unit=channel.quantity.unit) for channel in channels], bare=True)
    columns = {heading: dataset.values(channel.name) for heading, channel in zip(headings, channels, strict=True)}
    frame = timed_frame(dataset.starts, columns, dataset.description.clock.utc_offset_hours)
    frame.attrs["name"] = dataset.name
    return frame


def timed_frame(starts: Stamps, columns: Mapping[str, Floats], utc_offset_hours: float | None) -> pd.DataFrame:
    """The index has a time zone where the offset from UTC is known."""
    index = pd.DatetimeIndex(starts.astype("datetime64[s]"), name="time")
    if utc_offset_hours is not None:
        index = index.tz_localize(timezone(timedelta(hours=utc_offset_hours)))
    return pd.DataFrame(dict(columns), index=index, copy=True)
