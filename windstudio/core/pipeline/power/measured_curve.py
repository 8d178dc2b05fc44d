"""The stage that fits a power curve to a turbine's own records."""

import numpy as np

from windstudio.core.base.constants import HOUR
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Mask
from windstudio.core.data.series.averaging import step_text
from windstudio.core.data.series.selection import cleaned
from windstudio.core.data.turbine import Turbine
from windstudio.core.models.climate.density import standard_density
from windstudio.core.models.power.bins import Bins, Screen, binned_curve, normalised, stuck
from windstudio.core.models.power.bins_records import calendar_years, recorded_air
from windstudio.core.models.power.bins_stage import (
    CURTAILED,
    EXCESS,
    MISSING,
    REPEATED,
    STOPPED,
    STORM,
    STUCK,
    USED,
    MeasuredCurve,
    Points,
    _doubts,
    _removal_doubts,
)
from windstudio.core.models.power.rotor import doubts
from windstudio.core.pipeline.power.bins_records import Scada, scada_series
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.project.project import Project


def _site(project: Project) -> tuple[float, float | None]:
    """The hub's height and the ground's elevation. The project's elevation is that of the site."""
    dataset, typed = scada_series(project), project.settings.density.elevation_m
    own = dataset.description.position.elevation_m if dataset else None
    is_site = dataset is not None and dataset.description.role == "site"
    return project.settings.hub_height_m or 0, typed if own is None or (is_site and typed is not None) else own


def _compute(run: Run) -> MeasuredCurve:
    settings, (dataset, speeds, powers) = run.settings.scada, Scada.of(run.project)
    speed, power = cleaned(dataset, speeds.name), cleaned(dataset, powers.name)
    kept = np.ones(len(speed), dtype=bool) if settings.year is None else calendar_years(dataset.starts) == settings.year
    if not kept.any():
        raise InputError(f"{dataset.name} has no records of {settings.year}. Choose another period.")
    removed: dict[str, Mask] = {}

    def remove(reason: str, records: Mask) -> None:
        removed[reason] = kept & records
        kept[records] = False
        run.monitor.check()

    remove(MISSING, ~np.isfinite(speed) | ~np.isfinite(power))
    speed, power = np.where(kept, speed, np.nan), np.where(kept, power, np.nan)
    repeated = np.zeros_like(kept)
    repeated[np.flatnonzero(kept)[1:]] = np.diff(dataset.starts[kept]) == np.timedelta64(0)
    remove(REPEATED, repeated)
    remove(STUCK, stuck(speed, power, kept, step := dataset.records.step_seconds))
    remove(STORM, speed > settings.cut_out)

    hub_m, elevation_m = _site(run.project)
    air = recorded_air(dataset, hub_m, elevation_m)
    known = kept & np.isfinite(air.density)
    density = round(
        float(air.density[known].mean()) if known.any() else standard_density(hub_m + (elevation_m or 0)), 3
    )
    notes = [f"The curve holds for the records' mean air density, {density:g} kg/m³, {air.origin}."]
    if settings.normalise != "none":
        ratio = np.where(known, air.density / density, 1)
        speed, power = normalised(speed, power, ratio, settings.normalise == "stall")
        if unknown := int((kept & ~known).sum()):
            notes.append(f"{unknown:,} records have no density of their own, and are taken at the mean.")

    screen = Screen(speed, power, kept, settings.bin_width)
    if settings.without_stops:
        remove(STOPPED, screen.stopped(kept))
    if settings.without_curtailment:
        remove(CURTAILED, screen.curtailed(kept))
    if settings.without_excess:
        remove(EXCESS, screen.in_excess(kept))
    bins = Bins.of(speed, kept, settings.bin_width)
    period = "all records" if settings.year is None else str(settings.year)
    turbine = Turbine(
        name=f"{powers.group or dataset.name}, measured",
        tables=(binned_curve(speed, power, bins, settings.cut_out, density),),
        regulation="stall" if settings.normalise == "stall" else "pitch",
        source=f"Method of bins on {powers.name} against {speeds.name} of {dataset.name}, {period}",
    )
    if (last := bins.speed[-1]) < settings.cut_out:
        notes.append(f"The last bin is at {last:.1f} m/s; its power is held up to {settings.cut_out:g} m/s.")
    notes.append(f"The scatter is that of means over {step_text(step)}.")
    on_nacelle = "; on the nacelle, it may differ from the free wind" if speeds.height_m is None else ""
    notes.insert(0, f"The speed is {speeds.name}{on_nacelle}.")
    warnings = _doubts(bins, bins.each(np.mean, power), kept.sum() * step / 3600)
    warnings += [*_removal_doubts(speed, removed, kept, last + settings.bin_width / 2), *doubts(turbine.curve, None)]
    if step > HOUR:
        warnings.append(f"Means over {step_text(step)} flatten the curve. It holds only for speeds of that step.")
    if air.guessed:
        warnings.append("The elevation is not known, so the density is that at sea level. Give it on the left.")
    if not hub_m:
        notes.append("There is no hub height yet, so the density is that at the ground, about 1% too high.")
    records = {name: Points(speed=speed[rows], power_kw=power[rows]) for name, rows in (removed | {USED: kept}).items()}
    return MeasuredCurve(turbine=turbine, records=records, notes=tuple(notes), warnings=tuple(warnings))


MEASURED_CURVE = Stage(
    "measured_curve",
    MeasuredCurve,
    _compute,
    reads=lambda project: (scada_series(project), project.settings.scada, _site(project)),
    stored=False,
)
