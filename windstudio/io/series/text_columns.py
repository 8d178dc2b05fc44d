"""Saying which columns of a plain table were passed over as text, so that the user can have one read after all."""

from collections.abc import Container, Iterable

from windstudio.core.base.notices import Notice, NoticeKind
from windstudio.core.base.wording import counted
from windstudio.core.data.series.description import Description
from windstudio.core.data.series.mapping import heading_of
from windstudio.io.tables.table import Column
from windstudio.io.wording import first_names

TEXT_COLUMNS = NoticeKind("text_columns_left_out", "info", "measured", "A table's columns of text are left out.")


def text_notices(columns: Iterable[Column], read: Container[str]) -> list[Notice]:
    """The figure `names` has a line for each column."""
    if not (names := [column.name for column in columns if column.name not in read and column.kind == "text"]):
        return []
    message = f"left out {counted(len(names), 'column')} of text ({first_names(names)})."
    return [TEXT_COLUMNS(message, names="\n".join(names))]


def text_columns(description: Description) -> list[str]:
    """Those of the first file that gave no channel in any file."""
    notices = [notice for notice in description.notices if notice.code == TEXT_COLUMNS.code]
    named = {name for notice in notices for name in str(notice.figures["names"]).split("\n")}
    named -= set(map(heading_of, description.channels))
    return [heading for heading in description.as_read.headings if heading in named]
