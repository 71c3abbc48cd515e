"""Frees what closed windows and ended shifts leave, in pieces so small that no window waits.

Both are full of cycles, which only Python's collector can free. It searches young objects quickly,
but old ones only all at once, which would hold every window for up to seconds. So it is kept to the
young, and old objects that seem to be out of use are made young again, a few at a time. The
collector still judges each of them, so a wrong guess here costs only time.

Left to itself, the collector runs in whichever thread makes an object, such as the loudspeaker's
or the class's. Qt crashes if that thread frees one of its objects. So it runs only from here.
"""

import ctypes
import gc
import sys
from collections import deque

from PySide6.QtCore import QObject, QTimer

from app.training.threaded import is_a_call_running
from app.training.work import Work
from app.windows.common.turns import in_its_turn
from app.windows.common.work_dialog import Slices

YOUNG, OLD = 1, 2  # generations
WORTH_A_SEARCH = 10_000  # young objects
WORTH_A_SWEEP = 1.25  # times the memory that the last sweep left
LOOK_EVERY = 100  # milliseconds
STEP = 2000  # objects
Suspects = dict[int, object]  # by id

_untrack, _track = (
    ctypes.PYFUNCTYPE(None, ctypes.py_object)((name, ctypes.pythonapi))
    for name in ("PyObject_GC_UnTrack", "PyObject_GC_Track")
)


def sweeping(in_use: list[object]) -> Work[None]:
    """What is within reach of those `in_use` is not searched."""
    gc.collect(YOUNG)
    yield 0
    suspects = yield from _old_objects()
    yield from _take_all_within_reach([*in_use], suspects)  # a list that is no suspect itself
    pieces = yield from _in_pieces(suspects)
    while pieces:
        _make_young(pieces.pop())  # the last first, since it may be what holds an earlier one
        yield 0
        gc.collect(YOUNG)
        yield 0


def _old_objects() -> Work[Suspects]:
    """From the newest to the oldest."""
    old, by_id = gc.get_objects(OLD), Suspects()
    while old:
        yield 0
        by_id |= {id(it): it for it in reversed(old[-STEP:])}
        del old[-STEP:]
    return by_id


def _take_all_within_reach(found: list[object], suspects: Suspects) -> Work[list[object]]:
    done = 0
    while holders := found[done : done + STEP]:
        done += len(holders)
        found += map(suspects.pop, suspects.keys() & map(id, gc.get_referents(*holders)))
        yield 0
    return found


def _in_pieces(suspects: Suspects) -> Work[list[list[object]]]:
    """No cycle is cut in two, and nothing in a piece refers to a later piece."""
    pieces = []
    while suspects:
        piece: list[object] = []
        while suspects and len(piece) < STEP:
            piece += yield from _take_all_within_reach([suspects.popitem()[1]], suspects)
        pieces.append(piece)
    return pieces


def _make_young(objects: list[object]) -> None:
    """An object that the collector takes on anew is young.

    No Python code runs between the two calls for an object, so no other thread can come between.
    """
    deque(zip(map(_untrack, objects), map(_track, objects), strict=True), maxlen=0)


class Sweeper(QObject):
    """Sweeps whenever memory has grown. Its parent's attributes lead to the windows in use.

    Make it before any of them: all that exists by then is taken for code, and is never searched.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.freeze()
        gc.disable()
        self._kept = sys.getallocatedblocks()
        self._slices = Slices(self)
        self._looker = QTimer(self, interval=LOOK_EVERY)
        self._looker.timeout.connect(self._look)
        self._looker.start()

    @property
    def has_work(self) -> bool:
        return self._slices.is_busy or sys.getallocatedblocks() > self._kept * WORTH_A_SWEEP

    def stop(self) -> None:
        self._looker.stop()
        self._slices.stop()

    def _look(self) -> None:
        if gc.get_count()[0] > WORTH_A_SEARCH:
            in_its_turn(self, self._search_the_young)
        # A sweep holds every object, and so would spoil a tuple that a thread is still making.
        if self.has_work and not (self._slices.is_busy or is_a_call_running()):
            self._kept = sys.getallocatedblocks()
            in_use = [*vars(self.parent()).values(), *sys.modules.values()]
            self._slices.start(sweeping(in_use), self._rest)

    def _search_the_young(self) -> None:
        gc.collect(YOUNG)

    def _rest(self, _: None) -> None:
        """What has been gained during the sweep counts towards the next."""
        self._kept = min(self._kept, sys.getallocatedblocks())
