"""Every kind of reason that Banco gives, with where its rule comes from."""

from interlocking.logic.guards import Rule
from interlocking.wording import Text

JUNE_1947 = Text("letter L.7bis/22/101770 of 25 June 1947")
RELEASE_1952 = Text("circular 283 of 6 June 1952")
PRACTICE = Text("published descriptions of FS practice")
ASSUMPTION = Text("assumption")

ALL: dict[str, Rule] = {}


def _rule(code: str, meaning: Text, source: Text) -> Rule:
    ALL[code] = Rule(code, meaning, source)
    return ALL[code]


# The serratura
NEEDS_LEVER = _rule("needs_lever", Text("the serratura wants another lever moved first"), JUNE_1947)
HELD_BY_LEVER = _rule("held_by_lever", Text("a reversed lever holds this one"), JUNE_1947)
CONFLICT = _rule("conflict", Text("a conflicting route is set"), JUNE_1947)
NEEDS_ROUTE = _rule("needs_route", Text("a signal lever needs one of its routes set"), PRACTICE)

# The magnets, and the circuit of a signal
OCCUPIED = _rule("circuit_occupied", Text("a track circuit shows occupied"), PRACTICE)
NO_DETECTION = _rule("no_detection", Text("points are not detected as wanted"), PRACTICE)
BARRIERS = _rule("barriers_not_closed", Text("barriers are not detected closed"), ASSUMPTION)
NO_CONSENT = _rule("no_consent", Text("the next station has not given its consent"), PRACTICE)
BLOCK = _rule("block_locked", Text("a handle of the block instrument is locked"), PRACTICE)
NOT_RELEASED = _rule("not_released", Text("no train has released the lever"), RELEASE_1952)
BI_HOLDS = _rule("bi_holds", Text("a bi relay holds the lever"), RELEASE_1952)
BI_UNPROVED = _rule("bi_not_dropped", Text("a bi relay has not dropped"), RELEASE_1952)
APPROACH = _rule("train_approaching", Text("a train has yet to reach these points"), ASSUMPTION)
DIRECTION = _rule("direction_lock", Text("a train has been let in the other way"), ASSUMPTION)
SPENT = _rule("signal_spent", Text("occupazione permanente keeps the signal at danger"), PRACTICE)
LAMP = _rule("lamp_failed", Text("a lamp of the aspect does not light"), PRACTICE)
KEY_OUT = _rule("key_out", Text("the key of hand points is out of its lock"), ASSUMPTION)
NOT_THROWN = _rule("not_thrown", Text("hand points have yet to be thrown"), ASSUMPTION)
SEALED = _rule("sealed", Text("the key is sealed"), ASSUMPTION)

# The electric locking of an ACELI
NOT_REGISTERED = _rule("not_registered", Text("the route is not registered"), ASSUMPTION)
NOT_LOCKED = _rule("not_locked", Text("the route is not yet locked"), ASSUMPTION)
ROUTE_LOCKS = _rule("route_locks", Text("a route has yet to be freed"), ASSUMPTION)
OWN_LEVER = _rule("own_lever", Text("an individual lever holds its device"), ASSUMPTION)

# Orders to trains
CANNOT_ORDER = _rule("train_not_ready", Text("the train cannot take that order now"), ASSUMPTION)
AT_DANGER = _rule("signal_at_danger", Text("the train's signal is at danger"), ASSUMPTION)
NO_EFFECT = _rule("no_effect", Text("there is nothing for the command to do"), ASSUMPTION)

SERRATURA_CODES = {it.code for it in (NEEDS_LEVER, NEEDS_ROUTE, CONFLICT, HELD_BY_LEVER)}
