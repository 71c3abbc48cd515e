"""The outside view in its case, with its buttons. It is light, and adds little to a start."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QLayout, QMenu, QWidget

from interlocking.model import Frame, Scene
from interlocking.terms import Fact
from interlocking.wording import sentence, tr
from widgets import controls, theme
from widgets.casing import ZOOM_STEP, Casing
from widgets.outside.subjects import STATION, Subject, SubjectKind, subject_of

if TYPE_CHECKING:
    from widgets.outside.view import OutsideView

BUILT_AFTER = 60  # milliseconds from the first paint, by when the window is on the screen
_BUTTONS = "QPushButton { background: #2c312f; padding: 2px 7px; }"


def _chores() -> Iterator[None]:
    from widgets.outside import trees

    yield
    yield from trees.warm_up()
    import_module("widgets.outside.view")
    yield


class OutsidePane(Casing):
    """Builds its view only once it has itself been painted. Until then it keeps what it is told."""

    steered = Signal()  # by the viewer
    dismissed = Signal()  # a fixed picture is no longer wanted

    def __init__(self, frame: Frame) -> None:
        self._stage = controls.column()
        self.caption = controls.ElidedLabel("")
        inside = controls.holder(controls.column(self._stage, self.caption))
        super().__init__(inside, theme.BOARD)
        self._frame, self._scene = frame, Scene({}, {}, {})
        self._subject, self._is_still, self._is_fixed = STATION, False, False
        self.view: OutsideView | None = None
        self.caption.hide()
        self.chooser = controls.button(tr("Look at…"))
        self.chooser.setMenu(QMenu(self))
        self.chooser.menu().aboutToShow.connect(self._list_subjects)
        self.dismiss = controls.button(tr("Put it away"), self.dismissed.emit)
        self._steering_buttons = [self.chooser, *self._zoom_buttons()]
        self.buttons = controls.row(*self._steering_buttons, self.dismiss)
        self.buttons.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        self.dismiss.hide()
        self.buttons.setSpacing(3)
        self._bar = controls.holder(self.buttons)
        self._bar.setParent(self)
        self._bar.setStyleSheet(_BUTTONS)
        self._builder = QTimer(self, singleShot=True, interval=BUILT_AFTER)
        self._builder.timeout.connect(self._build_a_little)
        self._chores = _chores()
        self.setMinimumWidth(220)

    def _zoom_buttons(self) -> Iterable[QWidget]:
        for sign, name, factor in (
            ("–", tr("Zoom out"), 1 / ZOOM_STEP),
            ("+", tr("Zoom in"), ZOOM_STEP),
        ):
            button = controls.button(sign, partial(self._zoom, factor))
            button.setAccessibleName(f"{tr('Outside view')}: {name}")
            button.setToolTip(controls.tip(button.accessibleName()))
            yield button

    def offer_swap(self, swap: Callable[[], None]) -> None:
        button = controls.button("⇄", swap)
        button.setAccessibleName(tr("Swap the outside view and the panel"))
        button.setToolTip(controls.tip(button.accessibleName()))
        self._steering_buttons.append(button)
        self.buttons.addWidget(button)

    def _zoom(self, factor: float) -> None:
        self.build().zoom(factor)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.view is None and not self._builder.isActive():
            self._builder.start()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_buttons()  # first, for the view keeps its tags clear of them
        super().resizeEvent(event)

    def _place_buttons(self) -> None:
        self.buttons.activate()
        self._bar.move(self.width() - self._bar.width() - 14, 14)

    def _build_a_little(self) -> None:
        """In pieces, between which a lever can be answered."""
        if next(self._chores, False) is False:
            self.build()
        else:
            self._builder.start(1)

    def build(self) -> "OutsideView":
        if self.view is None:
            from widgets.outside.view import OutsideView

            self.view = OutsideView(self._frame, self._scene, self._bar)
            self.view.steering.is_still, self.view.is_fixed = self._is_still, self._is_fixed
            self.view.go_to(self._subject, flies=False)
            self.view.steered.connect(self.steered)
            self._stage.addWidget(self.view, 1)
            self.view.show()
        return self.view

    def settle(self) -> None:
        """Paint in full at once, as for a picture that is to be saved."""
        if self.isVisible():
            view = self.build()
            if layout := self._inside.layout():
                layout.activate()
            view.settle()

    def show_scene(self, scene: Scene) -> None:
        self._scene = scene
        if self.view:
            self.view.show_scene(scene)

    def show_picture(self, scene: Scene, subject: Subject, caption: str) -> None:
        """One fixed picture, from which the camera cannot be sent or turned."""
        self._is_fixed = True
        for button in self._steering_buttons:
            button.hide()
        self.dismiss.show()
        self._place_buttons()
        self.caption.show_words(caption)
        self.caption.show()
        self.show_scene(scene)
        self._subject = subject
        if self.view:
            self.view.is_fixed = True
            self.view.go_to(subject, flies=False)

    @property
    def subject(self) -> Subject:
        return self.view.steering.subject if self.view else self._subject

    @property
    def frame_time(self) -> int | None:
        return self.view.frame_time if self.view and self.view.isVisible() else None

    def go_to(self, subject: Subject) -> bool:
        """False if it is a train that is not on the plan."""
        if subject.moves and all(it.makeup.name != subject.name for it in self._scene.rakes):
            return False
        self._subject = subject
        return self.view.go_to(subject) if self.view else True

    def send_to(self, subject: Subject | None) -> None:
        """At the viewer's own wish."""
        if subject and not self._is_fixed and self.go_to(subject):
            self.steered.emit()

    def look_at(self, thing: Fact) -> None:
        """At a device or a train that was clicked elsewhere."""
        self.send_to(subject_of(thing, self._frame.station))

    def set_still(self, is_still: bool) -> None:
        self._is_still = is_still
        if self.view:
            self.view.steering.is_still = is_still

    def _list_subjects(self) -> None:
        from widgets.outside.words import name_of

        menu, station = self.chooser.menu(), self._frame.station
        plan, rakes = station.plan, [it.makeup for it in self._scene.rakes]
        for old in menu.findChildren(QMenu, options=Qt.FindChildOption.FindDirectChildrenOnly):
            old.deleteLater()
        menu.clear()

        def offer(where: QMenu, kind: SubjectKind, names: Iterable[str]) -> None:
            for subject in (Subject(kind, it) for it in names):
                words = sentence(name_of(subject, station, self._scene)).rstrip(".")
                action = where.addAction(controls.no_mnemonic(words))
                action.triggered.connect(lambda _=False, it=subject: self.send_to(it))

        offer(menu, "station", [""])
        offer(menu, "train", (it.name for it in rakes))
        offer(menu, "cab", (it.name for it in rakes if it.is_train))
        offer(menu, "barrier", plan.barriers)
        offer(
            menu,
            "crossing",
            (it for each in plan.crossing_groups.values() for it in each.crossings),
        )
        if plan.track.points:
            offer(menu.addMenu(tr("Points and slips")), "points", plan.track.points)
        offer(menu.addMenu(tr("Signals")), "signal", self._frame.masts)
        offer(menu.addMenu(tr("Circuits")), "circuit", plan.track.circuits)
