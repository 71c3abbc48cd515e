"""What happens to an exception that nobody expected: it is logged, and the user is told."""

import datetime
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from types import TracebackType

from interlocking.wording import tr

LARGEST_LOG = 1024 * 1024


def log_path() -> Path:
    import platformdirs

    return platformdirs.user_log_path("banco", appauthor=False) / "banco.log"


def _log(details: str) -> bool:
    path = log_path()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > LARGEST_LOG:
            path.replace(path.with_suffix(".old"))
        with path.open("a", encoding="utf-8", errors="replace") as file:
            file.write(f"{datetime.datetime.now():%Y-%m-%d %H:%M:%S}\n{details}\n")
    except OSError:
        return False
    return True


def _logged(error: BaseException) -> str:
    """The words for the user."""
    details = "".join(traceback.format_exception(error))
    if _log(details):
        where = tr("The details are in {file}", file=log_path())
        details = f"{traceback.format_exception_only(error)[-1]}{where}"
    return f"{tr('Banco has met an error of its own.')}\n{details}"


def report_to(tell: Callable[[str], object]) -> None:
    """`tell` is called in the thread that failed."""

    def hook(_: type[BaseException], error: BaseException, __: TracebackType | None) -> None:
        tell(_logged(error))

    def thread_hook(failure: threading.ExceptHookArgs) -> None:
        if isinstance(failure.exc_value, Exception):
            with suppress(SystemExit):  # the thread has ended, and cannot end the process
                tell(_logged(failure.exc_value))

    sys.excepthook, threading.excepthook = hook, thread_hook
