"""The fields that describe a series, in the Data panel and in the import dialog."""

from collections.abc import Callable

from windstudio.gui.widgets.form import Binding, Form

_STAMPS = {"start": "Start of the interval", "middle": "Middle of the interval", "end": "End of the interval"}


def clock_and_position(form: Form, binding: Callable[[str], Binding]) -> None:
    """`binding` gives the field at a path of the series' description."""
    form.number(binding("clock.utc_offset_hours"), "h", "unknown")
    form.choice(binding("clock.stamps"), _STAMPS)
    for name, unit in (("latitude", "°"), ("longitude", "°"), ("elevation_m", "m")):
        form.number(binding(f"position.{name}"), unit, "unknown")
