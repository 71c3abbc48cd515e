"""What follows from a plan: its routes, frame, panel, outside view, locking and proof."""

from collections.abc import Callable, Generator, Iterator
from typing import TypeVar

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QTabWidget, QWidget

from app.authoring.checking import Checked
from app.windows.common import dialogs
from app.windows.common.table_dialog import sheet_view
from app.windows.common.turns import in_its_turn
from app.windows.editing.route_table import RouteTable
from interlocking.indications import state_at_rest
from interlocking.inputs import Document
from interlocking.model import Frame, Scene, frame_of, read_station
from interlocking.wording import tr
from widgets import controls
from widgets.frame.lever_frame import LeverFrame
from widgets.outside import trees
from widgets.outside.view import OutsideView
from widgets.panel.view import panel_at_rest

BETWEEN_STEPS = 20  # milliseconds, in which the window answers
Made = TypeVar("Made")
Making = Generator[None, None, Made]  # it yields between its steps


class DerivedTabs(QTabWidget):
    """Only the page in sight is built, a step at a time, and never in the middle of a drag."""

    route_chosen = Signal(str)

    def __init__(self, is_hand_busy: Callable[[], bool]) -> None:
        super().__init__()
        self._is_hand_busy = is_hand_busy
        self._checked, self._omitted = Checked(""), list[str]()
        self._frame: Frame | None = None
        self._built: set[int] = set()
        self._steps: Iterator[None] = iter(())
        self._timer = QTimer(self, interval=BETWEEN_STEPS)
        self._timer.timeout.connect(self._ask_for_a_turn)
        makers = {
            tr("Routes"): self._routes,
            tr("Locking"): self._locking,
            tr("Frame"): self._levers,
            tr("Panel"): self._panel,
            tr("Outside view"): self._outside,
        }
        self._makers, self._pages = list(makers.values()), [controls.column() for _ in makers]
        for name, page in zip(makers, self._pages, strict=True):
            self.addTab(controls.holder(page), name)
        self.proof = dialogs.page("", tr("Proof"))
        self.addTab(self.proof, tr("Proof"))
        self.setAccessibleName(tr("What follows from the plan"))
        self.currentChanged.connect(self._begin)
        self._begin()

    @property
    def is_busy(self) -> bool:
        return self._timer.isActive()

    def follow(self, checked: Checked, omitted: list[str]) -> None:
        for index, page in enumerate(self._pages):
            if index != self.currentIndex():  # it is out of date, and holds a whole station
                controls.replace_contents(page, QWidget())
        self._checked, self._omitted, self._frame, self._built = checked, omitted, None, set()
        self._begin()

    def _begin(self) -> None:
        index = self.currentIndex()
        is_wanted = index < len(self._pages) and index not in self._built
        self._steps = self._building(index) if is_wanted else iter(())
        self._timer.start()

    def _ask_for_a_turn(self) -> None:
        in_its_turn(self, self._take_a_step)

    def _take_a_step(self) -> None:
        if not self._is_hand_busy() and next(self._steps, "done"):
            self._timer.stop()
        else:
            self._timer.start()  # the pause counts from the end of the step

    def _building(self, index: int) -> Iterator[None]:
        if self._checked.loads:
            page = yield from self._makers[index]()
        else:
            page = _notice(tr("This follows when the plan has no problems left."))
        yield
        controls.replace_contents(self._pages[index], page)
        self._built.add(index)

    def _routes(self) -> Making[QWidget]:
        yield
        table = RouteTable(self._checked.sheets[0], self._omitted)
        table.chosen.connect(self.route_chosen)
        return table

    def _locking(self) -> Making[QWidget]:
        yield
        return sheet_view(self._checked.sheets[1])

    def _wired(self) -> Making[Frame]:
        if self._frame is None:
            station = read_station(Document(self._checked.text, ""))
            yield
            self._frame = frame_of(station)
            yield
        return self._frame

    def _levers(self) -> Making[QWidget]:
        frame = yield from self._wired()
        levers = LeverFrame(frame)
        levers.show_state(state_at_rest(frame))
        return levers

    def _panel(self) -> Making[QWidget]:
        frame = yield from self._wired()
        has_drawing = frame.station.plan.drawing
        return panel_at_rest(frame) if has_drawing else _notice(tr("This plan has no drawing."))

    def _outside(self) -> Making[QWidget]:
        frame = yield from self._wired()
        plan = frame.station.plan
        if not plan.drawing:
            return _notice(tr("This plan has no drawing."))
        yield from trees.warm_up()
        showing = {name: mast.at_rest for name, mast in frame.masts.items()}
        scene = Scene(dict.fromkeys(plan.track.points, 0), dict.fromkeys(plan.barriers, 0), showing)
        return OutsideView(frame, scene)


def _notice(words: str) -> QWidget:
    return controls.holder(controls.row(None, controls.label(words, "faint"), None))
