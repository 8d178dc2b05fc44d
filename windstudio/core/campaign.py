"""The first stage: the cleaned speeds of the site and of its reference, on one clock and one time step."""

import numpy as np

from windstudio.core.cleaning.clean import Cleaned
from windstudio.core.cleaning.stage import CLEANED
from windstudio.core.errors import InputError
from windstudio.core.model import Array
from windstudio.core.regression import FEWEST_RECORDS
from windstudio.core.series.averaging import Series, align, concurrent, step_text
from windstudio.core.series.dataset import DAY, HOUR
from windstudio.core.series.directions import direction_series, directions_at
from windstudio.core.series.selection import cleaned_series, speed_channel
from windstudio.core.stage import Findings, Run, Stage


class Measured(Findings):
    """The speed channel of one series, with a direction for each speed where it has a vane; NaN in its gaps."""

    name: str
    channel: str
    height_m: float | None
    series: Series
    directions: Array | None = None

    def over(self, series: Series, vane: Series | None) -> "Measured":
        return self.model_copy(
            update={"series": series, "directions": None if vane is None else directions_at(vane, series)}
        )


class Campaign(Findings):
    """Where there is a reference, both series are averaged over the same periods."""

    site: Measured
    reference: Measured | None
    concurrent_reference: Measured | None = None

    @property
    def long_record(self) -> Measured:
        """What stands for the long term: the reference, or else the site's own record."""
        return self.reference or self.site


def measured(cleaned: Cleaned) -> Measured:
    dataset = cleaned.dataset
    channel = speed_channel(dataset)
    series = cleaned_series(dataset, channel.name)
    if series.step_seconds > DAY:
        step = step_text(series.step_seconds)
        raise InputError(f"{dataset.name} has a time step of {step}. The longest that can be used is one day.")
    if len(series) < FEWEST_RECORDS or np.ptp(series.values) == 0:
        raise InputError(
            f"{channel.name} of {dataset.name} has too few valid speeds, or all are the same: "
            f"at least {FEWEST_RECORDS} that differ are needed."
        )
    raw = cleaned.raw.records.columns.get(channel.name)  # a merged channel has none
    removed = 0 if raw is None else max(np.isfinite(raw).sum() - len(series), 0)
    why = "as chosen" if dataset.description.speed_channel else "its highest well-covered speed"
    note = (
        f"{dataset.name}: {channel.name}, {why}. {len(series):,} valid records, mean {series.values.mean():.2f} m/s"
        + (f"; {removed:,} flagged, repeated or impossible ones left out." if removed else ".")
    )
    return Measured(
        name=dataset.name,
        channel=channel.name,
        height_m=channel.height_m,
        series=series,
        notes=(note, *cleaned.notes),
        warnings=(
            *(w if dataset.name in w else f"{dataset.name}: {w}" for w in dataset.description.warnings),
            *cleaned.warnings,
        ),
    )


def pair(cleaned_site: Cleaned, cleaned_reference: Cleaned) -> Campaign:
    """The site beside one reference. Raises InputError where they share too little time."""
    site, reference = cleaned_site.raw, cleaned_reference.raw
    here, there = measured(cleaned_site), measured(cleaned_reference)
    notes = [*here.notes, *there.notes]
    site_offset, offset = (dataset.description.clock.utc_offset_hours for dataset in (site, reference))
    shift = 0 if site_offset is None or offset is None else site_offset - offset
    if shift:
        notes.append(f"The reference is moved by {shift:+g} h, from its own time zone to the site's.")
    at_site, at_reference = align(here.series, there.series.shifted(shift * HOUR))
    step = step_text(at_site.step_seconds)
    shared = len(concurrent(at_site, at_reference)[0])
    if shared < FEWEST_RECORDS:
        periods = f"{site.name} runs from {here.series.period}, and {reference.name} from {there.series.period}."
        if here.series.starts[0] > there.series.starts[-1] or there.series.starts[0] > here.series.starts[-1]:
            raise InputError(f"The site and the reference do not overlap in time. {periods}")
        raise InputError(
            f"The site and the reference overlap in only {shared} periods of {step} that are 90% covered; "
            f"at least {FEWEST_RECORDS} are needed. {periods}"
        )
    for before, after in ((here, at_site), (there, at_reference)):
        if before.series.step_seconds != after.step_seconds:
            lost = max(1 - after.months / before.series.months, 0)
            notes.append(
                f"{before.name} is averaged to {step}. Periods under 90% covered are left out: "
                f"{lost:.1%} of its records."
            )
    vane = direction_series(cleaned_reference.dataset, there.height_m)
    return Campaign(
        site=here.over(at_site, direction_series(cleaned_site.dataset, here.height_m)),
        reference=(there := there.over(at_reference, vane and vane.shifted(shift * HOUR))),
        concurrent_reference=there,
        notes=tuple(notes),
        warnings=here.warnings + there.warnings,
    )


def _correlation(campaign: Campaign) -> float:
    site, reference = concurrent(campaign.site.series, campaign.long_record.series)
    if np.ptp(site.values) == 0 or np.ptp(reference.values) == 0:
        raise InputError(f"The speeds of the site or of {campaign.long_record.name} are constant in their overlap.")
    return float(np.corrcoef(site.values, reference.values)[0, 1])


def _compute(run: Run) -> Campaign:
    site, *references = map(run[CLEANED].of, (run.project.site, *run.project.used_as("reference")))
    if not references:
        own = measured(site)
        own = own.over(own.series, direction_series(site.dataset, own.height_m))
        warning = f"There is no reference, so the site's own {own.series.months:.1f} months stand for the long term."
        return Campaign(site=own, reference=None, notes=own.notes, warnings=(*own.warnings, warning))
    best = max((pair(site, reference) for reference in references), key=_correlation)
    if len(references) == 1:
        return best
    note = f"Of {len(references)} references, {best.long_record.name} correlates best with the site, and is used."
    return best.model_copy(update={"notes": (*best.notes, note)})


CAMPAIGN = Stage(
    "campaign",
    Campaign,
    _compute,
    reads=lambda project: project.climate,
    after=lambda project: (CLEANED,),
)
