"""A project of format 1, computed again, has the losses and failures that it was saved with."""

import json

import numpy as np
import pytest

from tests.io.projects.make import FOLDER
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.farm_risk.fleet import fleet_of
from windstudio.core.pipeline.stage import Run
from windstudio.io.projects.project_file import load_project


@pytest.fixture(scope="module")
def saved():
    return load_project(FOLDER / "version-1.windstudio")


def test_the_losses_and_their_uncertainty_are_those_that_release_0_1_gave(saved):
    issued = json.loads((FOLDER / "version-1.json").read_text())["assess"]
    energy = Run(saved.project)[ENERGY]
    assert {name: 100 * (1 - left) for name, left in energy.shares_left.items()} == pytest.approx(
        issued["losses_percent"]
    )
    before, now = (
        next(line.deviations for line in each.budget if line.name == "Losses")
        for each in (saved.record.assessment, energy)
    )
    np.testing.assert_allclose([now[years] for years in before], list(before.values()), rtol=1e-6)


def test_the_farm_keeps_its_failure_classes_and_gets_no_long_outages(saved):
    fleet = fleet_of(Run(saved.project))
    assert [each.name for each in fleet.classes] == [each.name for each in saved.record.farm.failures]
    assert not fleet.fails_as_assessed and not saved.project.settings.losses.outages.rate
