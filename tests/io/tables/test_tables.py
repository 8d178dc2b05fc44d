import numpy as np
import pytest

from windstudio.io.files.opening import File
from windstudio.io.tables.numbers import NumberReader
from windstudio.io.tables.reading import read_table
from windstudio.io.tables.times.date_numbers import from_numbers
from windstudio.io.tables.times.dates import midnights


@pytest.mark.parametrize("header", ["", "wind speed\n", "Buoy 7\n\nspeed (m/s)\n"])
@pytest.mark.parametrize("mark", ".,")
def test_a_lone_column_reads_with_either_decimal_mark(header, mark):
    table = read_table(File("a.csv", (header + "5.5\n12\n7.25\n".replace(".", mark)).encode()))
    (column,) = table.columns
    assert table.has_header == bool(header)
    assert NumberReader(table)(column).values.tolist() == [5.5, 12, 7.25]


def test_a_heading_wrapped_in_its_cell_is_one_name():
    table = read_table(File("a.csv", b'sep=;\n"Speed\n[m/s]";x;x\n1;2;3\n'))
    assert [column.name for column in table.columns] == ["Speed [m/s]", "x", "x (2)"]


def test_the_largest_numbers_are_no_dates():
    assert from_numbers(np.full(4, 1e308)) is None
    assert np.isnan(midnights(np.array([2020, 1e308]), np.ones(2), np.array([1e308, 1]))).all()
