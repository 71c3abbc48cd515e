"""Judges accidents and unsafe states. One that he could not have prevented is not his."""

from app.training.referee.evidence import FAIR_TIME, Evidence, Judge
from interlocking.terms import (
    Authority,
    BlockMove,
    Command,
    CommandDone,
    Depart,
    Fact,
    GiveOrder,
    Happening,
    HazardArose,
    Key,
    KeyKind,
    LineCall,
    Mishap,
    MishapKind,
    Phone,
    Press,
    Shunt,
    StateChanged,
    TrainId,
    TurnHandle,
    Uncouple,
)


class Mishaps(Judge):
    """Keeps track of who let each train move, and of when each stray wagon came."""

    def __init__(self, evidence: Evidence) -> None:
        super().__init__(evidence)
        self.was_cut_short = False  # by an accident that was not his doing
        self._let_go_at: dict[str, int] = {}  # when he last answered for each train's way ahead
        self._placed_at: dict[str, int] = {}

    def look(self, happenings: list[Happening]) -> None:
        evidence = self.evidence
        is_new = [name for name in evidence.traffic.wagons if name not in self._placed_at]
        self._placed_at |= dict.fromkeys(is_new, evidence.now)
        for happening in happenings:
            match happening:
                case CommandDone(command):
                    self._note_order(command)
                case StateChanged(Fact("vehicles", _), "free"):
                    self._placed_at = {
                        it: t for it, t in self._placed_at.items() if it in evidence.traffic.wagons
                    }
                case Mishap(kind) if self._is_his(happening):
                    evidence.charge(
                        "accident" if kind.is_an_accident else "unsafe_state", happening.text
                    )
                case Mishap(kind):
                    self.was_cut_short = True
                case HazardArose(text=text) if not is_new:
                    evidence.charge("unsafe_state", text)

    def _note_order(self, command: Command) -> None:
        evidence = self.evidence
        match command:
            case GiveOrder(train) | Shunt(train):
                self._let_go_at[train] = evidence.now
            case Depart(train) if evidence.notebook.trains.has_overrun(train):
                self._let_go_at[train] = evidence.now
            case Press(Key(KeyKind.TZ, _)):
                held = (it for it in evidence.traffic.about.values() if not it.is_inside)
                self._let_go_at |= {train.name: evidence.now for train in held}
            case Phone(end, LineCall.GRANT) | TurnHandle(end, BlockMove.CONSENT):
                if asking := evidence.traffic.neighbours[end].asking:
                    self._let_go_at[asking.name] = evidence.now
            case Uncouple():
                self._placed_at |= {
                    name: -1 for name, t in self._placed_at.items() if t == evidence.now
                }

    def _is_his(self, mishap: Mishap) -> bool:
        """A train that hits wagons is his if he let it go when they were already there."""
        if mishap.kind is not MishapKind.COLLISION:
            return True
        struck = [name for name, it in self.evidence.traffic.wagons.items() if it.is_wrecked]
        if not struck:
            return True
        came = self._placed_at[struck[-1]]
        return came <= self._let_go_at.get(mishap.who, -1) or self._was_let_in_after(
            mishap.who, came
        )

    def _was_let_in_after(self, train: str, time: int) -> bool:
        """Past a signal that he could have kept at danger, or on an order he could have held."""
        passings = self.evidence.notebook.trains.passings.get(TrainId(train))
        return bool(
            passings
            and passings[-1].t > time + FAIR_TIME
            and passings[-1].by is not Authority.OVERRUN
        )
