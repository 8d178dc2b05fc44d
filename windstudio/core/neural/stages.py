"""The stages of this package that the pipeline does not need."""

from typing import Any

from windstudio.core.stage import Stage

STAGES: tuple[Stage[Any], ...] = ()
