"""When a train is given another number, the events and steps that name it follow."""

from collections.abc import Callable, Iterator

from app.authoring.draft import Draft
from app.training.commands import Vocabulary, read_command
from app.training.triggers import read_trigger
from interlocking.inputs import BadValueError, KeyPath
from interlocking.model import Frame
from interlocking.terms import TrainId

_Reader = Callable[[str, Vocabulary], object]
_READERS: dict[tuple[str, str], _Reader] = {
    ("events", "do"): read_command,
    ("events", "when"): read_trigger,
    ("steps", "until"): read_trigger,
}


def lines_renumbered(draft: Draft, frame: Frame, index: int, new: str) -> dict[KeyPath, object]:
    """The same figures may name a lever too, so a word is changed only if that mends its line."""
    numbers = [str(it.get("number")) for it in draft.get("trains")]
    old, numbers[index] = numbers[index], new

    def reads(line: str, read: _Reader) -> bool:
        try:
            read(line, Vocabulary(frame, dict.fromkeys(map(TrainId, numbers))))
        except BadValueError:
            return False
        return True

    return {
        path: mended
        for path, line, read in _lines(draft)
        if not reads(line, read)
        for mended in _with_one_word_changed(line, old, new)
        if reads(mended, read)
    }


def _lines(draft: Draft) -> Iterator[tuple[KeyPath, str, _Reader]]:
    for (table, key), read in _READERS.items():
        entries = draft.get(table)
        for index in range(len(entries) if isinstance(entries, list) else 0):
            if isinstance(line := draft.get(table, index, key), str):
                yield (table, index, key), line, read


def _with_one_word_changed(line: str, old: str, new: str) -> Iterator[str]:
    words = line.split()
    for at in (at for at, word in enumerate(words) if word == old):
        yield " ".join([*words[:at], new, *words[at + 1 :]])
