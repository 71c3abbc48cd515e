"""A lesson in the window: its strip, its film, its wrong moves and its clock."""

from app.training.lessons.progress import Phase
from app.training.records.folder import records_folder, records_in
from app.training.records.grading import grade
from app.training.records.record import read_record
from app.windows.cabin.danger_dialog import DangerDialog
from app.windows.debrief.window import Debrief
from tests.windows.hands import Hands
from widgets import theme

FIRST = "roccalta-lesson-01-points"


def answer(hands, words):
    buttons = hands.cabin.coach.strip.answers
    hands.click(next(it for it in buttons if it.accessibleName().startswith(words)))


def on_to_the_first_move(hands):
    while hands.cabin.coach.tutor.lesson.phase is not Phase.DOING:
        hands.cabin.coach.tutor.turn_the_page()


def play_to_the_end(dialog):
    while not dialog.film.is_over:
        dialog.play(200)
    return dialog.caption.text()


def test_the_provers_mishap_is_played_and_then_the_lock_is_put_back(qtbot, hands_on):
    hands = hands_on(FIRST)
    for _ in range(2):
        hands.click(hands.cabin.coach.strip.go_on)
    dialog = hands.dialog(DangerDialog)
    qtbot.waitUntil(lambda: dialog.film is not None, timeout=60_000)
    assert play_to_the_end(dialog) == "Train 99 has been derailed on points 5."
    hands.click(dialog.put_back)
    assert play_to_the_end(dialog).startswith("Refused: “move lever 5 to R”.")
    hands.click(dialog.close_button)
    assert (hands.cabin.coach.tutor.lesson.phase, hands.shift.journal) == (Phase.QUESTION, [])


def test_a_wrong_answer_gets_its_own_reason_and_the_clock_waits(hands_on):
    hands = hands_on(FIRST)
    for _ in range(2):
        hands.cabin.coach.tutor.turn_the_page()
    hands.realtime.set_pace(60)
    answer(hands, "1, the red")
    assert hands.cabin.bar.detail.endswith("So it comes last.")
    answer(hands, "4, the blue")
    assert hands.cabin.bar.detail.startswith("A blue lever moves nothing")
    hands.let_pass(1)
    assert hands.shift.now == 0
    answer(hands, "5, the black")
    assert (hands.cabin.bar.headline, hands.handle("5").mark) == ("Right.", theme.GOOD)


def test_a_wrong_move_is_named_and_one_click_takes_it_back(qtbot, manager):
    manager.open(FIRST)
    hands = Hands(qtbot, manager.window)
    on_to_the_first_move(hands)
    hands.click_lever("3", "i")
    assert hands.cabin.bar.headline == "That was not asked for: you moved lever 3 to i."
    hands.click_lever("1", "a")
    hands.click(hands.cabin.coach.strip.take_back)
    qtbot.waitUntil(lambda: manager.window is not hands.cabin)
    hands = Hands(qtbot, manager.window)
    assert (hands.shift.journal, hands.handle("5").mark) == ([], theme.GOOD)
    assert len(records_in(records_folder())) == 1


def test_long_silence_brings_a_nudge(qtbot, hands_on):
    hands = hands_on(FIRST)
    on_to_the_first_move(hands)
    hands.cabin.coach.silence.setInterval(1)
    hands.realtime.set_pace()
    qtbot.waitUntil(lambda: hands.cabin.bar.headline == "Need a hand?")
    assert hands.cabin.bar.detail == "Move lever 5 to R."


def test_the_task_has_no_prompts_and_its_record_gives_the_same_mark(qtbot, manager):
    manager.open(FIRST)
    hands = Hands(qtbot, manager.window)
    strip = hands.cabin.coach.strip
    hands.click(strip.to_task)
    hands.click(strip.go_on)
    hands.realtime.set_pace()
    hands.let_pass(12, step=1)
    assert (hands.status("2803"), hands.realtime.speed) == ("approaching", 1)
    assert hands.cabin.highlights.named() == []
    hands.click_lever("3", "i")
    hands.click_lever("1", "a")
    hands.skip_until(lambda: hands.shift.all_trains_worked)
    hands.click(strip.go_on)
    qtbot.waitUntil(lambda: isinstance(manager.window, Debrief))
    graded = grade(read_record(*records_in(records_folder())))
    assert (graded.result.mark.passed, graded.is_reproduced) == (True, True)
