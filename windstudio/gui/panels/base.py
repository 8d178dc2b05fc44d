"""What a panel is made of: settings for its dock, and views for the centre of the window."""

from collections.abc import Callable, Iterator
from typing import Any, ClassVar, Protocol, Self

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QStackedLayout, QVBoxLayout, QWidget

from windstudio.core.base.errors import IncompleteError
from windstudio.core.base.notices import Findings, informative
from windstudio.core.pipeline.stage import R, Stage
from windstudio.core.project.project import Project
from windstudio.gui.analysis import State, Status
from windstudio.gui.places import error_text
from windstudio.gui.plots.plot import Plot
from windstudio.gui.widgets.form import Form
from windstudio.gui.widgets.notices import NoticeList
from windstudio.gui.widgets.pages import Pages
from windstudio.gui.widgets.text import label, set_look, show_text
from windstudio.gui.workspace import Workspace

OUT_OF_DATE = {
    State.PENDING: "Out of date: computing…",
    State.STOPPED: "Out of date: stopped. Press Run to update.",
}
NOT_YET = {
    State.PENDING: "Computing…",
    State.STOPPED: "Stopped. Press Run to go on.",
    State.WITHHELD: "The Results panel shows the issued figures. Compute again to see this.",
}


class Seeing(Protocol):
    """What says which mast is on show: a further mast's name, or None for the site's own."""

    changed: Any  # a signal

    @property
    def mast(self) -> str | None: ...


class View(QWidget):
    """Draws the results of its `stages` while it is visible, and says so when they are old or missing.

    A subclass fills `body` and writes `draw`, which may raise IncompleteError to say what to do next.
    A long `draw` is a generator: the window answers at each yield, and it starts again if an input has changed.
    """

    stages: ClassVar[tuple[Stage[Any], ...]] = ()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self.ribbon = label(look="warning-box")
        self.placeholder = label(look="placeholder")
        self.placeholder.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._content = QWidget()
        self.body = QVBoxLayout(self._content)
        self.body.setContentsMargins(4, 4, 4, 4)
        self.body.addWidget(self.ribbon)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(self.placeholder)
        self._stack.addWidget(self._content)
        self._drawn: list[object] | None = None
        self._drawing: tuple[list[object], Iterator[None]] | None = None  # the inputs, and the steps that are left
        self._viewpoint: Seeing | None = None
        self._wanted: tuple[Stage[Any], ...] = ()
        workspace.analysis.changed.connect(self.refresh)

    def stand_in(self, page: QWidget) -> None:
        """Show this page, which has taken the `placeholder` in, while there is nothing to draw."""
        self._stack.insertWidget(0, page)
        self._stack.setCurrentIndex(0)

    def look_from(self, viewpoint: Seeing) -> None:
        """Show the stages at whichever mast that names."""
        self._viewpoint = viewpoint
        viewpoint.changed.connect(self.refresh)

    @property
    def mast(self) -> str | None:
        """The further mast on show, or None for the site's own."""
        return self._viewpoint.mast if self._viewpoint else None

    @property
    def seen(self) -> Project:
        """The project as that mast sees it. It is for reading only."""
        return self.workspace.project.seen_from(mast) if (mast := self.mast) else self.workspace.project

    def status(self, stage: Stage[R]) -> Status[R]:
        return self.workspace.analysis.status(stage.at(self.mast))

    def wanted(self) -> tuple[Stage[Any], ...]:
        """The stages to keep current while it is visible."""
        return tuple(stage.at(self.mast) for stage in self.stages)

    def awaited(self) -> tuple[Stage[Any], ...]:
        """The stages whose results `draw` needs just now."""
        return self.stages

    def inputs(self) -> tuple[object, ...]:
        """Whatever `draw` reads besides its stages. A change of any of them draws the view anew."""
        return ()

    def preparations(self) -> list[Callable[[], object]]:
        """What is still to be made before the first draw. A plot takes as long as a draw, so each has its own turn."""
        plots = (plot for plot in self._content.findChildren(Plot) if plot.isVisibleTo(self._content))
        return [plot.make for plot in plots if not plot.made]

    def draw(self) -> Iterator[None] | None:
        raise NotImplementedError

    def result(self, stage: Stage[R]) -> R:
        value = self.status(stage).value
        assert value is not None
        return value

    def refresh(self) -> None:
        if not self.isVisible():
            return
        if self.wanted() != self._wanted:  # what is drawn is of another mast
            self._drawn = self._drawing = None
            self._want()
        statuses = [self.status(stage) for stage in self.awaited()]
        if any(status.state is State.WITHHELD for status in statuses):
            return self._say(NOT_YET[State.WITHHELD])
        old = next((status.state for status in statuses if status.state in OUT_OF_DATE), None)
        is_quiet = old is State.PENDING and self._waits_to_say_so()
        show_text(self.ribbon, OUT_OF_DATE[old] if old and not is_quiet else "")
        if error := next((status.error for status in statuses if status.error), None):
            return self._say(error_text(error), not isinstance(error, IncompleteError))
        if old and any(status.value is None for status in statuses):
            return self._say(NOT_YET[old])
        if old and len(statuses) > 1:  # old and new results may not fit together
            return self._say(NOT_YET[old]) if self._drawn is None else None
        inputs = [*(status.value for status in statuses), *self.inputs()]
        if self._drawn is None or not all(map(_same, inputs, self._drawn)):
            try:
                if not self._draw_in_turns(inputs):
                    return None
            except IncompleteError as missing:
                return self._say(error_text(missing))
        if self._stack.currentWidget() is not self._content and not self.workspace.pacer.puts_off(self.refresh):
            with self.workspace.pacer.working():
                self._stack.setCurrentWidget(self._content)

    def redraw(self) -> None:
        """Draw anew, though no input has changed."""
        self._drawn = self._drawing = None
        self.refresh()

    def showEvent(self, event: QEvent) -> None:
        if self.wanted() != self._wanted:
            self._drawn = self._drawing = None
        if self._drawn is None:
            self.workspace.pacer.end_turn()
        self._want()
        self.refresh()

    def hideEvent(self, event: QEvent) -> None:
        self.workspace.analysis.unwant(self)

    def _waits_to_say_so(self) -> bool:
        return self.workspace.analysis.in_grace and self.ribbon.isHidden()

    def _want(self) -> None:
        self._wanted = self.wanted()
        self.workspace.analysis.want(self, self._wanted)

    def _draw_in_turns(self, inputs: list[object]) -> bool:
        """Draw for as long as this turn lasts, and say whether that was enough."""
        while self._may_draw():
            begun, self._drawing = self._drawing, None
            steps = begun[1] if begun and all(map(_same, inputs, begun[0])) else None
            with self.workspace.pacer.working():
                steps = steps or self.draw()
                if steps is None or next(steps, True):
                    self._drawn = inputs
                    return True
            self._drawn, self._drawing = None, (inputs, steps)
        return False

    def _may_draw(self) -> bool:
        pacer = self.workspace.pacer
        for prepare in self.preparations() if self._drawn is None and not self._drawing else ():
            if pacer.puts_off(self.refresh):
                return False
            with pacer.working():
                prepare()
        return not pacer.puts_off(self.refresh)

    def _say(self, message: str, is_fault: bool = False) -> None:
        self._drawn = self._drawing = None
        self.placeholder.setText(message)
        set_look(self.placeholder, "fault" if is_fault else "placeholder")
        self._stack.setCurrentIndex(0)


