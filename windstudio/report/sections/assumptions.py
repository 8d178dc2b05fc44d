"""What was assumed about the data and what was corrected, and the instruments with their calibrations."""

from collections.abc import Iterator

from windstudio.core.data.series.calibration import USUAL_SPEED
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.evidence.assumptions import assumptions
from windstudio.core.models.evidence.statements import air_from_sensors
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.campaign import CAMPAIGN
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.report.cells import Number, Row, numbers, short
from windstudio.report.content import Block, Heading, Paragraph, Table, bullets
from windstudio.report.corrections import SLIGHT_PERCENT, corrections_among
from windstudio.report.rows.data import is_a_guess, moment_text
from windstudio.report.sections.notices import notes_on_the_data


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
    guesses = [index for index, each in enumerate(found) if is_a_guess(each)]
    note = "Those in bold are guesses that the author has not confirmed." if guesses else ""
    caption, headers = "What is taken as given", ("Series", "What", "Taken as", "How it is known")
    rows: list[Row] = [(each.series, each.what, each.value, each.how.capitalize()) for each in found]
    yield Table("", caption, headers, [(short(str(series)), *rest) for series, *rest in rows], note, guesses)
    yield Table("Assumptions", caption, headers, rows, note, guesses, printed=0)
    yield from bullets(notes_on_the_data(run))
    yield from _instruments(run)
    yield from _corrections(run)


def _corrections(run: Run) -> Iterator[Block]:
    made = corrections_among(run[ENERGY].notices)
    if made.every:
        yield Heading("Corrections of the data")
    yield from bullets([notice.message for notice in made.material])
    if made.slight:
        yield Paragraph(f"Slight, at under about {SLIGHT_PERCENT}% of the energy each:")
        yield from bullets([notice.message for notice in made.slight])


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
            moment_text(each.start) if each.start else "Start",
            moment_text(each.end) if each.end else "End",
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
