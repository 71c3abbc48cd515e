"""A table of a GTFS feed, kept as one array of numbers for each column that is used."""

import csv
from array import array
from collections.abc import Iterator, Mapping
from itertools import chain, islice
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from app.timetables import cells
from app.timetables.gtfs.files import FeedFile, texts_of
from app.timetables.gtfs.values import EMPTY, Coder, Numbers, Texts, Words
from app.training.work import Work
from interlocking.inputs import InputError, refusal
from interlocking.wording import Text

MOST_FEED_ROWS = 2_000_000  # in one table
_BATCH = 500  # rows

Codes = NDArray[np.int32]
Rows = NDArray[np.intp]
Mask = NDArray[np.bool_]


class Table:
    """A column that the file lacks is empty in every row, as GTFS has it."""

    def __init__(self, path: Path, columns: Mapping[str, Coder]) -> None:
        self.path, self._coders = path, columns
        self._arrays = {name: array("i") for name in columns}
        self._lines = array("i")
        self._columns: dict[str, Codes] = {}

    def __len__(self) -> int:
        return len(self._lines)

    def __getitem__(self, column: str) -> Codes:
        if column not in self._columns:
            self._columns[column] = (
                np.frombuffer(self._arrays[column], np.int32)
                if self._arrays[column]
                else np.broadcast_to(np.int32(self._coders[column][""]), len(self))
            )
        return self._columns[column]

    def words(self, column: str) -> list[str]:
        """What each code of the column stands for."""
        coder = self._coders[column]
        assert isinstance(coder, Words)
        return coder.words

    def text(self, column: str, row: int) -> str:
        coder, code = self._coders[column], int(self[column][row])
        return coder.word(code) if isinstance(coder, Texts) else self.words(column)[code]

    def line(self, row: int) -> int:
        return self._lines[row]

    def fault(self, row: int, cause: Text) -> InputError:
        return refusal(self.path, cause, self.line(row))

    def number(self, column: str, row: int) -> int | None:
        value = int(self[column][row])
        if value < EMPTY:
            raise self._refusal(column, row)
        return None if value == EMPTY else value

    def required(self, column: str, rows: Rows | None = None, *choices: int) -> Codes:
        """The column's numbers in these rows, or in all. Each must be there, and be a choice."""
        values = self[column] if rows is None else self[column][rows]
        wrong = np.flatnonzero(~np.isin(values, choices) if choices else values <= EMPTY)
        if len(wrong):
            raise self._refusal(column, int(wrong[0] if rows is None else rows[wrong[0]]), *choices)
        return values

    def _refusal(self, column: str, row: int, *choices: int) -> InputError:
        coder, value = self._coders[column], int(self[column][row])
        fault = Text("must be a whole number")
        if choices:
            fault = Text("must be one of {choices}", choices=choices)
        elif value < EMPTY and isinstance(coder, Numbers):
            fault = coder.cause(value)
        return self.fault(row, Text("{key}: {fault}", key=column, fault=fault))

    def read(self, file: FeedFile, required: int) -> Work[None]:
        """The first so many of its columns are required."""
        with file.open() as stream:
            lines = chain.from_iterable(texts_of(stream, str(self.path)))
            top = list(islice(lines, 100))
            separator = max(",;\t", key=next(filter(str.strip, top), "").count)
            reader = csv.reader(chain(top, lines), delimiter=separator, skipinitialspace=True)
            rows = ((reader.line_num, it) for it in reader if any(it))
            try:
                names = self._read_header(rows, list(self._coders)[:required])
                while batch := list(islice(rows, _BATCH)):
                    self._add(batch, names)
                    yield stream.tell() / max(file.size, 1)
            except csv.Error:
                cause = Text("a quotation mark is never closed")
                raise refusal(self.path, cause, reader.line_num) from None

    def _read_header(self, rows: Iterator[tuple[int, list[str]]], required: list[str]) -> list[str]:
        names = [it.strip().lower() for it in next(rows, (1, required))[1]]
        for name in (it for it in required if it not in names):
            raise refusal(self.path, Text('column "{name}" is missing', name=name))
        return names

    def _add(self, batch: list[tuple[int, list[str]]], names: list[str]) -> None:
        for line, values in (it for it in batch if len(it[1]) != len(names)):
            if any(map(str.strip, values[len(names) :])):
                raise refusal(self.path, cells.TOO_MANY, line)
            values[:] = (values + [""] * len(names))[: len(names)]
        lines, rows = zip(*batch, strict=True)
        self._lines.extend(lines)
        if len(self) > MOST_FEED_ROWS:
            raise refusal(self.path, Text("it has more than {most} rows", most=MOST_FEED_ROWS))
        for name, words in dict(zip(names, zip(*rows, strict=True), strict=True)).items():
            if name in self._coders:
                self._arrays[name].extend(map(self._coders[name].__getitem__, words))


def row_of_each(table: Table, column: str) -> Codes:
    """For each code of a column of ids, the row that defines it, or EMPTY."""
    rows = np.full(len(table.words(column)), EMPTY, np.int32)
    rows[table[column]] = np.arange(len(table), dtype=np.int32)
    return rows
