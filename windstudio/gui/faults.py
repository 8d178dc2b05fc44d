"""Faults of the program itself: logged to a file, and put in words for the user."""

import faulthandler
import logging
import platform
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from logging.handlers import RotatingFileHandler

from PySide6.QtCore import QObject, Qt, Signal

from windstudio import __version__
from windstudio.core.errors import InputError
from windstudio.io.own_folder import own_folder

_LOG = logging.getLogger("windstudio")
_MOST_LOG_BYTES = 2**20
_LONGEST_CAUSE = 200  # characters


def unexpected(error: BaseException) -> InputError:
    """Log a fault of the program, and put it in words for the user."""
    _LOG.error("Unexpected error", exc_info=error)
    cause = " ".join(f"{type(error).__name__}: {error}".split())[:_LONGEST_CAUSE]
    files = [handler.baseFilename for handler in _LOG.handlers if isinstance(handler, RotatingFileHandler)]
    details = f" The details are in {files[0]}" if files else ""
    return InputError(f"An unexpected error occurred ({cause}). Your work is not lost.{details}")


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
            courier.message.emit(str(error if isinstance(error, InputError) else unexpected(error)))

    previous = sys.excepthook, threading.excepthook
    with ExitStack() as stack:
        with suppress(OSError):  # a folder that cannot be written must not keep the program from starting
            _open_logs(stack)
        sys.excepthook = lambda kind, error, trace: report(error)
        threading.excepthook = lambda fault: report(fault.exc_value)
        try:
            yield
        except Exception:
            _LOG.exception("The window could not run")
            raise
        finally:
            sys.excepthook, threading.excepthook = previous


def _open_logs(stack: ExitStack) -> None:
    folder = own_folder()
    folder.mkdir(parents=True, exist_ok=True)
    handler = RotatingFileHandler(
        folder / "windstudio.log", maxBytes=_MOST_LOG_BYTES, backupCount=1, encoding="utf-8", errors="backslashreplace"
    )
    system = f"WindStudio {__version__}, Python {platform.python_version()}, {sys.platform}"
    handler.setFormatter(logging.Formatter(f"%(asctime)s {system}: %(message)s"))
    _LOG.addHandler(handler)
    stack.callback(handler.close)
    stack.callback(_LOG.removeHandler, handler)
    if not faulthandler.is_enabled():  # a crash inside a library leaves no exception, only this trace
        faulthandler.enable(stack.enter_context((folder / "crash.log").open("a")))
        stack.callback(faulthandler.disable)
