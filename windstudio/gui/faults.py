"""Catching the faults of the program itself, so that the window reports them and goes on."""

import faulthandler
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress

from PySide6.QtCore import QObject, Qt, Signal

from windstudio.core.base.errors import InputError
from windstudio.gui.places import error_text
from windstudio.io.error_log import fault_in_words, log_fault
from windstudio.io.own_folder import own_folder


def unexpected(error: BaseException) -> InputError:
    """Log a fault of the program, and put it in words for the user."""
    log = log_fault(error)
    details = f" The details are in {log}" if log else ""
    return InputError(f"{fault_in_words(error)} Your work is not lost.{details}")


class _Courier(QObject):
    """Takes a message from any thread to the window's."""

    message = Signal(str)


@contextmanager
def reporting_faults(tell: Callable[[str], None]) -> Iterator[None]:
    """Log every exception that nothing catches, on any thread, and `tell` of it on the window's."""
    courier = _Courier()
    courier.message.connect(tell, Qt.ConnectionType.QueuedConnection)

    def report(error: BaseException | None) -> None:
        if error:
            courier.message.emit(error_text(error if isinstance(error, InputError) else unexpected(error)))

    previous = sys.excepthook, threading.excepthook
    with ExitStack() as stack:
        with suppress(OSError):  # a folder that cannot be written must not keep the program from starting
            _trace_crashes(stack)
        sys.excepthook = lambda kind, error, trace: report(error)
        threading.excepthook = lambda fault: report(fault.exc_value)
        try:
            yield
        finally:
            sys.excepthook, threading.excepthook = previous


def _trace_crashes(stack: ExitStack) -> None:
    """A crash inside a library leaves no exception, only this trace."""
    if not faulthandler.is_enabled():
        own_folder().mkdir(parents=True, exist_ok=True)
        faulthandler.enable(stack.enter_context((own_folder() / "crash.log").open("a")))
        stack.callback(faulthandler.disable)
