"""Finds a timetable's header, and what each of its columns holds."""

import difflib
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from app.timetables.cells import as_text, plain
from interlocking.inputs import BadValueError, unknown
from interlocking.wording import Text

Meaning = Literal[
    "number",
    "station",
    "arrival",
    "departure",
    "passes",
    "time",  # which is an arrival or a departure, by what stands around it
    "track",
    "origin",
    "destination",
    "category",
    "length",
    "sequence",
    "unused",
]
# What the user says that columns hold: by heading, or by number counted from 1.
Said = Mapping[str | int, Meaning]

HEADER_WITHIN = 50  # rows
TIMES: tuple[Meaning, ...] = ("arrival", "departure", "passes", "time")
_NAMES: dict[Meaning, str] = {
    "number": "treno treni numero numerotreno numerodeltreno ntreno notreno nrtreno numtreno "
    "trenon train number trainnumber trainno trains",
    "station": "stazione stazioni fermata localita localitadiservizio nomestazione impianto "
    "station stations stop stopname stationname location",
    "arrival": "arrivo arrivi arr oraarrivo oradiarrivo orarioarrivo orariodiarrivo "
    "arrivoprogrammato arrival arrivals arrive arrives arrivaltime scheduledarrival",
    "departure": "partenza partenze part par orapartenza oradipartenza orariopartenza "
    "orariodipartenza partenzaprogrammata departure departures depart departs dep departuretime "
    "scheduleddeparture",
    "passes": "transito passes pass",
    "time": "orario ora ore orarioprogrammato time scheduled scheduledtime due",
    "track": "binario bin binarioprogrammato binarioprevisto track platform plat",
    "origin": "provenienza da provieneda origine from origin",
    "destination": "destinazione a per direttoa to destination",
    "category": "categoria cat tipotreno category",
    "length": "lunghezza length",
    "sequence": "progressivo sequenza ordine sequence seq stopsequence",
    "unused": "fermate stops ignora ignore unused",
}
_MEANINGS = {name: meaning for meaning, names in _NAMES.items() for name in names.split()}
_OFTEN_MISSPELT = {*_NAMES} - {"time", "sequence", "unused"}


class Column(NamedTuple):
    """A column as the preview shows it, with what it may be said to hold."""

    number: int
    heading: str
    sample: str
    meaning: Meaning
    choices: tuple[Meaning, ...] = tuple(_NAMES)


@lru_cache(maxsize=4096)
def _name(words: str) -> str:
    return plain(re.sub(r"\(.*|\[.*", "", words[:80]))  # a unit may follow in brackets


def meaning_of(cell: object) -> Meaning | None:
    return _MEANINGS.get(_name(as_text(cell)))


def read_meaning(word: str) -> Meaning:
    if not (meaning := meaning_of(word)):
        raise BadValueError(unknown(Text("kind of column"), word, _NAMES))
    return meaning


def meanings_of(headings: Sequence[object], said: Said) -> list[Meaning | None]:
    names = [_name(as_text(it)) for it in headings]
    short: dict[str, Meaning] = {}
    if "p" in names or "d" in names:  # "a." is then an arrival, and not where the train goes
        short = {"a": "arrival", "p": "departure", "d": "departure"} if "a" in names else {}
    given = by_position(headings, said)
    taken = set(given.values())
    known = [short.get(it) or _MEANINGS.get(it) for it in names]
    return [given.get(n, None if it in taken else it) for n, it in enumerate(known)]


def by_position(headings: Sequence[object], said: Said) -> dict[int, Meaning]:
    """What the user has said, for each column counted from 0."""
    names, given = [plain(as_text(it)) for it in headings], {}
    for key, meaning in said.items():
        if isinstance(key, str) and plain(key) and plain(key) in names:
            given[names.index(plain(key))] = meaning
        elif re.fullmatch(r"[1-9]\d{0,3}", str(key)):
            given[int(key) - 1] = meaning
    return given


def is_header(cells: Sequence[object]) -> bool:
    meanings = set(meanings_of(cells, {}))
    return "number" in meanings and not meanings.isdisjoint(TIMES)


def read_header(headings: Sequence[str], said: Said) -> dict[Meaning, int]:
    """The column of each thing that the timetable has."""
    columns: dict[Meaning, int] = {}
    meanings = meanings_of(headings, said)
    for index, meaning in enumerate(meanings):
        if meaning and meaning != "unused" and columns.setdefault(meaning, index) != index:
            one, other = (headings[it] or it + 1 for it in (columns[meaning], index))
            cause = Text(
                'columns "{one}" and "{other}" mean the same: keep one', one=one, other=other
            )
            raise BadValueError(cause)
    lacking = [name for name, it in _MEANINGS.items() if it in _OFTEN_MISSPELT - {*columns}]
    for heading in (it for it, meaning in zip(headings, meanings, strict=True) if not meaning):
        for guess in difflib.get_close_matches(_name(heading), lacking, n=1, cutoff=0.82):
            raise BadValueError(unknown(Text("column"), heading, [guess]))
    return columns


def no_header() -> Text:
    return Text(
        "no row names the columns: it needs treno and arrivo or partenza, "
        "or train and arrival or departure"
    )


def cannot_place(heading: str, example: str) -> Text:
    return Text(
        'column "{name}" cannot be placed: say what it holds, in the preview or as in '
        '--column "{name}={example}"',
        name=heading[:60],
        example=example,
    )
