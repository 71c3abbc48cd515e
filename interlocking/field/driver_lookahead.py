"""The driver's look along the line: where to slow, where to stop, and what to keep an eye on."""

from typing import Literal, NamedTuple

from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.apparatus.crossings import rail_signal_flashes
from interlocking.field import true_facts
from interlocking.field.aspect_reading import (
    DANGER,
    Reading,
    expected,
    read_distant,
    read_low,
    read_main,
)
from interlocking.field.consist import EPSILON, Consist, Obstacle, Step
from interlocking.field.driver import Driver
from interlocking.field.motion import Outlook, Target
from interlocking.parameters import KMH, SIGHTING_DISTANCE
from interlocking.plan.crossings import CrossingGroup
from interlocking.plan.limits import TrackLimit
from interlocking.plan.signals import MAIN, Signal
from interlocking.vocabulary.aspects import Aspect
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.trains import Authority, Service

REACH = parameters.braking_distance(parameters.TOP_SPEED) + SIGHTING_DISTANCE
SHORT_OF_BUFFERS = 3


StopReason = Literal[
    "signal",
    "low_signal",
    "doubt",
    "platform",
    "buffers",
    "vehicle",
    "points",
    "limit",
    "order",
    "told",
    "stall",
]


class Stop(NamedTuple):
    """The first place ahead at which the train must stop, and for what."""

    place: float
    reason: StopReason
    at: str = ""


