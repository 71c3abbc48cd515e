"""What can be done about a thing that has been clicked.

A menu is made from the station's plan and the train list alone. It offers the same whatever is
really wrong, so it gives nothing away.
"""

from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtWidgets import QMenu, QWidget

from app.reports.train_words import train_heading
from app.training.post import Post
from app.windows.cabin.highlights import Highlights
from app.windows.cabin.meeting_calls import add_calls_about_train
from app.windows.cabin.meeting_order_form import MeetingOrderForm
from app.windows.cabin.order_form import WrittenOrderForm
from app.windows.cabin.telephone import add_line_calls
from app.windows.cabin.train_orders import add_shunting_orders
from app.windows.common.command_menus import Do, add_command, add_deed, add_heading
from interlocking.terms import (
    BarrierId,
    CallDriver,
    CallMaintainer,
    CircuitId,
    Depart,
    ElementId,
    EndId,
    Equipment,
    EquipmentKind,
    Errand,
    Fact,
    FactKind,
    Job,
    Key,
    LeverId,
    SendPointsman,
    SignalId,
    ToDriver,
    TrainId,
)
from interlocking.wording import sentence, tr
from widgets.frame import plates
from widgets.glossary.pointing import explain_within

_EQUIPMENT: dict[FactKind, EquipmentKind] = {
    "circuit": EquipmentKind.CIRCUIT,
    "points": EquipmentKind.POINTS,
    "signal": EquipmentKind.SIGNAL,
    "barrier": EquipmentKind.BARRIER,
    "crossing": EquipmentKind.CROSSING,
    "line": EquipmentKind.BLOCK,
    "lever": EquipmentKind.LEVER,
    "train": EquipmentKind.TRAIN,
}


