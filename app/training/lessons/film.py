"""Stages a danger with a real train, on a railway of its own, and plays it for the outside view."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from interlocking.model import Outcome, Route, Scene, Station, facts
from interlocking.parameters import MINUTE, SECOND
from interlocking.terms import (
    USUAL_LENGTH,
    Command,
    Depart,
    DirigenteCommand,
    Fact,
    FaultKind,
    Happening,
    HazardArose,
    Mishap,
    MoveLever,
    Occupy,
    OfferTrain,
    Service,
    StartFault,
    StateChanged,
    TrainId,
    Vacate,
    Wait,
)
from interlocking.truth import Railway, carry_out, scene_of
from interlocking.wording import Text

TRAIN = TrainId("99")
LONGEST_RUN = 8 * MINUTE  # after the last command
# The fatal move is tried so many milliseconds before the train reaches each circuit.
LEADS = (1500, 300, 4000, 8000, 12_000)
# In the viewer's time:
SHOWN_FOR = 1800  # each command, so that its caption can be read
AFTERMATH = 2500
# In railway time:
CLOSE_UP = 6 * SECOND  # before the mishap, from when the film runs slowly
HURRY, SLOWLY = 30, 1.5


class Cue(NamedTuple):
    """A command of a film, and when it is given."""

    t: int
    command: Command


class Staging(NamedTuple):
    """A film's commands, and the train that stands in the station as it begins."""

    cues: list[Cue]
    standing: Service | None = None
    end: int = 0  # of a film in which nothing comes to grief


class _Take:
    """One working of a staging."""

    def __init__(self, station: Station, staging: Staging) -> None:
        self.railway, self.cues = Railway(station), deque(staging.cues)
        self.mishap: tuple[int, Mishap] | None = None
        self.hazard: Text | None = None
        self.entries: list[int] = []  # when a circuit was entered
        self.railway.observers.append(self._note)
        if staging.standing:
            self.railway.traffic.add(staging.standing)

    def _note(self, happening: Happening) -> None:
        match happening:
            case Mishap() if not self.has_had_an_accident:
                self.mishap = self.railway.now, happening
            case HazardArose() if not self.hazard:
                self.hazard = happening.text
            case StateChanged(Fact("circuit"), "occupied"):
                self.entries.append(self.railway.now)

    @property
    def has_had_an_accident(self) -> bool:
        """Two trains in one section is a mishap, but worse may follow."""
        return self.mishap is not None and self.mishap[1].kind.is_an_accident

    def give_next(self) -> tuple[Command, Outcome]:
        time, command = self.cues.popleft()
        self.railway.advance_to(time)
        outcome = carry_out(self.railway, command)
        self.railway.settle()
        return command, outcome

    def run(self) -> "_Take":
        while self.cues and not self.has_had_an_accident:
            self.give_next()
        end = self.railway.now + LONGEST_RUN
        while not self.has_had_an_accident and self.railway.step(end):
            pass
        return self


def _timed(script: Sequence[Command], start: int = 0) -> tuple[list[Cue], int]:
    """Its cues, and when it ends."""
    cues, time = [], start
    for command in script:
        if isinstance(command, Wait):
            time += command.time
        elif command.acts:
            cues.append(Cue(time, command))
    return cues, time


def as_written(script: Sequence[Command]) -> Staging:
    cues, end = _timed(script)
    return Staging(cues, end=end)


def with_a_train(station: Station, script: Sequence[Command]) -> Staging:
    """The prover's script ends in a hazard. This times it so that a train comes to grief by it."""
    fatal = (it for it in _stagings(station, script) if _Take(station, it).run().mishap)
    return next(fatal, as_written(script))