class Lookahead:
    """One look ahead, from where the train is now."""

    def __init__(self, train: Consist, service: Service, driver: Driver) -> None:
        self._train, self._service, self._driver = train, service, driver
        self._world, self._plan = train.world, train.world.plan
        self._head = train.head
        self._warning = driver.warning
        self._targets: list[Target] = []
        self._wakes = [train.steps[0].end + train.length]
        self._ceiling = min(service.speed, *(it.passage.element.speed for it in train.steps))
        self.watching: set[Fact] = set()
        self.halt: Stop | None = None
        self.obstacle: Obstacle | None = None
        self._look()

    @property
    def outlook(self) -> Outlook:
        ahead = (place for place in self._wakes if place > self._head + EPSILON)
        stop = [Target(self.halt.place, 0)] if self.halt else []
        return Outlook(self._ceiling * KMH, self._targets + stop, min(ahead, default=self._head))

    def _look(self) -> None:
        driver = self._driver
        for limit in driver.limits:
            if limit.until > self._head + EPSILON:
                self._ceiling = min(self._ceiling, limit.speed)
                self._wakes.append(limit.until)
        if driver.work == "shunt":
            self._ceiling = min(self._ceiling, parameters.SHUNTING_SPEED)
        elif driver.work == "stand":
            self._stop(self._head, "order")
        if driver.must_stay:
            self._stop(self._head, "told")
        last = self._train.steps[-1]
        if self._head <= last.end + EPSILON or self._train.step_after(last):
            self._wakes.append(max(last.end, self._head + 2 * EPSILON))
        for step in self._train.ahead(REACH):
            self._along(step)
            if self._head <= step.end + EPSILON:
                (self._shunting_at_end if driver.work == "shunt" else self._at_end)(step)
            if self.halt:
                break

    def _stop(self, place: float, reason: StopReason, at: str = "") -> None:
        if self.halt is None or place < self.halt.place:
            self.halt = Stop(place, reason, at)

    def _slow(self, place: float, speed: int | None) -> None:
        if speed and place > self._head + EPSILON:
            self._targets.append(Target(place, speed * KMH))
            self._wakes.append(place)

    def _sees(self, place: float, thing: Fact, distance: float = SIGHTING_DISTANCE) -> bool:
        self._wakes += [place - distance, place]
        if place - self._head > distance + EPSILON:
            return False
        self.watching.add(thing)
        return True

    def _along(self, step: Step) -> None:
        element = step.passage.element
        self._slow(step.start, element.speed)
        if element.is_worked and step.start >= self._head:
            self.watching.add(true_facts.blades(element.id))
            if self._driver.work == "shunt" and self._world.blades(element.id) != step.passage.lie:
                self._stop(step.start - SHORT_OF_BUFFERS, "points", element.id)
        if element.is_worked and self._driver.will_stall and step.end > self._head:
            self._stop(step.start + element.length / 2, "stall")
        for distant in self._plan.distants_on.get(step.passage, ()):
            if (place := step.start + distant.metres) > self._head + EPSILON:
                self._warning = self._distant(distant, place)
        for barrier in self._plan.barriers_on.get(element, ()):
            self._wakes.append(place := step.start + step.passage.along(barrier.over[element]))
            if barrier.id in self._driver.stop_before:
                self._slow(place, parameters.DARK_CROSSING_SPEED)
        for group in self._plan.crossing_groups_on.get(element, ()):
            self._crossings(step, group)
        if element.platform and self._driver.wants_stop and not self._service.is_goods:
            middle = step.start + (element.length + self._train.length) / 2
            if self._driver.work == "run":
                self._stop(min(middle, step.end - parameters.STOP_SHORT_OF_SIGNAL), "platform")
        self._vehicles(step)

    def _distant(self, distant: Signal, place: float) -> Aspect:
        if not self._sees(place, facts.signal(distant.id)):
            return Aspect.V
        return read_distant(
            self._world.frame.masts[distant.id], self._world.showing[distant.id].lit
        )

    def _crossings(self, step: Step, group: CrossingGroup) -> None:
        side = step.passage.entry
        first = step.start + group.nearest(side)
        signal = first - parameters.RAIL_SIGNAL_BEFORE_CROSSING
        places = [step.start + step.passage.along(metres) for metres in group.crossings.values()]
        self._wakes += [first - group.pedal, first - group.board, signal, *places]
        is_dark = group.id in self._driver.dark_crossings
        if first - group.board - EPSILON <= self._head < signal - EPSILON:
            flashes = rail_signal_flashes(group, side)
            self.watching.update(flashes.facts())
            is_dark = not flashes.holds(self._world.network.state)
        for place in places if is_dark else ():
            self._slow(place, parameters.DARK_CROSSING_SPEED)

    def _vehicles(self, step: Step) -> None:
        self.watching.add(Fact("element", step.passage.element.id))
        shunting = self._driver.work == "shunt"
        gap = parameters.BUFFERING_GAP if shunting else parameters.STOP_SHORT_OF_VEHICLE
        is_wary = shunting or self._driver.is_wary or self._driver.is_warned
        sight = SIGHTING_DISTANCE if is_wary else parameters.UNWARY_SIGHTING
        for obstacle in self._train.obstacles_on(step):
            if self.obstacle is None or obstacle.near < self.obstacle.near:
                self.obstacle = obstacle
            if self._sees(obstacle.near, facts.train(obstacle.consist.name), sight):
                self._stop(obstacle.near - gap, "vehicle", obstacle.consist.name)

    def _at_end(self, step: Step) -> None:
        port, driver = step.passage.way_out, self._driver
        short_of = step.end - parameters.STOP_SHORT_OF_SIGNAL
        if port in self._plan.track.buffers:
            self._stop(step.end - SHORT_OF_BUFFERS, "buffers")
        if limit := self._plan.limits.get(port):
            self._at_limit(limit, step.end)
        elif marker := self._plan.signal_at(port, "marker"):
            self._stop(short_of, "signal", marker.id)
        if main := self._plan.signal_at(port, *MAIN):
            reading = self._main(main, step.end)
            if driver.wants_stop and step.passage.element.number:
                self._stop(short_of, "platform")
            elif reading.stop:
                self._stop(short_of, "signal", main.id)
            elif reading.in_doubt and driver.sure_of != main.id:
                self._stop(short_of, "doubt", main.id)
            self._slow(step.end, reading.speed)
            self._warning = reading.warning
        is_bound = driver.is_departing or (main is not None and main.kind == "starting")
        low = self._plan.signal_at(port, "low")
        if (
            low
            and is_bound
            and not _is_excused(driver, main)
            and self._sees(step.end, facts.signal(low.id))
        ):
            if not read_low(self._world.showing[low.id].lit):
                self._stop(short_of, "low_signal", low.id)

    def _at_limit(self, limit: TrackLimit, place: float) -> None:
        short_of = place - parameters.STOP_SHORT_OF_SIGNAL
        if self._driver.wants_stop:
            self._stop(short_of, "platform")
        elif limit.kind == "last":
            self._stop(short_of, "limit")
        elif limit.kind == "common":
            signal = signal_awaited(self._train, self._driver, self._service, limit)
            for each in limit.signals:
                self._sees(place, facts.signal(each.id))
            is_in_sight = self._sees(place, facts.signal(signal.id))
            reading = expected(self._warning)
            if is_in_sight:
                reading = sight_from(limit, self._train, self._driver, signal, self._warning)
            if reading.stop:
                self._stop(short_of, "signal", signal.id)
            self._slow(place, reading.speed)

    def _main(self, signal: Signal, place: float) -> Reading:
        if self._sees(place, facts.signal(signal.id)):
            self.watching.add(facts.call(signal.id))
            return sight_of(self._train, self._driver, signal, self._warning)
        reading = expected(self._warning)
        plate = signal.options.plate
        return reading._replace(speed=min(filter(None, (reading.speed, plate)), default=None))

    def _shunting_at_end(self, step: Step) -> None:
        port, plan = step.passage.way_out, self._plan
        short_of = step.end - SHORT_OF_BUFFERS
        beyond = plan.track.links.get(port)
        if low := plan.signal_at(port, "low"):
            self.watching.add(facts.signal(low.id))
            if not read_low(self._world.showing[low.id].lit):
                self._stop(short_of, "low_signal", low.id)
        elif beyond is None:
            self._stop(short_of, "buffers")
        elif plan.signal_at(port, "limit", *MAIN) or plan.signal_at(beyond, "home"):
            self._stop(short_of, "limit")
        elif step.passage.element.number and not plan.track.same_track_behind(
            step.passage.reversed()
        ):
            self._stop(short_of, "limit")  # no low signal lets a movement out of this track


