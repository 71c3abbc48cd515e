"""Reads a printed timetable block by block, and joins the trains that run over its pages."""

from pathlib import Path

from app.timetables.columns import Column, Meaning, Said
from app.timetables.joining import add_journey
from app.timetables.journeys import (
    Journey,
    LineTimetable,
    order_faults,
)
from app.timetables.printed.blocks import Block, blocks_of
from app.timetables.printed.layout import Layout
from app.timetables.printed.stations import PanelRows
from app.timetables.printed.trains import PanelReader
from app.timetables.rows import Row
from app.timetables.sheet import left_out_as_bus
from app.timetables.train_numbers import is_bus
from app.training.work import Work, as_part
from interlocking.inputs import MOST_PROBLEMS, BadValueError, InputError, Problem, refusal
from interlocking.wording import Text

_CHOICES: tuple[Meaning, ...] = ("number", "station", "unused")
_NOT_USED = Text("this row is no station, and is not used")


def columns_of(block: Block, said: Said) -> list[Column]:
    layout, columns = Layout(block, said), []
    for n in range(layout.width):
        sample = next((it.text(n) for it in block.body if it.has_time and it.text(n)), "")
        meaning: Meaning = "station" if n in layout.place_columns else "unused"
        meaning = "number" if n in layout.train_columns else meaning
        if sample and not layout.holds_sides(n):
            columns.append(Column(n + 1, block.header.text(n), sample, meaning, _CHOICES))
    return columns


def read_printed(path: Path, rows: list[Row], said: Said) -> Work[LineTimetable]:
    titles, blocks = yield from as_part(blocks_of(rows), 0, 0.3)
    above = Text("these times stand above the train numbers, and were left out")
    notes = [Problem(str(path), it.line, above) for it in titles if it.has_time]
    problems: list[Problem] = []
    by_number: dict[str, list[Journey]] = {}
    for count, block in enumerate(blocks):
        for panel in _panels(path, block, said, notes):
            for train in panel.rows.panel.trains:
                try:
                    journey = panel.journey(train)
                except InputError as error:
                    problems += error.problems
                    continue
                problems += order_faults(path, journey)
                if cause := _why_left_out(journey):
                    notes.append(Problem(str(path), block.header.line, cause))
                else:
                    add_journey(by_number.setdefault(journey.train.number, []), journey)
                yield 0.3 + 0.7 * count / len(blocks)
    if problems:
        raise InputError(problems[:MOST_PROBLEMS])
    return LineTimetable(path, [it for its in by_number.values() for it in its], notes)


def _why_left_out(journey: Journey) -> Text | None:
    if is_bus(journey.train.category):
        return left_out_as_bus(journey.train.number)
    if not journey.visits:
        return Text("train {train} has no time here, and was left out", train=journey.train.number)
    return None


def _panels(path: Path, block: Block, said: Said, notes: list[Problem]) -> list[PanelReader]:
    layout = Layout(block, said)
    try:
        panels = layout.panels()
        notes += [Problem(str(path), block.header.line, it) for it in layout.stray_columns()]
    except BadValueError as error:
        raise refusal(path, error.cause, block.header.line) from None
    body = [it for it in block.body if it is not layout.sides_row]
    sorted_rows = [PanelRows.of(it, block.above, body) for it in panels]
    notes += [Problem(str(path), row.line, _NOT_USED) for it in sorted_rows for row in it.unused]
    return [PanelReader(path, it, notes) for it in sorted_rows]
