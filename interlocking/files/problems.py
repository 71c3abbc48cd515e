"""Bad input, reported as FILE:LINE: cause."""

import difflib
from collections.abc import Iterable
from typing import NamedTuple

from interlocking.grouping import grouped
from interlocking.wording import Text

KeyPath = tuple[str | int, ...]
MOST_PROBLEMS = 100  # reported of one file


class Problem(NamedTuple):
    """One thing that is wrong with a file, at its line."""

    file: str
    line: int
    cause: Text
    key: KeyPath = ()  # in a TOML file

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.cause}"


class InputError(Exception):
    """A file or script cannot be used. It carries every problem found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        by_file = grouped((problem.file, problem) for problem in problems)
        self.problems = [it for its in by_file.values() for it in sorted(its, key=lambda p: p.line)]
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(dict.fromkeys(map(str, self.problems)))


def refusal(file: object, cause: Text, line: int = 1) -> InputError:
    return InputError([Problem(str(file), line, cause)])


def nearest(name: str, known: Iterable[str]) -> str | None:
    by_lower_case = {candidate.lower(): candidate for candidate in known}
    close = difflib.get_close_matches(name.lower()[:60], by_lower_case, n=1)
    return by_lower_case[close[0]] if close else None


def unknown(what: Text, name: str, known: Iterable[str]) -> Text:
    """Say that a name is not known, and offer the nearest that is."""
    known, values = list(known), {"what": what, "name": name[:60]}
    if guess := nearest(name, known):
        return Text('unknown {what} "{name}": did you mean "{guess}"?', guess=guess, **values)
    if 0 < len(known) <= 16:
        return Text('unknown {what} "{name}": choose from {known}', known=known, **values)
    return Text('unknown {what} "{name}"', **values)
