"""A channel of the selected series against time."""

import numpy as np

from windstudio.core.series.selection import cleaned
from windstudio.core.series.units import Quantity
from windstudio.gui.panels.data.selection import DatasetView, Selection
from windstudio.gui.plots.time_plot import TimePlot
from windstudio.gui.theme import BLUE, RED
from windstudio.gui.widgets.form import Choice
from windstudio.gui.workspace import Workspace


class TimeSeriesView(DatasetView):
    def __init__(self, workspace: Workspace, selection: Selection) -> None:
        super().__init__(workspace, selection)
        self.channel = Choice()
        self.channel.setAccessibleName("Channel")
        self.channel.activated.connect(self.refresh)
        self.plot = TimePlot("", "")
        self.body.addWidget(self.channel)
        self.body.addWidget(self.plot, 1)

    def inputs(self) -> tuple[object, ...]:
        return (*super().inputs(), self.channel.value)

    def draw(self) -> None:
        dataset = self.dataset
        names = {channel.name: channel.name for channel in dataset.description.channels}
        default = (dataset.description.measuring(Quantity.SPEED) or dataset.description.channels)[0].name
        self.channel.offer(names, self.channel.value if self.channel.value in names else default)
        channel = dataset.description.channel(self.channel.value)
        seconds, step = dataset.starts.astype(float), dataset.records.step_seconds
        kept = cleaned(dataset, channel.name)
        left_out = np.where(np.isnan(kept), dataset.values(channel.name), np.nan)
        self.plot.clear()
        self.plot.title.setText(channel.name)
        self.plot.set_labels("", f"{channel.quantity.label}, {channel.quantity.unit}".rstrip(", "))
        self.plot.frame((seconds[0], seconds[-1] + step))
        self.plot.trace(seconds, kept, step, BLUE, f"Used: {np.isfinite(kept).sum():,}")
        if flagged := np.isfinite(left_out).sum():
            self.plot.trace(seconds, left_out, step, RED, f"Left out: {flagged:,}")
