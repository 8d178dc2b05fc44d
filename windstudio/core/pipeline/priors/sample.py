"""The stage that picks the speeds which the Models panel fits."""

import calendar

import numpy as np

from windstudio.core.base.errors import IncompleteError, InputError
from windstudio.core.base.model import Floats
from windstudio.core.data.series.averaging import calendar_months
from windstudio.core.data.series.directions import direction_series, directions_at, sector_of
from windstudio.core.data.series.selection import cleaned_series, speed_channel
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.project.project import Project
from windstudio.core.stats.distributions.settings import SECTORS
from windstudio.core.stats.distributions.speeds import Speeds


def source_of(project: Project) -> str:
    settings = project.settings.sample
    return settings.source or ("list" if settings.listed and not project.used_as("site") else "site")


def _timed(run: Run, source: str) -> tuple[Speeds, Floats | None]:
    """The speeds, and their directions where these are known."""
    if source == "hub":
        hub = run[HUB_WIND]
        return Speeds.of(hub.series, f"Long term at {hub.height_m:g} m", hub.height_m), hub.directions
    datasets = run.project.used_as("reference") if source == "reference" else [run.project.site]
    if not datasets:
        raise IncompleteError("There is no reference. Drop a long series on the window.")
    cleaned = run[CLEANED].of(datasets[0])
    dataset, name = cleaned.dataset, run.settings.sample.channel
    # A channel that was chosen for another series falls back to the automatic one.
    channel = dataset.description.channel(name) if name and name in dataset.records.columns else speed_channel(dataset)
    series, vane = cleaned_series(dataset, channel.name), direction_series(dataset, channel.height_m)
    findings = {"notes": cleaned.notes, "warnings": (*dataset.description.warnings, *cleaned.warnings)}
    speeds = Speeds.of(series, channel.name, channel.height_m).model_copy(update=findings)
    return speeds, None if vane is None else directions_at(vane, series)


def _compute(run: Run) -> Speeds:
    settings, source = run.settings.sample, source_of(run.project)
    if source == "list":
        if not settings.listed:
            raise IncompleteError("Type or paste some speeds on the left, or drop a file with a column of them.")
        return Speeds(name="Listed speeds", values=np.array(settings.listed), notices=settings.listed_notices)
    speeds, directions = _timed(run, source)
    assert speeds.starts is not None
    kept, name = np.ones(len(speeds.values), dtype=bool), speeds.name
    if settings.month is not None:
        kept &= calendar_months(speeds.starts) == settings.month - 1
        name += f", {calendar.month_name[settings.month]}"
    if settings.sector is not None:
        if directions is None:
            raise InputError(f"{speeds.name} has no wind direction, so it cannot be split by sector.")
        kept &= sector_of(directions, SECTORS) == settings.sector
        name += f", from {settings.sector * 360 // SECTORS}°"
    if not kept.any():
        raise InputError(f"There are no speeds for {name}.")
    return speeds.where(kept).model_copy(update={"name": name})


SAMPLE = Stage(
    "sample",
    Speeds,
    _compute,
    reads=lambda project: (project.settings.sample, source_of(project)),
    after=lambda project: {"list": (), "hub": (HUB_WIND,)}.get(source_of(project), (CLEANED,)),
    stored=False,
)
