"""Lists and matrices of numbers, as people type or paste them."""

import math
import re
from collections.abc import Sequence

from windstudio.core.base.errors import InputError
from windstudio.core.models.farm_risk.settings import MOST_IN_MATRIX, Matrix

MOST_CHARACTERS = 2_000_000
_NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")


def _rows(text: str) -> list[list[float]]:
    """A comma is a decimal mark only where the text has no point, and something else parts the numbers."""
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"The text is longer than {MOST_CHARACTERS:,} characters, the most that is read.")
    lines = [line.strip().strip(",;").strip() for line in re.sub(r'["\ufeff\[\]]', " ", text).splitlines()]
    lines = [re.sub(r",\s", ";", line).replace("−", "-") for line in lines if line]
    decimal_comma = "." not in text and any(re.search(r"[\s;]", line) for line in lines)
    rows: list[list[float]] = []
    for line in lines:
        cells = [cell.strip() for cell in re.split("[;\t]", line.replace(",", "." if decimal_comma else ";"))]
        if not all(cells):
            raise InputError(f"Row {len(rows) + 1} has an empty cell.")
        rows.append([_number(word) for cell in cells for word in cell.split()])
    return rows


def _number(word: str) -> float:
    if not (_NUMBER.fullmatch(word) and math.isfinite(float(word))):
        raise InputError(f"'{word[:30]}' is not a number. Give the numbers alone, without names.")
    return float(word)


def parse_list(text: str) -> tuple[float, ...]:
    """A comma between digits, in text without a point, is a decimal mark."""
    return tuple(number for row in _rows(text if "." in text else re.sub(r",(?=[0-9])", ".", text)) for number in row)


def parse_matrix(text: str) -> Matrix:
    """A row a line. A lower triangle, with its diagonal, stands for the whole."""
    rows = _rows(text)
    size = len(rows)
    if size > MOST_IN_MATRIX:
        raise InputError(f"The matrix has {size:,} rows, and the limit is {MOST_IN_MATRIX}.")
    if all(len(row) == number for number, row in enumerate(rows, 1)):
        rows = [[rows[max(i, j)][min(i, j)] for j in range(size)] for i in range(size)]
    return tuple(map(tuple, rows))


def list_text(numbers: Sequence[float], between: str = " ") -> str:
    return between.join(f"{number:.10g}" for number in numbers)


def matrix_text(matrix: Matrix) -> str:
    return "\n".join(list_text(row, "\t") for row in matrix)
