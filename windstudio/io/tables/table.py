"""A table of named columns, whose cells are not yet taken for stamps or numbers."""

import unicodedata
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property

import pyarrow as pa

from windstudio.core.base.model import Mask
from windstudio.core.base.notices import Notice
from windstudio.io.tables.cells import CellKind, cell_kind

_SAMPLE_CELLS = 24


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    cells: pa.ChunkedArray
    """Text, null where empty. Doubles, where the file leaves no doubt."""
    note: str = ""
    """What further heading rows say: "(m/s) (Avg)"."""

    @property
    def is_text(self) -> bool:
        return bool(pa.types.is_string(self.cells.type))

    @cached_property
    def sample(self) -> list[str]:
        """Some filled cells from all over the column."""
        filled = self.cells.drop_null() if self.cells.null_count else self.cells
        return [str(filled[i].as_py()).strip() for i in range(0, len(filled), len(filled) // _SAMPLE_CELLS + 1)]

    @cached_property
    def kind(self) -> CellKind:
        kinds = Counter(cell_kind(cell) for cell in self.sample)
        del kinds["empty"]
        return kinds.most_common(1)[0][0] if kinds else "empty"


@dataclass(frozen=True, eq=False)
class Table:
    name: str
    """The file's name."""
    format: str
    columns: list[Column]
    has_header: bool = True
    preamble: list[str] = field(default_factory=list)
    """The lines above the column names."""
    notices: list[Notice] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.columns[0].cells)

    def only_rows(self, rows: Mask | pa.ChunkedArray) -> "Table":
        return replace(self, columns=[replace(column, cells=column.cells.filter(rows)) for column in self.columns])


def distinct_names(names: list[str]) -> list[str]:
    """Unnamed columns are numbered, and a name that repeats becomes "name (2)"."""
    taken: dict[str, None] = {}
    for position, name in enumerate(names, start=1):
        name = candidate = unicodedata.normalize("NFC", name) or f"Column {position}"
        count = 1
        while candidate in taken:
            count += 1
            candidate = f"{name} ({count})"
        taken[candidate] = None
    return list(taken)
