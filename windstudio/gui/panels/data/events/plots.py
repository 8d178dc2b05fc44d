"""The chosen event against time, beside the evidence by which to judge it."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cached_property

import numpy as np
from PySide6.QtWidgets import QVBoxLayout, QWidget

from windstudio.core.base.constants import HOUR
from windstudio.core.base.errors import InputError
from windstudio.core.data.series.description import ROLES, Channel
from windstudio.core.data.series.selection import speed_channel
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.cleaning.clean import Cleaned
from windstudio.core.models.cleaning.event import Event
from windstudio.core.models.cleaning.ledger import Reason
from windstudio.core.models.cleaning.sensors import nearest_first
from windstudio.gui.panels.data.pickers import axis_label
from windstudio.gui.panels.data.traces import Trace, draw_traces
from windstudio.gui.plots.time_plot import TimePlot
from windstudio.report.cells import short

_MARGIN, _LEAST_MARGIN_STEPS, _LEAST_MARGIN_HOURS = 0.5, 12, 6  # on each side; the first is a share of the event
_LONGEST_NAME = 48  # characters: a reanalysis file's name, with its two dates, stays whole


def _partner(cleaned: Cleaned, sensor: Channel) -> list[Channel]:
    """The other anemometer of its pair, or else the nearest sensor of its kind, if there is one."""
    paired = [each for pair in cleaned.pairs if sensor in pair.anemometers for each in pair.anemometers]
    others = paired or nearest_first(cleaned.raw.description.measuring(sensor.quantity), sensor)
    return [each for each in others if each.name != sensor.name][:1]


def _speed_in_use(cleaned: Cleaned, shift_seconds: float, of_another: bool) -> list[Trace]:
    with suppress(InputError):
        name = speed_channel(cleaned.dataset).name
        if not of_another:
            return [Trace(cleaned, name, shift_seconds)]
        role, moved = ROLES[cleaned.raw.description.role], f", moved {shift_seconds / HOUR:+g} h" * bool(shift_seconds)
        return [Trace(cleaned, name, shift_seconds, role, f"{role} {short(cleaned.raw.name, _LONGEST_NAME)}{moved}")]
    return []


class EventPlots(QWidget):
    """Above, the event's sensor and its partner. Below, the wind for any other sensor, or the temperature for ice."""

    def __init__(self) -> None:
        super().__init__()
        self._drawn: list[object] = []
        self._column = layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)

    @cached_property
    def sensor(self) -> TimePlot:
        """Each plot is made when first used, as that is slow."""
        return self._plot("Sensor", 3)

    @cached_property
    def evidence(self) -> TimePlot:
        above, plot = self.sensor, self._plot("Evidence", 2)
        plot.axes.setXLink(above.axes)
        return plot

    def preparations(self) -> list[Callable[[], object]]:
        plots: list[Callable[[], object]] = [lambda: self.sensor, lambda: self.evidence]
        return plots[self._column.count() :]

    def _plot(self, title: str, share: int) -> TimePlot:
        plot = TimePlot(title, "")
        plot.canvas.setMinimumHeight(70)
        self._column.addWidget(plot, share)
        return plot

    def show_event(
        self, event: Event, own: Cleaned, other: Cleaned | None, shifts: Mapping[str, float], zoom: bool
    ) -> None:
        """`other` is the reference, or the site for a reference's event. `shifts` give the site's clock, in s."""
        shift, step = shifts.get(event.series, 0), own.raw.records.step_seconds
        first, last = (float(each) + shift for each in own.raw.starts[[0, -1]].view(np.int64))
        ends = np.array([event.start, event.end], dtype="datetime64[s]") - own.raw.stamp_lag
        start, end = np.clip(ends.view(np.int64) + shift, first, last + step).tolist()
        margin = max(_MARGIN * (end - start), _LEAST_MARGIN_STEPS * step, _LEAST_MARGIN_HOURS * HOUR)
        span = (start - margin, end + margin) if zoom else tuple(self.sensor.axes.vb.viewRange()[0])
        drawn: list[object] = [own, other, dict(shifts), event.sensors[0], event.reason]
        if drawn != self._drawn:
            self._drawn = drawn
            self._draw(event, own, other, shifts)
        elif not zoom:
            return
        for plot in (self.evidence, self.sensor):
            plot.show_span((first, last + step), span)
            plot.shade((start, end))

    def _draw(self, event: Event, own: Cleaned, other: Cleaned | None, shifts: Mapping[str, float]) -> None:
        description, shift = own.raw.description, shifts.get(event.series, 0)
        sensor = description.channel(event.sensors[0])
        sensors = [Trace(own, each.name, shift) for each in (sensor, *_partner(own, sensor))]
        beside = _speed_in_use(other, shifts.get(other.raw.name, 0), True) if other else []
        if sensor.quantity is Quantity.SPEED:
            thermometers = description.measuring(Quantity.TEMPERATURE)[:2] if event.reason is Reason.ICING else []
            below = Quantity.TEMPERATURE, [Trace(own, each.name, shift) for each in thermometers]
            sensors += beside
        else:
            below = Quantity.SPEED, _speed_in_use(own, shift, False) + beside
        for plot, (quantity, traces) in ((self.sensor, (sensor.quantity, sensors)), (self.evidence, below)):
            plot.clear()
            plot.title.setText(axis_label(quantity.label, quantity))
            plot.setVisible(bool(traces))
            draw_traces(plot, traces, event.reason)
