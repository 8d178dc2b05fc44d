"""The long-term wind at the masts and at the turbines, and how complete the data were."""

from collections.abc import Iterator

import numpy as np

from windstudio.core.base.constants import SECTORS
from windstudio.core.data.series.averaging import Series
from windstudio.core.data.series.dataset import Dataset
from windstudio.core.data.series.units import Quantity
from windstudio.core.data.wind_bins import WindBins
from windstudio.core.models.site_wind.mast import Mast
from windstudio.core.pipeline.site.own_models import OWN_MAST, OWN_MASTS
from windstudio.io.eya_def.assessed import Assessed
from windstudio.io.eya_def.datasets import Cells, Json, means, stated

WIND_ID = "long_term_wind"
_MAST, _TURBINE = "wind_dataset_id", "turbine_id"
_FIRST_BIN = 0.25  # m/s: the format's bins lie round whole speeds, so the first is half as wide


def wind_at_masts(assessed: Assessed) -> Json:
    masts, air, own = assessed.masts, assessed.machine.air, assessed.masts[0]
    winds = [((mast.name, height), wind) for mast in masts for height, wind in _by_height(mast).items()]
    by_sector = [(at, wind) for at, wind in winds if wind.by_direction is not None]
    by_speed = [(at, wind) for at, wind in winds if wind.by_direction is None]
    # A published method's own shear model is no fact of the site.
    own_models = assessed.run[OWN_MASTS].masts if assessed.farm else (assessed.run[OWN_MAST],)
    shears = {mast.name: mast.shear for mast in own_models}
    results = stated(
        wind_speed=means(((at, wind.mean) for at, wind in winds), _MAST, "height"),
        probability=[
            *means(
                _shares(by_sector), _MAST, "height", "wind_speed", "wind_from_direction", comments="From true north."
            ),
            *means(_shares(by_speed), _MAST, "height", "wind_speed", comments="No direction was measured."),
        ],
        ambient_turbulence_intensity=means(_turbulence(masts), _MAST, "height", "wind_speed"),
        wind_shear_exponent=means(
            (((name,), shear.exponent) for name, shear in shears.items() if not shear.assumed), _MAST
        ),
        air_density=means(
            [((own.name, assessed.machine.hub_m), air.density)] if air and air.known else [], _MAST, "height"
        ),
    )
    assumed = [
        f"The shear at {name} is assumed: {shear.exponent:.3f}." for name, shear in shears.items() if shear.assumed
    ]
    return stated(
        id=WIND_ID,
        description="The long-term wind at each mast's sensor, and carried to the hub heights.",
        comments=" ".join(assumed),
        dataset_statistics={"data_availability": _availability(assessed)},
        results=results,
    )


def _by_height(mast: Mast) -> dict[float, WindBins]:
    return {mast.sensor_m: mast.at_sensor} | dict(zip(mast.wind.heights_m.tolist(), mast.wind.winds, strict=True))


def _shares(winds: list[tuple[tuple[str, float], WindBins]]) -> Cells:
    width = 360 / SECTORS
    for at, wind in winds:
        bins = np.floor(wind.speeds + 0.5).astype(np.intp)
        if (by_sector := wind.by_sector(SECTORS)) is None:
            yield from (
                ((*at, speed or _FIRST_BIN), share) for speed, share in enumerate(np.bincount(bins, wind.shares))
            )
            continue
        for speed in range(bins.max() + 1):
            for sector, share in enumerate(by_sector[:, bins == speed].sum(axis=1)):
                yield (*at, speed or _FIRST_BIN, sector * width), share


def _turbulence(masts: tuple[Mast, ...]) -> Cells:
    """At the project's hub, over the speeds at which it was measured."""
    for mast in masts:
        speeds, values = mast.wind.turbulence_speeds, mast.wind.turbulence
        if speeds is not None and values is not None and (known := np.isfinite(values)).any():
            for speed in range(int(np.ceil(speeds[known][0])), int(speeds[known][-1]) + 1):
                at = (mast.name, float(mast.wind.heights_m[0]), speed or _FIRST_BIN)
                yield at, float(np.interp(speed, speeds[known], values[known]))


def _availability(assessed: Assessed) -> list[Json]:
    project, names = assessed.run.project, {mast.name for mast in assessed.masts}
    series = [each for each in project.datasets if each.name in names or each.description.role == "reference"]
    monthly = [cell for each in series for cell in _monthly_availability(each)]
    said = "Of each speed as it was read, before any cleaning, between the first and the last record."
    datasets = means(monthly, _MAST, "point_id", "year", "month", comments=said)
    if (climate := project.climate) and (percent := project.settings.report.data_availability_percent):
        said = "As stated by the author: a wind climate has no records to count."
        datasets += means([((climate.name,), percent / 100)], _MAST, comments=said)
    return datasets


def _monthly_availability(dataset: Dataset) -> Iterator[tuple[tuple[str, str, int, int], float]]:
    first, last = dataset.starts[[0, -1]]
    months = np.arange(first.astype("datetime64[M]"), last.astype("datetime64[M]") + 2)
    edges = months.astype("datetime64[s]").astype(float)
    possible = np.diff(np.clip(edges, first.astype(float), last.astype(float) + dataset.records.step_seconds))
    for channel in dataset.description.measuring(Quantity.SPEED):
        series = Series.of(dataset, dataset.values(channel.name))
        seconds = np.histogram(series.starts, edges, weights=series.durations if len(series) else None)[0]
        for month, share in zip(months.tolist(), np.minimum(seconds / possible, 1), strict=False):
            yield (dataset.name, channel.name, month.year, month.month), share


def wind_at_turbines(assessed: Assessed) -> Json:
    own, farm = assessed.own, assessed.farm
    weights = farm.transfer.weights[farm.plant.counted] if farm else np.ones((1, 1))
    names = farm.transfer.mast_names if farm else [assessed.masts[0].name]
    sources = (
        ((unit.name, mast), weight)
        for unit, row in zip(own, weights, strict=True)
        for mast, weight in zip(names, row, strict=True)
    )
    results = stated(
        wind_speed=means((((unit.name,), unit.mean_speed) for unit in own), _TURBINE, comments="Without wakes."),
        air_density=means((((unit.name,), unit.density) for unit in own if unit.density), _TURBINE),
    )
    return {
        "wind_resource_assessment_id_reference": WIND_ID,
        "results": results,
        "weighting": {"source_wind_data": means(sources, _TURBINE, _MAST)},
    }
