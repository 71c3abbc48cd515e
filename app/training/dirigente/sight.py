"""One look round the cabin: the indications and the notebook, put as a Dirigente would ask."""

from collections.abc import Iterator
from typing import NamedTuple

from app.training.dirigente.beliefs import Beliefs
from app.training.dirigente.habits import GOOD_HABITS, Habits
from app.training.notebook.trains import Passing
from app.training.post import Post
from interlocking.model import (
    AUTO,
    FALSE,
    MAIN_SIGNAL,
    TWO_POSITION,
    Lever,
    Need,
    Route,
    block,
    facts,
    rules,
    up_to_a_low_signal,
)
from interlocking.parameters import BARRIER_TIME
from interlocking.terms import (
    Aspect,
    Authority,
    BlockMove,
    CircuitId,
    Command,
    EndId,
    Fact,
    LeverId,
    Lie,
    Position,
    Service,
    Shunt,
    Side,
    SignalId,
    Status,
    TrainId,
    Value,
)
from interlocking.wording import Text


class Step(NamedTuple):
    """The next thing to do, why, and the control to mark for a trainee."""

    command: Command | None  # None while there is only waiting to do
    why: Text
    mark: Fact | None = None


class SeenTrain(NamedTuple):
    """A train as the list and the notebook have it."""

    service: Service
    status: Status
    where: str
    has_arrived: bool
    passings: list[Passing]

    @property
    def name(self) -> TrainId:
        return self.service.number

    @property
    def last_passing(self) -> Passing | None:
        return self.passings[-1] if self.passings else None

    @property
    def is_at_a_stand(self) -> bool:
        """Where it was meant to stop, and not just beyond a signal that it has run past."""
        last = self.last_passing
        has_overrun = self.status is Status.STANDING and bool(last and last.by is Authority.OVERRUN)
        return (
            self.status in (Status.READY, Status.ORDERED, Status.STANDING, Status.HELD)
            and not has_overrun
        )


