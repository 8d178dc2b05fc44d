import pytest

from windstudio.io.series import ReadOptions, read_series


@pytest.fixture
def save(tmp_path):
    def save(content, name="site.csv"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def read(save):
    return lambda content, **options: read_series([save(content)], ReadOptions(**options))
