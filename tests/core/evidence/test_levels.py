import numpy as np
import pytest

from tests.support import channel, dataset
from windstudio.core.models.evidence.levels import levels


def test_a_speed_next_to_zero_is_a_calm_and_overflows_no_ratio():
    top, low = channel("ws80", height=80), channel("ws40", height=40)
    speeds = np.tile([6.0, 10.0], 500)
    found = levels(dataset({top: np.append(speeds, 1e-320), low: np.append(0.9 * speeds, 5)}), top)
    assert (found[top], found[low]) == pytest.approx((8, 7.2))
