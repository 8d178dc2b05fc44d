"""Whole months to hold out, since neighbouring records are too alike to test one another."""

import numpy as np

from windstudio.core.base.model import Floats, Mask
from windstudio.core.data.series.averaging import month_numbers

MOST_FOLDS = 6


def held_out_months(starts: Floats) -> list[Mask]:
    """Each fold takes every sixth month, or one month where there are fewer. There are none with a single month."""
    months, index = np.unique(month_numbers(starts), return_inverse=True)
    folds = min(len(months), MOST_FOLDS)
    return [index % folds == fold for fold in range(folds)] if folds > 1 else []
