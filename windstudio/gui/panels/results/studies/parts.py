"""What the study pages share."""

from collections.abc import Callable

from PySide6.QtGui import QColor

from windstudio.core.base.errors import InputError
from windstudio.core.project.project import Project
from windstudio.core.project.study_settings import StudySettings
from windstudio.gui.places import error_text
from windstudio.gui.theme import SERIES
from windstudio.gui.widgets.form import Form
from windstudio.gui.widgets.text import label, show_text
from windstudio.gui.workspace import Workspace


class StudyForm(Form):
    """A form with buttons. What they cannot do is said in `fault`, which a subclass places."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace.document)
        self.setContentsMargins(0, 10, 0, 0)
        self.fault = self.errors[self] = label(look="error")

    def attempt(self, text: str, change: Callable[[Project], Project]) -> bool:
        try:
            self._document.edit(text, change(self._document.project))
        except InputError as fault:
            show_text(self.fault, error_text(fault))
            return False
        return True

    def edit(self, text: str, change: Callable[[StudySettings], StudySettings]) -> bool:
        return self.attempt(text, lambda project: project.with_setting("studies", change(project.settings.studies)))


def colour(index: int) -> str:
    """Past the theme's colours come darker shades of them."""
    shade, place = divmod(index, len(SERIES))
    return QColor(SERIES[place]).darker(100 + 60 * shade).name()
