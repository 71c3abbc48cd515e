"""Gives every device and route its lever: the one that the file fixes, or one along the frame."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count

from interlocking.apparatus.ace.levers import (
    CLEARS_A_SIGNAL,
    LOCKS_A_ROUTE,
    TWO_POSITION,
    Lever,
    LeverKind,
    Levers,
)
from interlocking.files.document import Document
from interlocking.files.problems import KeyPath
from interlocking.plan.conflicts import Conflicts
from interlocking.plan.plan import Plan
from interlocking.plan.read_track import key_of
from interlocking.plan.route import Route
from interlocking.plan.schema import MOST_LEVERS, LeverKey
from interlocking.plan.signals import Signal
from interlocking.plan.track import Passage
from interlocking.vocabulary.ids import LeverId, RouteId, SignalId
from interlocking.vocabulary.states import Position, Side
from interlocking.wording import Text

# A frame reads from each end inwards: signals, then routes, with the points in the middle.
_FROM_THE_END = {
    "distant": 0,
    "signal": 1,
    "signal_itinerary": 1,
    "itinerary": 2,
    "low_signal": 3,
    "low_istradamento": 3,
    "istradamento": 4,
}


_HAS_NO_RETURN = ("signal", "low_signal", "signal_itinerary")


@dataclass(eq=False)
class Duty:
    """One job for a lever, or for one side of it."""

    kind: LeverKind
    works: tuple[str, ...]
    key: KeyPath
    fixed: object  # what the file says, if anything
    x: float
    routes: tuple[Route, ...] = ()
    position: Position = Position.AVANTI
    is_by_hand: bool = False


def number_levers(
    plan: Plan,
    routes: Mapping[RouteId, Route],
    conflicts: Conflicts,
    document: Document,
    earlier: Levers | None,
) -> Levers:
    """`earlier` is the frame of the file's literal reading, whose numbers are kept."""
    duties = [*device_duties(plan), *_signal_duties(plan, routes, document)]
    numbered = as_fixed(duties, conflicts, document, "lever")
    unnumbered = [duty for duty in duties if duty.fixed is None]
    if earlier:
        unnumbered = [it for it in unnumbered if not _keep(it, earlier, numbered, conflicts)]
    loose = paired(unnumbered, conflicts)
    if plan.options.frame.numbering == "points":
        size = max(len(numbered) + len(loose), *numbered, plan.options.frame.levers or 0)
        loose = number_as_named(loose, numbered, size)
    free_numbers = (number for number in count(1) if number not in numbered)
    middle = (min(duty.x for duty in duties) + max(duty.x for duty in duties)) / 2
    for group in sorted(loose, key=lambda group: _along_the_frame(group[0], middle)):
        numbered[next(free_numbers)] = group
    size = max(*numbered, plan.options.frame.levers or 0)
    if size > (plan.options.frame.levers or size):
        document.complain(
            ("frame", "levers"), Text("this station needs a frame of {size} levers", size=size)
        )
    return levers_from(numbered, size, document)


def number_as_named(
    groups: list[list[Duty]], numbered: dict[int, list[Duty]], size: int
) -> list[list[Duty]]:
    """Points 5, or 5a and 5b, get lever 5 if it is free. Returns what still has no lever."""
    left = []
    for group in groups:
        digits = re.match(r"[0-9]{1,3}(?![0-9])", group[0].works[0])
        number = int(digits[0]) if digits and group[0].kind == "points" else 0
        if 0 < number <= size and number not in numbered:
            numbered[number] = group
        else:
            left.append(group)
    return left


def _keep(
    duty: Duty, earlier: Levers, numbered: dict[int, list[Duty]], conflicts: Conflicts
) -> bool:
    """Gives a duty the lever that it had, unless that can no longer serve it."""
    for side in _sides_that_served(duty, earlier):
        sharers = numbered.get(int(side.lever), [])
        if all(it.position != side.position and _can_share(duty, it, conflicts) for it in sharers):
            duty.position = side.position
            numbered[int(side.lever)] = [*sharers, duty]
            return True
    return False


def _sides_that_served(duty: Duty, earlier: Levers) -> Iterator[Side]:
    for lever in earlier.of_kind(duty.kind):
        if duty.kind in (*TWO_POSITION, "distant"):
            if lever.works == duty.works:
                yield Side(lever.id, next(iter(lever.sides), Position.AVANTI))
            continue
        route = duty.routes[0]
        for position, (old, *_) in lever.sides.items():
            is_alike = old.runs_along(route) or route.runs_along(old)
            if old.entry.id == route.entry.id and (is_alike or duty.kind not in LOCKS_A_ROUTE):
                yield Side(lever.id, position)


def levers_from(
    numbered: Mapping[int, list[Duty]], size: int, document: Document, are_turned: bool = False
) -> Levers:
    if size > MOST_LEVERS:
        document.complain((), Text("the frame needs more than {most} levers", most=MOST_LEVERS))
    document.raise_problems()

    sides = [
        (it, Side(LeverId(str(n)), it.position)) for n, group in numbered.items() for it in group
    ]
    levers = (_lever(n, numbered.get(n, []), are_turned) for n in range(1, size + 1))
    return Levers(
        {lever.id: lever for lever in levers},
        {route: at for it, at in sides if it.kind in LOCKS_A_ROUTE for route in it.routes},
        {route: at for it, at in sides if it.kind in CLEARS_A_SIGNAL for route in it.routes},
        {SignalId(it.works[0]): at for it, at in sides if it.kind == "distant"},
    )


