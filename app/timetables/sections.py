"""Parts a table into sections, each with its header, and places the columns of each."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

from app.timetables import cells
from app.timetables.cells import as_text
from app.timetables.columns import (
    HEADER_WITHIN,
    TIMES,
    Column,
    Meaning,
    Said,
    cannot_place,
    is_header,
    meaning_of,
    meanings_of,
    no_header,
    read_header,
)
from app.timetables.marks import is_time
from app.timetables.rows import Row, header_place
from app.training.work import Work
from interlocking.inputs import BadValueError
from interlocking.wording import Text

_SAMPLED = 200  # rows, from which to tell what a column holds
_BOARD_TITLES: dict[Meaning, str] = {
    "arrival": r"\b(arrivi|in arrivo|arrivals)\b",
    "departure": r"\b(partenze|in partenza|departures)\b",
}


@dataclass
class Section:
    """A header, with the titles above it and the rows below it."""

    titles: list[Row]
    header: Row
    body: list[Row] = field(default_factory=list)

    @property
    def headings(self) -> list[str]:
        return list(map(as_text, self.header.cells))

    def values(self, column: int) -> list[object]:
        rows = (it for it in self.body[:_SAMPLED] if it.has_time)
        return [it.at(column) for it in rows if not cells.is_empty(it.at(column))]

    def columns(self, said: Said) -> list[Column]:
        meanings = meanings_of(self.headings, self._with_category(said))
        samples = ["".join(map(as_text, self.values(n)[:1])) for n in range(len(meanings))]
        return [
            Column(n + 1, heading, samples[n], meanings[n] or "unused")
            for n, heading in enumerate(self.headings)
            if heading or samples[n]
        ]

    def place_columns(self, said: Said) -> dict[Meaning, int]:
        """Raises BadValueError, naming a column that the user must explain."""
        said = self._with_category(said)
        columns = read_header(self.headings, said)
        meanings = meanings_of(self.headings, said)
        unknown = [n for n, it in enumerate(meanings) if not it and self.values(n)]
        timed = [n for n in unknown if any(map(is_time, self.values(n)))]
        if columns.keys().isdisjoint(TIMES):
            if "number" in columns and len(timed) > 2:
                raise BadValueError(_times_at_several_stations(self.headings[timed[0]]))
            raise self._unplaced(timed, "departure")
        if "number" not in columns:
            numbered = [n for n in unknown if re.search(r"\d", as_text(self.values(n)[0]))]
            raise self._unplaced([n for n in numbered if n not in timed], "train")
        if "station" not in columns and self._has_rows_for_stops(columns):
            named = [n for n in unknown if self._names_places(n)]
            if named:
                raise self._unplaced(named, "station")
        if "time" in columns:
            self._place_time(columns)
        return columns

    def _with_category(self, said: Said) -> Said:
        """Beside "Numero", a column "Treno" that has no figures holds the category."""
        meanings = meanings_of(self.headings, said)
        if meanings.count("number") != 2 or "category" in meanings:
            return said
        for column in (n for n, it in enumerate(meanings) if it == "number"):
            if not any(re.search(r"\d", as_text(it)) for it in self.values(column)):
                return {column + 1: "category", **said}
        return said

    def _unplaced(self, columns: list[int], example: str) -> BadValueError:
        if not columns or not (any(self.headings) or example == "train"):
            return BadValueError(no_header())
        return BadValueError(
            cannot_place(self.headings[columns[0]] or str(columns[0] + 1), example)
        )

    def _names_places(self, column: int) -> bool:
        words = set(map(as_text, self.values(column)))
        is_full = len(self.values(column)) == sum(it.has_time for it in self.body[:_SAMPLED])
        return is_full and len(words) > 2 and all(re.match(r"[^\W\d]", it) for it in words)

    def _has_rows_for_stops(self, columns: dict[Meaning, int]) -> bool:
        numbers = set(map(as_text, self.values(columns["number"])))
        return 3 * len(numbers) <= 2 * sum(it.has_time for it in self.body[:_SAMPLED])

    def _place_time(self, columns: dict[Meaning, int]) -> None:
        """A board has one column of times. Its title or its places say which times they are."""
        sides = columns.keys() & {"arrival", "departure"}
        if len(sides) == 2 or (sides and not any(map(is_time, self.values(columns["time"])))):
            del columns["time"]
            return
        if not sides and "station" in columns and self._has_rows_for_stops(columns):
            return
        places = columns.keys() & {"origin", "destination"}
        by_place: Meaning = "arrival" if "origin" in places else "departure"
        side = board_side(self.titles) or (by_place if len(places) == 1 else None)
        if sides or not side:
            raise self._unplaced([columns["time"]], "departure")
        columns[side] = columns.pop("time")


def _times_at_several_stations(heading: str) -> Text:
    return Text(
        'column "{name}" cannot be placed: if the columns are stations, say which hold the times '
        'at yours, in the preview or as in --column "HEADING=departure"',
        name=heading[:60],
    )


def board_side(titles: list[Row]) -> Meaning | None:
    """Whether the nearest title that speaks of them is of arrivals or of departures."""
    for row in reversed(titles):
        words = " ".join(map(as_text, row.cells)).lower()
        if sides := [side for side, title in _BOARD_TITLES.items() if re.search(title, words)]:
            return sides[0] if len(sides) == 1 else None
    return None


def first_section(rows: list[Row]) -> Section:
    """With no heading that is known, the header is the row above the first time, if any is."""
    start = header_place(rows)
    if start is None:
        timed = next((n for n, it in enumerate(rows[:HEADER_WITHIN]) if it.has_time), 0)
        width = max((len(it.cells) for it in rows[timed : timed + _SAMPLED]), default=0)
        start = timed - 1
        if not timed or sum(map(bool, map(as_text, rows[start].cells))) < 2:
            return Section(rows[:timed], Row(1, [""] * width), rows[timed:])
    header, body = rows[start], rows[start + 1 :]
    if body and _is_second_line(body[0]):
        pairs = zip_longest(header.cells, body.pop(0).cells)
        header = Row(header.line, [below if meaning_of(below) else it for it, below in pairs])
    return Section(rows[:start], header, body)


def _is_second_line(row: Row) -> bool:
    """Of a header, as when "Arrivo" and "Partenza" stand under "Orario"."""
    has_figures = any(re.search(r"\d", as_text(it)) for it in row.cells)
    return not has_figures and {"arrival", "departure"} <= set(map(meaning_of, row.cells))


def sections_of(rows: list[Row]) -> Work[list[Section]]:
    """The same header again, as after a page break, begins no new section."""
    first = first_section(rows)
    rest, sections = first.body, [Section(first.titles, first.header)]
    for count, row in enumerate(rest):
        section = sections[-1]
        if is_header(row.cells) and _begins_section(row, section):
            sections.append(Section(list(_take_titles(section.body))[::-1], row))
        else:
            section.body.append(row)
        yield count / len(rest)
    return [it for it in sections if it.body] or sections[:1]


def _begins_section(header: Row, last: Section) -> bool:
    meanings = meanings_of(header.cells, {})
    is_titled = board_side([it for it in last.body[-3:] if not it.has_time]) is not None
    pairs = zip_longest(meanings, meanings_of(last.headings, {}))
    return any(one != other for one, other in pairs) or ("time" in meanings and is_titled)


def _take_titles(body: list[Row]) -> Iterator[Row]:
    while body and sum(map(bool, map(as_text, body[-1].cells))) == 1 and not body[-1].has_time:
        yield body.pop()


def unused_columns(section: Section, columns: dict[Meaning, int], said: Said) -> Iterator[Text]:
    meanings = meanings_of(section.headings, said)
    for index, name in enumerate(section.headings):
        if index in columns.values():
            if meanings[index] == "time" and "time" not in columns:
                yield _board_remark(name, columns.get("arrival") == index)
        elif meanings[index] == "unused" and meaning_of(name) != "unused":
            continue  # as the user has said
        elif name:
            yield Text('column "{name}" is not used', name=name[:60])
        elif any(it.text(index) for it in section.body):
            yield Text("column {number} has no name, and is not used", number=index + 1)


def _board_remark(name: str, is_arrival: bool) -> Text:
    if is_arrival:
        return Text('column "{name}" is taken as the arrival', name=name)
    return Text('column "{name}" is taken as the departure', name=name)
