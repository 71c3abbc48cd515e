"""Finds the blocks of a printed timetable. Each begins with a row of train numbers."""

import re
from dataclasses import dataclass, field

from app.timetables.cells import as_text, is_empty, plain
from app.timetables.columns import HEADER_WITHIN, meaning_of
from app.timetables.marks import is_passing, is_time, side_of
from app.timetables.rows import Row
from app.timetables.train_numbers import TrainNumber, is_category, read_number
from app.training.work import Work
from interlocking.inputs import BadValueError

_LOOK_AHEAD = 12  # rows from the numbers, within which a time must come
_DISTANCE = re.compile(r"km|chilometri|progressiva|miles|dist")
_NOTE = re.compile(
    r"(?:not[ae]|notes|giorni|days|class[ei]?|servizi|services|posti|bici|runs|periodicit[aà]|"
    r"circola\w*|effettuazione|composizione|operator|impresa|validit[aà]|valido)\b",
    re.IGNORECASE,
)
_OTHER_TIMES = re.compile(
    r"(?:durata|duration|percorrenza|tempo|journey time|coincidenz[ae]|connections?|km)\b",
    re.IGNORECASE,
)


@dataclass
class Block:
    """A page, or one direction of a line."""

    header: Row
    numbers: dict[int, TrainNumber]  # by column
    above: list[Row]  # the few rows over the numbers that may give the trains' categories
    body: list[Row] = field(default_factory=list)

    def is_timed(self, row: Row) -> bool:
        return any(is_time(row.at(it)) or is_passing(row.at(it)) for it in self.numbers)


def is_distance(heading: str) -> bool:
    return _DISTANCE.match(plain(heading)) is not None


def is_note(label: str, has_times: bool = False) -> bool:
    """A row of times is a station's, even at Classe, unless they are durations or connections."""
    return bool(_OTHER_TIMES.match(label) or (_NOTE.match(label) and not has_times))


def _number_in(cell: object) -> TrainNumber | None:
    if is_time(cell):
        return None
    try:
        found = read_number(cell)
    except BadValueError:
        return None
    is_number = re.fullmatch(r"[A-Z]{0,3}\d[\d/-]*(?: ?[A-Za-z]{1,3})?\d*\*?", found.number)
    return found if is_number else None


def _may_be_title(found: TrainNumber) -> bool:
    """As "Quadro 120" is, and "REG 120" is not."""
    return bool(found.category and not (is_category(found.category) or found.category.isupper()))


def _numbers_in(rows: list[Row], index: int, follows_station: bool) -> dict[int, TrainNumber]:
    """Empty, unless this row heads a block."""
    row = rows[index]
    if any(is_time(it) or side_of(it) for it in row.cells):
        return {}
    numbers = {n: it for n, cell in enumerate(row.cells) if (it := _number_in(cell))}
    below = rows[index + 1 : index + 1 + _LOOK_AHEAD]
    sure = [n for n, it in numbers.items() if not _may_be_title(it)]
    if not any(is_time(it.at(n)) for n in sure for it in below):
        return {}
    labels = [
        row.text(n) for n, it in enumerate(row.cells) if n not in numbers and not is_empty(it)
    ]
    labels = [it for it in labels if not is_distance(it)]
    meanings = set(map(meaning_of, labels))
    if meanings & {"number", "station"}:
        return numbers
    if meanings - {None} or any(map(is_note, labels)):
        return {}
    if all(len(it.number) < 3 and not it.category for it in numbers.values()):
        return {}  # classes, tracks or footnotes
    # In the midst of the stations, "Mezzano 710 810" is a station whose times lack their points.
    is_title = any(re.search(r"(?i)andata|ritorno|pari|direzione|linea|→| - ", it) for it in labels)
    return {} if labels and follows_station and not is_title else numbers


def is_printed(rows: list[Row]) -> bool:
    return any(_numbers_in(rows, n, False) for n in range(min(len(rows), HEADER_WITHIN)))


def blocks_of(rows: list[Row]) -> Work[tuple[list[Row], list[Block]]]:
    """The rows above the first block, and the blocks."""
    titles: list[Row] = []
    blocks: list[Block] = []
    for index, row in enumerate(rows):
        earlier = blocks[-1].body if blocks else titles
        follows_station = bool(blocks and earlier) and earlier[-1].has_time
        follows_station = follows_station and earlier[-1].line == row.line - 1
        if numbers := _numbers_in(rows, index, follows_station):
            above: list[Row] = []
            while earlier and _is_heading(earlier[-1]):
                above.append(earlier.pop())
            if blocks and not earlier:  # a title with a year in it, or numbers merged downwards
                above += blocks.pop().above
            blocks.append(Block(row, numbers, above))
        else:
            earlier.append(row)
        yield index / len(rows)
    return titles, blocks


def _is_heading(row: Row) -> bool:
    """Of the block below. Tracks and destinations belong to the stations above them."""
    is_footing = {"track", "destination"} & set(map(meaning_of, row.cells))
    has_figures = any(re.fullmatch(r"[\d.,:]+", as_text(it)) for it in row.cells)
    is_station = row.has_time or any(is_passing(it) or side_of(it) for it in row.cells[:3])
    is_categories = any(is_category(as_text(it)) for it in row.cells) and not row.has_time
    return is_categories or not (is_footing or has_figures or is_station)
