"""The [handover] table of a scenario, checked against its station."""

from collections.abc import Iterable, Iterator
from typing import Annotated

from pydantic import Field

from app.training.briefing import Handover
from app.training.commands import Vocabulary, read_command
from interlocking.inputs import (
    NO_WORDS,
    BadValueError,
    Document,
    ElementName,
    Entry,
    Words,
    unknown,
)
from interlocking.model import Station
from interlocking.terms import Command, ElementId, Key, Lie, MoveLever, Position, Press
from interlocking.wording import Text

MOST_PENDING = 200


class HandoverEntry(Entry):
    """The table, as the file has it."""

    note: Words = NO_WORDS
    clamped: list[ElementName] = Field(default=[], max_length=MOST_PENDING)
    unsealed: list[Annotated[str, Field(max_length=200)]] = Field(
        default=[], max_length=MOST_PENDING
    )


def read_handover(
    entry: HandoverEntry, setup: Iterable[Command], vocabulary: Vocabulary, document: Document
) -> Handover:
    clamped = _clamped(entry.clamped, setup, vocabulary.frame.station, document)
    return Handover(entry.note, tuple(clamped), tuple(_keys(entry.unsealed, vocabulary, document)))


def _clamped(
    names: list[ElementId], setup: Iterable[Command], station: Station, document: Document
) -> Iterator[tuple[ElementId, Lie]]:
    positions = {it.lever: it.position for it in setup if isinstance(it, MoveLever)}
    known = station.plan.track.points
    for index, name in enumerate(names):
        path = ("handover", "clamped", index)
        if name not in known:
            document.complain(path, unknown(Text("points"), name, known))
        elif name in names[:index]:
            document.complain(path, Text('"{name}" is listed twice', name=name))
        else:
            yield name, positions.get(station.levers.of_points[name], Position.N).lie


def _keys(names: list[str], vocabulary: Vocabulary, document: Document) -> list[Key]:
    keys: list[Key] = []
    for index, name in enumerate(names):
        try:
            if len(name.split()) != 2:
                raise BadValueError(Text('name a key by its kind and its place, such as "Tb 5"'))
            press = read_command(f"key {name}", vocabulary)
            assert isinstance(press, Press)
            if press.key in keys:
                raise BadValueError(Text('"{name}" is listed twice', name=name))
            keys.append(press.key)
        except BadValueError as error:
            document.complain(("handover", "unsealed", index), error.cause)
    return keys
