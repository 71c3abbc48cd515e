"""File names as a desktop and Windows' consoles hand them over."""

import glob
import os
from argparse import Namespace
from collections.abc import Collection, Sequence
from itertools import takewhile

from interlocking.inputs import refusal
from interlocking.wording import Text

_LISTS_OF_FILES = ("files", "records")
_SINGLE_FILES = ("target", "file", "script", "station", "scenario", "ticket")


def without_stray_quotes(words: Sequence[str]) -> list[str]:
    r"""Windows hands "Class 3\" over as Class 3", and PowerShell's Tab key writes just that."""
    return [it[:-1] if _is_a_folder_and_a_quote(it) else it for it in words]


def _is_a_folder_and_a_quote(word: str) -> bool:
    return word.endswith('"') and not os.path.lexists(word) and os.path.isdir(word[:-1])  # noqa: PTH112


def with_command(words: Sequence[str], commands: Collection[str]) -> list[str]:
    """`banco FILE` is `banco open FILE`, for that is how a desktop opens a file with a program."""
    if not words or words[0] in commands or words[0].startswith("-") or not _is_target(words[0]):
        return list(words)
    if len(files := list(takewhile(_is_target, words))) > 1:
        from app.training.file_kinds import one_at_a_time

        raise refusal(files[1], one_at_a_time())
    return ["open", *words]


def _is_target(word: str) -> bool:
    """Anything else is more likely to be a mistyped command."""
    from app.training.file_kinds import is_shipped

    if word.startswith("-"):
        return False
    return any(sign in word for sign in "./\\*") or os.path.lexists(word) or is_shipped(word)


def expand_wildcards(arguments: Namespace) -> None:
    """Windows' consoles leave that to the program."""
    given = vars(arguments)
    for key in filter(given.get, _LISTS_OF_FILES):
        given[key] = [it for name in given[key] for it in _matches(name)]
    for key in filter(given.get, _SINGLE_FILES):
        first, *others = _matches(given[key])
        if others:
            cause = Text("{count} files have such a name: give one", count=len(others) + 1)
            raise refusal(given[key], cause)
        given[key] = first


def _matches(name: str) -> list[str]:
    """With none, the name itself, which its reader will say is no file."""
    if not any(sign in name for sign in "*?") or os.path.lexists(name):
        return [name]
    pattern = name.replace("[", "[[]")  # on Windows a bracket is only a letter
    return sorted(glob.glob(pattern)) or [name]  # noqa: PTH207
