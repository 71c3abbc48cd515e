"""An instructor writes a lesson in the scenario editor."""

from pathlib import Path

import pytest
from PySide6.QtCore import Qt

from app.authoring.draft import Draft
from app.training.lessons.progress import Phase
from app.training.marking import finish
from app.training.shift import Shift
from app.windows.common.application import application
from app.windows.editing.scenario_editor import ScenarioEditor
from tests.windows.hands import LEFT
from tests.windows.test_editing import type_in_cell
from tests.windows.test_everyone import unnamed_controls
from tools.lesson_pupil import Pupil

ONE_TRAIN = """# My first lesson
format = 1
station = "roccalta"
title = "Mine"
start = "07:00"
end = "07:30"
trains = [{ number = 2801, from = "SF", track = "II", arrival = "07:08" }]
"""


@pytest.fixture
def editor_of(qtbot):
    application()
    made = []

    def make(draft):
        made.append(editor := ScenarioEditor(draft, []))
        editor.show()
        editor.tabs.setCurrentWidget(editor.steps)
        return editor

    yield make
    for editor in made:
        editor.discard()


def add_step(qtbot, page, kind, words):
    qtbot.mouseClick(page.add, LEFT)
    for _ in range(page.form.kind.findData(kind)):
        qtbot.keyClick(page.form.kind, Qt.Key.Key_Down)
    qtbot.keyClicks(page.form.say["en"], words)


def test_a_lesson_of_every_kind_of_step_is_written_and_can_be_passed(qtbot, editor_of):
    editor = editor_of(Draft(ONE_TRAIN, Path()))
    page, form = editor.steps, editor.steps.form
    add_step(qtbot, page, "say", "Hello")
    add_step(qtbot, page, "film", "Watch")
    qtbot.keyClicks(form.without, "3i/5")
    add_step(qtbot, page, "ask", "Which?")
    for row, key, words in ((0, "say.en", "Five"), (1, "say.en", "One"), (1, "why.en", "Last")):
        type_in_cell(qtbot, form.parts["answers"], row, key, words)
        editor.focusWidget().clearFocus()
    add_step(qtbot, page, "task", "Receive it")
    add_step(qtbot, page, "do", "Reverse 5")  # it goes before the task
    qtbot.keyClicks(form.scripts["do"], "lever 5 R")
    qtbot.mouseClick(form.parts["mistakes"].add, LEFT)
    type_in_cell(qtbot, form.parts["mistakes"], 0, "do", "lever 3 i")
    qtbot.mouseClick(page.up, LEFT)  # with the cell still open
    qtbot.mouseClick(page.down, LEFT)
    editor.check()
    lesson = editor.scenario
    assert (editor.problems, lesson.kind, unnamed_controls(editor)) == ([], "lesson", [])
    kinds = [Phase.READING, Phase.DANGER, Phase.QUESTION, None, Phase.TASK_SET]
    assert [it.talk for it in lesson.steps] == kinds
    assert [(it.why.en, it.is_right) for it in lesson.steps[2].question.answers] == [
        ("", True),
        ("Last", False),
    ]
    assert [str(it) for it, _ in lesson.steps[3].mistakes] == ["lever 3 i"]
    assert lesson.source.startswith("# My first lesson")
    pupil = Pupil(Shift(lesson))
    list(pupil.take_lesson())
    assert finish(pupil.shift).mark.passed
    while editor.undo.isEnabled():
        qtbot.mouseClick(editor.undo, LEFT)
    assert (editor.draft.text, page.list.count()) == (ONE_TRAIN, 0)


def test_a_mistake_is_listed_by_its_step_and_leads_to_its_field(qtbot, editor_of):
    editor = editor_of(Draft.open("roccalta-lesson-01-points"))
    page = editor.steps
    for row in (*range(page.list.count()), 3):
        page.list.setCurrentRow(row)
    assert not editor.is_changed  # by looking
    qtbot.keyClicks(page.form.scripts["do"], "x")
    page.list.setCurrentRow(0)
    editor.check()
    assert editor.problem_list.item(0).text().startswith("1. Step 4: ")
    editor.go_to(editor.problems[0])
    assert (page.list.currentRow(), editor.focusWidget()) == (3, page.form.scripts["do"])
