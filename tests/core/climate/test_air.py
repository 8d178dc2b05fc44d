"""The source of the air density and its notices, on synthetic records."""

import numpy as np
import pytest

from tests.support import channel, dataset
from windstudio.core.data.series.units import Quantity
from windstudio.core.models.climate.air import site_air
from windstudio.core.models.climate.density_settings import DensitySettings


def site(celsius=None, hectopascals=None):
    readings = {Quantity.SPEED: 7.0, Quantity.TEMPERATURE: celsius, Quantity.PRESSURE: hectopascals}
    return dataset(
        {channel(kind.name, kind, height=80): np.full(48, value) for kind, value in readings.items() if value}
    )


@pytest.mark.parametrize(
    ("readings", "settings", "source", "faults"),
    [
        ((15, 1013), {"value": 1.1}, "typed", []),
        ((15, 1013), {}, "measured", []),
        ((15,), {"elevation_m": 100}, "temperature", []),
        ((), {"elevation_m": 100}, "elevation", []),
        ((15,), {}, "unknown", ["air_density_unknown"]),
    ],
)
def test_the_air_names_its_source_and_its_faults(readings, settings, source, faults):
    air = site_air(site(*readings), 80, DensitySettings(**settings), 1.225)
    assert air.source == source
    assert [notice.code for notice in air.notices] == ["air_density", *faults]
