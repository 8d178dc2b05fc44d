"""Shear on brightwind's demonstration mast and on the Power Curve Working Group's two lidars."""

import numpy as np
import pandas as pd
import pytest

from tests.benchmarks.shear import hidden_errors, north_booms
from windstudio.core.pipeline.stage import Run
from windstudio.core.pipeline.wind.shear import SHEAR
from windstudio.core.project.project import Project
from windstudio.io.series import read_series


def test_exponent_and_roughness_of_the_north_booms_agree_with_brightwind(data):
    shear = Run(north_booms(data).with_setting("shear.method", "power-law"))[SHEAR]
    assert shear.survey.heights_m.tolist() == [40, 60, 80]
    assert shear.exponent == pytest.approx(0.14343, abs=1e-5)
    assert shear.roughness_m == pytest.approx(0.0549, abs=1e-4)


@pytest.mark.parametrize(
    ("number", "name", "heights"),
    [
        (1, "LiDAR - {}m Wind Speed Mean", (52.5, 67.5, 77.5, 137.5)),
        (2, "Lidar_WindSpeed_{}m_Mean", (40, 49, 59, 69, 79, 139)),
    ],
)
def test_the_power_laws_miss_on_a_lidar_agrees_with_plain_numpy(data, number, name, heights):
    path, names = data / f"lidar/Dataset {number}.dat", [name.format(height) for height in heights]
    speeds = pd.read_csv(path, sep="\t")[names].to_numpy()
    speeds = speeds[(speeds >= 0).all(axis=1)]
    exponent = np.polyfit(np.log(heights[:-1]), np.log(speeds[(speeds[:, :-1] > 3).all(axis=1), :-1].mean(0)), 1)[0]
    miss = speeds[:, -2].mean() * (heights[-1] / heights[-2]) ** exponent / speeds[:, -1].mean() - 1
    project = Project((read_series([path]),)).with_setting("cleaning.automatic", False)
    test, stated = hidden_errors(project, *names[-2:])
    assert test.errors["power-law"] == pytest.approx(miss, abs=2e-4)
    assert abs(test.errors["profile"]) < 2 * stated
