"""`banco selftest`: for whoever installs Banco. It leaves the user's own folders alone."""

import os
import sys
import tempfile
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

from app.cli.display import load_qt, missing_for_windows
from app.selftest.sitting import sitting
from app.selftest.trial import TrialFailedError
from app.user_files import folders_under
from interlocking.inputs import refusal
from interlocking.wording import tr


def try_everything(_: Namespace) -> int:
    if lack := missing_for_windows(needs_display=True):
        raise refusal("banco", lack)
    load_qt()
    from app.windows.common.application import application

    application()  # while the display's key can still be found in the real home
    failures = 0
    with tempfile.TemporaryDirectory(prefix="banco-", ignore_cleanup_errors=True) as home:
        before = os.environ.copy()
        os.environ.update(folders_under(Path(home)))
        try:
            for name, trial in _trials(Path(home)):
                failures += not _passes(name, trial)
        finally:
            os.environ.clear()
            os.environ.update(before)
    print(tr("Sound: a device answers") if _has_sound() else tr("Sound: none, so Banco is silent"))
    return 1 if failures else 0


def _trials(home: Path) -> Iterator[tuple[str, Callable[[], None]]]:
    from app.selftest import in_windows
    from app.windows.common.preferences import Preferences
    from app.windows.shell.window_manager import WindowManager

    manager = WindowManager(Preferences(remembered=False))
    yield tr("A lesson in the window"), partial(in_windows.lesson, manager)
    yield tr("A proof in the window"), partial(in_windows.proof, manager)
    yield tr("The workshop"), partial(in_windows.workshop, manager)
    yield tr("Help and printing"), partial(in_windows.help_and_printing, manager)
    manager.shut()
    if manager.window:
        manager.window.close()
    yield tr("A sitting on this computer"), partial(sitting, home / "sitting")


def _passes(name: str, trial: Callable[[], None]) -> bool:
    """An error in a window's handler would end the process, and is caught here too."""
    errors: list[BaseException] = []
    usual, sys.excepthook = sys.excepthook, lambda _, error, __: errors.append(error)
    try:
        trial()
    except Exception as error:
        errors.append(error)
    finally:
        sys.excepthook = usual
    if errors:
        cause = errors[0] if isinstance(errors[0], TrialFailedError) else repr(errors[0])
        print(tr("{trial}: FAILED. {cause}", trial=name, cause=cause), file=sys.stderr, flush=True)
    else:
        print(tr("{trial}: it works", trial=name), flush=True)
    return not errors


def _has_sound() -> bool:
    from app.windows.common.speaker import Speaker

    if device := Speaker().open_device():
        with closing(device):
            return device.running
    return False
