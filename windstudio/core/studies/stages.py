"""The stages of this package."""

from windstudio.core.studies.check import SITE_CHECK
from windstudio.core.studies.scenarios import SCENARIOS
from windstudio.core.studies.sweep import SWEEP

STAGES = (SCENARIOS, SWEEP, SITE_CHECK)
