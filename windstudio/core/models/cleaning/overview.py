"""The statistics of every cleaned channel, computed once for all the views of them."""

import numpy as np

from windstudio.core.base.errors import IncompleteError
from windstudio.core.base.model import Array, Result
from windstudio.core.base.monitor import SILENT, Monitor
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.description import Channel
from windstudio.core.data.series.profiles import Calendar
from windstudio.core.data.series.summary import Summary, summarise
from windstudio.core.models.cleaning.clean import Cleaned


class ChannelOverview(Result):
    """Coverage counts measured values only; the other figures include the filled ones."""

    channel: Channel
    summary: Summary
    filled: int
    coverage: float
    monthly_coverage: Array
    by_hour: Array
    by_month: Array

    @property
    def mean_of_monthly_means(self) -> float | None:
        """Each of the twelve calendar months counts alike. None unless all have values."""
        return summarise(self.by_month, self.channel.quantity).mean if np.isfinite(self.by_month).all() else None


class Overview(Result):
    first_month: str
    step_seconds: int
    channels: dict[str, ChannelOverview]


class Overviews(Result):
    by_name: dict[str, Overview]

    def of(self, dataset: Dataset) -> Overview:
        if dataset.name not in self.by_name:
            raise IncompleteError("Computing…")
        return self.by_name[dataset.name]


def overview(cleaned: Cleaned, monitor: Monitor = SILENT) -> Overview:
    dataset = cleaned.dataset
    calendar = Calendar(dataset)
    channels = {}
    for channel in dataset.description.channels:
        monitor.check()
        values = dataset.values(channel.name)
        filled = cleaned.filled.get(channel.name, np.zeros(len(values), dtype=bool))
        coverage, monthly_coverage = calendar.coverage(np.isfinite(values) & ~filled)
        by_hour, by_month = calendar.profiles(values, channel.quantity)
        channels[channel.name] = ChannelOverview(
            channel=channel,
            summary=summarise(values, channel.quantity),
            filled=int(filled.sum()),
            coverage=coverage,
            monthly_coverage=monthly_coverage,
            by_hour=by_hour,
            by_month=by_month,
        )
    return Overview(first_month=str(calendar.months[0]), step_seconds=dataset.records.step_seconds, channels=channels)
