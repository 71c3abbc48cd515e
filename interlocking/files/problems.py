"""Bad input, reported as FILE:LINE: cause."""

import difflib
from collections.abc import Iterable
from typing import NamedTuple

from interlocking.grouping import grouped
from interlocking.wording import Text

KeyPath = tuple[str | int, ...]


class Problem(NamedTuple):
    file: str
    line: int
    cause: Text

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


def unknown(what: Text, name: str, known: Iterable[str]) -> Text:
    """Say that a name is not known, and offer the nearest that is."""
    by_lower_case = {candidate.lower(): candidate for candidate in known}
    close = difflib.get_close_matches(name.lower(), by_lower_case, n=1)
    if close:
        return Text(
            'unknown {what} "{name}": did you mean "{guess}"?',
            what=what,
            name=name,
            guess=by_lower_case[close[0]],
        )
    if 0 < len(by_lower_case) <= 16:
        return Text(
            'unknown {what} "{name}": choose from {known}',
            what=what,
            name=name,
            known=list(by_lower_case.values()),
        )
    return Text('unknown {what} "{name}"', what=what, name=name)
