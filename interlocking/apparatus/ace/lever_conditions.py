"""The conditions that levers put on each other, each with its rule and its words."""

from collections.abc import Sequence

from interlocking.apparatus import facts, rules
from interlocking.apparatus.ace.levers import Lever
from interlocking.apparatus.ace.locks import Lock
from interlocking.apparatus.facts import HoldKind
from interlocking.logic.guards import Aim, Guard, Need, any_of, is_
from interlocking.plan.route import Route
from interlocking.vocabulary.ids import CircuitId, LeverId
from interlocking.vocabulary.states import Position, Side
from interlocking.wording import Text

UNDERLINED = "_"  # leads a cell that a locking table underlines: wanted reversed


def cell_of(side: Side) -> str:
    if side.position is Position.N:
        return side.lever
    return UNDERLINED + (side.lever if side.position is Position.R else str(side))


def source_of(lock: Lock) -> Text:
    """The letter of June 1947 speaks only of what a train's itinerary lever needs and holds."""
    is_in_the_letter = lock.route.is_for_trains and lock.kind not in ("itinerary", "signal")
    return rules.JUNE_1947 if is_in_the_letter else rules.PRACTICE


def lever_at(side: Side, source: Text = rules.PRACTICE) -> Guard:
    lever = facts.lever(side.lever)
    text = Text("lever {lever} must be at {position}", lever=side.lever, position=side.position)
    remedy = Aim(lever, side.position)
    return Need(
        facts.at(side), rules.NEEDS_LEVER.cited_from(source), text, cell_of(side), (lever,), remedy
    )


def thrown(lever: Lever) -> Guard:
    text = Text("the pointsman has yet to throw points {points} to R", points=lever.points[0])
    marks = (facts.detection(lever.points[0]),)
    return Need(is_(lever.drive, Position.R), rules.NOT_THROWN, text, "", marks)


def key_in(lever: Lever) -> Guard:
    text = Text(
        "the key of points {points} is out: the pointsman must first throw them back to N",
        points=lever.points[0],
    )
    marks = (facts.detection(lever.points[0]),)
    return Need(is_(lever.drive, Position.N), rules.KEY_OUT, text, f"ch. {lever.id}", marks)


def one_of(locks: Sequence[Lock]) -> Guard:
    """A signal lever needs any one of its itinerary levers; an avviso lever, of its signal's."""
    by_side = {lock.needs: lock.route for lock in locks}
    choices = [
        Text(
            "{lever} to {position} ({route})",
            lever=side.lever,
            position=side.position,
            route=route.description,
        )
        for side, route in by_side.items()
    ]
    text = (
        Text("one of these levers must be moved first: {choices}", choices=choices)
        if len(choices) > 1
        else Text("another lever must be moved first: {choices}", choices=choices)
    )
    marks = tuple(facts.lever(side.lever) for side in by_side)
    remedy = Aim(marks[0], locks[0].needs.position) if len(by_side) == 1 else None
    cell = " | ".join(map(cell_of, by_side))
    return Need(any_of(map(facts.at, by_side)), rules.NEEDS_ROUTE, text, cell, marks, remedy)


def not_held_by(lock: Lock) -> Guard:
    holder = facts.lever(lock.side.lever)
    text = Text(
        "the serratura ties lever {held} to lever {lever}, reversed at {position} ({route})",
        held=lock.needs.lever,
        lever=lock.side.lever,
        position=lock.side.position,
        route=lock.route.description,
    )
    guard = ~facts.out(lock.side)
    return Need(
        guard,
        rules.HELD_BY_LEVER.cited_from(source_of(lock)),
        text,
        str(lock.side),
        (holder,),
        Aim(holder, Position.N),
    )


def not_set(side: Side, route: Route, wanted: Route) -> Guard:
    """The letter of June 1947 has an itinerary exclude an istradamento, and no other conflict."""
    is_in_the_letter = route.is_for_trains != wanted.is_for_trains
    rule = rules.CONFLICT if is_in_the_letter else rules.CONFLICT.cited_from(rules.ASSUMPTION)
    lever = facts.lever(side.lever)
    text = Text(
        "lever {lever} is reversed at {position} for a conflicting route ({route})",
        lever=side.lever,
        position=side.position,
        route=route.description,
    )
    return Need(~facts.out(side), rule, text, str(side), (lever,), Aim(lever, Position.N))


def released(kind: HoldKind, route: Route, lever: LeverId, circuit: CircuitId) -> Guard:
    text = Text(
        "lever {lever} stays out until a train releases it on circuit {circuit}, or Tl is used",
        lever=lever,
        circuit=circuit,
    )
    marks = (facts.circuit(circuit),)
    guard = is_(facts.hold(kind, route), "free")
    # The circular of 1952 is about home signals.
    source = rules.RELEASE_1952 if route.kind == "arrival" else rules.ASSUMPTION
    return Need(guard, rules.NOT_RELEASED.cited_from(source), text, f"lib. {circuit}", marks)


def bi_up(lock: Lock) -> Guard:
    assert lock.relay
    relay = facts.bi(lock.relay)
    text = Text(
        "bi relay {relay} holds lever {lever} until the train has passed ({route})",
        relay=lock.relay,
        lever=lock.needs.lever,
        route=lock.route.description,
    )
    marks = (relay, facts.circuit(lock.relay))
    return Need(~is_(relay, lock.route.id), rules.BI_HOLDS, text, f"bi {lock.relay}", marks)


def bi_down(route: Route, name: CircuitId) -> Guard:
    relay = facts.bi(name)
    text = Text("bi relay {relay} has not dropped for this route", relay=name)
    return Need(is_(relay, route.id), rules.BI_UNPROVED, text, f"bi {name}↓", (relay,))
