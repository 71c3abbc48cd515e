"""An instructor's tour: the editors, an exam, a sitting's set-up, and the results."""

from functools import partial
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QComboBox, QDialog

from app.windows.start.start_screen import StartScreen
from tools.benchmarks.holds.files import SEATS, STATION
from tools.benchmarks.holds.user import User

if TYPE_CHECKING:  # to import them here would hide what that costs the window
    from app.windows.classroom.preview_dialog import PreviewDialog
    from app.windows.classroom.sitting_dialog import SittingDialog
    from app.windows.editing.import_dialog import ImportDialog
    from app.windows.editing.scenario_editor import ScenarioEditor
    from app.windows.editing.workshop import Workshop

LONG_WATCH = 4  # seconds of a work that repeats itself for much longer. Then it is cancelled


def editor(user: User) -> None:
    manager = user.manager
    edit = partial(manager.edit, str(user.files.shift))
    user.do(
        "Editor: open it",
        edit,
        until=lambda: "editors" in vars(manager) and manager.editors.windows,
    )
    window = cast("ScenarioEditor", manager.editors.windows[-1])
    user.see_tabs("Editor", window.tabs)
    user.do("Editor: add a train, and undo", window.add_train.click, window.undo.click)
    cell = window.trains.cell(0, "number")
    assert cell
    user.do("Editor: change a cell", partial(cell.setText, "9999"))
    user.visit("Editor: the menu of faults", partial(window.any_fault.menu().popup, QPoint()))
    user.do("Editor: Try it", window.trial.click, watch=LONG_WATCH)
    user.close_dialogs()
    user.save("Editor: save", "Save as", "edited.toml")
    for kind, file in (("19,000 rows of XLSX", user.files.workbook), ("GTFS", user.files.feed)):
        user.do(
            f"Import: read {kind}",
            partial(window.import_file, str(file)),
            until=lambda: cast("ImportDialog", user.shown(QDialog)).stop.count(),
        )
        stop = cast("ImportDialog", user.shown(QDialog)).stop
        user.do("Import: choose a stop", partial(stop.setCurrentIndex, 5))
        user.do("Import: take the trains", user.press("Take these"))
        user.do("Import: undo that", window.undo.click)
    user.open("Editor: Work it", "Cabin", window.work.click)
    window.discard()
    user.open("Back to the start screen", "StartScreen", manager.show_start_screen)


def new_station(user: User) -> None:
    user.do("Workshop: New station", user.shown(StartScreen).station_wanted.emit)
    user.shown(QDialog).findChildren(QComboBox)[0].setCurrentIndex(2)  # the double line
    editors = user.manager.editors
    user.do(
        "Workshop: begin from a template",
        user.press("Begin"),
        until=lambda: editors.windows[-1].isVisible(),
    )
    window = cast("Workshop", editors.windows[-1])
    bare = window.draft.text.partition("[signals]")[0]
    user.do("Workshop: take its signals away", partial(window.put_text, bare))
    user.do("Workshop: Equip it", window.equip.click, until=lambda: window.checks.is_sound)
    user.do("Workshop: undo, and redo", window.undo.click, window.redo.click)
    user.do("Workshop: close without saving", window.close, user.press("Close without"))


def workshop(user: User) -> None:
    """Its edits have a benchmark of their own, `drawing`."""
    editors = user.manager.editors
    user.do(
        "Workshop: open it, and check",
        partial(user.manager.edit, STATION),
        until=lambda: editors.windows and cast("Workshop", editors.windows[-1]).handout.isEnabled(),
    )
    window = cast("Workshop", editors.windows[-1])
    user.see_tabs("Workshop", window.views)
    user.see_tabs("Workshop", window.tabs)
    user.save("Workshop: the handout", "Handout", "handout.pdf")
    user.save("Workshop: save", "Save as", "station.toml")
    user.do("Workshop: New scenario", window.new_scenario.click, until=lambda: editors.windows[1:])
    editors.windows[-1].discard()
    user.do(
        "Workshop: save it again",
        window.save_button.click,
        until=lambda: not user.all_shown(QDialog),
    )
    user.do("Make an exam", window.exam.click, user.press("Make it"), watch=LONG_WATCH)
    user.close_dialogs()
    user.open("Workshop: Work it", "Cabin", window.work.click)
    window.discard()
    user.open("Back to the start screen", "StartScreen", user.manager.show_start_screen)


def sitting(user: User) -> None:
    """Up to the opening of the class, from where the benchmark `classroom` goes on."""
    user.do(
        "Sitting: set one up", user.manager.hold_a_sitting, until=lambda: user.all_shown(QDialog)
    )
    dialog = cast("SittingDialog", user.shown(QDialog))
    dialog.station.setCurrentIndex(dialog.station.findData(STATION))
    dialog.paper.setCurrentIndex(dialog.paper.findData(f"{STATION}-shift"))
    dialog.seats.setValue(SEATS)
    dialog.is_one_paper.setChecked(True)
    windows = user.manager.classroom.windows
    user.do("Sitting: set the papers", dialog.accept, until=lambda: windows)
    (window,) = windows.values()
    user.do(
        "Sitting: preview a paper",
        window.papers.look.click,
        until=lambda: cast("PreviewDialog", user.shown(QDialog)).save.isEnabled(),
    )
    user.save("Sitting: save the answer sheet", "Save the answer sheet", "answers.pdf")
    user.close_dialogs()
    papers = user.files.folder / "papers"
    papers.mkdir(exist_ok=True)
    user.do("Sitting: save the papers", partial(window.papers.save_papers, papers))
    user.close_dialogs()
    user.visit("Sitting: where to open the class", window.open.click)
    window.close()


def results(user: User) -> None:
    manager = user.manager
    user.do(
        "Results: open 30 records",
        partial(manager.show_results, user.files.records),
        until=lambda: manager.results and len(manager.results.rows_shown()) == SEATS,
    )
    window = manager.results
    assert window
    user.see_tabs("Results", window.tabs)
    window.table.selectRow(0)
    user.open("Results: open a debrief", "Debrief", window.review.click)
    user.do("Results: another class", partial(manager.show_results, user.files.light_records))
    for form, button in (("csv", "Save as CSV"), ("xlsx", "Save as XLSX"), ("pdf", "Save all")):
        user.save(f"Results: save as {form.upper()}", button, f"results.{form}")


PARTS = (editor, new_station, workshop, sitting, results)
