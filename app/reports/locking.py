"""The locking table in FS notation, printed from the very guards that run the frame."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from interlocking.model import (
    TWO_POSITION,
    Frame,
    Guard,
    Lever,
    Route,
    Rule,
    Station,
    facts,
    guards_beyond,
    rules,
)
from interlocking.terms import RouteId, Side
from interlocking.wording import tr


class Sheet(NamedTuple):
    """A cell is a list of terms. A word that starts with `needs.UNDERLINED` is underlined."""

    title: str
    headings: list[str]
    rows: list[list[list[str]]]
    note: str = ""


def _terms(guards: Iterable[Guard], serratura: bool) -> list[str]:
    def belongs(rule: Rule) -> bool:
        return (rule.code in rules.SERRATURA_CODES) == serratura

    needs = (need for guard in guards for need in guard.needs() if belongs(need.rule))
    return [cell for cell in dict.fromkeys(need.cell for need in needs) if cell]


def _device_name(lever: Lever) -> str:
    names = ", ".join(lever.works)
    if lever.frees_a_key:
        return tr("key of hand points {names}", names=names)
    return tr("points {names}", names=names) if lever.kind == "points" else f"P.L. {names}"


def _moves(frame: Frame, lever: Lever) -> Iterator[list[list[str]]]:
    guards = frame.levers[lever.id].device.guards
    if lever.kind in TWO_POSITION:
        what = _device_name(lever)
        for start, goal in ("NR", "RN"):
            leaving = [guards[name] for name in (f"leave_{start}",) if name in guards]
            finishing = [guards[name] for name in (f"finish_{goal}",) if name in guards]
            yield [
                [f"{lever.id} {start}→{goal}"],
                [what],
                _terms(leaving, serratura=True),
                _terms(leaving + finishing, serratura=False),
                [],
            ]
    for position, routes in lever.sides.items():
        pull, back = [guards[f"pull_{position}"]], [guards[f"return_{position}"]]
        what = str(routes[0].description)
        if lever.kind in ("signal", "low_signal", "distant"):
            name = lever.works[0] if lever.kind == "distant" else routes[0].entry.id
            what = tr("signal {name}", name=name)
        yield [
            [f"{lever.id} {position}"],
            [what],
            _terms(pull, serratura=True),
            _terms(pull, serratura=False),
            _terms(back, serratura=False),
        ]


def _turns(frame: Frame, lever: Lever) -> Iterator[list[list[str]]]:
    def cells(guard: Guard) -> list[str]:
        return [cell for cell in dict.fromkeys(need.cell for need in guard.needs()) if cell]

    for position in (it for it in lever.positions if it is not lever.rest):
        side = Side(lever.id, position)
        later: list[list[str]] = [[], []]
        if routes := lever.sides.get(position):
            what, stages = str(routes[0].description), frame.device(facts.stage(routes[0])).guards
            later = [cells(stages["way_free"]), cells(stages["detected"])]
        else:
            what = _device_name(lever)
        yield [[f"{lever.id} {position}"], [what], cells(frame.takes_effect(side)), *later]


def _aceli_sheet(frame: Frame) -> Sheet:
    return Sheet(
        tr("Levers"),
        [
            tr("Lever"),
            tr("Works"),
            tr("To register"),
            tr("To lock the path"),
            tr("To lock the origin"),
        ],
        [row for lever in frame.station.levers.by_id.values() for row in _turns(frame, lever)],
        tr(
            "The device of lever 5 is wanted normale, or reversed if underlined. The route of 4i "
            "must not hold what is wanted. cdb: circuit free. k: detected."
        ),
    )


def lever_sheet(frame: Frame) -> Sheet:
    if frame.station.has_aceli:
        return _aceli_sheet(frame)
    levers = frame.station.levers.by_id
    return Sheet(
        tr("Levers"),
        [tr("Lever"), tr("Works"), tr("Serratura"), tr("Magnet"), tr("Release")],
        [row for name in frame.levers for row in _moves(frame, levers[name])],
        tr(
            "5 is wanted normale; an underlined 5 or 4i is wanted reversed; a plain 4i may be "
            "anywhere but i; | parts alternatives. cdb: circuit free. k: detected."
        ),
    )


def release_words(station: Station, route_id: RouteId) -> str:
    route = station.routes[route_id]
    if (release := station.releases.get(route)) is None:
        return ""
    figure = "" if release.figure == "normal" else f" (fig. {release.figure[-1]})"
    return f"cdb {release.circuit(route)}{figure}"


def _flank_remarks(station: Station, route: Route) -> Iterator[str]:
    for points in route.flank_passed_over:
        if instead := list(guards_beyond(station.plan, points, route.flank_passed_over)):
            yield tr(
                "{points} is wanted both ways, so {instead} guards the flank",
                points=points,
                instead=instead,
            )
        else:
            yield tr("{points} is wanted both ways, so it guards no flank", points=points)
    for points, lie in route.flank_rulings.items():
        if lie:
            yield tr("overruled by the file: {points} at {lie}", points=points, lie=lie)
        else:
            yield tr("overruled by the file: {points} not locked", points=points)


def route_sheet(frame: Frame) -> Sheet:
    """It has a column for the flank only if some route's is out of the ordinary."""
    station, sheet = frame.station, _usual_route_sheet(frame)
    remarks = [list(_flank_remarks(station, route)) for route in station.routes.values()]
    if not any(remarks):
        return sheet
    rows = [[*row, cell] for row, cell in zip(sheet.rows, remarks, strict=True)]
    return sheet._replace(headings=[*sheet.headings, tr("Flank")], rows=rows)