class DeviceMenus(QObject):
    """Makes a flat menu for a circuit, points, a signal, a crossing, a line, a lever or a train."""

    lever_wanted = Signal(str)
    key_wanted = Signal(object)  # a Key
    signal_wanted = Signal(str)
    crossings_wanted = Signal()

    def __init__(self, cabin: QWidget, post: Post, do: Do, highlights: Highlights) -> None:
        super().__init__(cabin)
        self._cabin, self._post, self._do, self._highlights = cabin, post, do, highlights
        self._station = post.briefing.station

    def name_of(self, device: Fact) -> str:
        words = Equipment(_EQUIPMENT[device.kind], device.id).description
        if device.kind == "line":
            words = self._station.names.line(EndId(device.id))
        elif device.kind == "train":
            trains = self._post.indications.trains()
            words = next(train_heading(it) for it in trains if it.service.number == device.id)
        return sentence(words).removesuffix(".")

    def pop_up(self, device: Fact, place: QPoint) -> None:
        menu = self.menu_for(device)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(place)

    def menu_for(self, device: Fact) -> QMenu:
        menu = QMenu(self._cabin)
        menu.setAccessibleName(self.name_of(device))
        explain_within(menu)
        add_heading(menu, self.name_of(device))
        match device.kind:
            case "circuit":
                self._circuit(menu, CircuitId(device.id))
            case "points":
                self._points(menu, ElementId(device.id))
            case "signal":
                self._signal(menu, SignalId(device.id))
            case "barrier":
                self._barrier(menu, BarrierId(device.id))
            case "crossing" if self._post.permissions.reasons:
                add_deed(menu, tr("See the automatic crossings"), self.crossings_wanted.emit)
            case "line":
                add_line_calls(menu, self._cabin, self._post, self._do, EndId(device.id))
            case "lever":
                self._keys(menu, LeverId(device.id))
            case "train":
                self._train(menu, TrainId(device.id))
        menu.addSeparator()
        self._levers(menu, device)
        kind = _EQUIPMENT[device.kind]
        if device.id in self._post.vocabulary.repairable.get(kind, ()):
            report = CallMaintainer(Equipment(kind, device.id))
            add_command(menu, tr("Call the maintainer to it"), self._do, report)
        return menu

    def _send(self, menu: QMenu, words: str, errand: Errand) -> None:
        add_command(menu, words, self._do, SendPointsman(errand))

    def _circuit(self, menu: QMenu, circuit: CircuitId) -> None:
        self._send(menu, tr("Send the pointsman to look"), Errand(Job.LOOK, circuit))
        self._send(menu, tr("Have any wagons taken off"), Errand(Job.CLEAR, circuit))

    def _points(self, menu: QMenu, points: ElementId) -> None:
        levers = self._station.levers
        if levers.by_id[levers.of_points[points]].frees_a_key:
            self._send(menu, tr("Have them thrown to R"), Errand(Job.THROW, points, "R"))
            self._send(menu, tr("Have them thrown back to N"), Errand(Job.THROW, points, "N"))
        self._send(menu, tr("Have them inspected"), Errand(Job.INSPECT, points))
        self._send(menu, tr("Have them cranked to N"), Errand(Job.CRANK, points, "N"))
        self._send(menu, tr("Have them cranked to R"), Errand(Job.CRANK, points, "R"))
        self._send(menu, tr("Have them clamped"), Errand(Job.CLAMP, points))
        self._send(menu, tr("Have them unclamped"), Errand(Job.UNCLAMP, points))

    def _signal(self, menu: QMenu, signal: SignalId) -> None:
        add_deed(menu, tr("See it as the driver does"), partial(self.signal_wanted.emit, signal))
        if self._station.plan.signals[signal].is_main:
            trains = self._post.indications.trains_about()
            held = next((it.service.number for it in trains if it.where == signal), None)
            add_deed(menu, tr("Write an M.40 to pass it…"), partial(self._write, held, signal))

    def _barrier(self, menu: QMenu, barrier: BarrierId) -> None:
        self._send(menu, tr("Have it guarded"), Errand(Job.GUARD, barrier))

    def _keys(self, menu: QMenu, lever: LeverId) -> None:
        for kind in self._post.indications.frame.keys_of(lever):
            words = tr("Key {kind} {owner}", kind=kind, owner=lever)
            add_deed(menu, words, partial(self.key_wanted.emit, Key(kind, lever)))

    def _train(self, menu: QMenu, train: TrainId) -> None:
        add_command(menu, tr("Give the departure order"), self._do, Depart(train))
        add_deed(menu, tr("Write an M.40…"), partial(self._write, train, None))
        menu.addSeparator()
        for words, word in (
            (tr("Where are you?"), ToDriver.WHERE),
            (tr("Check the tail"), ToDriver.TAIL),
            (tr("Stay where you are"), ToDriver.STAY),
            (tr("You may go on"), ToDriver.GO),
        ):
            add_command(menu, words, self._do, CallDriver(train, word))
        menu.addSeparator()
        add_shunting_orders(menu, self._cabin, self._post, self._do, train)
        if self._post.briefing.meetings:  # last, so that the rest is where it always is
            menu.addSeparator()
            add_deed(menu, tr("Write an M-1…"), partial(self._write_m1, train))
            add_calls_about_train(menu, self._cabin, self._post, self._do, train)

    def _write(self, train: TrainId | None, signal: SignalId | None) -> None:
        form = WrittenOrderForm(self._cabin, self._post, self._do, train)
        form.signal.setCurrentText(signal or "")
        form.show()

    def _write_m1(self, train: TrainId) -> None:
        MeetingOrderForm(self._cabin, self._post, self._do, train).show()

    def _levers(self, menu: QMenu, device: Fact) -> None:
        """A signal also leads to the levers of its routes, as their plates name them."""
        levers = self._station.levers
        for name in self._highlights.levers_of(device):
            kind = plates.kind_name(levers.by_id[name].kind)
            words = tr("Go to lever {lever}: {what}", lever=name, what=kind)
            add_deed(menu, words, partial(self.lever_wanted.emit, name))
        routes = self._station.routes_from[SignalId(device.id)] if device.kind == "signal" else []
        order = list(levers.by_id)
        for route in sorted(routes, key=lambda it: order.index(levers.route_side[it].lever)):
            if (side := levers.route_side[route]) != levers.signal_side[route]:
                way = self._station.names.route(route)
                words = tr("Go to lever {lever}: {what}", lever=side, what=way)
                add_deed(menu, words, partial(self.lever_wanted.emit, side.lever))
