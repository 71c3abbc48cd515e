"""Vehicles coupled together, lying along the track from tail to head."""

from collections import defaultdict, deque
from collections.abc import Iterator
from typing import NamedTuple

from interlocking.field import true_facts
from interlocking.field.motion import Phase
from interlocking.field.world import World
from interlocking.plan.track import Element, Passage
from interlocking.vocabulary.events import Mishap, MishapKind
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.ids import CircuitId

EPSILON = 1e-6


class Step(NamedTuple):
    """A passage, placed on a consist's own odometer."""

    passage: Passage
    start: float

    @property
    def end(self) -> float:
        return self.start + self.passage.element.length


class Obstacle(NamedTuple):
    """Other vehicles ahead, and where they begin and end on our odometer."""

    consist: "Consist"
    near: float
    far: float


class Consist:
    """Wagons; or, as a `Train`, vehicles with a driver."""

    is_a_train = False

    def __init__(self, rails: "Rails", name: str, length: float) -> None:
        self.rails, self.world = rails, rails.world
        self.name = name
        self.length = length
        self.steps: deque[Step] = deque()
        self.phase = Phase.standing(self.world.clock.now, 0.0)
        self.is_wrecked = False
        self.is_known = True  # to the Dirigente, so that an aid may draw it

    @property
    def head(self) -> float:
        return self.phase.at(self.world.clock.now)[0]

    @property
    def speed(self) -> float:
        return self.phase.at(self.world.clock.now)[1]

    @property
    def is_moving(self) -> bool:
        return self.speed > 0 or self.phase.end_time > self.world.clock.now

    def lay(self, steps: list[Step], head: float) -> None:
        """Stand on as many of these steps as the consist covers."""
        old = list(self.steps)
        self.phase = Phase.standing(self.world.clock.now, head)
        tail = head - self.length
        self.steps = deque(it for it in steps if it.end > tail + EPSILON and it.start < head)
        for step in self.steps:
            self.rails.cover(step.passage.element, self)
        for step in old:
            self._leave(step)

    def lift(self) -> None:
        self.lay([], self.head)

    def enter(self, step: Step) -> None:
        self.steps.append(step)
        self.rails.cover(step.passage.element, self)

    def draw_up_tail(self) -> None:
        while self.steps and self.steps[0].end <= self.head - self.length + EPSILON:
            self._leave(self.steps.popleft())

    def _leave(self, step: Step) -> None:
        element = step.passage.element
        if all(it.passage.element is not element for it in self.steps):
            self.rails.uncover(element, self)

    def turn_round(self) -> None:
        """Make the tail the head. The odometer then runs the other way."""
        turned = [Step(it.passage.reversed(), -it.end) for it in reversed(self.steps)]
        self.phase = Phase.standing(self.world.clock.now, self.length - self.head)
        self.steps = deque(turned)

    def step_after(self, step: Step) -> Step | None:
        """The way that the blades really lead. Moving blades are taken to lie normal."""
        ways = self.world.plan.track.beyond(step.passage.way_out)
        if len(ways) > 1:
            lie = "R" if self.world.blades(ways[0].element.id) == "R" else "N"
            ways = [way for way in ways if way.lie == lie]
        return Step(ways[0], step.end) if ways else None

    def ahead(self, reach: float) -> Iterator[Step]:
        """The step that the head is on, and those beyond it that begin within reach of its end."""
        step: Step | None = self.steps[-1]
        horizon = self.steps[-1].end + reach
        while step and step.start <= horizon:
            yield step
            step = self.step_after(step)

    def extents(self, time: int) -> Iterator[tuple[Passage, float, float]]:
        """Each passage covered, with the metres along it from which and to which."""
        head = self.phase.at(time)[0]
        for step in self.steps:
            start, end = max(head - self.length, step.start), min(head, step.end)
            yield step.passage, start - step.start, max(end, start) - step.start

    def obstacles_on(self, step: Step) -> Iterator[Obstacle]:
        """Other vehicles on a step that are not yet behind our head."""
        element = step.passage.element
        for other in self.rails.standing_on[element]:
            for passage, start, end in other.extents(self.world.clock.now):
                if other is self or passage.element is not element:
                    continue
                if passage == step.passage:
                    near, far = step.start + start, step.start + end
                elif passage == step.passage.reversed():
                    near, far = step.end - end, step.end - start
                else:  # on the other road of points or a diamond, and so foul of ours
                    near, far = step.start, step.end
                if far > self.head + EPSILON:
                    yield Obstacle(other, near, far)

    def wreck(self, accident: MishapKind | None, place: str) -> None:
        """Stop for good. Of two trains in a collision, only one names the accident."""
        if not self.is_wrecked:
            self.is_wrecked = True
            self.phase = Phase.standing(self.world.clock.now, self.head)
            if accident:
                self.world.emit(Mishap(accident, self.name, place, self.is_a_train))


class Rails:
    """Which vehicles stand on each element, and so which circuits are really occupied."""

    def __init__(self, world: World) -> None:
        self.world = world
        self.standing_on: defaultdict[Element, dict[Consist, None]] = defaultdict(dict)

    def on_circuit(self, circuit: CircuitId) -> list[Consist]:
        elements = self.world.plan.track.circuits[circuit]
        return list(
            {consist: None for element in elements for consist in self.standing_on[element]}
        )

    def cover(self, element: Element, consist: Consist) -> None:
        self.standing_on[element][consist] = None
        self._count_vehicles(element)

    def uncover(self, element: Element, consist: Consist) -> None:
        self.standing_on[element].pop(consist, None)
        self._count_vehicles(element)

    def _count_vehicles(self, element: Element) -> None:
        if element.circuit:
            trigger = "enter" if self.on_circuit(element.circuit) else "leave"
            self.world.network.fire(true_facts.vehicles(element.circuit), trigger)
        self.world.notice(Fact("element", element.id))
