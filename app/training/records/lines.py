"""The lines of a record, one JSON object each, and the seal over them."""

import hashlib
import json
from collections.abc import Iterable
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from app.training.times import LONGEST_SHIFT

RECORD_FORMAT = 2


class _Line(BaseModel):
    """Keys that it does not know are let by."""

    model_config = ConfigDict(strict=True, defer_build=True)


class Heading(_Line):
    """The first line: who worked what, and under which edition of the rules."""

    record: int = Field(ge=1)
    edition: int = 1  # format 1 does not say
    date: str
    candidate: str
    title: str
    seed: int
    without: list[str]
    station_name: str
    station: str
    scenario: str


class Moment(_Line):
    """Any later line: a command, a help, the time reached, or the sealed result."""

    t: int = Field(ge=0, le=LONGEST_SHIFT)
    do: str | None = None
    help: str | None = None
    result: dict[str, Any] | None = None
    debrief: dict[str, Any] | None = None  # format 1 has none
    seal: str = ""


def hash_of(lines: Iterable[str]) -> "hashlib._Hash":
    return hashlib.sha256(as_bytes(lines))


def as_bytes(lines: Iterable[str]) -> bytes:
    return "".join(line + "\n" for line in lines).encode(errors="replace")


def seal_over(earlier_lines: "hashlib._Hash", last: Moment, record_format: int) -> str:
    sealed = earlier_lines.copy()
    content = last.result if record_format == 1 else [last.t, last.result, last.debrief]
    sealed.update(json.dumps(content).encode())
    return sealed.hexdigest()
