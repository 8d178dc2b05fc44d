import pytest

from windstudio.io.files.opening import stem


@pytest.mark.parametrize(("name", "expected"), [("mast.csv.gz", "mast"), ("V112-3.0 MW.csv", "V112-3.0 MW")])
def test_a_stem_loses_its_endings_and_keeps_its_decimals(name, expected):
    assert stem(name) == expected
