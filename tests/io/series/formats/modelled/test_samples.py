"""Real files of each modelled format, against values that were computed without this program."""

import json

import numpy as np
import pytest

from tests.support import command_json
from windstudio.io.series import read_series

# The file, its format, its speed channel, its grid point, its clock, and its first and last stamps.
SAMPLES = [
    (
        "era5_csv/era5_wind_la_haute_borne.csv",
        "ERA5 CSV",
        "ws_100m",
        None,
        (0, "middle"),
        "1999-01-01T00",
        "1999-03-04T10",
    ),
    (
        "era5_netcdf/1997-1999.nc",
        "ERA5 NetCDF",
        "Speed from u100 and v100",
        "55.5,8",
        (0, "middle"),
        "1997-01-01T00",
        "1999-12-31T23",
    ),
    (
        "era5_netcdf/100m_wind_speed.processed.nc",
        "ERA5 NetCDF",
        "ws100",
        "52,5",
        (0, "middle"),
        "2015-01-01T00",
        "2015-01-06T19",
    ),
    (
        "merra2/merra2_la_haute_borne.csv",
        "MERRA-2 CSV",
        "ws_50m",
        None,
        (0, "middle"),
        "1997-01-01T00:30",
        "1997-03-04T10:30",
    ),
    (
        "merra2/MERRA-2_NE_2000-01-01_2017-06-30.csv",
        "Delimited text",
        "WS50m_m/s",
        None,
        (None, "start"),
        "2000-01-01T00",
        "2000-03-03T10",
    ),
    (
        "merra2/merra-like.nc4",
        "MERRA-2 NetCDF",
        "Speed from U50M and V50M",
        "50,5.625",
        (0, "middle"),
        "2015-01-01T00:30",
        "2015-01-03T22:30",
    ),
    (
        "nasa_power/Beijing_Center_nasa_power_data.csv",
        "NASA POWER CSV",
        "WS50M",
        None,
        (8, "start"),
        "2020-01-01T00",
        "2020-03-02T21",
    ),
    (
        "nasa_power/POWER_Point_Hourly_20220129_20230128_039d48N_073d59W_LST.nc",
        "NASA POWER NetCDF",
        "WS50M",
        None,
        (None, "start"),
        "2022-01-28T19",
        "2023-01-28T18",
    ),
    (
        "open_meteo/open-meteo-44.04N95.20W438m.csv",
        "Open-Meteo CSV",
        "wind_speed_100m (m/s)",
        None,
        (0, "middle"),
        "2022-12-31T00",
        "2023-03-03T07",
    ),
    (
        "renewables_ninja/ninja_wind_52.9534_-1.1496_corrected.csv",
        "renewables.ninja CSV",
        "wind_speed",
        None,
        (0, "start"),
        "2019-01-01T00",
        "2019-03-04T07",
    ),
    (
        "vortex/vortex.serie.850535.6m 164m UTC-04.0 ERA5.txt",
        "Vortex",
        "M(m/s)",
        None,
        (-4, "start"),
        "2024-05-01T20",
        "2024-07-03T03",
    ),
    (
        "nrel_wtk_csv/35.2018863_-101.945027_2012_wtk_v2_60min_utc_tz.csv",
        "WIND Toolkit CSV",
        "wind speed at 100m (m/s)",
        None,
        (0, "middle"),
        "2012-01-01T00:30",
        "2012-03-04T09:30",
    ),
    (
        "sam_srw/35.2018863_-101.945027_windtoolkit_2012_60min_100m.srw",
        "SAM .srw",
        "Speed",
        None,
        (None, "start"),
        "2012-01-01T00",
        "2012-12-31T23",
    ),
    # In the order of time, its February of 2007 comes first and its January of 2018 last.
    (
        "epw/tmy_45.000_8.000_2005_2023.epw",
        "EnergyPlus EPW",
        "Wind Speed",
        None,
        (1, "end"),
        "2007-02-01T01",
        "2018-02-01T00",
    ),
]


@pytest.mark.parametrize(
    ("name", "format", "speed", "at", "clock", "start", "end"), SAMPLES, ids=[s[0] for s in SAMPLES]
)
def test_sample_reads_to_its_values(data, name, format, speed, at, clock, start, end):
    expected = json.loads((data / "formats/expected.json").read_text())["time_series"][name]
    found = command_json("inspect", data / "formats" / name, *(["--at", at] if at else []))
    channel = next(channel for channel in found["channels"] if channel["name"] == speed)
    assert (found["format"], found["records"], tuple(found["clock"].values())) == (format, expected["records"], clock)
    assert list(read_series([data / "formats" / name]).records.stamps[[0, -1]]) == [
        np.datetime64(start),
        np.datetime64(end),
    ]
    assert (channel["quantity"], channel["file_unit"]) == ("speed", expected["file_unit"])
    assert (channel["height_m"], channel["valid"]) == (expected["height_m"], expected["valid_count"])
    assert channel["mean"] == pytest.approx(expected["mean_ms"], abs=1e-4)


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("era5_csv/reanalysis-era5-single-levels-timeseries-sfcia0w92bc.csv", "u and v of the same height"),
        ("renewables_ninja/ninja_wind_55.5783_15.7764_corrected.csv", "power only"),
    ],
)
def test_file_with_no_speed_says_why(data, name, reason):
    found = command_json("inspect", data / "formats" / name)
    assert not [channel for channel in found["channels"] if channel["quantity"] == "speed"]
    assert reason in " ".join(found["warnings"])
