"""How long work reports to its caller, and learns that it should stop."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from windstudio.core.base.errors import CancelledError


@dataclass(frozen=True)
class Monitor:
    """Plain callbacks, called on the thread that does the work. The default reports nowhere."""

    on_progress: Callable[[float, str], None] = lambda fraction, message: None
    on_partial: Callable[[object], None] = lambda partial: None
    is_cancelled: Callable[[], bool] = lambda: False

    def check(self) -> None:
        if self.is_cancelled():
            raise CancelledError

    def progress(self, fraction: float, message: str) -> None:
        """Report the share done, 0 to 1. Raises CancelledError when the caller wants to stop."""
        self.check()
        self.on_progress(fraction, message)

    def part(self, start: float, end: float) -> "Monitor":
        """The monitor for a step that spans this range of the whole. Its partial results are dropped."""
        return replace(
            self,
            on_progress=lambda fraction, message: self.on_progress(start + fraction * (end - start), message),
            on_partial=lambda partial: None,
        )


SILENT = Monitor()
