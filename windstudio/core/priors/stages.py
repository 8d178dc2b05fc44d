"""The stages of this package."""

from typing import Any

from windstudio.core.priors.scope import PRIOR_SCOPE
from windstudio.core.stage import Stage

STAGES: tuple[Stage[Any], ...] = (PRIOR_SCOPE,)
