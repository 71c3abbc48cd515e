"""Makes `Indications` of a railway: the one place that decides what passes the wall."""

from interlocking.apparatus import facts
from interlocking.field import true_facts
from interlocking.field.train import Train
from interlocking.indications import (
    SHOWN_AS_IT_IS,
    Lamps,
    Outline,
    Readings,
    ShownState,
    Standing,
    TrainReport,
    shown_facts,
)
from interlocking.railway import Railway
from interlocking.vocabulary.commands import DirigenteCommand
from interlocking.vocabulary.events import (
    CommandDone,
    CommandGiven,
    CommandRefused,  # its reasons come from the relay room
    FaultChanged,
    Happening,
    HazardArose,
    LeftWithoutLineClear,
    Mishap,
    PassedCrossing,
    PassedDistant,
    PassedLowAtStop,
    StateChanged,
)
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import CircuitId, TrainId
from interlocking.vocabulary.trains import Status

_AT_A_STAND = (Status.READY, Status.ORDERED, Status.STANDING, Status.HELD)
_OUT_OF_SIGHT = (
    PassedDistant,
    PassedCrossing,
    PassedLowAtStop,
    LeftWithoutLineClear,
    FaultChanged,
    HazardArose,
    CommandRefused,  # its reasons come from the relay room
)


class CabinView:
    """The `Indications` of a running railway."""

    def __init__(self, railway: Railway) -> None:
        self.__railway = railway
        self.frame = railway.frame
        self.lamps = Lamps(railway.frame)
        self.readings = Readings(ShownState(self.lamps, railway.state), railway.showing)

    @property
    def now(self) -> int:
        return self.__railway.now

    @property
    def has_assistant(self) -> bool:
        return self.__railway.traffic.has_assistant

    def trains(self) -> list[TrainReport]:
        return list(map(_report_of, self.__railway.traffic.trains.values()))

    def trains_about(self) -> list[TrainReport]:
        return list(map(_report_of, self.__railway.traffic.about.values()))

    def standing_of(self, train: TrainId) -> Standing | None:
        found = self.__railway.traffic.trains.get(train)
        if found is None or found.status not in _AT_A_STAND:
            return None
        return Standing(tuple(step.passage for step in found.steps), found.engine_leads)


def _report_of(train: Train) -> TrainReport:
    return TrainReport(train.service, train.status, train.where)


def as_seen(happening: Happening) -> Happening | None:
    """What reaches the cabin of something that has happened, if anything does."""
    match happening:
        case StateChanged(Fact("bi", relay), state):
            lamp = facts.bi_lamp(CircuitId(relay))
            return StateChanged(lamp, "dark" if state == "up" else "lit")
        case StateChanged(fact):
            is_seen = fact.kind in SHOWN_AS_IT_IS
        case Mishap(kind):
            is_seen = kind.is_an_accident
        case CommandGiven(command) | CommandDone(command):
            is_seen = isinstance(command, DirigenteCommand)
        case _:
            is_seen = not isinstance(happening, _OUT_OF_SIGHT)
    return happening if is_seen else None


def outlines(railway: Railway, unknown_too: bool) -> list[Outline]:
    """Stray wagons are unknown to the Dirigente, and no aid of his may draw them."""
    consists = (*railway.traffic.about.values(), *railway.traffic.wagons.values())
    return [
        Outline(consist.name, consist.is_a_train, tuple(consist.extents(railway.now)))
        for consist in consists
        if consist.steps and (consist.is_known or unknown_too)
    ]


def true_readings(railway: Railway) -> Readings:
    """The panel as it would be if its lamps showed the vehicles themselves."""
    shown = ShownState(Lamps(railway.frame), railway.state)
    state = {fact: shown[fact] for fact in shown_facts(railway.frame)}
    for circuit in railway.station.plan.track.circuits:
        state[facts.panel(circuit)] = railway.state[true_facts.vehicles(circuit)]
    return Readings(state, railway.showing)
