"""Works the real windows, as a user would."""

from collections.abc import Callable
from importlib import resources

from PySide6.QtCore import QDeadlineTimer, QEventLoop, QTimer
from PySide6.QtGui import QImage

from app.selftest.trial import PATIENCE, require, too_slow
from app.training.catalogue import lessons, open_target
from app.training.demonstration import steps_of
from app.training.records.folder import records_folder, records_in
from app.training.records.grading import grade
from app.training.records.record import read_record
from app.training.shift import Shift
from app.windows.cabin.window import Cabin
from app.windows.common.pdf import pdf_of
from app.windows.debrief.window import Debrief
from app.windows.editing.workshop import Workshop
from app.windows.help.guide import manual_folder, sections
from app.windows.help.window import open_help
from app.windows.proving.proof_dialog import ProofDialog
from app.windows.shell.window_manager import WindowManager
from interlocking.wording import LANGUAGES, Text, tr


def _wait_until(is_so: Callable[[], object]) -> None:
    deadline, loop = QDeadlineTimer(PATIENCE * 1000), QEventLoop()
    while not is_so():
        require(not deadline.hasExpired(), too_slow())
        QTimer.singleShot(50, loop.quit)
        loop.exec()


def _cabin_of(manager: WindowManager) -> Cabin:
    cabin = manager.window
    assert isinstance(cabin, Cabin)
    _wait_until(cabin.windowHandle().isExposed)
    return cabin


def _station() -> str:
    return open_target(lessons()[0]).station_name


def lesson(manager: WindowManager) -> None:
    manager.work(shift := Shift(open_target(lessons()[0])))
    cabin = _cabin_of(manager)
    assert manager.running
    (clock := manager.running.realtime).stop()
    for command, _ in steps_of(shift):
        clock.run(command)
    cabin.ended.emit()
    _wait_until(lambda: isinstance(manager.window, Debrief))
    marks = [grade(read_record(it)).result.mark.passed for it in records_in(records_folder())]
    require(marks == [True], Text("the lesson left no record of a pass"))


def proof(manager: WindowManager) -> None:
    manager.open(_station())
    cabin = _cabin_of(manager)
    cabin.menu.prove.trigger()
    dialog = cabin.findChild(ProofDialog)
    assert dialog
    _wait_until(dialog.words.toPlainText)
    require(dialog.heading.text() == tr("Proved safe"), dialog.words.toPlainText())
    dialog.reject()


def workshop(manager: WindowManager) -> None:
    manager.edit(_station())
    window = manager.editors.windows[-1]
    assert isinstance(window, Workshop)
    checks = window.checks
    _wait_until(lambda: checks.proof or checks.problems())
    trouble = checks.proof.words if checks.proof else checks.problems()[0].cause
    require(checks.proof and checks.proof.verdict == "proved", trouble)
    window.discard()


def help_and_printing(manager: WindowManager) -> None:
    manager.show_start_screen()
    assert manager.window
    open_help(manager.window).close()
    pictures = [*(manual_folder() / "pictures").glob("*.png")][:1]
    is_whole = all(map(sections, LANGUAGES)) and pictures and pdf_of(["Banco"]).startswith(b"%PDF")
    files = [*pictures, resources.files("assets") / "banco.png"]
    require(
        is_whole and not any(QImage(str(it)).isNull() for it in files), Text("a file is missing")
    )