class TabbedView(View):
    """A tab that has `tabs` of its own."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.tabs = Pages()
        self.body.setContentsMargins(0, 0, 0, 0)
        self.body.addWidget(self.tabs)

    def draw(self) -> None:
        """Each page draws itself."""


def _same(first: object, second: object) -> bool:
    """Results hold arrays, and are immutable: only plain values are compared."""
    return first is second or (isinstance(first, str | int | float) and first == second)


class Notes(NoticeList):
    """The notices in which a stage explains its automatic choices. Most stand under their settings, unlinked."""

    def __init__(self, workspace: Workspace, stage: Stage[Any], linked: bool = False) -> None:
        super().__init__(linked=linked, compact=True)
        self._analysis, self._pacer, self._stage = workspace.analysis, workspace.pacer, stage
        self._viewpoint: Seeing | None = None
        workspace.analysis.changed.connect(self._refresh)

    def look_from(self, viewpoint: Seeing) -> None:
        self._viewpoint = viewpoint
        viewpoint.changed.connect(self._refresh)

    def _refresh(self) -> None:
        stage = self._stage.at(self._viewpoint.mast if self._viewpoint else None)
        findings: Findings | None = self._analysis.status(stage).value
        notes = informative(findings.notices) if findings else []
        self.show_in_turns(notes, self._pacer, self._refresh)


class Panel(QObject):
    """`form` goes in the panel's dock, and `pages` in the centre of the window."""

    kind_of_pages: ClassVar[type[Pages]] = Pages
    _house: ClassVar[Callable[["Panel"], object] | None] = None

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.workspace = workspace
        self.form = Form(workspace.document)
        self.pages = self.kind_of_pages()
        if Panel._house:
            Panel._house(self)

    @classmethod
    def housed(cls, workspace: Workspace, house: Callable[["Panel"], object]) -> Self:
        """A new panel, whose `form` and `pages` are given to `house` while they are still empty.

        A new parent has every widget beneath it styled anew, so they had better get theirs first.
        """
        Panel._house = house
        try:
            return cls(workspace)
        finally:
            Panel._house = None

    def later_parts(self) -> Iterator[None]:
        """What a large panel builds after its constructor. The window answers at each yield."""
        yield from ()

    def form_for(self, *views: View) -> Form:
        """A part of the dock that shows only while one of these views is the tab in use."""
        form = self.form.add(Form(self.workspace.document))
        self.pages.currentChanged.connect(lambda: form.setVisible(self.pages.currentWidget() in views))
        form.setVisible(self.pages.currentWidget() in views)
        return form
