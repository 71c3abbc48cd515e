"""The steps of a lesson that is being edited. Each change is one step to undo."""

from collections.abc import Hashable, Mapping
from typing import Any, Literal

from app.authoring.draft import Draft
from app.authoring.toml_items import with_change, with_item, with_item_after_the_next, without_item
from interlocking.inputs import KeyPath
from interlocking.wording import LANGUAGES, language

StepKind = Literal["say", "do", "ask", "film", "task"]
Part = Literal["answers", "mistakes"]
STEPS = ("steps",)
# A step is of the first kind of which it has a key.
KEYS_OF: dict[StepKind, tuple[str, ...]] = {
    "task": ("task",),
    "ask": ("answers", "rule"),
    "film": ("film", "without"),
    "do": ("do", "until", "mistakes"),
    "say": (),
}
# Even when empty, these keep a step to its kind.
_MARK_OF: dict[StepKind, dict[str, object]] = {
    "task": {"task": True},
    "film": {"film": []},
    "do": {"do": []},
}
_NEW_PART: dict[Part, dict[str, object]] = {
    "answers": {"say": "", "why": ""},
    "mistakes": {"do": "", "why": ""},
}


def by_language(words: object) -> dict[str, str]:
    """A single text is taken for the user's own language."""
    given = words if isinstance(words, dict) else {language(): words or ""}
    return {code: str(given.get(code, "")) for code in LANGUAGES}


class LessonSteps:
    """Reads the steps as the file has them, right or wrong, and changes its text."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft

    @property
    def entries(self) -> list[dict[str, Any]]:
        return list(self._draft.get(*STEPS, default=[]))

    def kind_of(self, index: int) -> StepKind:
        keys = {key for key, value in self.entries[index].items() if value is not False}
        return next((kind for kind, own in KEYS_OF.items() if keys.intersection(own)), "say")

    def add(self, after: int) -> int:
        """The index of the new step, which is never after the task."""
        count, text = len(self.entries), self._draft.text
        has_task = count > 0 and self.kind_of(count - 1) == "task"
        index = min(after + 1, count - has_task)
        if not count and self._draft.get("kind") is None:
            text = with_change(text, (), lambda it: it.update(kind="lesson"))
        self._draft.keep(with_item(text, STEPS, index, {"say": ""}))
        return index

    def remove(self, index: int) -> None:
        self._draft.keep(without_item(self._draft.text, STEPS, index))

    def move_down(self, index: int) -> None:
        self._draft.keep(with_item_after_the_next(self._draft.text, STEPS, index))

    def set_kind(self, index: int, kind: StepKind) -> None:
        """What belongs to other kinds is taken out."""
        others = (key for other, keys in KEYS_OF.items() if other != kind for key in keys)
        values: dict[str, object] = dict.fromkeys(others)
        is_new = kind != self.kind_of(index)
        text = self._with((*STEPS, index), values | (_MARK_OF.get(kind, {}) if is_new else {}))
        if kind == "ask" and not self.entries[index].get("answers"):
            answers, blank = (*STEPS, index, "answers"), _NEW_PART["answers"]
            text = with_item(text, answers, 0, {"right": True} | blank)
            text = with_item(text, answers, 1, blank)
        self._draft.keep(text)

    def add_part(self, index: int, part: Part) -> None:
        count = len(self.entries[index].get(part, []))
        self._draft.keep(with_item(self._draft.text, (*STEPS, index, part), count, _NEW_PART[part]))

    def remove_parts(self, index: int, part: Part, rows: set[int]) -> None:
        text = self._draft.text
        for row in sorted(rows, reverse=True):
            text = without_item(text, (*STEPS, index, part), row)
        self._draft.keep(text)

    def set_value(self, within: KeyPath, key: str, value: object, run: Hashable = None) -> None:
        """`within` is a step's index, and perhaps one of its parts. None takes the key out."""
        self._draft.keep(self._with((*STEPS, *within), {key: value}), run)

    def set_words(
        self, within: KeyPath, key: str, code: str, words: str, run: Hashable = None
    ) -> None:
        old = self._draft.get(*STEPS, *within, key)
        given = {code: it for code, it in (by_language(old) | {code: words}).items() if it}
        is_single = not given or (not isinstance(old, dict) and given.keys() == {language()})
        self.set_value(within, key, given.get(language(), "") if is_single else given, run)

    def _with(self, path: KeyPath, values: Mapping[str, object]) -> str:
        def change(table: dict[str, object]) -> None:
            table.update(values)
            for key in [key for key, value in values.items() if value is None]:
                del table[key]

        return with_change(self._draft.text, path, change)