def _stagings(station: Station, script: Sequence[Command]) -> Iterator[Staging]:
    moves = [it for it in script if not isinstance(it, Occupy | Vacate)]
    cleared = ((count, _route_cleared(station, moves[:count])) for count in range(len(moves) + 1))
    count, route = next((it for it in cleared if it[1]), (0, None))
    if route is None:
        return
    setting, time = _timed(moves[:count])
    opening = _bring_train(station, route, setting, time)
    rest = moves[count:]
    offsets = [cue.t for cue in _timed(rest)[0]] or [0]
    for lead, entry in product(LEADS, _Take(station, opening).run().entries):
        if (start := entry - lead - offsets[-1]) >= opening.cues[-1].t:
            yield opening._replace(cues=opening.cues + _timed(rest, start)[0])


def _route_cleared(station: Station, moves: Sequence[Command]) -> Route | None:
    take = _Take(station, Staging(_timed(moves)[0]))
    while take.cues:
        take.give_next()
    take.railway.advance_to(take.railway.now + MINUTE)
    showing = take.railway.showing
    return next((it for it in station.train_routes if showing[it.entry.id].route is it), None)


def _bring_train(station: Station, route: Route, setting: list[Cue], time: int) -> Staging:
    if route.kind == "arrival":
        origin = next((end for end, it in station.home_from.items() if it == route.entry), None)
        service = Service(TRAIN, USUAL_LENGTH, origin, stops=True)
        return Staging([*setting, Cue(time, OfferTrain(service))])
    track = route.entry.passage.element.number
    if not (route.to_line and station.starting_place(track, route.line)):
        return Staging(setting)
    service = Service(TRAIN, USUAL_LENGTH, None, route.line, track, stops=True, departure=0)
    return Staging([*setting, Cue(time + MINUTE, Depart(TRAIN))], service)


class StagedFilm:
    """It hurries between the commands, rests on each, and slows down for the mishap."""

    def __init__(
        self, station: Station, without: Sequence[str], staging: Staging, climax: int | None = None
    ) -> None:
        self._station, self._without, self._staging = station, without, staging
        unlocked = station.without(*without) if without else station
        self._take = _Take(unlocked, staging)
        if climax is None:
            rehearsal = _Take(unlocked, staging).run()
            climax = rehearsal.mishap[0] if rehearsal.mishap else staging.end
        self._climax = climax
        self._rest, self._aftermath = 0, AFTERMATH
        self.subject: Fact | None = None
        self.deed: tuple[Command, Outcome] | None = None

    @property
    def mishap(self) -> Text | None:
        take = self._take
        return take.mishap[1].text if take.mishap else take.hazard if self.is_over else None

    @property
    def is_over(self) -> bool:
        return self._aftermath <= 0

    def scene(self) -> Scene:
        return scene_of(self._take.railway)

    def again(self, with_the_locks: bool = False) -> "StagedFilm":
        without = () if with_the_locks else self._without
        return StagedFilm(self._station, without, self._staging, self._climax)

    def play(self, real_time: int) -> None:
        take, railway = self._take, self._take.railway
        self._rest -= real_time
        if railway.now >= self._climax and (take.has_had_an_accident or not take.cues):
            self._aftermath -= real_time
        is_close = railway.now >= self._climax - CLOSE_UP
        speed = 1 if self._rest > 0 else SLOWLY if is_close else HURRY
        goal = railway.now + round(real_time * speed)
        if not is_close:
            goal = min(goal, self._climax - CLOSE_UP)
        if take.cues and take.cues[0].t <= goal:
            railway.advance_to(max(take.cues[0].t, railway.now))
            if self._rest <= 0:
                self._give_next()
        else:
            railway.advance_to(goal)
        self._follow_the_train(is_close)

    def _give_next(self) -> None:
        command, _ = self.deed = self._take.give_next()
        self._rest = SHOWN_FOR if isinstance(command, DirigenteCommand) else 0
        if isinstance(command, MoveLever):
            self.subject = facts.lever(command.lever)
        elif isinstance(command, StartFault) and command.fault.kind is FaultKind.WAGONS:
            self.subject = Fact("circuit", command.fault.place)

    def _follow_the_train(self, is_close: bool) -> None:
        trains = [it for it in self._take.railway.traffic.about.values() if it.steps]
        if trains and (is_close or self._rest <= 0):
            self.subject = facts.train(trains[-1].name)
