"""pandas, imported when it is first used. Only the Python API needs it: the commands and the bundle do without.

A module that takes `pd` from here must not evaluate its annotations.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["is_frame", "pd"]

if TYPE_CHECKING:
    import pandas as pd
else:

    class _Pandas:
        def __getattr__(self, name: str) -> object:
            return getattr(import_module("pandas"), name)

    pd = _Pandas()


def is_frame(value: object) -> bool:
    """A DataFrame or a pandas Series. There can be none until someone has imported pandas."""
    return bool(sys.modules.get("pandas")) and isinstance(value, pd.DataFrame | pd.Series)
