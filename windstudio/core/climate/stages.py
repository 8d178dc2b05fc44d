"""The stages of this package."""

from typing import Any

from windstudio.core.climate.conditions import CONDITIONS
from windstudio.core.stage import Stage

STAGES: tuple[Stage[Any], ...] = (CONDITIONS,)
