"""The telephone's menu."""

from collections.abc import Iterable

from PySide6.QtWidgets import QMenu, QWidget

from app.training.post import Post
from app.windows.cabin.meeting_calls import add_calls_to_station
from app.windows.common.command_menus import Do, add_choice, add_command, device_kind
from interlocking.terms import (
    BarrierId,
    CallDriver,
    CallMaintainer,
    CircuitId,
    ElementId,
    EndId,
    Equipment,
    EquipmentKind,
    Errand,
    Job,
    Lie,
    LineCall,
    Phone,
    SendPointsman,
    ToDriver,
    TrainId,
)
from interlocking.wording import sentence, tr
from widgets.controls import no_mnemonic
from widgets.glossary.pointing import explain_within


class Telephone(QMenu):
    """Every call that can be made, listed afresh each time that it opens."""

    def __init__(self, parent: QWidget, post: Post, do: Do) -> None:
        super().__init__(parent)
        self._owner, self._post, self._do = parent, post, do
        self.aboutToShow.connect(self._fill)
        explain_within(self)

    def _fill(self) -> None:
        self.clear()
        for old in self.findChildren(QMenu):
            old.deleteLater()
        self._pointsman(self.addMenu(tr("Pointsman")))
        self._drivers(self.addMenu(tr("Driver")))
        self._maintainer(self.addMenu(tr("Maintainer")))
        for end in self._post.briefing.station.plan.track.ends:
            menu = self.addMenu(no_mnemonic(self._line(end)))
            add_line_calls(menu, self._owner, self._post, self._do, end)

    def _line(self, end: str) -> str:
        return sentence(self._post.briefing.station.names.line(EndId(end))).removesuffix(".")

    def _pointsman(self, menu: QMenu) -> None:
        plan = self._post.briefing.station.plan
        circuits, points = sorted(plan.track.circuits), plan.track.points

        def offer(
            words: str,
            job: Job,
            places: Iterable[CircuitId | ElementId | BarrierId],
            lie: Lie | None = None,
        ) -> None:
            errands = {place: SendPointsman(Errand(job, place, lie)) for place in places}
            add_choice(menu, words, self._do, errands)

        offer(tr("Look at circuit"), Job.LOOK, circuits)
        offer(tr("Have the wagons taken off circuit"), Job.CLEAR, circuits)
        levers = self._post.briefing.station.levers.of_kind("points")
        if by_hand := [it.points[0] for it in levers if it.frees_a_key]:
            offer(tr("Throw hand points to R"), Job.THROW, by_hand, "R")
            offer(tr("Throw hand points back to N"), Job.THROW, by_hand, "N")
        offer(tr("Inspect points"), Job.INSPECT, points)
        offer(tr("Crank points to N"), Job.CRANK, points, "N")
        offer(tr("Crank points to R"), Job.CRANK, points, "R")
        offer(tr("Clamp points"), Job.CLAMP, points)
        offer(tr("Unclamp points"), Job.UNCLAMP, points)
        offer(tr("Guard P.L."), Job.GUARD, plan.barriers)

    def _maintainer(self, menu: QMenu) -> None:
        for kind, names in self._post.vocabulary.repairable.items():
            if names:
                shown = self._line if kind is EquipmentKind.BLOCK else str
                listed = sorted(names) if kind is EquipmentKind.CIRCUIT else names
                calls = {shown(name): CallMaintainer(Equipment(kind, name)) for name in listed}
                add_choice(menu, device_kind(kind), self._do, calls)
            else:
                add_command(menu, device_kind(kind), self._do, CallMaintainer(Equipment(kind)))

    def _trains_about(self) -> list[TrainId]:
        return [train.service.number for train in self._post.indications.trains_about()]

    def _drivers(self, menu: QMenu) -> None:
        for words, word in (
            (tr("Where are you?"), ToDriver.WHERE),
            (tr("Check the tail of"), ToDriver.TAIL),
            (tr("Stay where you are"), ToDriver.STAY),
            (tr("You may go on"), ToDriver.GO),
        ):
            calls = {train: CallDriver(train, word) for train in self._trains_about()}
            add_choice(menu, words, self._do, calls)


def add_line_calls(menu: QMenu, parent: QWidget, post: Post, do: Do, end: EndId) -> None:
    """What can be said to the next station."""
    services = (train.service for train in post.indications.trains())
    coming = [service.number for service in services if service.origin == end]
    about = [train.service.number for train in post.indications.trains_about()]

    def offer(words: str, call: LineCall, trains: list[TrainId]) -> None:
        add_choice(menu, words, do, {train: Phone(end, call, train) for train in trains})

    offer(tr("Ask line clear for"), LineCall.ASK, about)
    add_command(menu, tr("Give line clear"), do, Phone(end, LineCall.GRANT))
    add_command(menu, tr("Refuse line clear"), do, Phone(end, LineCall.REFUSE))
    add_command(menu, tr("Cancel line clear"), do, Phone(end, LineCall.CANCEL))
    offer(tr("Report arrived complete"), LineCall.ARRIVED, coming)
    offer(tr("Warn of an occupied track"), LineCall.WARN, coming)
    add_command(menu, tr("Is there a train on the line?"), do, Phone(end, LineCall.LINE))
    add_calls_to_station(menu, parent, post, do, end)
