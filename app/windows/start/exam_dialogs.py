"""The questions before an exam: which one, and who sits it."""

import random
from collections.abc import Callable

from PySide6.QtWidgets import QLineEdit, QSpinBox, QWidget

from app.training.scenario import Scenario, scenario_from_text
from app.windows.common import dialogs
from app.windows.common.work_dialog import WorkDialog
from interlocking.parameters import MINUTE
from interlocking.wording import sentence, tr
from widgets import controls


def ask_for_candidate(
    parent: QWidget, exam: Scenario, last_name: str, sit: Callable[[str], object]
) -> None:
    name = QLineEdit(last_name, maxLength=80)
    rules = tr(
        "You have {minutes} minutes of railway time, and the clock runs through the waits by "
        "itself. There are no hints, reasons or aids, and no pause.",
        minutes=(exam.duration or 0) // MINUTE,
    )
    dialogs.ask(
        parent,
        str(exam.title),
        f"{exam.briefing}\n\n{rules}",
        {tr("Candidate"): name},
        tr("Begin"),
        lambda: sit(name.text().strip()),
    )


def ask_for_exam(parent: QWidget, at: Scenario, take: Callable[[Scenario], object]) -> None:
    from app.training.exams import LEVELS, Exam, making_exam  # it brings tomlkit

    practice = Scenario.practice(at.station, at.station_name)
    level, seed = QSpinBox(minimum=1, maximum=max(LEVELS)), QSpinBox(minimum=1, maximum=999_999)
    seed.setValue(random.randint(1, 9999))

    def make() -> None:
        def hand_out(exam: Exam | None) -> None:
            making.accept()
            if exam:
                take(scenario_from_text(exam.text, "exam", practice.station))
            else:
                words = tr("no exam could be made here that tells good work from bad")
                dialogs.tell(parent, tr("That cannot be done"), sentence(words))

        work = making_exam(practice, seed.value(), level.value())
        making = WorkDialog(parent, tr("Make an exam"), work, hand_out)
        words = tr("The sparring candidates are sitting the paper, to see that it is fair…")
        making.fill(controls.label(words, wrap=True), making.progress)
        making.close_button.setText(tr("Cancel"))
        making.fit(70)
        making.open()

    words = tr(
        "At {station}, the station chosen in the list. "
        "The same seed and level always give the same exam.",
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
