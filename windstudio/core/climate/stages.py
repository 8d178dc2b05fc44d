"""The stages of this package."""

from typing import Any

from windstudio.core.stage import Stage

STAGES: tuple[Stage[Any], ...] = ()
