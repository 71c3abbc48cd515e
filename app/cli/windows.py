"""`banco`, `banco open`, `banco edit` and `banco shot`: the only commands that load Qt."""

import os
import signal
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from app import crash_report
from app.cli.display import load_qt, missing_for_windows
from app.cli.inputs import scenario_from, script_from
from app.cli.paper import start_qt
from app.training.catalogue import locate, require_drawing
from app.training.paper_mark import is_paper, is_ticket, refuse_a_paper
from app.training.records.folder import is_record
from app.training.records.record import read_record
from app.training.scenario import Scenario
from app.training.shift import Shift
from interlocking.inputs import read_text, refusal, write_whole
from interlocking.terms import Command
from interlocking.wording import LANGUAGES, Text, set_language

if TYPE_CHECKING:
    from PySide6.QtGui import QPixmap

    from app.windows.shell.window_manager import WindowManager


def _drawn_scenario(arguments: Namespace) -> Scenario:
    scenario = scenario_from(arguments)
    require_drawing(scenario, arguments.target)
    return scenario


def _is_a_folder_or_a_timetable(target: str) -> bool:
    from app.training.file_kinds import FileKind, is_shipped, kind_of_file

    if is_shipped(target) or not os.path.lexists(target):
        return False
    return kind_of_file(Path(target)) in (FileKind.RECORDS, FileKind.TIMETABLE)


def _open_file(manager: "WindowManager", name: str) -> None:
    from app.windows.shell.file_opener import FileOpener

    FileOpener(manager).open(Path(name))


def open_window(arguments: Namespace) -> int:
    if not arguments.target:
        return _with_manager(arguments, lambda manager: manager.begin())
    if is_paper(path := Path(arguments.target)) or is_ticket(path):
        read_text(path)
        if arguments.script is not None or arguments.without:
            refuse_a_paper(path)
        return _with_manager(arguments, lambda manager: manager.open_class_file(path))
    if is_record(Path(arguments.target)):
        record = read_record(Path(arguments.target))
        return _with_manager(arguments, lambda manager: manager.open_record(record))
    if _is_a_folder_or_a_timetable(arguments.target):
        return _with_manager(arguments, lambda manager: _open_file(manager, arguments.target))
    scenario = _drawn_scenario(arguments)
    if arguments.script is None:
        return _with_manager(arguments, lambda manager: manager.start(scenario))
    script = script_from(arguments, shift := Shift(scenario))
    return _with_manager(arguments, lambda manager: manager.work(shift, script))


def join_in_window(arguments: Namespace, ticket: str) -> int:
    return _with_manager(arguments, lambda manager: manager.join_class(ticket, arguments.candidate))


def open_editor(arguments: Namespace) -> int:
    read_text(locate(arguments.target))
    return _with_manager(arguments, lambda manager: manager.editors.edit(arguments.target))


def _with_manager(arguments: Namespace, begin: Callable[["WindowManager"], None]) -> int:
    if lack := missing_for_windows(needs_display=True):
        print(lack, file=sys.stderr)
        return 2
    load_qt()
    from app.windows.common.application import application
    from app.windows.common.preferences import Preferences
    from app.windows.shell.window_manager import WindowManager

    application()
    preferences = Preferences()
    if not arguments.lang and preferences.get("language") in LANGUAGES:
        set_language(preferences.get("language"))
    manager = WindowManager(preferences)
    begin(manager)
    return run_until_closed(manager)


def run_until_closed(manager: "WindowManager") -> int:
    from app.windows.common.application import application
    from app.windows.shell.crash_notice import CrashRelay
    from app.windows.shell.file_opener import FileOpener

    app = application()
    crash_report.report_to(CrashRelay(manager, manager.tell_of_crash).crashed.emit)
    FileOpener(manager).take_drops()
    app.aboutToQuit.connect(manager.shut)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's own handler never runs inside Qt's loop
    return app.exec()


def take_picture(arguments: Namespace) -> int:
    script = script_from(arguments, shift := Shift(_drawn_scenario(arguments)))
    if arguments.at and arguments.view != "outside":
        raise refusal("--at", Text("it needs --view outside"))
    start_qt(Path(arguments.picture))
    if arguments.view == "outside":
        from app.cli.outside_shot import outside_picture

        for command in script:
            shift.run(command)
        picture = outside_picture(arguments, shift)
    else:
        picture = _cabin_picture(shift, script, arguments.size)
    write_whole(Path(arguments.picture), _as_png(picture))
    return 0


def _as_png(picture: "QPixmap") -> bytes:
    """If Qt wrote the file itself, it would not say why it could not."""
    from PySide6.QtCore import QBuffer

    picture.save(buffer := QBuffer(), "PNG")
    return bytes(buffer.data().data())


def _cabin_picture(shift: Shift, script: Iterable[Command], size: tuple[int, int]) -> "QPixmap":
    from app.windows.cabin.window import Cabin
    from app.windows.common.application import application
    from app.windows.common.preferences import Preferences
    from app.windows.shell.realtime_clock import RealtimeClock

    app, realtime = application(), RealtimeClock(shift)
    cabin = Cabin(realtime, Preferences(remembered=False))
    cabin.prepare_for_picture(*size)
    for command in script:
        realtime.run(command)
    cabin.levers.come_to_rest()
    app.processEvents()
    cabin.side.log.show_latest()
    cabin.outside.pane.settle()
    return cabin.grab()