def _usual_route_sheet(frame: Frame) -> Sheet:
    station = frame.station
    return Sheet(
        tr("Routes"),
        [
            tr("Route"),
            tr("Movement"),
            "km/h",
            tr("Levers, in order"),
            tr("The signal also wants"),
            tr("Release"),
            tr("Conflicts"),
        ],
        [
            [
                [route.id],
                [str(route.description)],
                [str(route.speed or "–")],
                list(map(str, station.lever_sequence(route))),
                _terms([frame.conditions[route]], serratura=False),
                [release_words(station, route.id)],
                list(station.conflicts[route.id]),
            ]
            for route in station.routes.values()
        ],
    )


def with_names(sheet: Sheet, named: Callable[[str], str]) -> Sheet:
    return sheet._replace(rows=[[[*map(named, cell)] for cell in row] for row in sheet.rows])


def sheets_for_a_trainee(frame: Frame) -> list[Sheet]:
    """With no ids: the routes are numbered, and each lists its conflicts by their numbers."""
    names = frame.station.names
    numbers = {name: str(number) for number, name in enumerate(frame.station.routes, 1)}

    def term(words: str) -> str:
        return numbers.get(RouteId(words)) or names.in_words(words)

    note = tr("The conflicts of a route are given by their numbers in the first column.")
    key = tr(
        "To set a route, follow “Levers, in order”. cdb: circuit free. k: detected. bi↓: relay "
        "dropped. dir.: no train is still coming by that route. blocco: consent given. "
        "fig.: the route is released early, as in that figure of circular 283."
    )
    sheets = (route_sheet(frame)._replace(note=f"{key} {note}"), lever_sheet(frame))
    return [with_names(sheet, term) for sheet in sheets]


def lock_purpose(station: Station, name: str) -> str:
    if name in station.direction_locks:
        route = station.direction_locks[name].route.description
        return tr("keeps signals at danger against a train let in: {route}", route=route)
    lock = station.locks[name]
    names = {"side": lock.side, "other": lock.needs, "lever": lock.needs.lever}
    if lock.kind == "bi":
        return tr("bi {relay} holds lever {lever} ahead of the train", relay=lock.relay, **names)
    if lock.kind == "conflict":
        return tr("{side} and {other} exclude each other", **names)
    return tr("{side} needs {other}, and then holds it", **names)
