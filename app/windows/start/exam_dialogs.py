"""The questions before an exam: which one, and who sits it."""

import random
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QLineEdit, QSpinBox, QWidget

from app.training.paper_mark import PAPER_SUFFIX
from app.training.scenario import Scenario, scenario_from_text
from app.training.work import Work
from app.windows.common import dialogs
from app.windows.start.words import pass_mark_of
from interlocking.inputs import BadValueError
from interlocking.parameters import MINUTE
from interlocking.wording import tr
from widgets import controls

LARGEST_SEED = 999_999


def rules_of(exam: Scenario) -> str:
    clock = tr(
        "The shift lasts {minutes} minutes of railway time. It takes far less at the screen, "
        "because the clock runs through the waits by itself.",
        minutes=(exam.duration or 0) // MINUTE,
    )
    aids = tr("There are no hints, reasons or aids, and no pause.")
    return f"{clock} {aids} {pass_mark_of(exam)}"


def ask_for_candidate(
    parent: QWidget, exam: Scenario, last_name: str, sit: Callable[[str], object]
) -> None:
    """It cannot begin without a name."""
    name = QLineEdit(last_name, maxLength=80)
    name.setPlaceholderText(tr("An exam needs a name"))
    dialog = dialogs.ask(
        parent,
        str(exam.title),
        f"{exam.briefing}\n\n{rules_of(exam)}",
        {tr("Candidate"): name},
        tr("Begin"),
        lambda: sit(" ".join(name.text().split())),
    )

    def allow() -> None:
        dialog.accept_button.setEnabled(any(map(str.isalnum, name.text())))

    name.textChanged.connect(allow)
    allow()


def ask_for_exam(parent: QWidget, at: Scenario, take: Callable[[Scenario], object]) -> None:
    """`take` is given the exam only if it is to be sat here and now."""
    from app.training.exams import LEVELS, NoExam, making_exam  # it brings tomlkit
    from app.windows.classroom.progress import work_behind_a_bar

    practice = Scenario.practice(at.station, at.station_name)
    level = QSpinBox(minimum=1, maximum=max(LEVELS))
    seed = QSpinBox(minimum=1, maximum=LARGEST_SEED, value=random.randint(1, LARGEST_SEED))

    def making(seed: int, level: int) -> Work[tuple[Scenario, int]]:
        exam = yield from making_exam(practice, seed, level)
        if isinstance(exam, NoExam):
            raise BadValueError(exam.cause)
        scenario = scenario_from_text(exam.text, "exam", practice.station)
        return scenario, level

    def make() -> None:
        words = tr("The sparring candidates are sitting the paper, to see that it is fair…")
        work = making(seed.value(), level.value())
        work_behind_a_bar(parent, words, work, lambda made: _show_exam(parent, *made, take))

    words = tr(
        "The exam is set at {station}. The seed is any number: "
        "the same seed and level always give the same exam. The paper gets a number of its own, "
        "so that a pupil cannot make it again. A higher level has more trains and faults.",
        station=practice.station.name,
    )
    dialogs.ask(
        parent,
        tr("Make an exam"),
        words,
        {tr("Level"): level, tr("Seed"): seed},
        tr("Make it"),
        make,
    )


def _show_exam(
    parent: QWidget, exam: Scenario, level: int, take: Callable[[Scenario], object]
) -> None:
    from app.classroom.paper import Paper
    from app.classroom.paper_file import save_paper
    from app.classroom.setting import retitled
    from app.windows.classroom.preview_dialog import PreviewDialog

    text = retitled(exam.source, str(random.randint(100_000, 999_999)), level)
    paper = Paper.of(exam).model_copy(update={"scenario": text})

    def save(path: Path) -> None:
        save_paper(paper, path)
        words = tr(
            "It is {file}. It needs no other file, and opens only as an exam. At the end, the "
            "pupil presses Hand in. This computer flags any record whose paper differs from it.",
            file=path,
        )
        dialogs.tell(dialog, tr("The paper is saved"), words)

    def ask_where() -> None:
        name = f"{exam.station.name} {paper.read().title}"
        dialogs.choose_place(dialog, dialogs.suggested_path(name, PAPER_SUFFIX[1:]), save)

    def sit() -> None:
        dialog.accept()
        take(exam)

    buttons = (
        controls.button(tr("Save the paper…"), ask_where, style="primary"),
        controls.button(tr("Sit it here"), sit),
    )
    dialog = PreviewDialog(parent, paper, *buttons)
    dialog.open()
