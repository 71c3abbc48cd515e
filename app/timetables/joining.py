"""Makes one timetable of several pages or sheets."""

from pathlib import Path

from app.timetables import cells
from app.timetables.calls import Call, Timetable
from app.timetables.journeys import Journey, LineTimetable
from app.timetables.sheet import as_one_train
from app.training.times import DAY, HOUR
from app.training.timetable import MOST_TRAINS
from interlocking.inputs import Problem, refusal
from interlocking.wording import Text

LONGEST_GAP = 3 * HOUR  # in a train's times, from the foot of one page to the head of the next


def join_sheets(
    path: Path, sheets: dict[str, Timetable | LineTimetable]
) -> Timetable | LineTimetable:
    notes = [on_sheet(name, note) for name, it in sheets.items() for note in it.notes]
    lines = {name: it for name, it in sheets.items() if isinstance(it, LineTimetable)}
    lists = {name: it for name, it in sheets.items() if isinstance(it, Timetable)}
    if lines and lists:
        cause = Text(
            "sheet {one} names its stations and sheet {other} does not: choose one of them",
            one=next(iter(lines)),
            other=next(iter(lists)),
        )
        raise refusal(path, cause)
    if lists:
        return _join_lists(path, lists, notes)
    by_number: dict[str, list[Journey]] = {}
    for journey in (journey for it in lines.values() for journey in it.journeys):
        add_journey(by_number.setdefault(journey.train.number, []), journey)
    return LineTimetable(path, [it for its in by_number.values() for it in its], notes)


def on_sheet(name: str, problem: Problem) -> Problem:
    return problem._replace(cause=Text("sheet {sheet}: {cause}", sheet=name, cause=problem.cause))


def _join_lists(path: Path, sheets: dict[str, Timetable], notes: list[Problem]) -> Timetable:
    calls: list[Call] = []
    for name, sheet in sheets.items():
        earlier = {it.number: index for index, it in enumerate(calls)}
        for call in sheet.calls:
            index = earlier.get(call.number)
            if index is not None and (whole := as_one_train(calls[index], call)):
                calls[index] = whole
                continue
            if index is not None:
                twice = Text("train {train} is on an earlier sheet too", train=call.number)
                notes.append(on_sheet(name, Problem(str(path), 1, twice)))
            if index is None or calls[index] != call:
                calls.append(call)
        if len(calls) > MOST_TRAINS:
            raise refusal(path, Text("there are more than {most} trains", most=MOST_TRAINS))
    return Timetable(calls, notes)


def add_journey(namesakes: list[Journey], journey: Journey) -> None:
    """A train that runs on from one page to another is one train."""
    for index, other in enumerate(namesakes):
        for first, second in ((other, journey), (journey, other)):
            if whole := _continued(first, second):
                namesakes[index] = whole
                return
    namesakes.append(journey)


def _continued(first: Journey, second: Journey) -> Journey | None:
    end, start = first.visits[-1], second.visits[0]
    meet = cells.plain(end.place) == cells.plain(start.place)
    places = {cells.plain(it.place) for it in first.visits}
    if any(cells.plain(it.place) in places for it in second.visits[meet:]):
        return None
    if first.times and second.times:
        last = end.times[0] if meet and end.times else first.times[-1]
        if (second.times[0] - last) % DAY > LONGEST_GAP:
            return None
    middle = [end.joined(start)] if meet else [end, start]
    train = first.train._replace(destination=second.train.destination)
    return Journey(train, [*first.visits[:-1], *middle, *second.visits[1:]])
