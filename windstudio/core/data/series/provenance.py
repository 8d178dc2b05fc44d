"""What kind of source a series comes from."""

from windstudio.core.data.series.dataset import Dataset

_MODELS = ("ERA5", "MERRA", "NetCDF", "NASA POWER", "Open-Meteo", "Vortex", "WIND Toolkit", "renewables.ninja", "SAM")


def is_modelled(dataset: Dataset) -> bool:
    return any(mark in dataset.description.format for mark in _MODELS)
