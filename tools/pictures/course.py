"""Pictures of the path, of a lesson's question, and of a debrief."""

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QProgressBar

from app.training.progress import path
from app.windows.debrief.window import Debrief
from tools.pictures.studio import Studio

PUPIL = "Anna Rossi"
SETTLING = 1500  # milliseconds, for what a window works out while it is idle
# A train is ordered past a dark circuit that nobody has looked at.
RECKLESS = ("wait 450", "lever 9 N", "wait 15", "lever 11 i", "m40 2836 pass 14", "wait 120")


def take_course(studio: Studio) -> None:
    studio.preferences.put("candidate", PUPIL)
    for item in path.items()[:2]:
        studio.preferences.remember_pass(item.id, PUPIL)
    studio.manager.show_start_screen()
    QTest.qWait(SETTLING)
    studio.take("path")
    _take_question(studio)
    _take_debrief(studio)


def _take_question(studio: Studio) -> None:
    cabin = studio.cabin("roccalta-lesson-16-wagons")
    tutor = cabin.coach.tutor
    assert tutor
    while not tutor.lesson.question:
        tutor.turn_the_page()
    cabin.refresh()
    tutor.strip.answers[0].click()
    studio.take("question")


def _take_debrief(studio: Studio) -> None:
    studio.cabin("roccalta-drill-02", *RECKLESS).ended.emit()
    studio.wait_until(lambda: isinstance(studio.window, Debrief))
    QTest.qWait(SETTLING)
    studio.wait_until(
        lambda: not any(it.isVisible() for it in studio.window.findChildren(QProgressBar))
    )
    studio.take("debrief")
