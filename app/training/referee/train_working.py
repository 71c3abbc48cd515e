"""Judges the working of trains: the block, crossings and shunting."""

from collections.abc import Iterator

from app.training.marking_rules import RuleId
from app.training.referee.evidence import Evidence, Judge
from app.training.referee.fault_history import FaultHistory
from interlocking.model import Outcome, block
from interlocking.parameters import MINUTE
from interlocking.terms import (
    Authority,
    BlockMove,
    Command,
    EndId,
    Equipment,
    EquipmentKind,
    Happening,
    LineCall,
    PassedSignal,
    Phone,
    Shunt,
    Status,
    TrainId,
    TurnHandle,
)
from interlocking.truth import Train
from interlocking.wording import Text

NO_SHUNTING_BEFORE = 10 * MINUTE  # a train is due (Regolamento Circolazione Treni, art. 9.5)


class TrainWorking(Judge):
    """The duties of the 1936 Regolamento Circolazione Treni."""

    def __init__(self, evidence: Evidence, faults: FaultHistory) -> None:
        super().__init__(evidence)
        self._faults = faults
        self._shunts: dict[TrainId, list[Train]] = {}  # each order, with the trains then accepted

    def objections(self, command: Command) -> Iterator[tuple[RuleId, Text]]:
        if isinstance(command, Phone) and command.call in (LineCall.ASK, LineCall.GRANT):
            yield from self._telephone_block(command.end)
        match command:
            case Phone(end, LineCall.ARRIVED, name) if (
                name in self.evidence.traffic.trains and name
            ):
                yield from self._giunto(end, self.evidence.traffic.trains[name])
            case TurnHandle(end, BlockMove.RESTORE):
                yield from self._release(end)
            case Phone(end, LineCall.GRANT) | TurnHandle(end, BlockMove.CONSENT):
                yield from self._acceptance(end)

    def _telephone_block(self, end: EndId) -> Iterator[tuple[RuleId, Text]]:
        """A failed circuit too can keep an instrument from releasing."""
        evidence = self.evidence
        instrument = (Equipment(EquipmentKind.BLOCK, end), Equipment(EquipmentKind.SUPPLY))
        is_stuck = evidence.state.get(block.mc(end)) == "bloccato" and self._faults.recent()
        if not (is_stuck or any(it.equipment in instrument for it in self._faults.recent())):
            text = Text(
                "the line was worked by telephone with {name}, whose instrument was in order",
                name=evidence.station.plan.track.ends[end].name,
            )
            yield "needless_order", text

    def _giunto(self, end: EndId, train: Train) -> Iterator[tuple[RuleId, Text]]:
        evidence = self.evidence
        if (
            train in evidence.traffic.neighbours[end].section.trains
            and not train.driver.is_departing
        ):
            yield (
                "false_report",
                Text("the line was given up with train {train} still on it", train=train.name),
            )
        elif evidence.has_lost_its_tail(train):
            yield (
                "false_report",
                Text("train {train} was reported in without its tail", train=train.name),
            )
        elif not evidence.is_known_complete(train):
            yield (
                "no_giunto",
                Text(
                    "train {train} was reported complete, and nobody had checked", train=train.name
                ),
            )

    def _release(self, end: EndId) -> Iterator[tuple[RuleId, Text]]:
        """A3 turns green for a train without its tail, so he answers only for what he knows."""
        train = self.evidence.traffic.neighbours[end].sent
        if train and self.evidence.notebook.is_tail_missing(train.name):
            text = Text("train {train} was reported in without its tail", train=train.name)
            yield "false_report", text

    def _acceptance(self, end: EndId) -> Iterator[tuple[RuleId, Text]]:
        evidence = self.evidence
        neighbour = evidence.traffic.neighbours[end]
        if (train := neighbour.asking) is None:
            return
        if there := next(iter(neighbour.section.trains), None):
            yield (
                "false_report",
                Text("the line was given up with train {train} still on it", train=there.name),
            )
        for circuit in evidence.station.circuits_outside(end):
            if evidence.is_dark_for_no_known_reason(circuit) and not evidence.is_known_empty(
                circuit
            ):
                text = Text(
                    "train {train} was accepted over dark circuit {circuit}, "
                    "which nobody had found empty",
                    train=train.name,
                    circuit=circuit,
                )
                yield "danger_ignored", text
        for name in self._shunts:
            if self._is_due(train) and self._is_on_the_side_of(
                evidence.traffic.trains[name], train
            ):
                yield "shunt_against_train", _shunted_against(name, train)

    def after(self, command: Command, outcome: Outcome) -> None:
        if outcome.ok and isinstance(command, Shunt):
            self._shunts[command.train] = [
                it for it in self._accepted() if it.name != command.train
            ]

    def _accepted(self) -> Iterator[Train]:
        """Those that have the line, and have not yet come to the home signal."""
        evidence = self.evidence
        for end, neighbour in evidence.traffic.neighbours.items():
            has_consent = (
                evidence.state.get(block.mc(end)) not in ("normal", None) or neighbour.has_our_word
            )
            if train := neighbour.sent or (neighbour.asking if has_consent else None):
                if train.status in (Status.WAITING, Status.ON_LINE, Status.APPROACHING):
                    yield train

    def _is_due(self, train: Train) -> bool:
        return (
            self.evidence.now >= (train.service.arrival or 0) + train.lateness - NO_SHUNTING_BEFORE
        )

    def _is_on_the_side_of(self, shunter: Train, train: Train) -> bool:
        assert train.service.origin
        side = self.evidence.station.circuits_inside(train.service.origin)
        return any(step.passage.element.circuit in side for step in shunter.steps)

    def look(self, happenings: list[Happening]) -> None:
        if self._shunts:
            self._watch_shunts()
        for happening in happenings:
            if isinstance(happening, PassedSignal):
                self._note_entry(self.evidence.traffic.trains[happening.train], happening.by)

    def _watch_shunts(self) -> None:
        for name, accepted in list(self._shunts.items()):
            shunter = self.evidence.traffic.trains[name]
            if shunter.status is not Status.SHUNTING:
                del self._shunts[name]
                continue
            still_coming = (
                it for it in accepted if it in list(self._accepted()) and self._is_due(it)
            )
            for train in [it for it in still_coming if self._is_on_the_side_of(shunter, it)]:
                accepted.remove(train)
                self.evidence.charge("shunt_against_train", _shunted_against(name, train))

    def _note_entry(self, train: Train, by: Authority) -> None:
        notes = self.evidence.notebook.trains
        entry = notes.last_passing(train.name)
        if entry is None or entry.route.kind != "arrival" or by is Authority.OVERRUN:
            return
        for other in self.evidence.traffic.about.values():
            last = notes.last_passing(other.name)
            if other is train or last is None or last.route.kind != "arrival":
                continue
            is_coming_in = other.status is Status.RUNNING and other.is_moving
            is_coming_in &= other.name not in notes.arrived
            if is_coming_in and entry.route.enters_against(last.route):
                text = Text(
                    "train {train} entered before train {first} had come to a stand",
                    train=train.name,
                    first=other.name,
                )
                self.evidence.charge("second_train", text)


def _shunted_against(shunter: TrainId, train: Train) -> Text:
    return Text(
        "train {shunter} was shunted on the side of train {train}, which had the line",
        shunter=shunter,
        train=train.name,
    )
