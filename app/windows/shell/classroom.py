"""The ways into the classroom: to hold a sitting, to join one, and to sit a paper from a file."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from app.classroom.paper_file import read_paper
from app.classroom.seat_link import SeatLink
from app.classroom.sitting import read_sitting
from app.training.catalogue import require_drawing
from app.training.paper_mark import is_paper
from app.training.work import Work, as_part
from app.windows.classroom.class_window import ClassWindow
from app.windows.classroom.sitting_dialog import SittingDialog
from app.windows.classroom.stage import Stage
from app.windows.common import dialogs
from app.windows.shell.seat.join_dialog import JoinDialog
from app.windows.shell.seat.live_seat import Doorbell, taking_seat
from app.windows.shell.seat.paper_seat import taking_paper
from app.windows.shell.seat.seat_cabin import CoveredCabin, SeatCabin
from app.windows.shell.window_geometry import WindowGeometry
from app.windows.start.exam_dialogs import ask_for_candidate
from interlocking.inputs import BadValueError, InputError
from interlocking.wording import sentence, tr


class Classroom(QObject):
    """A sitting has a window of its own. A pupil's seat takes the main window."""

    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self._stage, self._preferences = stage, stage.preferences
        self.windows: dict[Path, ClassWindow] = {}
        self.seat: SeatCabin | None = None

    def hold_a_sitting(self, parent: QWidget) -> None:
        dialog = SittingDialog(parent, self._preferences)
        dialog.ready.connect(lambda folder: self.open_sitting(parent, folder))
        dialog.open()

    def open_sitting(self, parent: QWidget, folder: Path) -> None:
        folder, geometry = folder.resolve(), WindowGeometry(self._preferences)
        if not (folder in self.windows and self.windows[folder].isVisible()):
            try:
                window = ClassWindow(read_sitting(folder), folder, self._stage)
            except InputError as error:
                dialogs.tell(parent, tr("This file cannot be opened"), str(error))
                return
            self.windows[folder] = window
            window.closed.connect(lambda: geometry.remember(window, "class_place"))
            geometry.show(window, "class_place")
        self.windows[folder].raise_()

    def join(self, parent: QWidget, ticket: str = "", name: str = "") -> JoinDialog:
        """With both a ticket and a name, nothing more is asked."""

        def sit(link: SeatLink, bell: Doorbell) -> None:
            self._preferences.put("candidate", dialog.name.text().strip())
            self._take(parent, taking_seat(self._stage, link, bell), lambda: link.stop(wait=0))

        dialog = JoinDialog(parent, ticket, name or self._preferences.get("candidate"))
        dialog.seated.connect(sit)
        dialog.open()
        if ticket and name:
            dialog.accept()
        return dialog

    def open_file(self, parent: Callable[[], QWidget], path: Path) -> None:
        """A paper or a ticket. Raises InputError."""
        if not is_paper(path):
            self.join(parent()).read_file(path)
            return
        paper = read_paper(path)
        require_drawing(scenario := paper.read(), str(path))
        window = parent()

        def sit(name: str) -> None:
            self._preferences.put("candidate", name)
            self._take(window, taking_paper(self._stage, paper, name))

        ask_for_candidate(window, scenario, self._preferences.get("candidate"), sit)

    def _take(
        self, parent: QWidget, taking: Work[SeatCabin], give_up: Callable[[], object] = lambda: None
    ) -> None:
        def work() -> Work[Callable[[], object]]:
            try:
                seat = yield from as_part(taking, 0, 0.9)
                return partial(self._begin, seat, (yield from seat.making_cabin()))
            except (InputError, BadValueError) as error:
                give_up()
                words = sentence(error.cause) if isinstance(error, BadValueError) else str(error)
                return partial(dialogs.tell, parent, tr("This Banco cannot work that paper"), words)
            except GeneratorExit:
                give_up()
                raise

        self._stage.steps.take(work(), lambda go_on: go_on(), tr("Opening the paper…"))

    def _begin(self, seat: SeatCabin, cabin: CoveredCabin) -> None:
        if self.seat:
            self.seat.put_down()
        self.seat = seat
        seat.left.connect(self._forget_seat)
        seat.begin(cabin)

    def _forget_seat(self) -> None:
        self.seat = None

    def shut(self) -> None:
        if self.seat:
            self.seat.put_down()
        for window in self.windows.values():
            window.close_class()
