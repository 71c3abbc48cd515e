"""Gathers the rows of a printed timetable under their stations."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from app.timetables.cells import Unreadable, as_text, is_ditto, is_empty, place_name, plain
from app.timetables.columns import Meaning, meaning_of
from app.timetables.marks import Side, is_passing, is_time, side_of, split_side
from app.timetables.printed.blocks import is_note
from app.timetables.printed.layout import Panel
from app.timetables.rows import Row
from app.timetables.train_numbers import is_category

_FOOTNOTE = re.compile(r"(?:[*†‡§]+|\(\w\)) ?\w")
_TRANSIT = re.compile(r"(^| )\(?(t\.|tr\.?|transito|pass)\)?$")


class StationRow(NamedTuple):
    """A row of times."""

    row: Row
    name: str  # empty where the row shares its neighbour's
    side: Side | None
    passes: bool = False  # its times are those of trains that do not stop


@dataclass
class Station:
    """A station's rows: one, or one for arrivals and one for departures."""

    name: str
    rows: list[StationRow]
    tracks: Row | None = None


@dataclass
class PanelRows:
    """The rows of a panel, sorted by what they hold."""

    panel: Panel
    timed: list[StationRow] = field(default_factory=list)
    tracks: dict[int, Row] = field(default_factory=dict)  # by the line of the row above
    about_trains: dict[Meaning, Row] = field(default_factory=dict)
    unused: list[Row] = field(default_factory=list)

    @classmethod
    def of(cls, panel: Panel, above: list[Row], body: list[Row]) -> "PanelRows":
        made = cls(panel)
        endings = {plain(it.text(panel.place_column).rpartition(" ")[2]) for it in body}
        capitals = "a" in endings and not endings.isdisjoint("pd")
        for row in above:
            made._take_about_trains(row)
        for row in body:
            made._take(row, capitals)
        return made

    def _cells(self, row: Row) -> list[object]:
        cells = (row.at(column) for it in self.panel.trains for column in it.sides)
        return [it for it in cells if is_passing(it) or not is_empty(it)]

    def _meaning(self, row: Row) -> Meaning | None:
        columns = {column for it in self.panel.trains for column in it.sides}
        labels = [it for n, it in enumerate(row.cells) if n not in columns and not side_of(it)]
        if any(re.search(r"(?i)\b(binario|bin|platform|plat)\.?$", as_text(it)) for it in labels):
            return "track"
        return next(filter(None, map(meaning_of, labels)), None)

    def _take_about_trains(self, row: Row) -> bool:
        cells, meaning = self._cells(row), self._meaning(row)
        if any(map(is_time, cells)):
            return False
        categories = sum(is_category(as_text(it)) for it in cells)
        is_note_row = is_note(row.text(self.panel.place_column))
        if not self.timed and 2 * categories > len(cells) and not is_note_row:
            meaning = "category"
        if meaning not in ("category", "origin", "destination"):
            return False
        self.about_trains.setdefault(meaning, row)
        return True

    def _take(self, row: Row, capitals: bool) -> None:
        label, cells = row.text(self.panel.place_column), self._cells(row)
        found = self._label(row, capitals)
        if self._meaning(row) == "track" and self.timed and not any(map(is_time, cells)):
            self.tracks[self.timed[-1].row.line] = row
        elif self._take_about_trains(row):
            return
        elif (
            is_note(label, any(map(is_time, cells)))
            or self._meaning(row) == "track"
            or (not cells and _is_footnote(row))
        ):
            self.unused.append(row)
        elif found.side or any(is_time(it) or is_passing(it) for it in cells):
            self.timed.append(found)
        elif found.name and any(_may_be_mistyped_time(it) for it in cells):
            self.timed.append(found)  # to be refused at its cell
        elif cells or found.name.count(" ") > 3:
            self.unused.append(row)
        elif found.name:
            self.timed.append(found)

    def _label(self, row: Row, capitals: bool) -> StationRow:
        name = re.sub(r"^\d+([.,+]\d+)? (?=\D)", "", row.text(self.panel.place_column))  # its km
        mark = "" if self.panel.side_column is None else row.text(self.panel.side_column)
        name, said_to_pass = _TRANSIT.subn("", name)
        if not (side := side_of(mark)):
            name, side = split_side(name, capitals)
            name, other_side = split_side(name, False)  # "a. Mezzano p." serves both directions
            side = None if other_side else side
        name = place_name(name)
        is_nameless = is_ditto(name) or is_empty(name)
        passes = bool(said_to_pass) or (is_passing(mark) and mark[0].isalpha())
        return StationRow(row, "" if is_nameless else name, side, passes)

    def stations(self, leading: Side) -> list[Station]:
        """`leading` is the upper of a station's two rows. Its name may stand on either."""
        found: list[Station] = []
        for index, it in enumerate(self.timed):
            name = it.name
            is_under_name = bool(found) and not any(self._cells(x.row) for x in found[-1].rows)
            is_under_name = is_under_name and found[-1].rows[-1].side is None
            if not name and it.side == leading and not is_under_name:
                name = self._name_below(index, leading)
            elif not name and found:
                name = found[-1].name
            if not (found and plain(name) == plain(found[-1].name)):
                found.append(Station(name, []))
            found[-1].rows.append(it)
            found[-1].tracks = self.tracks.get(it.row.line, found[-1].tracks)
        return found

    def _name_below(self, index: int, leading: Side) -> str:
        """On the station's lower row, or on a row of its own between the two."""
        match self.timed[index + 1 : index + 3]:
            case [lower, *_] if lower.side not in (None, leading):
                return lower.name
            case [middle, lower] if lower.side not in (None, leading) and not lower.name:
                return "" if middle.side or self._cells(middle.row) else middle.name
        return ""


def _is_footnote(row: Row) -> bool:
    """It may begin in any column, such as that of the kilometres."""
    words = [it for it in map(as_text, row.cells) if it]
    is_sentence = len(words) == 1 and place_name(split_side(words[0], True)[0]).count(" ") > 3
    return not row.has_time and (is_sentence or bool(_FOOTNOTE.match(" ".join(words))))


def _may_be_mistyped_time(cell: object) -> bool:
    return isinstance(cell, Unreadable) or bool(re.match(r"\d+($|[.,:]\w)", as_text(cell)))
