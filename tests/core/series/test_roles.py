import numpy as np
import pytest

from tests.support import channel, dataset, small_project
from windstudio.core.errors import InputError
from windstudio.core.project import Project
from windstudio.core.series.roles import gather_series, place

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
    assert [len(series.records) for series in gather_series([first, later, beside])] == [96, 48]


def test_the_same_file_is_not_its_own_reference():
    with pytest.raises(InputError, match="already holds"):
        place(place(Project(), [SITE]), [SITE])


def test_a_new_site_retires_the_old_one_under_a_name_of_its_own():
    project = place(place(Project(), [SITE]), [small_project(seed=1).site], "site")
    assert roles(project) == {"site": "unused", "site (2)": "site"}
