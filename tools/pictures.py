"""Makes the manual's pictures again, from the real windows: ./run pictures [FOLDER]"""

import json
import os
import random
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from operator import eq
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QWidget

from app.training.catalogue import open_target
from app.training.commands.verbs import read_command
from app.training.demonstration import steps_of
from app.training.shift import Shift
from app.windows.cabin.order_form import WrittenOrderForm
from app.windows.cabin.window import Cabin
from app.windows.common.application import application
from app.windows.common.dialogs import Dialog
from app.windows.common.preferences import Preferences
from app.windows.debrief.window import Debrief
from app.windows.editing.handout import handout
from app.windows.editing.import_dialog import ImportDialog
from app.windows.editing.scenario_editor import ScenarioEditor
from app.windows.editing.trial_dialog import TrialDialog
from app.windows.proving.proof_dialog import ProofDialog
from app.windows.shell.window_manager import WindowManager
from app.windows.start.aspect_drill import AspectDrill
from interlocking.parameters import SECOND
from interlocking.terms import (
    AnswerMove,
    Command,
    Depart,
    Job,
    LeverId,
    MoveLever,
    Position,
    SendPointsman,
    SignalId,
    TrainId,
    Wait,
)
from interlocking.truth import scene_of
from interlocking.wording import set_language
from tools.shipped import shipped
from widgets.apparatus import Apparatus
from widgets.outside.pane import OutsidePane
from widgets.outside.site import Site
from widgets.outside.still import painted, picture_of
from widgets.outside.subjects import STATION, Subject

SIZE, LAPTOP = (1440, 810), (1366, 768)
TIMETABLE = """Orario del mattino
Treno;Da;Per;Arrivo;Partenza;Binario;Note
2841;San Felice;Cerreto;7.08;7.12;2;
2842;Cerreto;San Felice;7.10;7.11;;
2843;San Felice;Monteoro;7.40;7.41;;feriale
2846;Cerreto;;8.05;;3;
"""


