"""Finds a timetable's header, and what each of its columns holds."""

import difflib
import re
from collections.abc import Sequence

from app.timetables.cells import as_text, plain
from interlocking.inputs import BadValueError, unknown
from interlocking.wording import Text

HEADER_WITHIN = 50  # rows
TIMES = ("arrival", "departure", "passes")
_NAMES = {
    "number": "treno treni numero numerotreno numerodeltreno ntreno notreno nrtreno numtreno "
    "trenon train number trainnumber trainno",
    "arrival": "arrivo arrivi arr oraarrivo oradiarrivo orarioarrivo orariodiarrivo "
    "arrival arrives arrivaltime",
    "departure": "partenza partenze part par orapartenza oradipartenza orariopartenza "
    "orariodipartenza departure departs dep departuretime",
    "passes": "transito passes",
    "track": "binario bin track platform",
    "origin": "provenienza da from origin",
    "destination": "destinazione a per to destination",
    "category": "categoria cat category",
    "length": "lunghezza length",
}
_FIELDS = {name: field for field, names in _NAMES.items() for name in names.split()}


def _name(cell: object) -> str:
    return plain(re.sub(r"\(.*|\[.*", "", as_text(cell)[:80]))  # a unit may follow in brackets


def is_header(cells: Sequence[object]) -> bool:
    fields = {_FIELDS.get(_name(it)) for it in cells}
    return "number" in fields and not fields.isdisjoint(TIMES)


def read_header(cells: Sequence[object]) -> dict[str, int]:
    """The column of each field that the timetable has."""
    columns: dict[str, int] = {}
    for index, cell in enumerate(cells):
        field = _FIELDS.get(_name(cell))
        if field and columns.setdefault(field, index) != index:
            cause = Text(
                'columns "{one}" and "{other}" mean the same: keep one',
                one=as_text(cells[columns[field]]),
                other=as_text(cell),
            )
            raise BadValueError(cause)
    lacking = [name for name, field in _FIELDS.items() if field not in columns]
    for cell in (it for index, it in enumerate(cells) if index not in columns.values()):
        for guess in difflib.get_close_matches(_name(cell), lacking, n=1, cutoff=0.82):
            raise BadValueError(unknown(Text("column"), as_text(cell), [guess]))
    return columns


def no_header() -> Text:
    return Text(
        "no row names the columns: it needs treno and arrivo or partenza, "
        "or train and arrival or departure"
    )
