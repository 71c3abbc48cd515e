"""The trainee's guide, cut at its headings. It is the manual's own page, in either language."""

import re
from functools import cache
from importlib import resources
from pathlib import Path
from typing import NamedTuple

FILES = {"en": "trainee.md", "it": "allievo.md"}
_LINK = re.compile(r"(?<!!)\[([^\]]+)\]\([^)]*\)")


class Section(NamedTuple):
    """A heading, and its Markdown with that heading."""

    title: str
    markdown: str


def manual_folder() -> Path:
    """A wheel carries the guide among its assets. A checkout has it in docs."""
    assets = Path(str(resources.files("assets")))
    return assets / "manual" if (assets / "manual").is_dir() else assets.parent / "docs"


@cache
def sections(code: str) -> tuple[Section, ...]:
    """Links become plain words, for the rest of the manual is not in the window."""
    text = _LINK.sub(r"\1", (manual_folder() / FILES[code]).read_text("utf-8"))
    parts = filter(None, re.split(r"^(?=##? )", text, flags=re.MULTILINE))
    return tuple(Section(it.partition("\n")[0].lstrip("# "), it) for it in parts)
