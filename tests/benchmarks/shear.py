"""Each shear model's error on a hidden height of the mast and of both lidars, beside the stated uncertainty."""

from tests.benchmarks.measuring import data_folder
from windstudio.core.data.series.cleaning_log import apply_log
from windstudio.core.data.series.selection import with_speed_channel
from windstudio.core.models.shear.fitting import hide_the_top
from windstudio.core.models.shear.laws import TITLES
from windstudio.core.models.shear.sensors import choose_sensors, levels_of
from windstudio.core.models.shear.uncertainty import height_uncertainty
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.cleaned import CLEANED
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.project import Project
from windstudio.io.series import read_series
from windstudio.io.site.cleaning_log import read_cleaning_log


def north_booms(data):
    """The mast with its own cleaning log, and no automatic flags or merging."""
    mast = read_series([data / "mast/demo_data.csv"])
    mast = apply_log(mast, read_cleaning_log(data / "mast/demo_cleaning_file.csv", within=mast))
    return Project((with_speed_channel(mast, "Spd80mN"),)).with_setting("cleaning.automatic", False)


def cases(data):
    """For each: the project, the highest sensor that the models may see, and the hidden one."""
    north = north_booms(data)
    first, second = (Project((read_series([data / f"lidar/Dataset {n}.dat"]),)) for n in (1, 2))
    return {
        "Mast, north": (north, "Spd60mN", "Spd80mN"),
        "Mast, merged": (Project((read_series([data / "mast/demo_data.csv"]),)), *map(_merged, (60, 80))),
        "Lidar 1": (first, "LiDAR - 77.5m Wind Speed Mean", "LiDAR - 137.5m Wind Speed Mean"),
        "Lidar 2": (second, "Lidar_WindSpeed_79m_Mean", "Lidar_WindSpeed_139m_Mean"),
    }


def _merged(height):
    return f"Speed {height} m (merged)"


def hidden_errors(project, seen, hidden):
    """The test, and the uncertainty that a campaign with only the lower sensors would state."""
    project = project.with_setting("shear.method", "profile")
    run = Run(project.with_setting("shear.upper_channel", hidden))
    mast = run[CLEANED].of(project.site).measured
    levels = levels_of(mast, choose_sensors(mast, run.settings.shear), 0)
    ratio = levels.heights[-1] / mast.description.channel(seen).height_m - 1e-9
    test = hide_the_top(levels, levels.step_seconds, run.settings.shear, ratio)
    blind = Run(project.with_setting("shear.upper_channel", seen), known=run.outcomes)[SHEAR]
    return test, height_uncertainty(blind, test.from_m, test.to_m)


def run():
    found = {name: hidden_errors(*case) for name, case in cases(data_folder()).items()}

    def row(title, cells):
        return f"{title:<22}" + "".join(f"{cell:>18}" for cell in cells)

    yield row("", found)
    yield row("Heights, m", (f"{test.from_m:g} to {test.to_m:g}" for test, _ in found.values()))
    for method, title in TITLES.items():
        yield row(
            title, (f"{test.errors[method]:+.1%}" if method in test.errors else "-" for test, _ in found.values())
        )
    yield row("Stated uncertainty", (f"{stated:.1%}" for _, stated in found.values()))