def _is_excused(driver: Driver, main: Signal | None) -> bool:
    """An order to pass a signal at danger covers the low signals up to it and on its route."""
    if main is None:
        return driver.is_under_orders
    return driver.order is not None and driver.order.signal == main.id


def sight_of(train: Consist, driver: Driver, signal: Signal, before: Aspect) -> Reading:
    """What a main signal allows this driver, with whatever he has been told."""
    world = train.world
    mast = world.frame.masts[signal.id]
    reading = read_main(world.frame.station, mast, world.showing[signal.id].lit, before)
    if not reading.stop:
        return reading
    if driver.order and driver.order.signal == signal.id:
        at_sight = driver.order.at_sight
        leaving = (it.leaving_speed for it in world.frame.station.routes_from[signal.id])
        speed = parameters.RESTRICTED_SPEED if at_sight else next(leaving, None)
        return Reading(False, speed, by=Authority.ORDER, at_sight=at_sight)
    is_called = world.network.state.get(facts.call(signal.id)) == "lit"
    if is_called and driver.stopped_at == signal.id:
        return Reading(False, parameters.RESTRICTED_SPEED, by=Authority.CHIAMATA, at_sight=True)
    return reading


def signal_awaited(train: Consist, driver: Driver, service: Service, limit: TrackLimit) -> Signal:
    """Of the common signals beyond a track: one that lets him go, or else the one for his line."""
    station = train.world.frame.station

    def merit(signal: Signal) -> tuple[bool, bool]:
        lets_him_go = not sight_from(limit, train, driver, signal, Aspect.G).stop
        return lets_him_go, station.leads_to(signal, service.destination)

    return max(limit.signals, key=merit)


def sight_from(
    limit: TrackLimit, train: Consist, driver: Driver, signal: Signal, before: Aspect
) -> Reading:
    """A common signal that is clear for another track is at danger for him."""
    route = train.world.showing[signal.id].route
    if route and route.start != limit.passage:
        return DANGER
    return sight_of(train, driver, signal, before)
