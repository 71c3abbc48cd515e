"""A sitting as its folder keeps it: the papers that were set, and who has which."""

import os
from functools import cached_property
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from app.classroom.paper import Model, Paper
from interlocking.inputs import InputError, read_text, refusal, write_whole
from interlocking.wording import Text

SITTING_FILE = "sitting.json"
WORKING_FOLDER = ".class"
MOST_SEATS = 500
LONGEST_NAME = 80
LARGEST_SITTING = 256 * 1024 * 1024


class Plan(Model):
    """What the instructor asked for."""

    station_name: str
    station: str  # the text of its file
    level: int | None = None
    scenario: str = ""  # the text of its file. With neither this nor a level, it is free practice
    is_exam: bool = True
    is_one_paper: bool = False
    names: Annotated[list[str], Field(min_length=1, max_length=MOST_SEATS)]  # each may be empty


class Seat(Model):
    """One place in the room, with its paper."""

    number: int
    name: str  # whom the instructor expects there, if anyone
    secret: str
    scenario: str
    seed: int


class Sitting(Model):
    """It does not change once it is set."""

    format: Literal[1] = 1
    plan: Plan
    secret: str  # the instructor's own
    seats: Annotated[list[Seat], Field(min_length=1, max_length=MOST_SEATS)]

    def paper_of(self, seat: Seat) -> Paper:
        plan = self.plan
        return Paper(
            station_name=plan.station_name,
            station=plan.station,
            scenario=seat.scenario,
            seed=seat.seed,
        )

    @cached_property
    def has_shared_paper(self) -> bool:
        return len({it.scenario for it in self.seats}) < len(self.seats)

    def save(self, folder: Path) -> None:
        write_private(folder / SITTING_FILE, self.model_dump_json(indent=1).encode())


def has_sitting(folder: Path) -> bool:
    return os.path.isfile(folder / SITTING_FILE)  # noqa: PTH113 - it never raises


def read_sitting(folder: Path) -> Sitting:
    """Raises InputError."""
    path = folder / SITTING_FILE
    try:
        return Sitting.model_validate_json(read_text(path, LARGEST_SITTING))
    except ValueError:
        cause = Text("this is not a sitting that this Banco can read")
        raise refusal(path, cause) from None


def make_folder(folder: Path, mode: int = 0o777) -> Path:
    """Raises InputError."""
    try:
        folder.mkdir(mode, parents=True, exist_ok=True)
    except OSError as error:
        cause = Text("the folder cannot be made: {reason}", reason=error.strerror)
        raise refusal(folder, cause) from None
    return folder


def working_folder(folder: Path) -> Path:
    """For the server's files and the seats' logs, which are for Banco alone."""
    return make_folder(folder / WORKING_FOLDER, 0o700)


def write_private(path: Path, data: bytes) -> None:
    """Other users of the computer cannot read it. Raises InputError."""
    make_folder(path.parent)
    draft = path.with_name(f".{path.name}.new")
    try:
        draft.touch(0o600)  # and writing keeps a file's mode
        write_whole(draft, data)
        draft.replace(path)
    except OSError as error:
        raise cannot_write(path, error) from None


def cannot_write(path: Path, error: OSError) -> InputError:
    return refusal(path, Text("the file cannot be written: {reason}", reason=error.strerror))
