"""The concurrent records that an MCP method is fitted to."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from windstudio.core.base.constants import DAY, HOUR, MONTH
from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.averaging import LEAST_COVERAGE, Series, month_numbers
from windstudio.core.data.series.measured import Covariate, Measured
from windstudio.core.data.series.provenance import likeliest_kind
from windstudio.core.models.mcp.settings import Averaging

STEPS: dict[Averaging, int] = {"hourly": HOUR, "daily": DAY, "monthly": round(MONTH)}

# From a reference's speeds, directions and starts, to the site's speeds.
Transfer = Callable[[Floats, Floats | None, Floats], Floats]


@dataclass(frozen=True)
class Pairs:
    """Concurrent records, with speeds in m/s. Directions are None with no vane, and NaN in its gaps.

    `weights` say how much each record counts in a fit, on any scale. They are None where all count alike.
    `covariates` are the reference's. `lasting_directions` is False where much of its long record has no direction.
    It is `aloft` if it is a model or a tall mast, and no station near the ground.
    """

    starts: Floats
    reference: Floats
    site: Floats
    step_seconds: int
    reference_directions: Floats | None = None
    site_directions: Floats | None = None
    weights: Floats | None = None
    covariates: tuple[Covariate, ...] = ()
    lasting_directions: bool = True
    aloft: bool = False

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def months(self) -> float:
        return len(self) * self.step_seconds / MONTH

    @property
    def reference_series(self) -> Series:
        return Series(starts=self.starts, values=self.reference, step_seconds=self.step_seconds)

    def within(self, kept: Mask) -> "Pairs":
        optional = self.reference_directions, self.site_directions, self.weights
        at_reference, at_site, weights = (None if each is None else each[kept] for each in optional)
        speeds, covariates = (self.reference[kept], self.site[kept]), tuple(c.within(kept) for c in self.covariates)
        step, traits = self.step_seconds, (self.lasting_directions, self.aloft)
        return Pairs(self.starts[kept], *speeds, step, at_reference, at_site, weights, covariates, *traits)

    def weighted(self, weights: Floats | None) -> "Pairs":
        return replace(self, weights=weights)

    def averaged(self, averaging: Averaging | None) -> "Pairs":
        """Means over the hours, days or calendar months that are 90% covered, with the reference's direction.

        Only concurrent records count, so a gap at the site is left out of the reference's mean too.
        The covariates are dropped.
        """
        step = STEPS[averaging] if averaging else 0
        if step <= self.step_seconds:
            return self
        periods = month_numbers(self.starts) if averaging == "monthly" else self.starts // step
        labels, firsts, counts = np.unique(periods, return_index=True, return_counts=True)
        starts, lengths = labels.astype(float) * step, np.full(len(labels), float(step))
        if averaging == "monthly":
            starts, ends = (
                m.astype("datetime64[M]").astype("datetime64[s]").astype(float) for m in (labels, labels + 1)
            )
            lengths = ends - starts
        kept = counts * self.step_seconds >= LEAST_COVERAGE * lengths

        def means(values: Floats) -> Floats:
            return (np.add.reduceat(values, firsts) / counts)[kept]

        directions = None
        if self.reference_directions is not None:
            angle = np.radians(self.reference_directions)
            east, north = (means(np.nan_to_num(part(angle))) for part in (np.sin, np.cos))
            known = means(np.isfinite(angle).astype(float)) >= 0.5
            directions = np.where(known, np.degrees(np.arctan2(east, north)) % 360, np.nan)
        weights = None if self.weights is None else means(self.weights)
        speeds, lasting = (means(self.reference), means(self.site)), self.lasting_directions
        return Pairs(
            starts[kept], *speeds, step, directions, weights=weights, lasting_directions=lasting, aloft=self.aloft
        )


def pairs_of(site: Measured, reference: Measured) -> Pairs:
    starts, site_rows, reference_rows = np.intersect1d(
        site.series.starts, reference.series.starts, assume_unique=True, return_indices=True
    )
    return Pairs(
        starts,
        reference.series.values[reference_rows],
        site.series.values[site_rows],
        site.series.step_seconds,
        None if reference.directions is None else reference.directions[reference_rows],
        None if site.directions is None else site.directions[site_rows],
        covariates=tuple(each.within(reference_rows) for each in reference.covariates),
        aloft=(reference.kind or likeliest_kind(reference.modelled, reference.height_m)) == "aloft",
    )
