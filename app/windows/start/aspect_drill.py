"""A quick drill in reading aspects, from the signals of the shipped stations."""

import random
from functools import partial

from PySide6.QtWidgets import QWidget

from app.reports.aspect_words import aspect_meaning
from app.training import catalogue
from app.windows.common.dialogs import Dialog
from interlocking.grouping import grouped
from interlocking.model import Mast, Showing, frame_of
from interlocking.terms import Aspect, Light
from interlocking.wording import tr
from widgets import controls
from widgets.signal_view import SignalView

CHOICES = 4


def _questions() -> dict[tuple[Aspect, bool], list[tuple[Mast, Showing]]]:
    """By meaning. A restriction that the signal itself does not show cannot be read from it."""
    frames = (
        frame_of(catalogue.open_target(name).station) for name in catalogue.shipped_stations()
    )
    cases = (
        (mast, shown)
        for frame in frames
        for mast in frame.masts.values()
        for shown in (
            mast.at_rest,
            *(Showing(it.code, it.lit, None, it.direction) for it in mast.aspects),
        )
    )
    return grouped(
        ((shown.code, mast.signal.is_main), (mast, shown))
        for mast, shown in cases
        if not shown.code.is_restricted or Light.R in shown.lit.values()
    )


class AspectDrill(Dialog):
    """Shows a signal, offers four meanings, and keeps the score."""

    def __init__(self, parent: QWidget, chance: random.Random | None = None) -> None:
        super().__init__(parent, tr("Reading aspects"))
        self._questions, self._chance = _questions(), chance or random.Random()
        self.asked = self.right = self.answer = 0
        self._view = SignalView()
        self._kind = controls.label(style="title")
        self.verdict = controls.label(tr("What does this signal tell the driver?"), wrap=True)
        self.meanings = [controls.label(wrap=True) for _ in range(CHOICES)]
        self.buttons = [
            controls.button(str(n + 1), partial(self._choose, n), str(n + 1))
            for n in range(CHOICES)
        ]
        rows = [controls.row(*pair) for pair in zip(self.buttons, self.meanings, strict=True)]
        for row in rows:
            row.setStretch(1, 1)
        words = controls.column(self._kind, *rows, None, self.verdict)
        words.setSpacing(14)
        both = controls.row(self._view, words)
        both.setSpacing(16)
        both.setStretch(1, 1)
        self.fill(both)
        self.fit(125, 29)
        self._ask()

    def _ask(self) -> None:
        code, is_main = self._chance.choice(list(self._questions))
        mast, shown = self._chance.choice(self._questions[code, is_main])
        others = [it for it, main in self._questions if main == is_main and it != code]
        codes = self._chance.sample(others, CHOICES - 1)
        self.answer = self._chance.randrange(CHOICES)
        codes.insert(self.answer, code)
        for label, button, each in zip(self.meanings, self.buttons, codes, strict=True):
            label.setText(" ".join(map(str, aspect_meaning(each, is_main))))
            button.setAccessibleDescription(label.text())
        self._kind.setText(
            tr("Main signal")
            if is_main
            else tr("Low signal")
            if mast.signal.kind == "low"
            else tr("Avviso")
        )
        self._view.show_signal(mast, shown)

    def _choose(self, index: int) -> None:
        self.asked += 1
        self.right += index == self.answer
        words = (
            tr("Right.")
            if index == self.answer
            else tr("No. That one meant: {meaning}", meaning=self.meanings[self.answer].text())
        )
        self.verdict.setText(f"{words}\n{self.right}/{self.asked}")
        self._ask()
