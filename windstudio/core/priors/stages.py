"""The stages of this package."""

from typing import Any

from windstudio.core.priors.outlook import OUTLOOK
from windstudio.core.priors.pooling import POOL
from windstudio.core.priors.posterior import OBSERVED
from windstudio.core.priors.scope import PRIOR_SCOPE
from windstudio.core.stage import Stage

STAGES: tuple[Stage[Any], ...] = (PRIOR_SCOPE, OBSERVED, POOL, OUTLOOK)
