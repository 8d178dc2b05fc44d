"""The stage that picks the speeds which the distributions are fitted to."""

from windstudio.core.base.errors import IncompleteError
from windstudio.core.models.fitting.sample import channel_sample, listed_sample, subset
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.project.project import Project
from windstudio.core.stats.distributions.speeds import Speeds


def source_of(project: Project) -> str:
    """Where the sample comes from: "site", "hub", "reference" or "list"."""
    settings = project.settings.sample
    return settings.source or ("list" if settings.listed and not project.used_as("site") else "site")


def _pick_sample(run: Run) -> Speeds:
    settings, source = run.settings.sample, source_of(run.project)
    if source == "list":
        return listed_sample(settings)
    if source == "hub":
        hub = run[HUB_WIND]
        return subset(Speeds.of(hub.series, f"Long term at {hub.height_m:g} m", hub.height_m), hub.directions, settings)
    datasets = run.project.used_as("reference") if source == "reference" else [run.project.site]
    if not datasets:
        raise IncompleteError("There is no reference. Add a long series.", setting="reference")
    cleaned = run[CLEANED].of(datasets[0])
    return channel_sample(cleaned.dataset, settings).noticing(*cleaned.dataset.description.notices, *cleaned.notices)


SAMPLE = Stage(
    "sample",
    Speeds,
    _pick_sample,
    reads=lambda project: (project.settings.sample, source_of(project)),
    after=lambda project: {"list": (), "hub": (HUB_WIND,)}.get(source_of(project), (CLEANED,)),
    stored=False,
)
