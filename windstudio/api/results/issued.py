"""What the results that come from a project's record share: its release, old and new side by side, and saving."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from windstudio.api.results.base import Remarks, Result
from windstudio.api.values import FilePath, check_place, path
from windstudio.core.base.errors import InputError
from windstudio.core.base.notices import Notice
from windstudio.core.project.record import PartName
from windstudio.io.importing.kinds import kind_of
from windstudio.io.lazy_pandas import pd
from windstudio.io.projects.project_file import Saved, save_project
from windstudio.report.issued.changes import changes_data, changes_table
from windstudio.report.issued.text import table_lines

_CHANGE_COLUMNS = ["group", "name", "old", "new", "change_percent"]


class IssuedResult(Result):
    """`part` is the part of the record that the result is of. Old and new cover all that was computed again."""

    def __init__(
        self,
        saved: Saved,
        part: PartName,
        data: Mapping[str, Any],
        text: str,
        notices: Sequence[Notice],
        remarks: Remarks,
    ) -> None:
        assert saved.record
        self._saved, blocks = saved, [text]
        if old := remarks.replaced:
            new, years = saved.record, saved.project.settings.horizon
            issuer = old.parts[part].computed_by if part in old.parts else old.computed_by
            data = {**data, "issued_by": issuer, "changes": changes_data(old, new, years)}
            blocks.append("\n".join(table_lines(changes_table(old, new, years))))
        super().__init__(data, "\n\n".join(filter(None, [*blocks, "\n".join(remarks.lines)])), notices)

    @property
    def computed_by(self) -> str:
        """The release that computed the figures."""
        return str(self.to_dict()["computed_by"])

    @property
    def changes(self) -> pd.DataFrame:
        """After `recompute`, each issued figure beside the new one. Otherwise it has no rows."""
        return pd.DataFrame(self.to_dict().get("changes", []), columns=_CHANGE_COLUMNS)

    def save(self, path: FilePath) -> None:
        """Write the project: its data, its settings and these figures."""
        save(self._saved, path)


def save(saved: Saved, target: FilePath) -> None:
    file = path().checked(target, "`path`")
    check_place(file, "`path`")
    if file.is_file() and file.stat().st_size and kind_of(file) != "project":
        raise InputError(f"`path` would overwrite {file.name}, which is not a project.")
    save_project(file, saved.project, saved.outcomes, record=saved.record)
