"""The stage that fits a power curve to a turbine's own records."""

from windstudio.core.base.errors import IncompleteError
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.power.measured_curve import MeasuredCurve, measured_curve
from windstudio.core.models.power.scada import Scada
from windstudio.core.pipeline.stage import Run, Stage
from windstudio.core.project.project import Project


def with_power(project: Project) -> list[Dataset]:
    return [dataset for dataset in project.datasets if dataset.description.measuring(Quantity.POWER)]


def scada_series(project: Project) -> Dataset | None:
    """The chosen series with a power channel, or else the first."""
    found = {dataset.name: dataset for dataset in with_power(project)}
    return found.get(project.settings.scada.series or "") or next(iter(found.values()), None)


def scada_of(project: Project) -> Scada:
    dataset = scada_series(project)
    if dataset is None:
        raise IncompleteError(
            "Import a turbine's SCADA records, with its wind speed and power. "
            "If they are in the project already, make their power column a Power.",
            setting="series.quantity",
        )
    return Scada.of(dataset, project.settings.scada)


def _elevation(project: Project) -> float | None:
    """Of the turbine's foot, m. The typed one is the site's, so it yields to that of any other series."""
    dataset, typed = scada_series(project), project.settings.density.elevation_m
    if dataset is None or dataset.description.position.elevation_m is None:
        return typed
    if dataset.description.role == "site" and typed is not None:
        return typed
    return dataset.description.position.elevation_m


def _fit_curve(run: Run) -> MeasuredCurve:
    settings = run.settings
    return measured_curve(
        scada_of(run.project), settings.scada, settings.hub_height_m, _elevation(run.project), run.monitor
    )


MEASURED_CURVE = Stage(
    "measured_curve",
    MeasuredCurve,
    _fit_curve,
    reads=lambda project: (
        scada_series(project),
        project.settings.scada,
        project.settings.hub_height_m,
        _elevation(project),
    ),
    stored=False,
)
