"""The path: the course's chapters, as stations/course.toml lists them."""

from collections.abc import Collection
from functools import cache
from importlib import resources
from itertools import pairwise
from pathlib import Path
from typing import Annotated

from pydantic import Field

from app.training.catalogue import shipped_scenarios, station_of
from interlocking.inputs import Document, Entry, Words, unknown
from interlocking.wording import Text


class Item(Entry):
    """A shipped lesson, drill or exam, and the real minutes that it takes."""

    id: str
    minutes: Annotated[int, Field(ge=1)]


class Chapter(Entry):
    """A few items on one subject."""

    title: Words
    about: Words
    items: Annotated[list[Item], Field(min_length=1)]


class _CourseEntry(Entry):
    """The whole file."""

    chapters: Annotated[list[Chapter], Field(min_length=1)]


def read_chapters(document: Document) -> list[Chapter]:
    found, shipped = document.validate(_CourseEntry).chapters, shipped_scenarios()
    for number, chapter in enumerate(found):
        for index, item in enumerate(chapter.items):
            if item.id not in shipped:
                cause = unknown(Text("station or scenario"), item.id, shipped)
                document.complain(("chapters", number, "items", index, "id"), cause)
    document.raise_problems()
    return found


@cache
def chapters() -> list[Chapter]:
    return read_chapters(Document.read(Path(str(resources.files("stations") / "course.toml"))))


def items() -> list[Item]:
    return [item for chapter in chapters() for item in chapter.items]


def first_station() -> str:
    return station_of(items()[0].id)


def following(scenario_id: str) -> str | None:
    """None after the last item, and after anything that is not on the path."""
    return dict(pairwise(it.id for it in items())).get(scenario_id)


def first_not_passed(passes: Collection[str]) -> Item | None:
    return next((it for it in items() if it.id not in passes), None)