class Studio:
    """Opens the real windows, and saves their pictures in a folder."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.app, self.manager = (
            folder,
            application(),
            WindowManager(Preferences(remembered=False)),
        )

    @property
    def window(self) -> QWidget:
        assert self.manager.window
        return self.manager.window

    def take(
        self, name: str, window: QWidget | None = None, size: tuple[int, int] | None = SIZE
    ) -> None:
        window = window or self.window
        if size:
            window.resize(*size)
        for _ in range(3):
            self.app.processEvents()
        for apparatus in window.findChildren(Apparatus):
            apparatus.levers.come_to_rest()
        for pane in window.findChildren(OutsidePane):
            pane.settle()
        window.grab().save(str(self.folder / f"{name}.png"))

    def take_dialog(self, name: str, window: QWidget | None = None) -> None:
        dialog = [it for it in (window or self.window).findChildren(Dialog) if it.isVisible()][-1]
        self.take(name, dialog, size=None)
        dialog.reject()

    def cabin(
        self, target: str, *lines: str, worked_until: Callable[[Command], bool] | None = None
    ) -> Cabin:
        shift = Shift(open_target(target))
        for command, _ in steps_of(shift) if worked_until else ():
            if worked_until and worked_until(command):
                break
            shift.run(command)
        self.manager.work(shift)
        cabin = self.window
        assert isinstance(cabin, Cabin)
        assert self.manager.running
        self.manager.running.realtime.stop()
        last = None
        for line in lines:
            cabin.do(last := read_command(line, shift.vocabulary))
        cabin.levers.select(last.lever if isinstance(last, MoveLever) else LeverId("1"))
        return cabin


def moves(lever: str, position: str) -> Callable[[Command], bool]:
    return partial(eq, MoveLever(LeverId(lever), Position(position)))


def departs(train: str) -> Callable[[Command], bool]:
    return partial(eq, Depart(TrainId(train)))


def has_something_cleared(command: Command) -> bool:
    return isinstance(command, SendPointsman) and command.errand.job is Job.CLEAR


def take_all(studio: Studio) -> None:
    manager = studio.manager
    cabin = studio.cabin("portoaurelio-shift", "wait 404", "lever 16 a")
    cabin.resize(*LAPTOP)
    cabin.do(MoveLever(LeverId("44"), Position.R))
    studio.take("large-station", size=LAPTOP)
    crossing = ("lever 4 i", "lever 1 a", "wait 40", "lever 5 N")
    for language in ("it", "en"):
        set_language(language)
        cabin = studio.cabin("roccalta-crossing", *crossing, worked_until=moves("4", "i"))
        studio.take(f"cabin-{language}")
    cabin.show_why()
    studio.take_dialog("why")
    cabin.see_signal(SignalId("1"))
    studio.take_dialog("signal")
    cabin.menu.prove.trigger()
    proof = cabin.findChildren(ProofDialog)[-1]
    proof.lock.setCurrentIndex(proof.lock.findData("4i/5"))
    while not proof.play.isEnabled():
        studio.app.processEvents()
    studio.take_dialog("proof")
    studio.cabin("roccalta-lesson-05-block", "wait 90", "block SF consent")
    studio.take("lesson")
    cabin = studio.cabin("serracupa", "train 2861 at PF length 80 stop")
    cabin.do(Wait(40 * SECOND))
    next(it for it in cabin.menu.actions() if it.shortcut() == Qt.Key.Key_A).trigger()
    studio.take_dialog("line")
    cabin = studio.cabin("roccalta-drill-11", worked_until=has_something_cleared)
    WrittenOrderForm(cabin, cabin.post, cabin.do, None).show()
    studio.take_dialog("m40")
    cabin.side.books.click()
    studio.take_dialog("books")
    manager.open_desk()
    studio.take("desk", manager.desk)
    take_regulating(studio)
    take_aceli(studio)
    mistakes = ("lever 1 a", "unseal Tb 5", "wait 420", "lever 3 N", "lever 3 N", "lever 3 N")
    studio.cabin("roccalta-crossing", *mistakes, worked_until=departs("2841")).ended.emit()
    studio.app.processEvents()
    debrief = studio.window
    assert isinstance(debrief, Debrief)
    for tab, name in enumerate(("debrief", "replay", "train-graph", "state-chart", "progress")):
        debrief.tabs.setCurrentIndex(tab)
        studio.take(name)
    (studio.folder / "report.pdf").write_bytes(debrief.report())
    take_editors(studio)
    take_outside(studio.folder)
    manager.show_start_screen()
    studio.take("start")
    AspectDrill(studio.window, random.Random(3)).show()
    studio.take_dialog("aspects")
    manager.shut()


def take_regulating(studio: Studio) -> None:
    for language in ("it", "en"):
        set_language(language)
        cabin = studio.cabin("roccalta-drill-22", worked_until=lambda it: type(it) is AnswerMove)
        cabin.graph.button.click()
        studio.take(f"regulating-{language}", size=LAPTOP)


def take_aceli(studio: Studio) -> None:
    for language in ("it", "en"):
        set_language(language)
        cabin = studio.cabin("rivalunga-shift", worked_until=departs("2452"))
        cabin.levers.select(LeverId("5"))
        studio.take(f"aceli-{language}", size=LAPTOP)


def take_outside(folder: Path) -> None:
    """Four cameras at Roccalta, as a railcar runs in."""
    shift, (width, height) = Shift(open_target("roccalta")), (600, 340)
    site, sheet = Site(shift.railway.frame), QImage(1204, 684, QImage.Format.Format_RGB32)
    sheet.fill(Qt.GlobalColor.black)
    shots = (
        (Subject("points", "5"), ("lever 5 R", "wait 4")),
        (Subject("signal", "1"), ("lever 4 i", "lever 1 a", "train 2801 at SF length 50")),
        (Subject("barrier", "9"), ("wait 124", "lever 9 N", "wait 5")),
        (STATION, ()),
    )
    with QPainter(sheet) as painter:
        for index, (subject, lines) in enumerate(shots):
            for line in lines:
                shift.do(line)
            picture = picture_of(site, scene_of(shift.railway), subject, width, height)
            painter.drawImage(index % 2 * (width + 4), index // 2 * (height + 4), painted(picture))
    sheet.save(str(folder / "outside.png"))


def take_editors(studio: Studio) -> None:
    editors = studio.manager.editors
    editors.edit("roccalta-drill-01")
    editor = editors.windows[-1]
    assert isinstance(editor, ScenarioEditor)
    editor.add_train.click()
    editor.check()
    for tab, name in enumerate(("editor-shift", "editor", "editor-events", "editor-marking")):
        editor.tabs.setCurrentIndex(tab)
        studio.take(name, editor)
    editor.trial.click()
    while editor.findChildren(TrialDialog)[-1].progress.isVisible():
        studio.app.processEvents()
    studio.take_dialog("trial", editor)
    (timetable := studio.folder / "orario.csv").write_text(TIMETABLE, encoding="utf-8")
    editor.import_file(str(timetable))
    while editor.findChildren(ImportDialog)[-1].work.is_busy:
        studio.app.processEvents()
    studio.take_dialog("import", editor)
    editor.discard()
    (studio.folder / "handout.pdf").write_bytes(handout(shipped("roccalta").station))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        screen = {"name": "", "x": 0, "y": 0, "width": SIZE[0], "height": SIZE[1]}
        (screens := Path(home, "screens.json")).write_text(json.dumps({"screens": [screen]}))
        os.environ["QT_QPA_PLATFORM"] = f"offscreen:configfile={screens}"
        os.environ["XDG_DATA_HOME"] = os.environ["XDG_DOCUMENTS_DIR"] = home
        given = Path(sys.argv[1]) if sys.argv[1:] else None
        docs = Path(__file__).parents[1] / "docs"
        take_all(Studio(given or Path(home)))
        manual = "".join(
            it.read_text(encoding="utf-8") for it in (*docs.glob("*.md"), docs.parent / "README.md")
        )
        for picture in () if given else Path(home).glob("*.png"):
            if f"pictures/{picture.name}" in manual:
                (docs / "pictures" / picture.name).write_bytes(picture.read_bytes())
