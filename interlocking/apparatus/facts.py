"""The names of everything that the frame knows, and the plainest questions about it."""

from typing import Literal

from interlocking.logic.guards import Guard, all_of, is_
from interlocking.plan.route import Route
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.faults import Fault, FaultKind
from interlocking.vocabulary.ids import (
    BarrierId,
    CircuitId,
    ElementId,
    EndId,
    LeverId,
    RouteId,
    SignalId,
)
from interlocking.vocabulary.states import (
    A1State,
    BarrierDetection,
    BellState,
    Detection,
    Health,
    Key,
    KeyKind,
    KeyState,
    LampState,
    Occupancy,
    Position,
    Side,
)

HoldKind = Literal["release", "itinerary", "direction", "approach"]
HoldState = Literal["free", "held"]
Clearance = Literal["danger", "clear", "spent"]

# What the field tells the frame.


def circuit(name: CircuitId) -> Fact[Occupancy]:
    return Fact("circuit", name)


def detection(points: ElementId) -> Fact[Detection]:
    return Fact("points", points)


def barrier(name: BarrierId) -> Fact[BarrierDetection]:
    return Fact("barrier", name)


def health(fault: Fault) -> Fact[Health]:
    """Of a lamp, a flasher or a relay that is proved by its own circuit."""
    return Fact("health", str(fault))


def line(end: EndId) -> Fact[Occupancy]:
    """Occupied from when the next station uses our consent until we restore Mc."""
    return Fact("line", end)


# The cabin's lamps. No guard reads them.


def panel(name: CircuitId) -> Fact[Occupancy]:
    return Fact("panel", name)


def barrier_lamp(name: BarrierId) -> Fact[LampState]:
    """Lit while the barriers are detected closed."""
    return Fact("barrier_lamp", name)


def bi_lamp(relay: CircuitId) -> Fact[LampState]:
    """Lit while the relay is down."""
    return Fact("bi_lamp", relay)


def yellow_lamp(name: LeverId) -> Fact[LampState]:
    """Lit while the magnet would let the lever move."""
    return Fact("yellow_lamp", name)


def blue_lamp(name: LeverId) -> Fact[LampState]:
    """Lit while the lever's device is detected in agreement with it."""
    return Fact("blue_lamp", name)


# Devices: each has a state table.


def lever(name: LeverId) -> Fact[Position]:
    return Fact("lever", name)


def drive(name: LeverId) -> Fact[Position]:
    """Where points or barriers were last sent: by an ACELI's relays, or by an order to throw."""
    return Fact("drive", name)


def request(name: LeverId) -> Fact[Literal["none", "N", "R"]]:
    return Fact("request", name)


def stage(route: Route) -> Fact[str]:
    """On an ACELI: a `Stage`, or how many sections the train has freed."""
    return Fact("stage", route.id)


def key(which: Key) -> Fact[KeyState]:
    return Fact("key", str(which))


def bell(name: LeverId) -> Fact[BellState]:
    return Fact("bell", name)


def clearance(route: Route) -> Fact[Clearance]:
    return Fact("clearance", route.id)


def sequence(route: Route) -> Fact[str]:
    """Idle, or how many of the route's circuits have been occupied in running order."""
    return Fact("sequence", route.id)


def hold(kind: HoldKind, route: Route) -> Fact[HoldState]:
    return Fact(kind, route.id)


def bi(relay: CircuitId) -> Fact[Literal["up"] | RouteId]:
    """Up, or the route for which it is down."""
    return Fact("bi", relay)


def consent(end: EndId) -> Fact[A1State]:
    return Fact("A1", end)


def call(signal: SignalId) -> Fact[LampState]:
    return Fact("call", signal)


# These have no state: they let a cause point at a thing.


def instrument(end: EndId) -> Fact[None]:
    return Fact("instrument", end)


def signal(name: SignalId) -> Fact[None]:
    return Fact("signal", name)


def crossing(group: str) -> Fact[None]:
    return Fact("crossing", group)


def train(name: str) -> Fact[None]:
    return Fact("train", name)


# Questions.


def at(side: Side) -> Guard:
    return is_(lever(side.lever), side.position)


def out(side: Side) -> Guard:
    """Reversed, or back only as far as the waiting notch: either way it holds its locking."""
    return is_(lever(side.lever), side.position, side.position.notch)


def free(*circuits: CircuitId) -> Guard:
    return all_of(is_(circuit(name), "free") for name in circuits)


def occupied(*circuits: CircuitId) -> Guard:
    return all_of(is_(circuit(name), "occupied") for name in circuits)


def sound(kind: FaultKind, place: str = "", lamp: str = "") -> Guard:
    return is_(health(Fault(kind, place, lamp)), "sound")


def pressed(kind: KeyKind, name: LeverId) -> Guard:
    return is_(key(Key(kind, name)), "pressed")


def is_clear(route: Route) -> Guard:
    return is_(clearance(route), "clear")


def reached(route: Route, place: int) -> Guard:
    """The route's circuits have been occupied in running order, up to this one."""
    return is_(sequence(route), *map(str, range(place + 1, len(route.circuits) + 1)))


def short_of_signal(route: Route) -> Guard:
    """No circuit beyond the signal has been entered since its lever went out."""
    return is_(sequence(route), *map(str, range(len(route.before_signal) + 1)))
