"""The example project: a synthetic site with a library turbine."""

from windstudio.core.project import Project
from windstudio.core.series.cleaning_log import apply_log
from windstudio.core.settings import Settings
from windstudio.core.synthetic import synthetic_site
from windstudio.io.turbines.library import GENERIC_3MW, library_turbine

EXAMPLE_HUB_HEIGHT = 100.0  # m


def example_project() -> Project:
    site = synthetic_site()
    settings = Settings(turbine=library_turbine(GENERIC_3MW), hub_height_m=EXAMPLE_HUB_HEIGHT)
    return Project((apply_log(site.mast, site.log), site.reference), settings)
