import numpy as np
import pytest

from tests.support import channel, dataset, small_project
from windstudio.core.errors import InputError
from windstudio.core.project import Project
from windstudio.core.series.roles import group_series, place

SITE, REFERENCE = (series.described(role="site") for series in small_project().datasets)


def roles(project):
    return {series.name: series.description.role for series in project.datasets}


@pytest.mark.parametrize(
    "drops", [[[SITE, REFERENCE]], [[REFERENCE, SITE]], [[SITE], [REFERENCE]], [[REFERENCE], [SITE]]]
)
def test_the_order_of_arrival_does_not_matter(drops):
    project = Project()
    for drop in drops:
        project = place(project, drop)
    assert roles(project) == {"site": "site", "reference": "reference"}


def test_months_join_and_grid_points_stay_apart():
    first, later, beside = (
        dataset({channel("v"): np.arange(48) + shift}, start=start)
        for shift, start in enumerate(["2020-01-01", "2020-01-03", "2020-01-01"])
    )
    assert group_series([first, later, beside]) == [[0, 1], [2]]


def test_next_months_file_is_appended_with_the_corrections_of_the_first():
    knots = dataset({channel("v", height=80).changed(unit="knots"): np.full(48, 10)})
    later = dataset({channel("v"): np.full(48, 20)}, start="2020-01-03")
    (joined,) = place(Project((knots,)), [later]).datasets
    assert joined.values("v").mean() == pytest.approx(15 * 1852 / 3600)
    assert "read in knots" in " ".join(joined.description.warnings)


def test_the_same_columns_years_apart_are_not_one_series():
    first, other = (dataset({channel("v"): np.arange(48)}, start=start) for start in ("2020-01-01", "1990-01-01"))
    with pytest.raises(InputError, match="do not overlap"):
        place(Project(), [first, other])


def test_the_same_file_is_not_its_own_reference():
    with pytest.raises(InputError, match="already holds"):
        place(place(Project(), [SITE]), [SITE])


def test_a_new_site_retires_the_old_one_under_a_name_of_its_own():
    project = place(place(Project(), [SITE]), [small_project(seed=1).site], "site")
    assert roles(project) == {"site": "unused", "site (2)": "site"}
