"""La Haute Borne's net energy from its 2014 nacelle speeds and ERA5 up to then, beside its real output of 2015."""

from importlib.metadata import distribution

import numpy as np
import pandas as pd

from tests.benchmarks.mcp import FARM
from tests.benchmarks.measuring import data_folder
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.selection import cleaned, speed_channel, with_speed_channel
from windstudio.core.data.turbine import PowerCurve, Turbine
from windstudio.core.models.climate.density_settings import DensitySettings
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.basis import machine_of
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.hub import HUB_WIND
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.core.stats.energy_draws import EnergyDraws
from windstudio.io.series import read_series

TURBINES = ("R80711", "R80721", "R80736", "R80790")
HUB_M, ELEVATION_M, ROTOR_M, MM92_ROTOR_M = 80, 411, 82, 93
NEW_YEAR = np.datetime64("2015-01-01")


def scaled_mm92():
    """windpowerlib has no curve of the MM82. The MM92 has its rating: a smaller rotor needs more speed for a power."""
    table = pd.read_csv(distribution("windpowerlib").locate_file("windpowerlib/oedb/power_curves.csv"), index_col=0)
    watts = table.loc["MM92/2050"].dropna()
    speeds = watts.index.astype(float)
    power_kw = np.interp(speeds * (ROTOR_M / MM92_ROTOR_M) ** (2 / 3), speeds, watts / 1000)
    return Turbine(name="MM92 at an 82 m rotor", tables=(PowerCurve(speed=tuple(speeds), power_kw=tuple(power_kw)),))


def before_2015(dataset):
    kept, records = dataset.starts < NEW_YEAR, dataset.records
    columns = {name: values[kept] for name, values in records.columns.items()}
    return Dataset(Records(records.stamps[kept], columns), dataset.description)


def at_the_nacelle(scada, name):
    scada = with_speed_channel(scada, f"{name} Ws_avg")
    return Dataset(scada.records, scada.description.with_channel(speed_channel(scada).changed(height_m=HUB_M)))


def yearly_mwh(stamps, power_kw):
    """Gaps count at their year's mean power."""
    return pd.Series(power_kw).groupby(pd.DatetimeIndex(stamps).year).mean() * 8.76


def turbine_figures(scada, era5, name, settings):
    """The draws for 2015, and MWh by year: metered, and the curve's at the nacelle's speeds and at ERA5's.

    `gross_no_trend` is the gross P50 without the expected change from the long-term mean.
    """
    site = before_2015(at_the_nacelle(scada, name))
    run = Run(Project((site, before_2015(era5)), settings))
    hindsight, power = Run(Project((site, era5), settings))[HUB_WIND].series, machine_of(run).power
    years = {
        "metered": yearly_mwh(scada.starts, scada.values(f"{name} P_avg")),
        "gross_nacelle": yearly_mwh(scada.starts, power(cleaned(scada, f"{name} Ws_avg"))),
        "gross_era5": yearly_mwh(hindsight.starts.astype("datetime64[s]"), power(hindsight.values)),
    }
    energy = run[ENERGY]
    years["gross_no_trend"] = pd.Series(energy.gross[1].exceeded(50) / (1 + energy.expected_change[1].energy), [2015])
    return energy.gross[1].mwh, energy.net[1].mwh, pd.DataFrame(years).loc[[2014, 2015]]


def row(gross, net, years):
    """`own` has the ratio of 2014's metered to its gross energy in place of the default losses."""
    figures = {"gross_p50": np.median(gross)}
    for name, mwh in (("net", net), ("own", gross * years.metered[2014] / years.gross_nacelle[2014])):
        draws = EnergyDraws(mwh=mwh)
        figures |= {f"{name}_p{level}": draws.exceeded(level) for level in (90, 50, 10)}
        figures[f"{name}_truth_at_p"] = 100 * (1 - draws.chance_below(years.metered[2015]))
    return figures | {f"{name}_{year}": mwh for (name, year), mwh in years.unstack().dropna().items()}


def run():
    scada, era5 = (read_series([data_folder() / name]) for name in FARM)
    settings = Settings(turbine=scaled_mm92(), hub_height_m=HUB_M, density=DensitySettings(elevation_m=ELEVATION_M))
    found = {name: turbine_figures(scada, era5.described(role="reference"), name, settings) for name in TURBINES}
    # With one seed the turbines share every error, so the farm's draws are their sums.
    found["Farm"] = [sum(parts) for parts in zip(*found.values(), strict=True)]
    yield "MWh a year\n" + pd.DataFrame({name: row(*each) for name, each in found.items()}).round().to_string()
