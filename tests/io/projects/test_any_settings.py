import random

import numpy as np

from tests.io.projects.any_model import any_model, declared_fields, varied_fields
from windstudio.core.data.series.dataset import Dataset, Records
from windstudio.core.data.series.description import Description
from windstudio.core.project.project import Project
from windstudio.core.project.settings import Settings
from windstudio.io.projects.project_file import load_project, save_project

ODD_VALUES = np.array([np.nan, -0.0, 0.0, 5e-324, 0.1 + 0.2, np.inf])
STAMPS = np.array(["1850-01-01", "1970-01-01", "1970-01-01", "2020-02-29T23:59:59", "2300", "2301"], "datetime64[s]")
LEAST_CASES, MOST_CASES = 40, 400


def test_any_settings_and_descriptions_survive_saving_and_opening(tmp_path):
    """It goes on until every field of every model has been away from its default."""
    path, untried = tmp_path / "any.windstudio", declared_fields(Settings) | declared_fields(Description)
    for seed in range(MOST_CASES):
        rng = random.Random(seed)
        settings, description = any_model(Settings, rng), any_model(Description, rng)
        records = Records(STAMPS, {channel.name: ODD_VALUES for channel in description.channels})
        save_project(path, Project((Dataset(records, description),), settings), {})
        opened = load_project(path).project
        assert opened.settings == settings, seed
        assert opened.settings.model_dump_json() == settings.model_dump_json(), seed  # which fingerprints are made of
        assert opened.datasets[0].description == description, seed
        assert opened.datasets[0].records.digest == records.digest, seed
        untried -= varied_fields((settings, description))
        if seed >= LEAST_CASES and not untried:
            break
    assert not untried, "Chance never sets these: add their model to FITTING."
