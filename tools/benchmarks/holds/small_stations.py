"""A trainee's tour of what the largest station lacks, and then of many shifts in a row."""

from functools import partial
from typing import TYPE_CHECKING, cast

from PySide6.QtWidgets import QDialog

from app.windows.cabin.window import Cabin
from app.windows.start.start_screen import StartScreen
from tools.benchmarks.holds.files import STATION
from tools.benchmarks.holds.user import User, tell
from tools.benchmarks.in_window import resident_mib
from tools.benchmarks.speed import row

if TYPE_CHECKING:  # to import them here would hide what that costs the window
    from app.windows.cabin.danger_dialog import DangerDialog
    from app.windows.proving.proof_dialog import ProofDialog

SHIFTS_IN_A_HALF = 6


def mock_exam(user: User) -> None:
    ask = partial(user.shown(StartScreen).practice.exam_wanted.emit, 3)
    user.do("Practice: make an exam of level 3", ask, user.press("Make it"), watch=3)
    user.close_dialogs()


def film(user: User) -> None:
    lesson = partial(user.manager.open, "roccalta-lesson-01-points")
    user.open("Open the first lesson", "Cabin", lesson)
    strip = user.shown(Cabin).coach.strip
    assert strip
    user.do(
        "Lesson: a film, found by the prover",
        *[strip.go_on.click] * 2,
        until=lambda: cast("DangerDialog", user.shown(QDialog)).film,
    )
    user.visit("Lesson: the film with the lock back", user.press("Put the lock back"))


def proof(user: User) -> None:
    user.open("Open free practice", "Cabin", partial(user.manager.open, STATION))
    cabin = user.shown(Cabin)
    user.visit("Practice: call a train", user.press("Call a train"))
    user.do("Practice: swap the outside view and the panel", *[cabin.outside.swapped.trigger] * 2)
    user.do("Proof: open it", cabin.menu.prove.trigger)
    dialog = cast("ProofDialog", user.shown(QDialog))
    take_out = partial(dialog.lock.setCurrentIndex, 1)
    user.do("Proof: take a lock out", take_out, until=dialog.play.isEnabled)
    user.do("Proof: play it", dialog.play.click, until=lambda: len(user.all_shown(Cabin)) == 2)
    next(it for it in user.all_shown(Cabin) if it is not cabin).close()
    user.close_dialogs()


def forms(user: User) -> None:
    user.open(
        "Open a shift with a handover", "Cabin", partial(user.manager.open, "roccalta-drill-22")
    )
    user.close_dialogs()
    user.visit("Cabin: form M-1", user.press("M-1"))
    user.open("Open a shift with crossings", "Cabin", partial(user.manager.open, "serracupa"))
    for action in user.shown(Cabin).menu.actions():
        if action.text().startswith("See the automatic"):
            user.visit("Cabin: the automatic crossings", action.trigger)


def aceli(user: User) -> None:
    user.open("ACELI: open a shift", "Cabin", partial(user.manager.open, "rivalunga-shift"))
    cabin = user.shown(Cabin)
    user.visit("ACELI: the table", user.press("Table"))
    user.do("ACELI: Watch it done", *[cabin.coach.demonstrate_one_move] * 20)
    user.open("ACELI: end the shift", "Debrief", cabin.ended.emit)


def many_shifts(user: User) -> None:
    """Each leaves garbage. Its clearing must neither hold a window nor fall behind."""
    manager, holds, sizes = user.manager, [], []
    deeds = (partial(manager.open, f"{STATION}-shift"), manager.show_start_screen)
    for _ in range(2 * SHIFTS_IN_A_HALF):
        holds.append(user.longest_hold(*deeds, until=lambda: not manager.sweeper.has_work, watch=0))
        sizes.append(resident_mib())
    tell(f"{len(holds)} shifts in a row, and the clearing of their garbage", max(holds))
    first, second = max(sizes[:SHIFTS_IN_A_HALF]), max(sizes[SHIFTS_IN_A_HALF:])
    row("Most memory in the first half of them, and the second", f"{first:.0f}, {second:.0f} MiB")


PARTS = (mock_exam, film, proof, forms, aceli, many_shifts)
