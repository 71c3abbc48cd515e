"""Brings trains to the station and takes them away. It keeps the wagons that stand about, too."""

import math
from collections.abc import Callable
from functools import partial
from itertools import count

from interlocking import parameters
from interlocking.apparatus import block, facts
from interlocking.field import true_facts
from interlocking.field.assistant import Assistant
from interlocking.field.consist import Consist, Rails, Step
from interlocking.field.line_section import LineSection
from interlocking.field.motion import Phase
from interlocking.field.neighbour import Neighbour, Offer
from interlocking.field.regulation import Regulation
from interlocking.field.train import Train
from interlocking.grouping import grouped
from interlocking.parameters import MINUTE
from interlocking.plan.route import Route
from interlocking.plan.timing import approach_time, distance_to_first_signal
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import CircuitId, EndId, RouteId, TrainId
from interlocking.vocabulary.trains import Service, Status

STAND_IN_LENGTH = 10


class Traffic:
    """Every train and wagon of the shift, and the next stations that send them."""

    def __init__(self, rails: Rails) -> None:
        self._rails = rails
        self._world = world = rails.world
        self.trains: dict[TrainId, Train] = {}
        self.about: dict[TrainId, Train] = {}  # those neither still due nor gone
        self.wagons: dict[str, Consist] = {}
        self.neighbours = {
            name: Neighbour(world, LineSection(world, end), self._appear)
            for name, end in world.plan.track.ends.items()
        }
        self.assistants = {
            name: Assistant(world, neighbour, self.about)
            for name, neighbour in self.neighbours.items()
        }
        self.regulation = Regulation(world, self.neighbours, self.trains)
        self.has_assistant = True
        self.on_forgetting: Callable[[RouteId], None] = lambda _: None  # see `forget_train_of`
        self._stirred = set(self.neighbours)  # the lines on which something may need doing
        self._lines_reading = grouped(
            (fact, name) for name, it in self.assistants.items() for fact in it.facts()
        )
        self._leaves: dict[Train, tuple[int, int]] = {}  # when, and its running time

    def set_assistant(self, present: bool) -> None:
        self.has_assistant = present
        self._stirred.update(self.neighbours)
        for neighbour in self.neighbours.values():
            neighbour.is_prompt = present

    def add(self, service: Service) -> None:
        """A train with no time comes at once; a timed one leaves the next station to be on time."""
        world = self._world
        train = self.trains[service.number] = Train(self._rails, service, self)
        if service.origin is None:
            self._stand_in_station(train)
            return
        running_time = leaves = 0
        if service.arrival is not None:
            comes = max(service.arrival - approach_time(world.frame.station, service), 0)
            running_time = min(world.plan.track.ends[service.origin].running_time, comes)
            leaves = comes - running_time - (0 if self.has_assistant else parameters.ASKS_EARLY_BY)
        self._book(train, max(leaves, world.clock.now), running_time)

    def _book(self, train: Train, time: int, running_time: int) -> None:
        self._leaves[train] = (time, running_time)
        offer = partial(self._offer, train, running_time)
        self._world.clock.at(time, train, partial(self.regulation.offer_when_free, train, offer))

    def _offer(self, train: Train, running_time: int) -> None:
        assert train.service.origin
        self.neighbours[train.service.origin].offers.append(Offer(train, running_time))
        self._stirred.add(train.service.origin)

    def delay(self, train: Train, time: int) -> bool:
        """Only a train that has not yet been offered can be made late."""
        if train.status is not Status.DUE or self.regulation.is_holding(train):
            return False
        leaves, running_time = self._leaves[train]
        self._book(train, leaves + time, running_time)
        train.lateness += time
        if (origin := train.service.origin) and (minutes := round(train.lateness / MINUTE)):
            self.regulation.report_delay("neighbour", origin, train.name, minutes)
        return True

    def stir(self, end: EndId) -> None:
        """Have the next station and the assistant look at this line again."""
        self._stirred.add(end)

    def notice(self, fact: Fact) -> None:
        self._stirred.update(self._lines_reading.get(fact, ()))

    def work_the_block(self) -> None:
        for name in [it for it in self.neighbours if it in self._stirred]:
            neighbour, assistant = self.neighbours[name], self.assistants[name]
            neighbour.act()
            if self.has_assistant:
                assistant.act()
                neighbour.act()
            if not assistant.is_waiting:
                self._stirred.remove(name)

    def _appear(self, train: Train, end: EndId) -> None:
        track, now = self._world.plan.track, self._world.clock.now
        way = track.entering(track.ends[end].port)[0]
        room = distance_to_first_signal(self._world.frame.station, end)
        could_stop_from = math.sqrt(2 * parameters.SERVICE_BRAKING * max(room - 20, 0))
        speed = min(min(train.service.speed, way.element.speed) * parameters.KMH, could_stop_from)
        train.phase = Phase(now, now, 0, 0, speed, speed)
        train.enter(Step(way, 0))
        train.report(Status.APPROACHING, end)
        train.drive()

    def _stand_in_station(self, train: Train) -> None:
        service = train.service
        path = self._world.frame.station.starting_place(service.track, service.destination)
        assert path
        steps = [Step(path[0], 0)]
        for passage in path[1:]:
            steps.append(Step(passage, steps[-1].end))
        train.lay(steps, steps[-1].end - parameters.STOP_SHORT_OF_SIGNAL)
        train.driver.work, train.driver.wants_stop = "stand", False
        train.report(Status.READY, service.track or "")
        train.run_round_if_it_must()

    def heads_for(self, train: Train, end: EndId) -> None:
        self.neighbours[end].expect(train)
        self.neighbours[end].section.enter(train)

    def is_inside(self, train: Train) -> None:
        train.is_inside = True
        origin = train.service.origin
        if origin and train in (section := self.neighbours[origin].section).trains:
            section.leave(train)
            self._world.network.fire(block.a3(origin), "tread")
            if self.has_assistant:
                self.assistants[origin].see_train_in(train)

    def has_left(self, train: Train, end: EndId) -> None:
        neighbour = self.neighbours[end]
        if neighbour.end.way != "in":
            self._world.network.fire(facts.consent(end), "tread")
        train.report(Status.DEPARTED, end)
        arrive = partial(neighbour.receive, train)
        neighbour.section.run_out_of_sight(train, False, neighbour.end.running_time, arrive)

    def part(self, train: Train, metres: float) -> Consist:
        """Leave the last metres of a train where they are."""
        name = next(it for n in count(1) if (it := f"{train.name}/{n}") not in self.wagons)
        train.length -= metres
        wagons = self.wagons[name] = Consist(self._rails, name, metres)
        wagons.lay(list(train.steps), train.head - train.length)
        train.draw_up_tail()
        return wagons

    def note(self, train: Train) -> None:
        if train.status is Status.GONE:
            self.about.pop(train.name, None)
            self.regulation.release()
        else:
            self.about[train.name] = train
        if train.waits_for_its_line and (end := train.line_ahead()):
            self.stir(end)

    def forget(self, train: Train) -> None:
        """It stands, and will not move without an order: nothing is ahead of it any more."""
        circuits = {step.passage.element.circuit for step in train.steps}
        for route in self._world.frame.station.train_routes:
            if not circuits.isdisjoint(route.circuits[1:-1] + route.circuits[:1]):
                self.forget_train_of(route)

    def forget_train_of(self, route: Route) -> None:
        self._world.network.fire(true_facts.let_in(route.id), "stands")
        self.on_forgetting(route.id)

    def place_vehicle(self, circuit: CircuitId, is_known: bool = True) -> None:
        """Stand a wagon on a circuit: on its points, if it has any."""
        if (name := f"cdb {circuit}") not in self.wagons:
            elements = self._world.plan.track.circuits[circuit]
            element = max(elements, key=lambda it: (it.is_worked, it.length))
            length = min(STAND_IN_LENGTH, element.length)
            lie = self._world.blades(element.id) if element.is_worked else None
            passage = max(element.passages, key=lambda way: way.lie == lie)
            self.wagons[name] = Consist(self._rails, name, length)
            self.wagons[name].is_known = is_known
            self.wagons[name].lay([Step(passage, 0)], (element.length + length) / 2)

    def remove_vehicle(self, circuit: CircuitId) -> None:
        self.remove_wagons(f"cdb {circuit}")

    def remove_wagons(self, name: str) -> None:
        if wagons := self.wagons.pop(name, None):
            wagons.lift()
