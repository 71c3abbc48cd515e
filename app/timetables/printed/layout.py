"""Tells which columns of a block hold the stations, the "a." and "p.", and each train's times."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from app.timetables.cells import plain
from app.timetables.columns import Said, by_position, cannot_place, meaning_of
from app.timetables.marks import Side, is_footnote, is_passing, is_time, side_of, split_side
from app.timetables.printed.blocks import Block, is_distance
from app.timetables.rows import Row
from app.timetables.train_numbers import TrainNumber
from interlocking.grouping import grouped
from interlocking.inputs import BadValueError
from interlocking.wording import Text

_NAME = re.compile(r"[^\W\d]{2}|^[A-Z]$")


class TrainColumns(NamedTuple):
    """A train has one column, or one for its arrivals and one for its departures."""

    number: TrainNumber
    sides: dict[int, Side | None]


class Panel(NamedTuple):
    """The trains that share a column of stations, and a column of "a." and "p." if there is one."""

    place_column: int
    side_column: int | None
    trains: list[TrainColumns]


class Layout:
    """The columns of one block."""

    def __init__(self, block: Block, said: Said) -> None:
        self._block, self._said = block, by_position(block.header.cells, said)
        self._timed = [it for it in block.body if block.is_timed(it)]
        self.width = max(len(it.cells) for it in (block.header, *self._timed))
        self.sides_row = next(filter(self._names_sides, block.body[:3]), None)
        self.trains = list(self._find_trains())
        self.train_columns = {column for it in self.trains for column in it.sides}
        others = [n for n in range(self.width) if n not in self.train_columns]
        others = [n for n in others if self._said.get(n) != "unused"]
        self._side_columns = [n for n in others if self.holds_sides(n)]
        self._others = [n for n in others if n not in self._side_columns]
        self.place_columns = self._find_places()

    def _names_sides(self, row: Row) -> bool:
        sides = {side_of(row.at(n + step)) for n in self._block.numbers for step in (0, 1)}
        is_under_each = all(side_of(row.at(n)) for n in self._block.numbers)
        return is_under_each and {"arrival", "departure"} <= sides and not row.has_time

    def _find_trains(self) -> Iterator[TrainColumns]:
        numbers, paired = self._block.numbers, set()
        for column, number in numbers.items():
            if column in paired or self._said.get(column, "number") != "number":
                continue
            if len(self._names(column)) > sum(is_time(it.at(column)) for it in self._timed):
                continue  # a title with figures in it stands over the stations
            sides, beside = {column: self._side_over(column)}, self._side_over(column + 1)
            is_its_own = numbers.get(column + 1, number) == number
            if sides[column] and beside not in (None, sides[column]) and is_its_own:
                sides[column + 1] = beside
                paired.add(column + 1)
            yield TrainColumns(number, sides)

    def _side_over(self, column: int) -> Side | None:
        if self.sides_row:
            return side_of(self.sides_row.at(column))
        heading, numbers = self._block.header.text(column), self._block.numbers
        is_paired = numbers.get(column) in (numbers.get(column - 1), numbers.get(column + 1))
        if is_footnote(heading[-3:]) and not is_paired:
            return None  # as in "4101 (a)"
        return split_side(heading, False)[1]  # as in "4101 a."

    def holds_sides(self, column: int) -> bool:
        filled = [it.at(column) for it in self._timed if it.text(column)]
        return 2 * sum(bool(side_of(it)) for it in filled) > sum(
            not is_passing(it) for it in filled
        )

    def _names(self, column: int) -> list[str]:
        labels = (split_side(it.text(column), False)[0] for it in self._timed if it.text(column))
        return [plain(it) for it in labels if _NAME.search(it) and not is_passing(it)]

    def _find_places(self) -> list[int]:
        if said := [n for n in self._others if self._said.get(n) == "station"]:
            return said
        header = self._block.header
        names = {n: its for n in self._others if (its := self._names(n))}
        headed = [n for n in names if meaning_of(header.at(n)) == "station"]
        if not names:
            return []
        best = max(headed or names, key=lambda n: (len({*names[n]}), len("".join(names[n]))))

        def is_another(column: int) -> bool:
            is_apart = any(min(column, best) < it < max(column, best) for it in self.train_columns)
            is_full = 2 * len(names[column]) >= len(names[best]) and len({*names[column]}) > 1
            is_alike = 2 * len({*names[column]} & {*names[best]}) > len({*names[best]})
            return is_alike or (
                is_apart and is_full and header.text(column) in ("", header.text(best))
            )

        return [n for n in names if n == best or n in headed or is_another(n)]

    def panels(self) -> list[Panel]:
        """Raises BadValueError, naming a column that the user must explain."""
        if not self.place_columns:
            raise BadValueError(Text("no column names the stations"))
        by_columns = grouped((self._columns_for(min(it.sides)), it) for it in self.trains)
        used = [place for place, _ in by_columns]
        for column in (it for it in self.place_columns if it not in used):
            if all(self._names(column) != self._names(it) for it in used) and used:
                raise BadValueError(cannot_place(str(column + 1), "unused"))
        return [Panel(place, side, trains) for (place, side), trains in by_columns.items()]

    def _columns_for(self, train: int) -> tuple[int, int | None]:
        place = max((it for it in self.place_columns if it < train), default=self.place_columns[0])
        between = [it for it in self._side_columns if min(place, train) < it < max(place, train)]
        if between:
            return place, min(between, key=lambda it: abs(it - train))
        return place, next((it for it in self._side_columns if abs(it - place) <= 2), None)

    def stray_columns(self) -> Iterator[Text]:
        """Times under no number are refused, unless they may be the kilometres of the line."""
        for column in (it for it in self._others if it not in self.place_columns):
            heading = self._block.header.text(column)
            if is_distance(heading) or not any(it.text(column) for it in self._timed):
                continue
            is_timed = any(is_time(it.at(column)) for it in self._timed)
            is_in_margin = any(abs(column - it) == 1 for it in self.place_columns) and not any(
                ":" in it.text(column) for it in self._timed
            )
            if is_timed and not heading and not is_in_margin:
                cause = Text("column {number} has times, but no train number", number=column + 1)
                raise BadValueError(cause)
            if heading:
                yield Text('column "{name}" is not used', name=heading[:60])
            else:
                yield Text("column {number} has no name, and is not used", number=column + 1)
