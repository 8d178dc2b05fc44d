"""Each kind of fault with its sizes and the notice that it should draw, and the trials that score the product on it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from tests.faults import generator as faults
from tests.faults.sites import CLIMATES, YEAR_HOURS, synthetic_site
from windstudio.core.base.notices import Notice
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.stage import Run

WITH_REFERENCE = ("mast", "la_haute_borne")
WITH_HEIGHTS = ("mast", "lidar_1", "lidar_2")
ALL_REAL = (*WITH_HEIGHTS, "la_haute_borne")


def unchanged(project):
    return project


@dataclass(frozen=True)
class Kind:
    """`fault` takes a project and one of the `sizes`: the usual example first, and then ever smaller ones.

    `sound` makes the copy to compare with, and the fault goes into that copy. Where the fault makes its own
    (not `from_sound`), `sound` takes the size too.
    One of the `codes` should appear. `real` names the real campaigns that have what the fault needs.
    """

    title: str
    fault: Callable
    sizes: tuple
    size_format: str
    codes: tuple[str, ...]
    real: tuple[str, ...]
    sound: Callable = unchanged
    from_sound: bool = True


def _without_reference(project):
    return replace(project, datasets=(project.site,))


def _stopped_six_times_a_year(project, hours):
    records = project.site.records
    years = len(records) * records.step_seconds / (3600 * YEAR_HOURS)
    return faults.stopped_mast(project, max(round(6 * years), 1), hours=hours)


def _without_winter(project, count):
    return faults.missing_seasons(project, (1, 12, 2, 11, 3)[:count])


def _published_at_shear(project, exponent):
    return faults.method_out_of_range(project, shear=exponent)


def _calibrated_at_low_shear(project):
    return _published_at_shear(project, 0.02).with_setting("simulation.method", "calibrated")


def _by_method(project, method):
    return project.with_setting("simulation.method", method)


def _thin_air(project):
    return project.with_setting("density.value", 0.89)


def _one_reads_more(project, share):
    return faults.miscalibrated(project, 1 + share)


GAPS, STOPS = ("biased_gaps_filled", "biased_gaps_bridged"), ("stops_removed",)
PUBLISHED = ("published_method_out_of_range", "published_method_gap")
# fmt: off
CORRECTED = {
    "light_gaps": Kind("Top height lost in light wind", faults.wind_dependent_gaps,
        (0.17, 0.03, 0.01), "{:.0%} lost", GAPS, ALL_REAL),
    "strong_gaps": Kind("Top height lost in strong wind", partial(faults.wind_dependent_gaps, strong=True, hours=0.5),
        (0.17, 0.03, 0.01), "{:.0%} lost", GAPS, ALL_REAL),
    "stopped": Kind("Mast stopped six times a year", _stopped_six_times_a_year,
        (60, 6, 2), "{} h each", STOPS, ALL_REAL),
    "frozen": Kind("Mast frozen 10 times", lambda project, hours: faults.frozen_mast(project, hours=hours),
        (48, 6, 2), "{} h each", STOPS, WITH_REFERENCE),
    "reference_zeros": Kind("Reference stopped 12 times",
        lambda project, hours: faults.reference_zeros(project, hours=hours),
        (60, 6, 2), "{} h each", STOPS, WITH_REFERENCE),
    "two_summers": Kind("Seasons out of balance", faults.unbalanced_seasons,
        (18, 13), "{} months", ("seasons_balanced",), WITH_REFERENCE, faults.seasonal_ratio),
    "storm": Kind("A day's storm at the site alone", faults.storm,
        (58, 30), "{} m/s", ("storm_left_out_of_fit",), WITH_REFERENCE),
    "daily_reference": Kind("Reference of long means", faults.daily_reference,
        (24, 3), "{} h", ("hours_restored",), WITH_REFERENCE),
    "thermometer": Kind("Nacelle thermometer first", faults.wrong_thermometer,
        (15, 2), "{} °C", ("thermometer_used",), WITH_REFERENCE),
}
TOLD = {
    "pair_high": Kind("One of a pair reads high", _one_reads_more,
        (0.15, 0.03, 0.01), "{:+.0%}", ("anemometers_disagree",), ("mast",)),
    "pair_low": Kind("One of a pair reads low", _one_reads_more,
        (-0.07, -0.03, -0.01), "{:+.0%}", ("anemometers_disagree",), ("mast",)),
    "no_winter": Kind("Winter never measured", _without_winter,
        (5, 2, 1), "{} months", ("seasons_not_measured",), WITH_REFERENCE, faults.seasonal_ratio),
    "one_season": Kind("Part of a year, no reference", faults.one_season_alone,
        (6, 9, 11), "{} months measured", ("seasons_not_measured",), ("mast",), _without_reference),
    "unit": Kind("Unit not stated", faults.unstated_unit,
        ("knots",), "{}", ("speed_unit_contradicted", "speed_unit_in_doubt"), ALL_REAL),
    "sea_level": Kind("Sea-level pressure", faults.sea_level_pressure,
        (700, 250, 150), "at {} m", ("pressure_at_sea_level",), ("mast",), faults.at_elevation, from_sound=False),
    "height": Kind("Height guessed from a heading", faults.misleading_height,
        ("Anem12",), "`{}`", ("height_in_doubt",), ("mast",),
        lambda project, heading: faults.one_anemometer(project), from_sound=False),
    "bare_reference": Kind("Reference with no height", faults.bare_reference_heading,
        ("ws",), "`{}`", ("reference_kind_in_doubt", "reference_kind_taken"), WITH_REFERENCE),
    "low_shear": Kind("Published method at a shear of 0.02", _by_method,
        ("deterministic",), "`{}`", PUBLISHED, ("mast",), _calibrated_at_low_shear),
    "thin_air": Kind("Published method at 0.89 kg/m³", _by_method,
        ("deterministic",), "`{}`", PUBLISHED, ("mast",), _thin_air),
}
# fmt: on


class Trial(NamedTuple):
    """`error` is that of the gross energy against the sound copy's, in %. `notice` is the kind's own, if it came."""

    error: float
    notice: Notice | None
    notices: tuple[Notice, ...]


def gross_mwh(energy):
    return energy.gross[energy.lifetime].mean


class Campaign:
    """A sound campaign, which keeps the assessments of its sound copies."""

    def __init__(self, project):
        self.project, self._sound = project, {}

    def sound(self, making=unchanged, *sizes):
        if (making, sizes) not in self._sound:
            self._sound[making, sizes] = Run(making(self.project, *sizes))
        return self._sound[making, sizes]

    def trial(self, kind, size=None):
        size = size or kind.sizes[0]
        sound = self.sound(kind.sound) if kind.from_sound else self.sound(kind.sound, size)
        truth = gross_mwh(sound[ENERGY])
        faulty = kind.fault(sound.project if kind.from_sound else self.project, size)
        energy = Run(faulty, known=sound.outcomes)[ENERGY]
        own = (notice for code in kind.codes for notice in energy.notices if notice.code == code)
        return Trial(100 * (gross_mwh(energy) / truth - 1), next(own, None), energy.notices)


def sound_site(number):
    """The climates in turn, with a mean speed within 15% of theirs, on masts of one to four heights."""
    rng = np.random.default_rng([number, 1])
    climate = list(CLIMATES.values())[number % len(CLIMATES)]
    masts = ((80, 60, 40), (100, 60), (120, 100, 80, 40), (80,))
    return synthetic_site(
        replace(climate, mean=climate.mean * rng.uniform(0.85, 1.15)),
        seed=1000 + number,
        step=600 if number % 5 == 0 else 3600,
        months=rng.choice((12, 12, 18, 24)),
        paired=rng.random() < 0.5,
        heights=masts[rng.integers(len(masts))],
    )


def alarms(notices):
    return [notice for notice in notices if notice.severity != "info"]
