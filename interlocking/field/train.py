"""A train under way: it moves, and what it passes acts on it and on the railway."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Protocol

from interlocking import parameters
from interlocking.apparatus import crossings, facts
from interlocking.field import true_facts
from interlocking.field.aspect_reading import read_distant, read_low
from interlocking.field.consist import EPSILON, Consist, Rails, Step
from interlocking.field.driver import Driver, Limit
from interlocking.field.driver_lookahead import (
    Lookahead,
    Stop,
    sight_from,
    sight_of,
    signal_awaited,
)
from interlocking.field.motion import AT_THE_SPOT, next_phase
from interlocking.plan.crossings import CrossingGroup
from interlocking.plan.limits import TrackLimit
from interlocking.plan.shunt_plans import must_run_round
from interlocking.plan.signals import MAIN, Signal
from interlocking.plan.track import Passage
from interlocking.vocabulary.aspects import Aspect
from interlocking.vocabulary.calls import FromDriver
from interlocking.vocabulary.events import (
    DarkCrossingReported,
    DriverSaid,
    Mishap,
    MishapKind,
    PassedAtDanger,
    PassedCrossing,
    PassedDistant,
    PassedLowAtStop,
    PassedSignal,
    TrainReported,
)
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import EndId, SignalId, TrainId
from interlocking.vocabulary.trains import SHORTEST_TRAIN, Authority, Service, Status

BUFFERING_SPEED = 1.5  # m/s: any faster is a collision
_MOVING = (Status.RUNNING, Status.SHUNTING, Status.APPROACHING, Status.HELD)
WHOLE_STATION = 100_000  # metres: far enough to look for the next signal


class Lines(Protocol):
    """Who keeps account of the line sections."""

    def heads_for(self, train: "Train", end: EndId) -> None: ...
    def is_inside(self, train: "Train") -> None: ...
    def has_left(self, train: "Train", end: EndId) -> None: ...
    def forget(self, train: "Train") -> None: ...
    def note(self, train: "Train") -> None: ...
    def part(self, train: "Train", metres: float) -> Consist: ...


class Train(Consist):
    """A consist with a driver and a timetable."""

    is_a_train = True

    def __init__(self, rails: Rails, service: Service, lines: Lines) -> None:
        super().__init__(rails, service.number, service.length)
        self.name: TrainId = service.number
        self.service = service
        self.driver = Driver(wants_stop=service.stops)
        self.status = Status.DUE
        self.where = ""  # the signal, track or line end that goes with the status
        self.engine_leads = True
        self.arrived_at: int | None = None
        self.lateness = 0  # made so before it was offered
        self.is_inside = service.origin is None  # wholly past the home signal
        self.track_taken = None if service.origin else service.track  # or is running into
        self.line_taken = False  # it has passed the last signal
        self._had_an_aspect = True  # at that signal
        self.has_shunted = self.will_part = False
        self.is_complete = True
        self._lines = lines
        self._passed = 0.0  # how far the head has acted on what lies along the track
        self._chores: list[tuple[float, Callable[[], None]]] = []

    def report(self, status: Status, where: str = "") -> None:
        if (status, where) != (self.status, self.where):
            self.status, self.where = status, where
            self._lines.note(self)
            self.world.emit(TrainReported(self.name, status, where))

    @property
    def has_stalled(self) -> bool:
        is_on_points = any(step.passage.element.is_worked for step in self.steps)
        return self.driver.will_stall and is_on_points and not self.is_moving

    def lay(self, steps: list[Step], head: float) -> None:
        super().lay(steps, head)
        self._passed = head

    def turn_round(self) -> None:
        super().turn_round()
        self._passed = self.head
        self.engine_leads = not self.engine_leads
        self.driver.limits.clear()
        self._chores.clear()

    def wreck(self, accident: MishapKind | None, place: str) -> None:
        super().wreck(accident, place)
        self.report(Status.WRECKED, place)

    def next_signal(self) -> Signal | None:
        ports = (step.passage.way_out for step in self._to_next_signal())
        return next(filter(None, (self.world.plan.signal_at(it, *MAIN) for it in ports)), None)

    def distance_to_next_signal(self) -> float:
        return list(self._to_next_signal())[-1].end - self.head

    def end_of_points(self) -> float:
        """Where the last points before the next signal end."""
        ends = (it.end for it in self._to_next_signal() if it.passage.element.kind != "track")
        return max(ends, default=self.head)

    def own_track_ahead(self) -> Iterator[Passage]:
        """What is left of the standing track that its head is on."""
        number = self.steps[-1].passage.element.number
        ways = (step.passage for step in self._to_next_signal())
        return (way for way in ways if number and way.element.number == number)

    def line_ahead(self) -> EndId | None:
        """The line to which the blades lead, if no signal stands before it."""
        plan, port = self.world.plan, list(self._to_next_signal())[-1].passage.way_out
        end = plan.track.end_at.get(port)
        return end.id if end and port not in plan.signals_for_trains else None

    @property
    def waits_for_its_line(self) -> bool:
        """It has passed the last signal at danger, and has stopped short of the line."""
        is_at_a_stand = self.status in (Status.READY, Status.STANDING)
        return self.line_taken and not self._had_an_aspect and is_at_a_stand

    def _to_next_signal(self) -> Iterator[Step]:
        """Or to the marker at which its route ends."""
        plan = self.world.plan
        for step in self.ahead(WHOLE_STATION):
            yield step
            port = step.passage.way_out
            if port in plan.signals_for_trains and port not in plan.limits:
                return

    def drive(self) -> None:
        """Act on what has been passed, look ahead, and book the next moment to do so."""
        if self.steps and not self.is_wrecked:
            self._roll()
        if not self.steps or self.is_wrecked:
            self.world.watch(self.drive, set())
            return
        lookahead = Lookahead(self, self.service, self.driver)
        self._collide_if_too_fast(lookahead)
        if self.is_wrecked:
            return
        outlook, clock, was_moving = lookahead.outlook, self.world.clock, self.is_moving
        chores = (place for place, _ in self._chores)
        outlook = outlook._replace(look_again=min([outlook.look_again, *chores]))
        self.phase = next_phase(
            clock.now, self.head, self.speed, self.service.acceleration, outlook
        )
        self.world.watch(self.drive, lookahead.watching)
        is_chasing = lookahead.obstacle is not None and lookahead.obstacle.consist.is_moving
        if self.is_moving or is_chasing:
            soon = clock.now + parameters.SECOND
            due = self.phase.end_time if self.is_moving else soon
            clock.at(min(due, soon) if is_chasing else due, self.drive, self.drive)
        if self.is_moving:
            self._under_way(was_moving)
        elif lookahead.halt:
            self._stands(lookahead.halt)

    def _under_way(self, was_moving: bool) -> None:
        if not was_moving:
            self.world.notice(facts.train(self.name))
        if self.status in (
            Status.HELD,
            Status.READY,
            Status.ORDERED,
            Status.STANDING,
            Status.IN_DOUBT,
        ):
            self.report(Status.SHUNTING if self.driver.work == "shunt" else Status.RUNNING)

    def _collide_if_too_fast(self, lookahead: Lookahead) -> None:
        obstacle = lookahead.obstacle
        if obstacle and obstacle.near <= self.head + EPSILON and self.speed > BUFFERING_SPEED:
            place = self.steps[-1].passage.element.id
            self.wreck(MishapKind.COLLISION, place)
            obstacle.consist.wreck(None, place)

    def _stands(self, halt: Stop) -> None:
        driver = self.driver
        number = self.steps[-1].passage.element.number
        driver.warning = Aspect.G  # from a stand, a red above means 30 (art. 41)
        if halt.reason in ("stall", "told"):
            return  # he reports nothing until he is asked
        if halt.reason == "signal":
            driver.stopped_at = SignalId(halt.at)
            if self.world.network.state.get(facts.call(driver.stopped_at)) == "lit":
                self.world.clock.after(0, self.drive, self.drive)
        if driver.work == "run" and driver.wants_stop and number and halt.reason != "low_signal":
            driver.wants_stop, driver.work = False, "stand"
            self.arrived_at = self.world.clock.now
            self.report(Status.READY, number)
            self.run_round_if_it_must()
            self._lines.forget(self)
            self._report_dark_crossings()
        elif halt.reason == "doubt" and self.status is not Status.IN_DOUBT:
            self.report(Status.IN_DOUBT, halt.at)
            sure = partial(self._be_sure, SignalId(halt.at))
            self.world.clock.after(parameters.DOUBT_AT_SIGNAL, (self, "doubt"), sure)
        elif driver.work == "run" and halt.reason in ("signal", "low_signal", "vehicle"):
            self.report(Status.HELD, halt.at)
        elif halt.reason != "doubt" and (driver.work != "stand" or self.status in _MOVING):
            driver.work = "stand"
            self.report(Status.STANDING, number or self.steps[-1].passage.element.id)

    def run_round_if_it_must(self) -> None:
        """To push its wagons into their siding. As when a train reverses, it is taken as done."""
        if self.service.siding and (ahead := list(self.own_track_ahead())):
            rails = self.world.plan.track.standing_track_to(ahead[-1])
            if must_run_round(self.world.frame.station, rails, self.service):
                self.engine_leads = False
                self.world.emit(DriverSaid(self.name, FromDriver.RAN_ROUND, ()))

    def _be_sure(self, signal: SignalId) -> None:
        self.driver.sure_of = signal
        self.drive()

    def _roll(self) -> None:
        head = self.head
        self._pass_marks(self.steps[-1], head)
        while self.speed > 0 and head >= self.steps[-1].end - EPSILON and self._cross_joint():
            self._pass_marks(self.steps[-1], head)
        self._passed = head
        self._do_chores(head)
        last = self.steps[-1]
        self.draw_up_tail()
        if not self.steps:
            self._report_dark_crossings()
            self._lines.has_left(self, self.world.plan.track.end_at[last.passage.way_out].id)

    def _later(self, place: float, chore: Callable[[], None]) -> None:
        """Do something when the tail has passed a place."""
        self._chores.append((place + self.length + AT_THE_SPOT, chore))

    def _do_chores(self, head: float) -> None:
        due = [chore for place, chore in self._chores if place <= head + EPSILON]
        self._chores = [it for it in self._chores if it[0] > head + EPSILON]
        for chore in due:
            chore()

    def _cross_joint(self) -> bool:
        last, world = self.steps[-1], self.world
        port = last.passage.way_out
        step = self.step_after(last)
        if step is None:
            if port in world.plan.track.buffers:
                self.wreck(MishapKind.COLLISION, world.plan.track.buffers[port])
            return False
        self.enter(step)
        if signal := world.plan.signal_at(port, *MAIN):
            self._pass_main(signal, last.end)
        if (limit := world.plan.limits.get(port)) and limit.signals and self.driver.work == "run":
            self._leave_for_a_common_signal(limit)
        low = world.plan.signal_at(port, "low")
        if low and not self.driver.is_under_orders and not read_low(world.showing[low.id].lit):
            world.emit(PassedLowAtStop(self.name, low.id))
        points = step.passage.element
        if points.is_worked and (lie := world.blades(points.id)) != step.passage.lie:
            self.wreck(
                MishapKind.DERAILMENT if lie == "moving" else MishapKind.RUN_THROUGH, points.id
            )
        return not self.is_wrecked

    def _leave_for_a_common_signal(self, limit: TrackLimit) -> None:
        """The speed that it shows holds over the points behind it."""
        signal = signal_awaited(self, self.driver, self.service, limit)
        reading = sight_from(limit, self, self.driver, signal, self.driver.warning)
        if reading.speed:
            self.driver.limits.append(Limit(self.end_of_points() + self.length, reading.speed))

    def _pass_main(self, signal: Signal, place: float) -> None:
        driver = self.driver
        if signal.kind == "home":
            self._later(place, partial(self._lines.is_inside, self))
            if self.will_part and self.length >= SHORTEST_TRAIN + parameters.LOST_TAIL:
                self._later(place + 1, self._lose_tail)
        if driver.work == "shunt":
            return
        reading = sight_of(self, driver, signal, driver.warning)
        if signal.kind == "home":
            self.world.network.fire(facts.call(signal.id), "tread")
        driver.warning, driver.sure_of, driver.stopped_at = reading.warning, None, None
        driver.is_departing = signal.kind == "starting"
        driver.past_danger = reading.by is not Authority.ASPECT
        driver.is_wary = reading.at_sight or reading.warning is Aspect.GG or reading.stop
        driver.order = None if driver.order and driver.order.signal == signal.id else driver.order
        steps = list(self._to_next_signal())
        end = self.line_ahead()
        if reading.stop:
            self.world.emit(PassedAtDanger(self.name, signal.id))
            driver.work, driver.has_overrun = "stand", True
        elif reading.speed:
            until = steps[-1].end if driver.is_wary and not end else self.end_of_points()
            driver.limits.append(Limit(until + self.length, reading.speed))
        by = Authority.OVERRUN if reading.stop else reading.by
        self.world.emit(PassedSignal(self.name, signal.id, by))
        numbers = filter(None, (it.passage.element.number for it in steps))
        self.track_taken = next(numbers, self.track_taken)
        if end:
            self.line_taken, self._had_an_aspect = True, by is Authority.ASPECT
            self._lines.heads_for(self, end)
        self.report(Status.RUNNING)

    def _lose_tail(self) -> None:
        self.will_part = self.is_complete = False
        self._lines.part(self, parameters.LOST_TAIL).is_known = False

    def _pass_marks(self, step: Step, head: float) -> None:
        world, element = self.world, step.passage.element

        def passes(metres: float) -> bool:
            return self._passed + EPSILON < step.start + metres <= head + EPSILON

        for distant in world.plan.distants_on.get(step.passage, ()):
            if passes(distant.metres):
                mast, lit = world.frame.masts[distant.id], world.showing[distant.id].lit
                self.driver.warning = read_distant(mast, lit)
                world.emit(PassedDistant(self.name, distant.id))
        for barrier in world.plan.barriers_on.get(element, ()):
            is_open = world.network.state[true_facts.booms(barrier.id)] != "closed"
            is_protected = barrier.id in world.guarded | self.driver.stop_before
            if is_open and not is_protected and passes(step.passage.along(barrier.over[element])):
                world.emit(Mishap(MishapKind.CROSSING_OPEN, self.name, barrier.id))
        for group in world.plan.crossing_groups_on.get(element, ()):
            self._work_crossings(step, group, passes)

    def _work_crossings(
        self, step: Step, group: CrossingGroup, passes: Callable[[float], bool]
    ) -> None:
        side, network = step.passage.entry, self.world.network
        if passes(group.nearest(side) - group.pedal):
            network.fire(crossings.command_pedal(group, side), "tread")
        if passes(group.nearest(side) - parameters.RAIL_SIGNAL_BEFORE_CROSSING):
            if not crossings.rail_signal_flashes(group, side).holds(network.state):
                self.driver.dark_crossings.add(group.id)
        for name, metres in group.crossings.items():
            if passes(along := step.passage.along(metres)):
                self.world.emit(PassedCrossing(self.name, name))
                self._later(step.start + along, partial(self._tread, crossings.cancel_pedal(name)))

    def _tread(self, pedal: Fact) -> None:
        self.world.network.fire(pedal, "tread")

    def _report_dark_crossings(self) -> None:
        for name in sorted(self.driver.dark_crossings):
            self.world.emit(DarkCrossingReported(self.name, name))
        self.driver.dark_crossings.clear()
