"""Undo and redo, for a file that is edited as a whole text."""

from collections.abc import Hashable


class History:
    """A text, with all that it has been and all that has been undone."""

    def __init__(self, text: str) -> None:
        self._texts, self._now = [text], 0
        self._run: Hashable = None

    @property
    def text(self) -> str:
        return self._texts[self._now]

    def keep(self, text: str, run: Hashable = None) -> None:
        """Changes in a row that name the same `run`, such as typing in one field, are one step."""
        if text != self.text:
            self._now += run is None or run != self._run
            self._texts[self._now :] = [text]
            self._run = run

    def end_run(self) -> None:
        self._run = None

    def can_step(self, steps: int) -> bool:
        return 0 <= self._now + steps < len(self._texts)

    def step(self, steps: int) -> None:
        """-1 undoes, and 1 does again."""
        if self.can_step(steps):
            self._now += steps
            self.end_run()
