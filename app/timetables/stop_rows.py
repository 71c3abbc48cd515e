"""A timetable with a row for each stop of each train."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from app.timetables import cells
from app.timetables.calls import Call
from app.timetables.columns import TIMES
from app.timetables.journeys import Journey, LineTimetable, Visit, order_faults, runs_backwards
from app.timetables.marks import read_timing
from app.timetables.rows import Row
from app.timetables.sheet import NO_NUMBER, NO_TRAIN, RowReader, left_out_as_bus
from app.timetables.train_numbers import is_bus
from app.training.times import DAY
from app.training.work import Work
from interlocking.grouping import grouped
from interlocking.inputs import MOST_PROBLEMS, BadValueError, InputError, Problem
from interlocking.wording import Text


class _Stop(NamedTuple):
    """One row."""

    train: Call
    visit: Visit
    position: int  # among all the stops of the file
    sequence: int | None


def read_stops(path: Path, readers: list[RowReader]) -> Work[LineTimetable]:
    stops: list[_Stop] = []
    problems, notes = [], [note for it in readers for note in it.notes]
    for reader in readers:
        body, above = reader.section.body, None
        numbers = [cells.as_text(reader.cell(it, "number")) for it in body]
        is_numbered_once = not any(a and a == b for a, b in pairwise(numbers))
        for count, row in enumerate(body):
            try:
                if _is_heading_of_train(reader, row):
                    above = reader.train(row)
                elif _is_no_stop(reader, row):
                    notes.append(Problem(str(path), row.line, NO_TRAIN))
                else:
                    stops.append(_stop(reader, row, above, len(stops)))
                    above = stops[-1].train if is_numbered_once or not numbers[count] else None
            except BadValueError as error:
                problems.append(Problem(str(path), row.line, error.cause))
            yield 0.8 * count / len(body)
    journeys, by_train = [], grouped((it.train.number, it) for it in stops)
    for count, its in enumerate(() if problems else by_train.values()):
        whole = _journey(its)
        for journey in _runs(whole):
            problems += [*order_faults(path, journey), *_repeats(path, journey)]
            journeys += [] if is_bus(whole.train.category) else [journey]
        if is_bus(whole.train.category):
            cause = left_out_as_bus(whole.train.number)
            notes.append(Problem(str(path), its[0].visit.line, cause))
        yield 0.8 + 0.2 * count / len(by_train)
    if problems:
        raise InputError(problems[:MOST_PROBLEMS])
    return LineTimetable(path, journeys, notes)


def _is_heading_of_train(reader: RowReader, row: Row) -> bool:
    """A number with no station and no time, above the train's stops."""
    has_number = re.search(r"\d", cells.as_text(reader.cell(row, "number")))
    return bool(has_number) and not (row.has_time or reader.cell(row, "station") or _is_long(row))


def _is_long(row: Row) -> bool:
    return any(cells.as_text(it).count(" ") > 2 for it in row.cells[:1])


def _is_no_stop(reader: RowReader, row: Row) -> bool:
    return not row.has_time and reader.is_no_train(row)


def _stop(reader: RowReader, row: Row, above: Call | None, position: int) -> _Stop:
    reader.check_width(row)
    train = above if cells.is_empty(reader.cell(row, "number")) else reader.train(row)
    if not train:
        raise BadValueError(NO_NUMBER)
    if not (place := reader.value(row, "station", cells.place_name)):
        raise BadValueError(Text("this row names no station"))
    read = partial(read_timing, among_day_fractions=reader.has_fractions)
    arrival, departure, passing, lone = timings = [reader.read(row, it, read) for it in TIMES]
    if passing.times and (arrival.times or departure.times):
        raise BadValueError(Text('a train that "passes" has no arrival or departure'))
    comes = arrival.times or passing.times or lone.times
    goes = departure.times or lone.times or arrival.times[1:]
    visit = Visit(
        place,
        row.line,
        arrival=comes[0] if comes else None,
        departure=goes[-1] if goes else None,
        passes=bool(passing.times) or any(it.passes for it in timings),
        is_one_time=len(lone.times) == 1,
        track=reader.value(row, "track", cells.read_track),
        footnote="".join(it.footnote for it in timings),
    )
    return _Stop(train, visit, position, reader.value(row, "sequence", _read_sequence))


def _read_sequence(cell: object) -> int:
    if not (figures := re.fullmatch(r"(\d{1,9})([.,]0+)?", cells.as_text(cell))):
        raise BadValueError(Text("must be a whole number"))
    return int(figures[1])


def _journey(stops: list[_Stop]) -> Journey:
    visits: list[Visit] = []
    for visit in _in_running_order(stops):
        is_same_place = visits and cells.plain(visits[-1].place) == cells.plain(visit.place)
        if is_same_place and _are_halves(visits[-1], visit):
            visits[-1] = visits[-1].joined(visit)
        else:
            visits.append(visit)
    trains = {it.visit.line: it.train for it in stops}
    destination = trains[visits[-1].line].destination or stops[0].train.destination
    train = stops[0].train._replace(origin=trains[visits[0].line].origin, destination=destination)
    return Journey(train, visits)


def _runs(journey: Journey) -> Iterator[Journey]:
    """A number is used again where its train has ended, and sets out from a place it has passed."""
    run: list[Visit] = []
    for visit in journey.visits:
        has_ended = run and run[-1].arrival is not None and run[-1].departure is None
        if has_ended and visit.arrival is None and any(it.place == visit.place for it in run[:-1]):
            yield journey._replace(visits=run)
            run = []
        run.append(visit)
    yield journey._replace(visits=run)


def _are_halves(one: Visit, other: Visit) -> bool:
    """An arrival and a departure, on two rows."""
    is_split = one.departure is None and other.arrival is None
    return is_split or (one.is_one_time and other.is_one_time)


def _in_running_order(stops: list[_Stop]) -> list[Visit]:
    """Rows that stand together are in order, down or up. Scattered ones go by their times."""
    if all(it.sequence is not None for it in stops):
        return [it.visit for it in sorted(stops, key=lambda it: it.sequence or 0)]
    visits = [it.visit for it in stops]
    timed = sorted((it for it in visits if it.times), key=lambda it: it.times)
    if stops[-1].position - stops[0].position < len(stops) or not timed:
        begins_at_top = visits[0].arrival is None and visits[0].departure is not None
        is_upwards = not begins_at_top and runs_backwards(
            [it.times[0] for it in visits if it.times]
        )
        return visits[::-1] if is_upwards else visits
    # It sets out after the longest gap in its times, so a night train is not cut at midnight.
    gaps = [(it.times[0] - timed[n - 1].times[0]) % DAY for n, it in enumerate(timed)]
    start = gaps.index(max(gaps))
    untimed = [it._replace(passes=False) for it in visits if not it.times]  # and so no neighbours
    return [*timed[start:], *timed[:start], *untimed]


def _repeats(path: Path, journey: Journey) -> Iterator[Problem]:
    for one, other in pairwise(journey.visits):
        if cells.plain(one.place) == cells.plain(other.place):
            twice = Text(
                "train {train} is on line {line} too", train=journey.train.number, line=one.line
            )
            yield Problem(str(path), other.line, twice)
