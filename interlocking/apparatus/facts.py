"""The names of everything that the frame knows, and the plainest questions about it."""

from interlocking.apparatus.ace.levers import Side
from interlocking.logic.guards import Fact, Guard, all_of, is_
from interlocking.plan.route import Route

# Indications: what the field tells the frame.


def circuit(name: str) -> Fact:
    """free or occupied"""
    return Fact("circuit", name)


def detection(points: str) -> Fact:
    """N, R or none"""
    return Fact("points", points)


def barrier(name: str) -> Fact:
    """open, closed or none"""
    return Fact("barrier", name)


def health(kind: str, *names: str) -> Fact:
    """sound or failed: a lamp, a flasher or a relay that is proved by its own circuit."""
    return Fact("health", " ".join((kind, *names)))


def line(end: str) -> Fact:
    """free, or occupied from when the next station uses our consent until we restore Mc"""
    return Fact("line", end)


def panel(name: str) -> Fact:
    """What the panel's lamp makes of a circuit. No guard reads it."""
    return Fact("panel", name)


# Devices: each has a table in `tables`.


def lever(name: str) -> Fact:
    return Fact("lever", name)


def key(kind: str, owner: str) -> Fact:
    return Fact("key", f"{kind} {owner}")


def clearance(route: Route) -> Fact:
    return Fact("clearance", route.id)


def sequence(route: Route) -> Fact:
    return Fact("sequence", route.id)


def hold(kind: str, route: Route) -> Fact:
    """`kind` is release, itinerary, direction or approach."""
    return Fact(kind, route.id)


def bi(relay: str) -> Fact:
    return Fact("bi", relay)


def consent(end: str) -> Fact:
    return Fact("A1", end)


def call(signal: str) -> Fact:
    return Fact("call", signal)


def instrument(end: str) -> Fact:
    """Has no state: it lets a cause point at the block instrument."""
    return Fact("instrument", end)


def signal(name: str) -> Fact:
    """Has no state: it lets a cause point at the signal."""
    return Fact("signal", name)


def at(side: Side) -> Guard:
    return is_(lever(side.lever), side.position)


def out(side: Side) -> Guard:
    """Reversed, or back only as far as the waiting notch: either way it holds its locking."""
    return is_(lever(side.lever), side.position, "l" + side.position)


def free(*circuits: str) -> Guard:
    return all_of(is_(circuit(name), "free") for name in circuits)


def occupied(*circuits: str) -> Guard:
    return all_of(is_(circuit(name), "occupied") for name in circuits)


def sound(kind: str, *names: str) -> Guard:
    return is_(health(kind, *names), "sound")


def pressed(kind: str, owner: str) -> Guard:
    return is_(key(kind, owner), "pressed")


def is_clear(route: Route) -> Guard:
    return is_(clearance(route), "clear")


def reached(route: Route, place: int) -> Guard:
    """The route's circuits have been occupied in running order, up to this one."""
    return is_(sequence(route), *map(str, range(place + 1, len(route.circuits) + 1)))
