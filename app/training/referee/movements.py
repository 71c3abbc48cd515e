"""Judges each movement that the frame does not protect, from its order until the train is clear."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from app.training.marking_rules import RuleId
from app.training.referee.evidence import FAIR_TIME, Evidence, Judge, is_coming_to
from app.training.referee.fault_history import FaultHistory
from app.training.referee.safeguards import (
    lacking_at_the_signal,
    lacking_devices,
    signal_would_serve,
)
from interlocking.model import Outcome, Passage, Route, facts
from interlocking.terms import (
    Authority,
    Command,
    CommandGiven,
    Depart,
    DirigenteCommand,
    GiveOrder,
    Halt,
    Happening,
    Key,
    KeyKind,
    LeverId,
    PassedSignal,
    PointsmanReported,
    Press,
    SignalId,
    Status,
    WrittenOrder,
)
from interlocking.truth import Train
from interlocking.wording import Text


@dataclass
class Movement:
    """A train that has leave to pass a signal at danger, or that has passed one."""

    route: Route
    order: WrittenOrder
    train: Train | None  # None for a chiamata that no train has yet taken
    has_passed: bool = False
    is_charged: bool = False
    # What a fault has taken away, and since when. He answers for it only if he could have acted.
    excused: dict[str, int] = field(default_factory=dict)


class Movements(Judge):
    """Watches the safeguards of an M.40, the chiamata, and a train sent on after an overrun."""

    def __init__(self, evidence: Evidence, faults: FaultHistory) -> None:
        super().__init__(evidence)
        self._faults = faults
        self._movements: list[Movement] = []
        self._had_overrun = False  # the train that the last command was for
        self._halted: set[Train] = set()  # its departure order has been taken back

    def objections(self, command: Command) -> Iterator[tuple[RuleId, Text]]:
        trains = self.evidence.traffic.trains
        self._had_overrun = (
            isinstance(command, Depart)
            and command.train in trains
            and trains[command.train].driver.has_overrun
        )
        if not (signal := self._signal_passed_by(command)):
            return
        route = self.evidence.notebook.levers.route_set_from(signal)
        if route is None:
            cause = Text("no route was set from signal {signal}", signal=signal)
            yield "unsecured_order", _sent_past(signal, [cause])
        elif signal_would_serve(self.evidence, route, bool(self._faults.recent())):
            text = Text(
                "a train was ordered past signal {signal}, which was in order", signal=signal
            )
            yield "needless_order", text

    def _signal_passed_by(self, command: Command) -> SignalId | None:
        match command:
            case GiveOrder(_, order):
                return order.signal
            case Press(Key(KeyKind.TZ, place)):
                lever = self.evidence.station.levers.by_id[LeverId(place)]
                routes = lever.sides.get(self.evidence.notebook.levers.positions[lever.id])
                return routes[0].entry.id if routes else None
        return None

    def after(self, command: Command, outcome: Outcome) -> None:
        evidence = self.evidence
        if outcome.ok and isinstance(command, GiveOrder):
            self._begin(evidence.traffic.trains[command.train], command.order)
        elif outcome.ok and (signal := self._signal_passed_by(command)):
            self._begin(None, WrittenOrder(signal, at_sight=True))
            if self._has_just_been_passed(signal):
                self._judge(is_his_doing=False)  # what is on the route is the train that he called
        elif outcome.ok and isinstance(command, Halt):
            self._halted.add(evidence.traffic.trains[command.train])
        elif outcome.ok and isinstance(command, Depart):
            self._send_on(evidence.traffic.trains[command.train])
        self._judge(is_his_doing=isinstance(command, DirigenteCommand))

    def _has_just_been_passed(self, signal: SignalId) -> bool:
        """By a train that is still running in, with no other waiting behind it."""
        trains, passings = (
            self.evidence.traffic.about.values(),
            self.evidence.notebook.trains.passings,
        )
        running = (it for it in trains if it.status is Status.RUNNING and it.name in passings)
        is_passed = any(passings[it.name][-1].route.entry.id == signal for it in running)
        return is_passed and not any(is_coming_to(it, signal) for it in trains)

    def _begin(self, train: Train | None, order: WrittenOrder) -> None:
        if order.signal and (route := self.evidence.notebook.levers.route_set_from(order.signal)):
            self._movements.append(Movement(route, order, train))

    def _send_on(self, train: Train) -> None:
        """A train that has run past its signal goes on at his word, and under his care."""
        notes = self.evidence.notebook.trains
        is_watched = any(it.train is train for it in self._movements)
        self._halted.discard(train)
        if self._had_overrun and train.name in notes.passings and not is_watched:
            route = notes.passings[train.name][-1].route
            order = WrittenOrder(route.entry.id, at_sight=True)
            self._movements.append(Movement(route, order, train, has_passed=True))

    def look(self, happenings: list[Happening]) -> None:
        if not self._movements or any(isinstance(it, CommandGiven) for it in happenings):
            return
        for happening in happenings:
            if isinstance(happening, PassedSignal):
                self._pass(happening)
        self._judge(is_his_doing=any(isinstance(it, PointsmanReported) for it in happenings))

    def _pass(self, passed: PassedSignal) -> None:
        train = self.evidence.traffic.trains[passed.train]
        for movement in list(self._movements):
            if movement.order.signal != passed.signal or movement.has_passed:
                continue
            if passed.by is not (Authority.ORDER if movement.train else Authority.CHIAMATA):
                self._movements.remove(movement)
            elif movement.train in (None, train):
                movement.train, movement.has_passed = train, True
                self._charge_what_he_let_be(movement)

    def _charge_what_he_let_be(self, movement: Movement) -> None:
        """He could have held the train while it stood, had he looked."""
        overdue = [
            it for it, since in movement.excused.items() if self.evidence.now - since > FAIR_TIME
        ]
        if overdue and not movement.is_charged:
            movement.is_charged = True
            text = Text(
                "the route from signal {signal} failed while its train still stood, "
                "and the train was not held",
                signal=movement.order.signal,
            )
            self.evidence.charge("unsecured_order", text)

    def _judge(self, is_his_doing: bool) -> None:
        self._movements = [it for it in self._movements if self._lasts(it)]
        for movement in self._movements:
            if movement.is_charged or self._is_held(movement.train):
                movement.excused.clear()
                continue
            lacks = {repr(text): text for text in self._lacks(movement)}
            new = [text for name, text in lacks.items() if name not in movement.excused]
            if new and is_his_doing:
                movement.is_charged = True
                self.evidence.charge("unsecured_order", _sent_past(movement.route.entry.id, new))
            movement.excused = {it: movement.excused.get(it, self.evidence.now) for it in lacks}

    def _is_held(self, train: Train | None) -> bool:
        """A departure order lifts an order to stay."""
        if train is None or train.status is Status.ORDERED:
            return False
        return train.driver.must_stay or (train in self._halted and train.status is Status.READY)

    def _lasts(self, movement: Movement) -> bool:
        train = movement.train
        if train is None:
            return self.evidence.state[facts.call(movement.route.entry.id)] == "lit"
        if not movement.has_passed:
            return train.driver.order is movement.order
        is_stopping = train.status in (Status.READY, Status.SHUNTING, Status.WRECKED)
        return bool(_ahead_of(movement)) and not is_stopping

    def _lacks(self, movement: Movement) -> Iterator[Text]:
        evidence, route, ahead = self.evidence, movement.route, _ahead_of(movement)
        yield from lacking_devices(evidence, route, ahead, movement.order)
        if not movement.has_passed:
            yield from lacking_at_the_signal(evidence, route, movement.train, movement.order)
        elements = {way.element for way in ahead}
        for other in map(evidence.station.routes.__getitem__, evidence.station.conflicts[route.id]):
            is_clear = evidence.railway.showing[other.entry.id].route is other
            if (
                is_clear
                and other.entry is not route.entry
                and not elements.isdisjoint(other.elements)
            ):
                yield Text("signal {signal} was clear against it", signal=other.entry.id)


def _sent_past(signal: SignalId, missed: list[Text]) -> Text:
    return Text(
        "a train had leave to pass signal {signal}, but {missed}", signal=signal, missed=missed
    )


def _ahead_of(movement: Movement) -> Sequence[Passage]:
    """What it has yet to reach. The circuit under its head holds whatever lies on that."""
    path, train = movement.route.path, movement.train
    if not (train and movement.has_passed):
        return path
    if not train.steps or (head := train.steps[-1].passage) not in path:
        return ()
    beyond = path[path.index(head) + 1 :]
    return [way for way in beyond if way.element.circuit != head.element.circuit]