def _lever(number: int, duties: list[Duty], is_turned: bool) -> Lever:
    duties = sorted(duties, key=lambda duty: duty.position)
    return Lever(
        LeverId(str(number)),
        duties[0].kind if duties else "spare",
        tuple(dict.fromkeys(name for duty in duties for name in duty.works)),
        {duty.position: duty.routes for duty in duties if duty.kind not in TWO_POSITION},
        is_turned,
        frees_a_key=not is_turned and any(duty.is_by_hand for duty in duties),
    )


def _x(plan: Plan, passage: Passage) -> float:
    return plan.drawing.line(passage)[-1][0] if plan.drawing else 0


def device_duties(plan: Plan) -> Iterator[Duty]:
    entries = plan.options.worked
    for group in dict.fromkeys(plan.coupled.values()):
        first = plan.track.elements[group[0]]
        fixed = next(filter(None, (entries[name].lever for name in group)), None)
        x, by_hand = _x(plan, first.passages[0]), any(entries[name].hand for name in group)
        yield Duty("points", group, key_of(first), fixed, x, is_by_hand=by_hand)
    for name, barrier in plan.barriers.items():
        x = _x(plan, next(iter(barrier.over)).passages[0])
        yield Duty("barriers", (name,), ("barriers", name), barrier.lever, x)


def _signal_duties(
    plan: Plan, routes: Mapping[RouteId, Route], document: Document
) -> Iterator[Duty]:
    frame = plan.options.frame
    for signal in plan.signals.values():
        entry = signal.options.announces or signal.id
        own = tuple(route for route in routes.values() if route.entry.id == entry)
        key, fixed, x = ("signals", signal.id), signal.options.lever, _x(plan, signal.passage)
        if not own or (signal.kind == "distant" and fixed is None):
            continue
        if signal.kind == "distant":
            yield Duty("distant", (signal.id,), key, None if fixed == "own" else fixed, x, own)
            continue
        is_mixed = signal.is_by_hand or (
            not frame.itinerary_levers if signal.is_main else frame.shunting_levers == "mixed"
        )
        if not is_mixed:
            yield Duty(
                "signal" if signal.is_main else "low_signal", (signal.id,), key, fixed, x, own
            )
        elif fixed:
            cause = Text("signal {name} has mixed levers: number them in [routes]", name=signal.id)
            document.complain((*key, "lever"), cause)
        yield from (route_duty(plan, signal, route, is_mixed) for route in own)


def route_duty(plan: Plan, signal: Signal, route: Route, is_mixed: bool) -> Duty:
    options = plan.options.routes.get(route.id)
    plain: LeverKind
    mixed: LeverKind
    plain, mixed = (
        ("itinerary", "signal_itinerary")
        if signal.is_main
        else ("istradamento", "low_istradamento")
    )
    return Duty(
        mixed if is_mixed else plain,
        (signal.id if is_mixed else route.id,),
        ("routes", route.id),
        options.lever if options else None,
        _x(plan, signal.passage),
        (route,),
    )


def _can_share(one: Duty, other: Duty, conflicts: Conflicts) -> bool:
    """Two duties share a lever only if they could never be wanted together."""
    return (
        one.kind == other.kind
        and one.kind not in (*TWO_POSITION, "distant")
        and all(b.id in conflicts[a.id] for a in one.routes for b in other.routes)
    )


def as_fixed(
    duties: list[Duty], conflicts: Conflicts, document: Document, lever_key: LeverKey
) -> dict[int, list[Duty]]:
    numbered: dict[int, list[Duty]] = {}
    for duty in (duty for duty in duties if duty.fixed is not None):
        key = (*duty.key, lever_key)
        parts = re.fullmatch(r"([1-9][0-9]{0,2}) ?([ai]?)", str(duty.fixed).lower())
        if not parts:
            cause = Text('"{word}" is not a lever: write it as 4, "4a" or "4i"', word=duty.fixed)
            document.complain(key, cause)
            continue
        duty.position = Position(parts[2] or "a")
        sharers = numbered.setdefault(int(parts[1]), [])
        for other in sharers:
            names = {"lever": parts[1], "one": duty.works, "other": other.works}
            if other.position == duty.position:
                document.complain(key, Text("lever {lever} already works {other}", **names))
            elif not _can_share(duty, other, conflicts):
                cause = Text(
                    "{one} and {other} cannot share lever {lever}: "
                    "they must be of one kind, and their routes must conflict",
                    **names,
                )
                document.complain(key, cause)
        sharers.append(duty)
    return numbered


def paired(duties: list[Duty], conflicts: Conflicts) -> list[list[Duty]]:
    """Pair an arrival with the departure back the same way, then whatever else can share."""

    def is_return(one: Duty, other: Duty) -> bool:
        there, back = ([place.values for place in it.routes[0].places] for it in (one, other))
        return there == back[::-1]

    def is_beside(one: Duty, other: Duty) -> bool:
        return one.routes[0].kind == other.routes[0].kind and (
            one.routes[0].entry is other.routes[0].entry
            or one.routes[0].exit == other.routes[0].exit
        )

    groups, single = [], dict.fromkeys(duties)
    for suits in (is_return, is_beside):
        for one in duties:
            if (
                one not in single
                or not one.routes
                or (suits is is_return and one.kind in _HAS_NO_RETURN)
            ):
                continue
            others = (it for it in single if it is not one and _can_share(one, it, conflicts))
            if other := next((it for it in others if suits(one, it)), None):
                del single[one], single[other]
                first, second = sorted((one, other), key=lambda it: it.routes[0].kind == "arrival")
                second.position = Position.INDIETRO
                groups.append([first, second])
    return groups + [[duty] for duty in single]


def _along_the_frame(duty: Duty, middle: float) -> tuple[int, int, float]:
    if duty.kind in TWO_POSITION:
        return (1, 0, duty.x)
    rank = _FROM_THE_END[duty.kind]
    return (0, rank, duty.x) if duty.x <= middle else (2, -rank, duty.x)
