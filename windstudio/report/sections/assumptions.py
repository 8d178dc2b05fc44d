"""What was assumed about the data, and the instruments with their calibrations."""

from collections.abc import Iterator
from datetime import datetime

from windstudio.core.data.series.calibration import USUAL_SPEED
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.evidence.assumptions import assumptions
from windstudio.core.models.evidence.statements import air_from_sensors
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.report.cells import Number, Row, numbers
from windstudio.report.content import Block, Table
from windstudio.report.rows.data import moment_text


def assumed(run: Run) -> Iterator[Block]:
    project, settings = run.project, run.settings
    if project.climate:
        return
    cleaned = run[CLEANED].of
    found = assumptions(
        cleaned(project.site),
        next(map(cleaned, project.used_as("shear")), None),
        [cleaned(each) for each in project.used_as("reference")],
        run[CAMPAIGN],
        with_air=not settings.simulation.wind_only and air_from_sensors(settings.density),
    )
    rows: list[Row] = [(each.series, each.what, each.value, each.how.capitalize()) for each in found]
    yield Table("Assumptions", "What is taken as given", ("Series", "What", "Taken as", "How it is known"), rows)
    yield from _instruments(run)


def _instruments(run: Run) -> Iterator[Block]:
    channels = [(each.name, channel) for each in run.project.datasets for channel in each.description.channels]
    changes: list[Row] = [
        (series, channel.name, moment_text(change.moment), change.instrument, change.comment)
        for series, channel in channels
        for change in channel.sensor_changes
    ]
    if changes:
        headers = ("Series", "Channel", "From", "Instrument", "Comment")
        yield Table("Instruments", "Instruments and their changes", headers, changes, printed=60)
    calibrations: list[Row] = [
        (
            f"{channel.name} of {series}",
            _side(each.start),
            _side(each.end),
            *numbers(".5g", each.logged_slope, each.logged_offset, each.certified_slope, each.certified_offset),
            Number(each.change, "+.2%"),
            each.comment,
        )
        for series, channel in channels
        if channel.quantity is Quantity.SPEED
        for each in channel.calibrations
    ]
    if calibrations:
        lines = ("Logged slope", "Logged offset", "Certified slope", "Certified offset")
        note = f"Offsets are in m/s. The change is that of a logged speed of {USUAL_SPEED:g} m/s."
        columns = ("Channel", "From", "Until", *lines, "Change", "Comment")
        yield Table("Calibrations", "Calibrations that are applied", columns, calibrations, note, printed=60)


def _side(moment: datetime | None) -> str:
    return moment_text(moment) if moment else ""
