"""What is no longer used is freed, a little at a time, and what is in use stays."""

import gc
import threading
import weakref

import pytest
from PySide6.QtCore import QEvent

from app.classroom.paper import Paper
from app.classroom.paper_file import save_paper
from app.training.work import to_the_end
from app.windows.common import garbage
from app.windows.common.application import application
from app.windows.common.garbage import STEP, WORTH_A_SEARCH, sweeping
from tests.cabin import shipped
from tests.windows.test_classroom import sit_paper


class Ring:
    """One cycle of many objects."""

    def __init__(self, size=2 * STEP, holds=None):
        self.links, self.holds = [[self] for _ in range(size)], holds


@pytest.fixture(autouse=True)
def _as_in_a_window():
    gc.freeze()
    gc.disable()


def grown_old(*things):
    gc.collect()
    return [weakref.ref(it) for it in things]


def test_old_cycles_are_freed_one_at_a_time():
    rings, left = grown_old(*(Ring() for _ in range(5))), []
    for _ in sweeping([]):
        left.append(sum(it() is not None for it in rings))
    assert list(dict.fromkeys(left)) == [5, 4, 3, 2, 1, 0]


def test_garbage_that_holds_other_garbage_goes_in_one_sweep_whichever_is_older():
    oldest, middle, newest = Ring(), Ring(), Ring()
    middle.holds, newest.holds = newest, oldest
    rings = grown_old(oldest, middle, newest)
    del oldest, middle, newest
    to_the_end(sweeping([]))
    assert [it() for it in rings] == [None] * 3


def test_what_is_in_use_stays_whole_even_if_the_sweep_was_not_told_of_it():
    told, untold = Ring(), Ring()
    (unused,) = grown_old(Ring(holds=(told, untold)))
    to_the_end(sweeping([told]))
    assert unused() is None
    assert [it.links for it in (told, untold)] == [[[told]] * 2 * STEP, [[untold]] * 2 * STEP]


def test_growth_brings_a_sweep_which_spares_the_shift_in_use_a_search(qtbot, manager, monkeypatch):
    searched = set()
    monkeypatch.setattr(garbage, "_make_young", lambda piece: searched.update(map(id, piece)))
    monkeypatch.setattr(garbage, "WORTH_A_SWEEP", 1)
    manager.open("roccalta")
    (ring,) = grown_old(Ring())
    qtbot.waitUntil(lambda: id(ring()) in searched, timeout=20_000)
    qtbot.waitUntil(lambda: not manager.sweeper._slices.is_busy, timeout=20_000)
    assert searched.isdisjoint(map(id, (manager.window, manager.running.shift)))


def test_only_the_thread_of_the_windows_frees_garbage(qtbot, request):
    def make_garbage():
        weakref.finalize(Ring(), lambda: freed_by.append(threading.current_thread()))
        kept.append(Ring(20 * WORTH_A_SEARCH))

    gc.enable()
    request.getfixturevalue("manager")
    freed_by, kept = [], []
    (other := threading.Thread(target=make_garbage)).start()
    other.join()
    qtbot.waitUntil(lambda: bool(freed_by))
    assert freed_by == [threading.main_thread()]


def leave_until_freed(qtbot, manager, *things):
    def sweep():
        application().sendPostedEvents(None, QEvent.Type.DeferredDelete)
        to_the_end(sweeping([]))
        assert [type(it()).__name__ for it in things if it()] == []

    manager.show_start_screen()
    qtbot.waitUntil(sweep, timeout=10_000)


@pytest.mark.parametrize("target", ["roccalta", "roccalta-lesson-01-points", "rivalunga-shift"])
def test_a_shift_is_freed_with_its_windows(qtbot, manager, target):
    manager.open(target)
    manager.window.side.books.click()
    if manager.running.shift.permissions.desk:
        manager.open_desk()
    shift, cabin = grown_old(manager.running.shift, manager.window)
    manager.window.ended.emit()
    application().processEvents()
    (debrief,) = grown_old(manager.window)
    assert type(manager.window).__name__ == "Debrief"
    leave_until_freed(qtbot, manager, shift, cabin, debrief)


def test_a_paper_is_freed_once_it_is_left(qtbot, manager, tmp_path):
    save_paper(Paper.of(shipped("roccalta-exam-1")), path := tmp_path / "exam.banco-paper")
    shift, cabin = grown_old(sit_paper(manager, path, "Anna").shift, manager.window)
    leave_until_freed(qtbot, manager, shift, cabin)
