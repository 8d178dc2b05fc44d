"""The example project: a synthetic site with a library turbine."""

from windstudio.core.data.series.cleaning_log import apply_log
from windstudio.core.models.synthetic import synthetic_site
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.io.turbines.library import GENERIC_3MW, library_turbine

EXAMPLE_HUB_HEIGHT = 100.0  # m


def example_project() -> Project:
    site = synthetic_site()
    settings = Settings(turbine=library_turbine(GENERIC_3MW), hub_height_m=EXAMPLE_HUB_HEIGHT)
    return Project((apply_log(site.mast, site.log), site.reference), settings)
