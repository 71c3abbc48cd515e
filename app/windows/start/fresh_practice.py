"""The dialogs in which a pupil's drill or mock exam is made."""

import random
from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from app.training.progress.abilities import Ability
from app.training.progress.mastery import Mastery
from app.training.progress.practice import making_drill, making_mock_exam
from app.training.scenario import Scenario
from app.training.work import Work
from app.windows.common import dialogs
from app.windows.common.work_dialog import WorkDialog
from app.windows.start.words import skill_name, skill_names
from interlocking.wording import tr
from widgets import controls

MOST_SEED = 999_999
Take = Callable[[Scenario], object]


def make_drill(parent: QWidget, ability: Ability, mastery: Mastery, take: Take) -> None:
    work = making_drill(ability, random.randint(1, MOST_SEED), mastery.met())
    _make(parent, tr("Drill: {subject}", subject=skill_name(ability)), work, take)


def offer_mock_exam(parent: QWidget, level: int, mastery: Mastery, take: Take) -> None:
    """One who is not ready is told what he lacks, and may sit it all the same."""
    title, readiness = tr("Level {level} exam", level=level), mastery.readiness(level)
    lines = [
        tr("You are ready.")
        if readiness.is_ready
        else tr(
            "You may sit it now, but it may call for skills that you have still to show alone: "
            "{skills}.",
            skills=skill_names(readiness.missing),
        )
    ]
    if elsewhere := readiness.missing_at_some_stations:
        words = tr(
            "At some stations an exam also calls for: {skills}.", skills=skill_names(elsewhere)
        )
        lines.append(words)

    def make() -> None:
        work = making_mock_exam(level, random.randint(1, MOST_SEED), mastery.met())
        _make(parent, title, work, take)

    dialogs.ask(parent, title, "\n\n".join(lines), {}, tr("Make it"), make)


def _make(parent: QWidget, title: str, work: Work[Scenario | None], take: Take) -> None:
    def hand_out(made: Scenario | None) -> None:
        making.accept()
        if made:
            take(made)
        else:
            words = tr("Nothing that was drawn this time made a fair test. Please try again.")
            dialogs.tell(parent, title, words)

    making = WorkDialog(parent, title, work, hand_out)
    words = tr("Banco is making a new one, and working it first to see that it is fair…")
    making.fill(controls.label(words, wrap=True), making.progress)
    controls.rename(making.close_button, tr("Cancel"))
    making.fit(70)
    making.open()
