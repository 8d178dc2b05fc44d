import os
import uuid
from pathlib import Path

import pytest
from hypothesis import settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def homes(tmp_path_factory):
    """Keeps the log, the autosaves and the preferences out of the user's folders, in child processes too."""
    folder = tmp_path_factory.mktemp("homes")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WINDSTUDIO_HOME", str(folder))
        yield folder


@pytest.fixture(autouse=True)
def home(homes, monkeypatch):
    """One for each test, so that none is offered another's autosave."""
    folder = homes / uuid.uuid4().hex
    monkeypatch.setenv("WINDSTUDIO_HOME", str(folder))
    return folder


@pytest.fixture(scope="session")
def data():
    """The folder of public measurements. They are other people's, so the project does not hold them."""
    folder = Path(os.environ.get("WINDSTUDIO_DATA") or Path(__file__).parents[2] / "shared" / "data")
    if not folder.is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No measurements: set WINDSTUDIO_DATA.")
    return folder
