"""The stage that summarises every cleaned series."""

from windstudio.core.models.cleaning.overview import Overviews, overview
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.pipeline.wind.cleaned import CLEANED


def _summarise(run: Run) -> Overviews:
    return Overviews(by_name={d.name: overview(run[CLEANED].of(d), run.monitor) for d in run.project.datasets})


OVERVIEW = Stage("overview", Overviews, _summarise, lambda project: (), lambda project: (CLEANED,), stored=False)
