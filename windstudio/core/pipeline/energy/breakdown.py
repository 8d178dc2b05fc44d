"""The stage that tells when the gross energy comes, and from where: the curve on the long-term wind at the hub."""

from windstudio.core.models.energy.breakdown import Breakdown, breakdown
from windstudio.core.pipeline.energy.basis import machine_of
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND


def _breakdown(run: Run) -> Breakdown:
    wind = run[HUB_WIND]
    return breakdown(wind.series, wind.directions, machine_of(run).power)


BREAKDOWN = Stage(
    "breakdown",
    Breakdown,
    _breakdown,
    reads=lambda project: [*map(project.settings.value_at, ("turbine", "density", "simulation.wind_only"))],
    after=lambda project: (CLEANED, HUB_WIND),
)
