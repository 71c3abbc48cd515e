"""Makes the manual's pictures again, from the real windows: ./run pictures [FOLDER]"""

import json
import os
import random
import sys
import tempfile
from pathlib import Path

from PySide6.QtCore import Qt

from app.training.catalogue import open_target
from app.training.demonstration import steps_of
from app.training.shift import Shift
from app.windows.cabin.order_form import WrittenOrderForm
from app.windows.common.application import application
from app.windows.common.dialogs import Dialog
from app.windows.common.preferences import Preferences
from app.windows.editing.handout import handout
from app.windows.shell.window_manager import WindowManager
from app.windows.start.aspect_drill import AspectDrill
from interlocking.wording import set_language
from tests.cabin import edited, shipped

SIZE = (1440, 810)
TIMETABLE = """Orario del mattino
Treno;Da;Per;Arrivo;Partenza;Binario;Note
2841;San Felice;Cerreto;7.08;7.12;2;
2842;Cerreto;San Felice;7.10;7.11;;
2843;San Felice;Monteoro;7.40;7.41;;feriale
2846;Cerreto;;8.05;;3;
"""


class Studio:
    def __init__(self, folder):
        self.folder, self.app, self.manager = (
            folder,
            application(),
            WindowManager(Preferences(remembered=False)),
        )

    def take(self, name, window=None, size=SIZE):
        window = window or self.manager.window
        if size:
            window.resize(*size)
        for _ in range(3):
            self.app.processEvents()
        if levers := getattr(getattr(window, "apparatus", None), "levers", None):
            levers.come_to_rest()
        window.grab().save(str(self.folder / f"{name}.png"))

    def take_dialog(self, name, window=None):
        dialog = [
            it for it in (window or self.manager.window).findChildren(Dialog) if it.isVisible()
        ][-1]
        self.take(name, dialog, size=None)
        dialog.reject()

    def cabin(self, target, *lines, worked_until=None):
        shift = Shift(open_target(target))
        for command, _ in steps_of(shift) if worked_until else ():
            if str(command).startswith(worked_until):
                break
            shift.run(command)
        self.manager.work(shift)
        cabin = self.manager.window
        cabin.pace.stop()
        for line in lines:
            cabin.pace.do(line)
        cabin.levers.select(
            lines[-1].split()[1] if lines and lines[-1].startswith("lever") else "1"
        )
        return cabin


def take_all(studio):
    manager = studio.manager
    crossing = ("lever 4 i", "lever 1 a", "wait 40", "lever 5 N")
    for language in ("it", "en"):
        set_language(language)
        cabin = studio.cabin("roccalta-crossing", *crossing, worked_until="lever 4 i")
        studio.take(f"cabin-{language}")
    cabin.show_why()
    studio.take_dialog("why")
    cabin.see_signal("1")
    studio.take_dialog("signal")
    cabin.menu.prove.trigger()
    proof = cabin.findChildren(Dialog)[-1]
    proof.lock.setCurrentIndex(proof.lock.findData("4i/5"))
    while not proof.play.isEnabled():
        studio.app.processEvents()
    studio.take_dialog("proof")
    studio.cabin("roccalta-lesson-05-block", "wait 90", "block SF consent", "wait 20")
    studio.take("lesson")
    cabin = studio.cabin("serracupa-lesson-11-automatic-crossing", worked_until="lever 5 R")
    cabin.pace.do("wait 40")
    next(it for it in cabin.menu.actions() if it.shortcut() == Qt.Key.Key_A).trigger()
    studio.take_dialog("line")
    cabin = studio.cabin("roccalta-drill-11", worked_until="pointsman clear")
    WrittenOrderForm(cabin, cabin.post, cabin.do, None).show()
    studio.take_dialog("m40")
    cabin.side.books.click()
    studio.take_dialog("books")
    manager.open_desk()
    studio.take("desk", manager.desk)
    mistakes = ("lever 1 a", "unseal Tb 5", "wait 420", "lever 3 N", "lever 3 N", "lever 3 N")
    studio.cabin("roccalta-crossing", *mistakes, worked_until="depart 2841").ended.emit()
    studio.app.processEvents()
    for tab, name in enumerate(("debrief", "train-graph", "state-chart", "progress")):
        manager.window.tabs.setCurrentIndex(tab)
        studio.take(name)
    (studio.folder / "report.pdf").write_bytes(manager.window.report())
    take_editors(studio)
    manager.show_start_screen()
    studio.take("start")
    AspectDrill(manager.window, random.Random(3)).show()
    studio.take_dialog("aspects")
    manager.shut()


def take_editors(studio):
    editors = studio.manager.editors
    editors.edit("roccalta")
    workshop = editors.windows[-1]
    while not workshop.proof.toPlainText():
        studio.app.processEvents()
    workshop.editor.go_to(45)
    studio.take("workshop", workshop)
    mistakes = (
        ('"5.reverse", to', '"5.revers", to'),
        ('"14", distance = 1000', '"14", distance = 400'),
    )
    workshop.editor.setPlainText(edited("roccalta", *mistakes))
    workshop.check()
    workshop.editor.go_to(45)
    studio.take("workshop-problems", workshop)
    workshop.discard()
    editors.edit("roccalta-drill-01")
    editor = editors.windows[-1]
    editor.add_train.click()
    editor.check()
    for tab, name in enumerate(("editor-shift", "editor", "editor-events", "editor-marking")):
        editor.tabs.setCurrentIndex(tab)
        studio.take(name, editor)
    editor.trial.click()
    studio.take_dialog("trial", editor)
    (timetable := studio.folder / "orario.csv").write_text(TIMETABLE, encoding="utf-8")
    editor.import_file(str(timetable))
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
