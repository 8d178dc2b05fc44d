import pytest

from windstudio.core.base.errors import InputError
from windstudio.gui.plots.curve_editor.clipboard import read_cells


@pytest.mark.parametrize(
    "text",
    [
        "3.5\t77\n12\t1273\n",
        "3,5\t77\r\n12\t1.273\r\n",
        "3.5\t77\n12\t1,273.0",
        "3,5;77\n12;1\u00a0273,0",
        "3.5, 77\n12, 1273",
        "3.5,77\n12,1273",
        "3,5  77\n12  1273",
        "Speed\tPower (MW)\n3,5\t0,077\n12\t1,273",
        "v\tP [W]\tCp\n3.5\t77,000\t0.3\n12\t1,273,000\t0.4",
    ],
)
def test_either_decimal_convention_reads_the_same(text):
    cells = read_cells(text, "speed", 3000).cells
    assert list(cells) == ["speed", "power_kw"]
    assert [*cells["speed"], *cells["power_kw"]] == pytest.approx([3.5, 12, 77, 1273])


@pytest.mark.parametrize(
    ("text", "rated", "last"),
    [("886\n1.273", 10, 1273), ("886\n1,273", 10, 1273), ("1\n1,273", 3000, 1.273), ("1,273", 3000, 1273)],
)
def test_a_doubtful_mark_is_settled_by_size_and_told(text, rated, last):
    cells, note = read_cells(text, "power_kw", rated)
    assert cells["power_kw"][-1] == last and f"read as {last}" in note


def test_a_column_of_speeds_with_decimal_commas_is_not_split():
    cells, note = read_cells("3,5\n4,5\n", "speed", 3000)
    assert list(cells) == ["speed"] and cells["speed"].tolist() == [3.5, 4.5] and "decimal marks" in note


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no numbers"),
        ("3\tnan\n4\t5", "'nan' is not a number"),
        ("3\t1e308\n4\t5", "far too large"),
        ("3\t.e5\n4\t5", "not a number"),
        ("3.5\t1\n4,5\t2", "same decimal mark"),
        ("3\t1\n4", "empty"),
        ("1\t2\t3\t4\t5", "5 columns"),
        pytest.param("1\t2\n" * 3000, "at most 2,000", id="long"),
    ],
)
def test_what_is_no_curve_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_cells(text, "speed", 3000)
