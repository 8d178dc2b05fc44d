"""Keeps the results that are on show up to date with the document."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, Generic

from PySide6.QtCore import QObject, QTimer, Signal

from windstudio.core.base.errors import InputError
from windstudio.core.base.model import Result
from windstudio.core.base.monitor import Monitor
from windstudio.core.pipeline.energy.assessment import ENERGY
from windstudio.core.pipeline.energy.warm_up import WARM_UP
from windstudio.core.pipeline.stage import Outcome, R, Run, Stage
from windstudio.core.pipeline.wind.air import AIR
from windstudio.gui.document import Document
from windstudio.gui.issued import IssuedFigures
from windstudio.gui.jobs import JobRunner
from windstudio.io.projects.project_file import Saved

PAUSE_MS = 50  # longer than a held key takes to repeat
HEAD_START_MS = 500  # for so long after an edit, all else waits for the energy
GRACE_MS = 500  # for so long after an edit, only the headline says that it is out of date


class State(Enum):
    CURRENT = auto()
    PARTIAL = auto()  # of the present inputs, but not finished
    PENDING = auto()
    STOPPED = auto()
    FAILED = auto()
    WITHHELD = auto()  # while the issued figures are on show


@dataclass(frozen=True)
class Status(Generic[R]):
    """When pending or stopped, `value` is the last result, which is out of date."""

    state: State
    value: R | None = None
    error: InputError | None = None


class Analysis(QObject):
    """Runs each wanted stage as a job once the stages before it are current.

    After an edit the energy has a head start, in which no other stage begins, and the views hear of neither its steps
    nor its partial results. It starts at once after a lone edit. All other work starts after a short pause.
    """

    changed = Signal()

    def __init__(self, document: Document, jobs: JobRunner, issued: IssuedFigures) -> None:
        super().__init__(document)
        self._document, self._jobs, self._issued = document, jobs, issued
        self.outcomes: dict[str, Outcome] = {}
        self._wanted: dict[object, tuple[Stage[Any], ...]] = {self: (ENERGY,)}
        self._running: dict[Stage[Any], str] = {}
        self._partials: dict[Stage[Any], Result] = {}
        self._errors: dict[Stage[Any], tuple[str, InputError]] = {}
        self._stopped: set[Stage[Any]] = set()
        self._project, self._recomputed = document.contents
        self._fingerprints: dict[Stage[Any], str] = {}
        self._earlier: dict[Stage[Any], tuple[Stage[Any], ...]] = {}
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self._advance)
        self._since_edit = QTimer(self, singleShot=True, interval=HEAD_START_MS)
        self._since_edit.timeout.connect(self._end_head_start)
        self._grace = QTimer(self, singleShot=True, interval=GRACE_MS)
        self._grace.timeout.connect(self.changed)
        self._cold = False  # whether the energy came from a file, so that an edit would find nothing ready
        document.changed.connect(self._on_edit)

    @property
    def pausing(self) -> bool:
        return self._pause.isActive()

    @property
    def in_grace(self) -> bool:
        """Most results follow an edit so soon that a page's note of its old ones would only make it jump."""
        return self._grace.isActive()

    @property
    def saved(self) -> Saved:
        """What a file is to hold now. No result goes with it that would replace issued figures on show."""
        withheld = {stage.name for stage in self._issued.withheld}
        outcomes = {name: outcome for name, outcome in self.outcomes.items() if name not in withheld}
        return Saved(self._document.project, outcomes, self._issued.record)

    def status(self, stage: Stage[R]) -> Status[R]:
        if self._is_withheld(stage):
            return Status(State.WITHHELD)
        outcome = self.outcomes.get(stage.name)
        value: Any = outcome.value if outcome else None
        if stage in self._partials:
            value = self._partials[stage]
            return Status(State.PARTIAL, value)
        if self._is_current(stage):
            return Status(State.CURRENT, value)
        if error := self._error(stage):
            return Status(State.FAILED, error=error)
        return Status(State.STOPPED if self._is_stopped(stage) else State.PENDING, value)

    def is_coming(self, stage: Stage[Any]) -> bool:
        """Whether it is out of date by so recent an edit that its last result may stay in place, in grey."""
        return self.in_grace and self.status(stage).state is State.PENDING

    def current(self, stage: Stage[R]) -> R | None:
        status = self.status(stage)
        return status.value if status.state is State.CURRENT else None

    def want(self, owner: object, stages: tuple[Stage[Any], ...]) -> None:
        """Keep these stages current for as long as `owner` shows them."""
        self._wanted[owner] = stages
        if not self._pause.isActive():
            self._advance()

    def unwant(self, owner: object) -> None:
        self._wanted.pop(owner, None)

    def run(self) -> None:
        """Run the energy now, whether or not it is current, and whatever else was stopped or failed."""
        self._stopped.clear()
        self._errors.clear()
        if self._issued.on_show:
            self._document.step("Compute again", self._project, recomputed=True)
        self._since_edit.stop()
        if self._is_current(ENERGY):
            self._start(ENERGY)
        self._advance()

    def stop(self) -> None:
        """Cancel the running stages. They stay out of date until the next edit or Run."""
        self._pause.stop()
        self._stopped = {stage for stage in self._needed() if not self._is_current(stage)}
        for stage in list(self._running):
            self._cancel(stage)
        self.changed.emit()

    def reset(self, outcomes: Mapping[str, Outcome]) -> None:
        """Take the results of another project; call it just before the document is reset."""
        for stage in list(self._running):
            self._cancel(stage)
        self.outcomes = dict(outcomes)
        self._cold = ENERGY.name in outcomes and AIR.name not in outcomes  # which no file holds

    def _fingerprint(self, stage: Stage[Any]) -> str:
        """Empty for a stage at a mast that is gone. A view may want that until it has heard of the edit."""
        if self._is_gone(stage):
            return ""
        return self._fingerprints.get(stage) or stage.fingerprint(self._project, self._fingerprints)

    def _is_gone(self, stage: Stage[Any]) -> bool:
        return stage.placed is not None and stage.placed.mast not in self._project.masts + self._project.further_masts

    def _before(self, stage: Stage[Any]) -> tuple[Stage[Any], ...]:
        if stage not in self._earlier:
            self._earlier[stage] = () if self._is_gone(stage) else stage.after(self._project)
        return self._earlier[stage]

    def _has_its_turn(self, stage: Stage[Any]) -> bool:
        """A stage runs at one mast at a time. That bounds the threads, and each mast reuses the cleaned references."""
        return all(_origin(other) is not _origin(stage) for other in self._running)

    def _is_current(self, stage: Stage[Any]) -> bool:
        outcome = self.outcomes.get(stage.name)
        return outcome is not None and outcome.fingerprint == self._fingerprint(stage)

    def _error(self, stage: Stage[Any]) -> InputError | None:
        """The stage's own error, or that of a stage before it."""
        ahead, seen = [stage], set()
        while ahead and self._errors:  # depth first, and each stage once: many paths lead to the early ones
            if (each := ahead.pop()) not in seen and not self._is_current(each):
                seen.add(each)
                fingerprint, error = self._errors.get(each, ("", None))
                if fingerprint == self._fingerprint(each):
                    return error
                ahead += reversed(self._before(each))
        return None

    def _is_stopped(self, stage: Stage[Any]) -> bool:
        """The stage itself, or one that it waits for."""
        if not self._stopped or self._is_current(stage):
            return False
        return stage in self._stopped or any(map(self._is_stopped, self._before(stage)))

    def _is_withheld(self, stage: Stage[Any]) -> bool:
        """The stage itself, or one that it waits for."""
        if not self._issued.on_show:
            return False
        return _origin(stage) in self._issued.withheld or any(map(self._is_withheld, self._before(stage)))

    @property
    def _in_head_start(self) -> bool:
        """A first result has none: it takes longer, and the pages have nothing to show meanwhile."""
        if not (self._since_edit.isActive() and ENERGY.name in self.outcomes):
            return False
        return self.status(ENERGY).state is State.PENDING

    def _end_head_start(self) -> None:
        if self._running and not self.pausing:
            self._advance()

    def _needed(self) -> list[Stage[Any]]:
        needed = [stage for stages in self._wanted.values() for stage in stages]
        if self._document.recomputed and self._issued.inputs_hold:  # so that a save mixes no two releases' figures
            needed += self._issued.stages
        if self._cold and self._is_current(ENERGY):
            needed.append(WARM_UP)
        return self._with_earlier(needed)

    def _with_earlier(self, needed: list[Stage[Any]]) -> list[Stage[Any]]:
        for stage in needed:  # grows as it is walked
            if not self._is_current(stage):
                needed += [earlier for earlier in self._before(stage) if earlier not in needed]
        return needed

    def _on_edit(self) -> None:
        if self._document.project is not self._project or self._document.recomputed != self._recomputed:
            if not (self._running or self.pausing or self._stopped):  # else a run of edits could hide old results
                self._grace.start()
            self._project, self._recomputed = self._document.contents
            self._fingerprints, self._earlier = {}, {}
            self._stopped.clear()
            for stage, fingerprint in list(self._running.items()):
                if fingerprint != self._fingerprint(stage) or self._is_withheld(stage):
                    self._cancel(stage)
            is_lone = not self._since_edit.isActive()
            self._since_edit.start()
            if is_lone and self._in_head_start:
                self._start_ready()
            else:
                self._pause.start()
        self.changed.emit()

    def _advance(self) -> None:
        self._pause.stop()
        self._start_ready()
        self.changed.emit()

    def _start_ready(self) -> None:
        for stage in self._with_earlier([ENERGY]) if self._in_head_start else self._needed():
            waiting = not (self._is_current(stage) or stage in self._running or stage in self._stopped)
            free = waiting and not self._error(stage) and not self._is_withheld(stage)
            ready = free and not self._is_gone(stage) and all(map(self._is_current, self._before(stage)))
            if ready and self._has_its_turn(stage):
                self._start(stage)

    def _cancel(self, stage: Stage[Any]) -> None:
        self._jobs.cancel(stage.name)
        self._forget(stage)

    def _forget(self, stage: Stage[Any]) -> None:
        self._running.pop(stage, None)
        self._partials.pop(stage, None)

    def _start(self, stage: Stage[Any]) -> None:
        project = self._project
        fingerprint = self._running[stage] = self._fingerprint(stage)
        known = dict(self.outcomes)
        if last := known.get(stage.name):  # it is computed anew, but may reuse the parts of that
            known[stage.name] = last._replace(fingerprint="")

        def work(monitor: Monitor) -> Result:
            return Run(project, monitor, known)[stage]

        def on_partial(value: Result) -> None:
            if not self._in_head_start:
                self._partials[stage] = value
                self.changed.emit()

        def on_done(value: Result) -> None:
            self.outcomes[stage.name] = Outcome(fingerprint, value)
            self._errors.pop(stage, None)
            self._cold &= stage not in (ENERGY, WARM_UP)
            on_end()

        def on_error(error: InputError) -> None:
            self._errors[stage] = (fingerprint, error)
            on_end()

        def on_end() -> None:
            self._forget(stage)
            if self._pause.isActive():
                self.changed.emit()
            elif self._in_head_start:
                self._start_ready()
            else:
                self._advance()

        title = _origin(stage).name.replace("_", " ") + (f" at {stage.placed.mast}" if stage.placed else "")
        self._jobs.start(stage.name, f"Computing: {title}", work, on_done, on_error, on_partial)


def _origin(stage: Stage[Any]) -> Stage[Any]:
    return stage.placed.stage if stage.placed else stage
