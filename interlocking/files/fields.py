"""Field types shared by the schemas of stations and scenarios."""

import re
from typing import Annotated

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator

from interlocking.vocabulary.ids import (
    BarrierId,
    CircuitId,
    CrossingId,
    ElementId,
    EndId,
    SignalId,
    TrackNumber,
    TrainId,
)
from interlocking.wording import Bilingual, Text


class Entry(BaseModel):
    """A table of a user's file. An unknown key is an error."""

    model_config = ConfigDict(
        extra="forbid", strict=True, frozen=True, allow_inf_nan=False, defer_build=True
    )


class BadValueError(ValueError):
    """One value is wrong. Whoever catches this knows its line."""

    def __init__(self, cause: Text) -> None:
        super().__init__(cause.template)
        self.cause = cause


def _word(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise BadValueError(Text("must be a name, in quotes"))
    return str(value).strip()


def is_name(word: str) -> bool:
    """Scripts split on spaces and comment with #, and a dot joins points to their leg."""
    return re.fullmatch(r"[\w/+()'-]{1,48}", word) is not None


def _name(value: object) -> str:
    word = _word(value)
    if not is_name(word):
        raise BadValueError(
            Text('"{name}" is not a valid name: use letters, digits, _ and -', name=word[:60])
        )
    return word


def _bilingual(value: object) -> Bilingual:
    if isinstance(value, str):
        return Bilingual(value.strip(), value.strip())
    if (
        isinstance(value, dict)
        and value
        and set(value) <= {"en", "it"}
        and all(isinstance(words, str) for words in value.values())
    ):
        fallback = next(iter(value.values()))
        return Bilingual(value.get("en", fallback).strip(), value.get("it", fallback).strip())
    raise BadValueError(Text("must be text, or a table with the texts en and it"))


def _any_case(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


Word = Annotated[str, PlainValidator(_word)]
Name = Annotated[str, PlainValidator(_name)]
CircuitName = Annotated[CircuitId, PlainValidator(_name)]
ElementName = Annotated[ElementId, PlainValidator(_name)]
SignalName = Annotated[SignalId, PlainValidator(_name)]
BarrierName = Annotated[BarrierId, PlainValidator(_name)]
CrossingName = Annotated[CrossingId, PlainValidator(_name)]
EndName = Annotated[EndId, PlainValidator(_name)]
TrackName = Annotated[TrackNumber, PlainValidator(_name)]
TrainName = Annotated[TrainId, PlainValidator(_name)]
Words = Annotated[Bilingual, PlainValidator(_bilingual)]
Label = Annotated[str, Field(min_length=1, max_length=60)]
Metres = Annotated[float, Field(ge=1, le=50_000)]
AnyCase = BeforeValidator(_any_case)
AsWord = BeforeValidator(_word)
NO_WORDS = Bilingual("", "")
