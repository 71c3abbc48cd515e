"""`banco timetable`."""

import json
import sys
from argparse import Namespace
from pathlib import Path

from app.authoring.draft import Draft
from app.reports.snapshots import Json
from app.timetables.calls import Call, Timetable
from app.timetables.fitting import Fitting
from app.timetables.reading import read_timetable
from app.timetables.rehearsal import rehearse
from app.training.catalogue import open_target
from app.training.times import DAY, clock_face
from app.training.work import to_the_end
from interlocking.inputs import InputError, refusal
from interlocking.wording import Text, tr


def print_timetable(arguments: Namespace) -> int:
    path = Path(arguments.file)
    timetable = read_timetable(
        path, arguments.stop, arguments.date, arguments.sheet, dict(arguments.column)
    )
    for note in timetable.notes:
        print(note, file=sys.stderr)
    if arguments.between:
        first, last = arguments.between
        inside = (it for it in timetable.calls if (it.time - first) % DAY <= (last - first) % DAY)
        timetable.calls[:] = inside
    if arguments.station or arguments.output:
        _write_scenario(timetable, arguments)
    trains = list(map(_call_json, timetable.calls))
    if arguments.json:
        print(json.dumps({"trains": trains}))
    elif not arguments.output:
        _print_table(trains)
    return 0


def _print_table(trains: list[Json]) -> None:
    headings = {
        "number": tr("Train"),
        "arrival": tr("Arrival"),
        "departure": tr("Departure"),
        "track": tr("Track"),
    }
    if_given = {
        "passes": tr("Passes"),
        "from": tr("From"),
        "to": tr("To"),
        "category": tr("Category"),
        "length": tr("Length"),
    }
    headings |= {key: name for key, name in if_given.items() if any(key in it for it in trains)}
    rows = [[str(it.get(key) or "–") for key in headings] for it in (headings, *trains)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


def _call_json(call: Call) -> Json:
    times = (call.arrival, call.departure, call.passes)
    arrival, departure, passes = (None if it is None else clock_face(it) for it in times)
    more = {
        "passes": passes,
        "from": call.origin,
        "to": call.destination,
        "category": call.category,
        "length": call.length,
    }
    always = {
        "number": call.number,
        "arrival": arrival,
        "departure": departure,
        "track": call.track,
    }
    return always | {key: it for key, it in more.items() if it}


def _write_scenario(timetable: Timetable, arguments: Namespace) -> None:
    if not (arguments.station and arguments.output):
        raise refusal(arguments.file, Text("to write a scenario, give both --station and -o"))
    if not timetable.calls:
        raise refusal(arguments.file, Text("there are no trains to make a scenario of"))
    practice = open_target(arguments.station)
    fitting = Fitting(timetable, practice.station)
    fitting.first, fitting.last = arguments.between or (fitting.first, fitting.last)
    fitting.propose_turning()
    if fitting.turns_round:
        print(tr("Trains that begin or end here come or go empty"), file=sys.stderr)
    for place, side in fitting.sides.items():
        print(f"{place} → {side}", file=sys.stderr)
    proposals = fitting.proposals()
    rehearsal = to_the_end(rehearse(fitting, proposals))
    fitting.overtime = rehearsal.overtime
    for it in proposals:
        for remark in rehearsal.remarks_on(it):
            print(
                tr("train {number}: {cause}", number=it.call.number, cause=remark), file=sys.stderr
            )
    for line in rehearsal.summary(fitting):
        print(line, file=sys.stderr)
    draft = Draft.new(practice.station_name)
    draft.set_trains([it.entry for it in proposals], fitting.hours())
    draft.save(Path(arguments.output))
    try:
        open_target(arguments.output)
    except InputError:
        print(
            tr("{file} has been written, and must be mended:", file=arguments.output),
            file=sys.stderr,
        )
        raise