class Sight:
    """What an exam's candidate could know at this moment, and no more."""

    def __init__(self, post: Post, habits: Habits = GOOD_HABITS) -> None:
        self.habits = habits
        self._indications = indications = post.indications
        self._frame, (self._shown, self._showing) = indications.frame, indications.readings
        self.station, self.notebook, self.now = indications.frame.station, post.notebook, post.now
        self.beliefs = Beliefs(indications, post.notebook)
        self.has_aceli = self.station.has_aceli
        self.has_assistant = indications.has_assistant
        self.is_timetabled = post.briefing.duration is not None
        self.timetable = post.briefing.services
        dark_since, notes = self.notebook.ground.dark_since, self.notebook.trains
        self.wagons_at_start = [it for it in post.briefing.wagons if dark_since.get(it) == 0]
        self.trains = [
            SeenTrain(
                service,
                status,
                where,
                service.number in notes.arrived or service.origin is None,
                notes.passings.get(service.number, []),
            )
            for service, status, where in indications.trains_about()
        ]
        self.is_out = self.notebook.levers.is_out

    def shows(self, fact: Fact[Value]) -> Value | None:
        return self._shown.get(fact)

    def lever(self, name: LeverId) -> Position:
        return self.notebook.levers.positions[name]

    def stroke_began(self, lever: Lever) -> int:
        """Blades that a stone has stopped go on once it is out."""
        unblocked = (self.notebook.ground.unblocked_at.get(it, 0) for it in lever.points)
        return max([self.notebook.levers.moved_at[lever.id], *unblocked])

    def is_clear(self, route: Route) -> bool:
        return self._showing[route.entry.id].route is route

    def dark_signals(self) -> Iterator[SignalId]:
        return (name for name, shown in self._showing.items() if shown.code is Aspect.DARK)

    def seals_broken(self) -> bool:
        return any(self.shows(facts.key(key)) != "sealed" for key in self.notebook.levers.unsealed)

    def against(self, lever: LeverId, position: Position) -> list[Need]:
        """What he expects to stop a lever on its way to a position, or to make it vain."""
        if self.has_aceli:
            return list(self._frame.takes_effect(Side(lever, position)).unmet(self.beliefs))
        device = self._frame.levers[lever].device
        for row in device.table.way(self.notebook.levers.handles[lever], position):
            if row.trigger == AUTO:
                break
            unmet = list(device.guard(row).unmet(self.beliefs))
            if unmet := self._by_the_yellow_lamp(Side(lever, position), unmet):
                return unmet
        return []

    def against_throwing(self, lever: Lever, lie: Lie) -> list[Need]:
        """What would keep the pointsman from throwing hand points."""
        return list(self._frame.device(lever.drive).guards[f"may_{lie}"].unmet(self.beliefs))

    def _by_the_yellow_lamp(self, aim: Side, unmet: list[Need]) -> list[Need]:
        """The magnet's own lamp overrules what he has worked out, where it can be read."""
        lever, here = self.station.levers.by_id[aim.lever], self.lever(aim.lever)
        is_lit = (
            lever.kind in (*TWO_POSITION, *MAIN_SIGNAL)
            and self.shows(facts.yellow_lamp(lever.id)) == "lit"
        )
        mechanical = [need for need in unmet if need.rule.code in rules.SERRATURA_CODES]
        if lever.kind in TWO_POSITION and not here.is_mid_stroke:
            return mechanical if is_lit else unmet or [_magnet_holds(lever.id)]
        if is_lit and here is Position.N and not self._may_be_lit_for_the_other_side(aim, unmet):
            return [need for need in unmet if need.rule is not rules.OCCUPIED]
        return unmet

    def _may_be_lit_for_the_other_side(self, aim: Side, unmet: list[Need]) -> bool:
        """A mixed lever has one lamp for both sides. He finds out by trying it once."""
        if self.station.levers.by_id[aim.lever].kind != "signal_itinerary":
            return False
        dark_since, levers = self.notebook.ground.dark_since, self.notebook.levers
        since = [dark_since[it] for it in circuits_in(unmet)] + [levers.moved_at[aim.lever]]
        return levers.tried_at.get(aim, -1) > max(since)

    def against_signal(self, route: Route) -> list[Need]:
        """What he can see keeping a signal at danger. A failed lamp leaves this empty."""
        return list(self._frame.conditions[route].unmet(self.beliefs))

    def can_turn(self, end: EndId, move: BlockMove) -> bool:
        device = self._frame.device(block.handle(end, move))
        rows = device.table.rows_from(self._shown[device.fact], move)
        return any(device.guard(row).holds(self.beliefs) for row in rows)

    def circuits_stood_on(self, train: TrainId) -> set[CircuitId]:
        standing = self._indications.standing_of(train)
        circuits = (way.element.circuit for way in (standing.passages if standing else ()))
        return set(filter(None, circuits))

    def shunt_towards(self, train: TrainId, route: Route) -> Shunt | None:
        """The order that brings a train, standing before a low signal, up to it."""
        if (standing := self._indications.standing_of(train)) is None:
            return None
        entry, passages, track = route.entry.passage, standing.passages, self.station.plan.track
        ahead = [*passages[1:-1], passages[-1], *track.beyond(passages[-1].way_out)]
        behind = [*(it.reversed() for it in passages), *track.beyond(passages[0].way_in)]
        ahead += up_to_a_low_signal(self.station, passages[-1])
        behind += up_to_a_low_signal(self.station, passages[0].reversed())
        if entry in ahead:
            return Shunt(train, forward=standing.engine_leads)
        return Shunt(train, forward=not standing.engine_leads) if entry in behind else None

    @property
    def supply_is_off(self) -> bool:
        all_dark = len(self.notebook.ground.dark_since) == len(self.station.plan.track.circuits)
        return all_dark and any(self.dark_signals())

    @property
    def is_quiet(self) -> bool:
        """Nothing can call for him before the next thing that he would notice."""
        levers = self.notebook.levers
        return not (
            any(it.status is not Status.READY or it.service.destination for it in self.trains)
            or self.notebook.ground.dark_since
            or any(position.is_mid_stroke for position in levers.positions.values())
            or self.now < max(levers.moved_at.values()) + 2 * BARRIER_TIME
        )


def circuits_in(needs: list[Need]) -> list[CircuitId]:
    """The dark circuits among what stands in the way."""
    return [CircuitId(need.marks[0].id) for need in needs if need.rule is rules.OCCUPIED]


def _magnet_holds(lever: LeverId) -> Need:
    text = Text("the yellow lamp of lever {lever} is out: its magnet holds it", lever=lever)
    return Need(FALSE, rules.APPROACH, text, "", (facts.lever(lever),))
