"""When a train or a device is given another name, the lines of a scenario that name it follow."""

from collections.abc import Callable, Iterator

from app.authoring.draft import Draft
from app.authoring.toml_edits import with_values
from app.authoring.toml_rewriting import value_at
from app.training.commands import Vocabulary, read_command
from app.training.scenario import scenario_from_text
from app.training.triggers import read_trigger
from interlocking.inputs import BadValueError, Document, InputError, KeyPath
from interlocking.model import Frame, Station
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


def with_devices_renamed(text: str, station: Station, renames: list[tuple[str, str]]) -> str:
    """A scenario's text. Here too, a word is changed only if that mends what was wrong with it."""

    def faults(text: str) -> set[tuple[KeyPath, str]]:
        try:
            scenario_from_text(text, "", station)
        except InputError as error:
            return {(it.key, str(it.cause)) for it in error.problems}
        return set()

    tried: set[tuple[KeyPath, str]] = set()
    while untried := sorted(faults(text) - tried, key=str):
        tried.add(fault := untried[0])
        changes = (
            with_values(text, {path: changed})
            for path, line in (_words_under(Document(text, "").data, fault[0]) if fault[0] else ())
            for old, new in renames
            if old in fault[1]
            for changed in _with_one_word_changed(line, old, new)
        )
        text = next((it for it in changes if fault not in faults(it)), text)
    return text


def _words_under(data: object, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    value = value_at(data, path)
    if isinstance(value, dict | list):
        for part in value if isinstance(value, dict) else range(len(value)):
            yield from _words_under(data, (*path, part))
    elif isinstance(value, str | int):
        yield path, str(value)
