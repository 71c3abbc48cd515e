"""Warnings about a station or a scenario that opens, and yet cannot be worked as it is written."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from app.training.scenario import Scenario
from interlocking.inputs import Document, Problem
from interlocking.model import (
    Defect,
    Station,
    defects_of,
    moves_from,
    must_run_round,
    way_to_leave_wagons,
)
from interlocking.terms import Service
from interlocking.wording import Text

if TYPE_CHECKING:
    from interlocking.prove import Verdict


class Caution(NamedTuple):
    """A warning, at its line. A grave one keeps some train from being worked."""

    problem: Problem
    is_grave: bool

    def __str__(self) -> str:
        file, line, cause, _ = self.problem
        return f"{file}:{line}: {Text('warning: {cause}', cause=cause)}"


def warnings_of_station(station: Station, file: str) -> list[Caution]:
    unheeded = [Defect(it.key, it.cause) for it in station.unheeded]
    return _at_their_lines(unheeded or defects_of(station), station.source, file)


def warnings_of(scenario: Scenario, file: str) -> list[Caution]:
    """`file` is the scenario's, or in free practice the station's."""
    if not scenario.source:
        return warnings_of_station(scenario.station, file)
    of_the_station = warnings_of_station(scenario.station, scenario.station_name)
    return of_the_station + _at_their_lines(list(_of_trains(scenario)), scenario.source, file)


def danger_in(verdict: "Verdict") -> Text | None:
    if verdict.verdict != "unsafe":
        return None
    return Text(
        "the station is unsafe: {hazard}. The likely cure: {cure}",
        hazard=verdict.notes[0],
        cure=verdict.cure,
    )


def warnings_of_danger(station: Station, verdict: "Verdict", file: str) -> list[Caution]:
    danger = danger_in(verdict)
    defects = [Defect(("signals", verdict.signal or ""), danger)] if danger else []
    return _at_their_lines(defects, station.source, file)


def _at_their_lines(defects: list[Defect], text: str, file: str) -> list[Caution]:
    if not defects:
        return []
    problems = Document(text, file).problems_at((it.key, it.cause) for it in defects)
    return [Caution(it, defect.stops_trains) for it, defect in zip(problems, defects, strict=True)]


def _of_trains(scenario: Scenario) -> Iterator[Defect]:
    for index, service in enumerate(scenario.services):
        for key, cause in _of_a_train(scenario.station, service):
            text = Text("train {number}: {cause}", number=service.number, cause=cause)
            yield Defect(("trains", index, key), text)


def _of_a_train(station: Station, service: Service) -> Iterator[tuple[str, Text]]:
    home = station.home_of(service.origin)
    if (
        home
        and service.stops
        and not any(station.way_to_track(home, it) for it in station.track_numbers)
    ):
        yield "arrival", Text('it has no track to stop on: give the time at which it "passes"')
    if service.siding and (cause := why_no_wagons_can_be_left(station, service)):
        yield "siding", cause


def why_no_wagons_can_be_left(station: Station, service: Service) -> Text | None:
    assert service.siding
    home = station.home_of(service.origin)
    way_in = home and service.track and station.way_to_track(home, service.track)
    if way_in and way_in[-1].stops_within:
        return Text(
            "no move can leave its wagons in siding {name}: its track has no starting signal, so "
            "the route by which it came keeps the points locked",
            name=service.siding,
        )
    rails = way_in[-1].standing_path if way_in else None
    if not (rails := rails or station.starting_place(service.track, service.destination)):
        return None
    moves = moves_from(station, rails)
    can_push = way_to_leave_wagons(station, moves, service.siding, service.length)
    if can_push or must_run_round(station, rails, service):
        return None
    turned = [it._replace(engine_leads=not it.engine_leads) for it in moves]
    if way_to_leave_wagons(station, turned, service.siding, service.length):
        return Text(
            "no move can leave its wagons in siding {name}: its engine would go in first, and be "
            "shut in behind them. Its track needs a loop, for the engine to run round",
            name=service.siding,
        )
    return Text(
        "no move can leave its wagons in siding {name}: no low signals lead there from its track "
        "and back, or it is too long to reverse on the way",
        name=service.siding,
    )
