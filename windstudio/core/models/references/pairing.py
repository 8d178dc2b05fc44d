"""One reference brought onto the site's clock and time step."""

from typing import NamedTuple

import numpy as np

from windstudio.core.base.constants import HOUR
from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Result
from windstudio.core.data.series.averaging import align, concurrent, step_text
from windstudio.core.data.series.directions import direction_series
from windstudio.core.data.series.measured import Measured
from windstudio.core.models.cleaning.clean import Cleaned
from windstudio.core.models.cleaning.measuring import measured
from windstudio.core.models.references.clock import MOST_HOURS, ClockScan, scan_clock
from windstudio.core.models.references.settings import ReferenceSettings
from windstudio.core.models.references.steadiness import Steadiness, steadiness
from windstudio.core.stats.regression import FEWEST_RECORDS


class Candidate(Result):
    """A reference as ranked. `shift_hours` is all that its stamps are moved later, and `zone_hours` the part of it that
    the two time zones give; the scan's hours come on top of that part. A `short` one ranks after the others."""

    name: str
    correlation: float
    pairs: int
    years: float
    shift_hours: float
    zone_hours: float
    scan: ClockScan | None
    steadiness: Steadiness
    weight: float = 0
    short: bool = False


class Paired(NamedTuple):
    site: Measured
    reference: Measured
    candidate: Candidate
    notes: list[str]
    warnings: list[str]

    def in_step_with(self, other: "Paired") -> bool:
        """Both are averaged over the same periods."""
        return np.array_equal(self.site.series.starts, other.site.series.starts)


def pair(site: Cleaned, here: Measured, reference: Cleaned, settings: ReferenceSettings) -> Paired:
    """Raises InputError where the two share too little time."""
    there, notes = measured(reference), []
    site_offset, offset = (each.raw.description.clock.utc_offset_hours for each in (site, reference))
    zone = 0.0 if site_offset is None or offset is None else site_offset - offset
    at_site, at_reference = align(here.series, there.series.shifted(zone * HOUR))
    scan = scan_clock(at_site, at_reference)
    found = scan.found if scan and settings.find_clock_offset else 0.0
    shift = settings.shifts.get(there.name, zone + found)
    if there.name in settings.shifts:
        notes.append(f"{there.name} is moved by {shift:+g} h, as set.")
    elif zone or found:
        parts = ((zone, "for the time zones"), (found, "where it correlates best"))
        reasons = [f"{hours:+g} h {why}" for hours, why in parts if hours]
        notes.append(f"{there.name} is moved by {' and '.join(reasons)}.")
    if shift != zone:
        at_site, at_reference = align(here.series, there.series.shifted(shift * HOUR))
    step, shared = step_text(at_site.step_seconds), concurrent(at_site, at_reference)
    if len(shared[0]) < FEWEST_RECORDS:
        periods = f"{here.name} runs from {here.series.period}, and {there.name} from {there.series.period}."
        if here.series.starts[0] > there.series.starts[-1] or there.series.starts[0] > here.series.starts[-1]:
            raise InputError(f"The site and the reference do not overlap in time. {periods}")
        raise InputError(
            f"The site and the reference overlap in only {len(shared[0])} periods of {step} that are 90% covered; "
            f"at least {FEWEST_RECORDS} are needed. {periods}"
        )
    if any(np.ptp(each.values) == 0 for each in shared):
        raise InputError(f"The speeds of the site or of {there.name} are constant in their overlap.")
    for before, after in ((here, at_site), (there, at_reference)):
        if before.series.step_seconds != after.step_seconds:
            lost = max(1 - after.months / before.series.months, 0)
            notes.append(
                f"{before.name} is averaged to {step}. Periods under 90% covered, {lost:.1%} of it, are left out."
            )
    candidate = Candidate(
        name=there.name,
        correlation=float(np.corrcoef(shared[0].values, shared[1].values)[0, 1]),
        pairs=len(shared[0]),
        years=at_reference.months / 12,
        shift_hours=shift,
        zone_hours=zone,
        scan=scan,
        steadiness=steadiness(at_reference),
    )
    doubt = f"{there.name} may be over {MOST_HOURS} h off the site's clock. Check both clocks, or type its shift."
    vane = direction_series(reference.dataset, there.height_m)
    return Paired(
        here.over(at_site, direction_series(site.dataset, here.height_m)),
        there.over(at_reference, vane and vane.shifted(shift * HOUR)),
        candidate,
        notes,
        [doubt] if scan and scan.beyond_reach and there.name not in settings.shifts else [],
    )
