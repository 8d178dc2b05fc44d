"""A stage is one cached step of the work. It declares what it reads, so a change redoes no more than needed."""

import hashlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from pydantic import BaseModel

from windstudio.core.model import Result
from windstudio.core.monitor import SILENT, Monitor
from windstudio.core.project import Project
from windstudio.core.series.dataset import Dataset

R = TypeVar("R", bound=Result)


class Outcome(NamedTuple):
    """A result, with the fingerprint of the inputs that it came from."""

    fingerprint: str
    value: Result


@dataclass(frozen=True, eq=False)
class Stage(Generic[R]):
    """`reads` picks the stage's own inputs from a project, and `after` the stages whose results it uses.

    `name` is the result's key in the project file. A stage that is quick to redo need not be `stored`.
    """

    name: str
    result_type: type[R]
    compute: Callable[["Run"], R]
    reads: Callable[[Project], object]
    after: Callable[[Project], tuple["Stage[Any]", ...]] = lambda project: ()
    stored: bool = True

    def fingerprint(self, project: Project) -> str:
        parts = [_text(self.reads(project)), *(stage.fingerprint(project) for stage in self.after(project))]
        return hashlib.sha256("|".join(parts).encode()).hexdigest()


class Run:
    """Computes the stages of one project, each at most once, reusing `known` outcomes that still hold."""

    def __init__(self, project: Project, monitor: Monitor = SILENT, known: Mapping[str, Outcome] | None = None) -> None:
        self.project = project
        self.settings = project.settings
        self.monitor = monitor
        self.outcomes = dict(known or {})

    def __getitem__(self, stage: Stage[R]) -> R:
        fingerprint = stage.fingerprint(self.project)
        outcome = self.outcomes.get(stage.name)
        if outcome is None or outcome.fingerprint != fingerprint:
            self.monitor.check()
            outcome = self.outcomes[stage.name] = Outcome(fingerprint, stage.compute(self))
        assert isinstance(outcome.value, stage.result_type)
        return outcome.value


class Findings(Result):
    """A result that explains itself: `notes` on its automatic choices, `warnings` on what to doubt."""

    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def _text(value: object) -> str:
    if isinstance(value, Dataset):
        return value.fingerprint
    if isinstance(value, BaseModel):
        return value.model_dump_json()
    if isinstance(value, list | tuple):
        return f"[{','.join(map(_text, value))}]"
    return repr(value)
