"""A quick drill in reading aspects, from the signals of the shipped stations."""

import random
from functools import cache, partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.reports.aspect_words import aspect_meaning, aspect_name
from app.training import catalogue
from app.training.progress.history import MISTAKES_ALLOWED, ROUND_OF_ASPECTS
from app.training.work import Work
from app.windows.common.dialogs import Dialog
from interlocking.grouping import grouped
from interlocking.model import Mast, Showing, frame_of
from interlocking.terms import Aspect, Light
from interlocking.wording import tr
from widgets import controls, theme
from widgets.signal_view import SignalView

CHOICES = 4
ASKED_AGAIN_AFTER = 2  # other questions
Meaning = tuple[Aspect, bool]  # and whether a main signal shows it


@cache
def _masts_at(station: str) -> list[Mast]:
    return list(frame_of(catalogue.open_target(station).station).masts.values())


def reading_stations() -> Work[None]:
    """So that the drill opens at once."""
    for station in catalogue.shipped_stations():
        _masts_at(station)
        yield 0


def _questions() -> dict[Meaning, list[tuple[Mast, Showing]]]:
    """By meaning. A restriction that the signal itself does not show cannot be read from it."""
    cases = (
        (mast, shown)
        for station in catalogue.shipped_stations()
        for mast in _masts_at(station)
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


def _kind_of(mast: Mast) -> str:
    if mast.signal.is_main:
        return tr("Main signal")
    return tr("Low signal") if mast.signal.kind == "low" else tr("Avviso")


class AspectDrill(Dialog):
    """Shows a signal and offers four meanings. The signal stays until its verdict has been read."""

    round_finished = Signal(int)  # with so many mistakes

    def __init__(self, parent: QWidget, chance: random.Random | None = None) -> None:
        super().__init__(parent, tr("Reading aspects"))
        self._questions, self._chance = _questions(), chance or random.Random()
        self.asked = self.right = self.answer = 0
        self._to_ask: list[Meaning] = []
        self._codes: list[Aspect] = []
        self.view, self.mistaken_for = SignalView(), SignalView(0.42)
        self.mistaken_for.setAccessibleName(tr("The signal that your answer describes"))
        self._kind, self._count = controls.label(style="title"), controls.label(style="faint")
        self.verdict = controls.label(style="strong", wrap=True)
        self.correction = controls.label(wrap=True)
        self.meanings = [controls.label(wrap=True) for _ in range(CHOICES)]
        self.buttons = [
            controls.button(str(n + 1), partial(self._choose, n), str(n + 1))
            for n in range(CHOICES)
        ]
        self.go_on = controls.button(tr("Next signal"), self._ask, style="primary")
        rows = [controls.row(*pair) for pair in zip(self.buttons, self.meanings, strict=True)]
        rows.append(controls.row(self.mistaken_for, self.correction))
        for row in rows:
            row.setStretch(1, 1)
        heading = controls.row(self._kind, None, self._count)
        words = controls.column(heading, *rows[:-1], self.verdict, rows[-1], None)
        words.setSpacing(12)
        both = controls.row(self.view, words)
        both.setSpacing(16)
        both.setStretch(1, 1)
        self.fill(both, other=self.go_on)
        self.close_button.setDefault(False)
        self.go_on.setDefault(True)
        self.fit(135, 35)
        self._ask()

    def _ask(self) -> None:
        if self.asked in (0, ROUND_OF_ASPECTS):
            self.asked = self.right = 0
            self._to_ask = self._chance.sample(list(self._questions), ROUND_OF_ASPECTS)
        self._meaning = code, is_main = self._to_ask.pop(0)
        mast, shown = self._chance.choice(self._questions[self._meaning])
        others = [it for it, main in self._questions if main == is_main and it != code]
        self._codes = self._chance.sample(others, CHOICES - 1)
        self.answer = self._chance.randrange(CHOICES)
        self._codes.insert(self.answer, code)
        for label, button, each in zip(self.meanings, self.buttons, self._codes, strict=True):
            label.setText(" ".join(map(str, aspect_meaning(each, is_main))))
            label.setStyleSheet("")
            button.setAccessibleDescription(label.text())
        self._kind.setText(_kind_of(mast))
        self._count.setText(f"{self.asked + 1}/{ROUND_OF_ASPECTS}")
        self.verdict.setText(tr("What does this signal tell the driver?"))
        self.correction.clear()
        self.mistaken_for.hide()
        self.view.show_signal(mast, shown)
        self._wait_for_an_answer(True)

    def _wait_for_an_answer(self, waits: bool) -> None:
        for button in self.buttons:
            button.setEnabled(waits)
        self.go_on.setEnabled(not waits)
        (self if waits else self.go_on).setFocus()  # a second Enter must not answer for him

    def _choose(self, index: int) -> None:
        self.asked += 1
        self.right += index == self.answer
        name = aspect_name(self._codes[self.answer])
        self.meanings[self.answer].setStyleSheet(f"color: {theme.GOOD.name()};")
        if index == self.answer:
            verdict = tr("Right. This signal shows {aspect}.", aspect=name)
        else:
            meaning = self.meanings[self.answer].text()
            verdict = tr("No. This signal shows {aspect}. {meaning}", aspect=name, meaning=meaning)
            self._show_mistake(index)
            self._to_ask.insert(ASKED_AGAIN_AFTER, self._meaning)
        is_over = self.asked == ROUND_OF_ASPECTS
        self.verdict.setText(f"{verdict}\n\n{self._result()}" if is_over else verdict)
        controls.rename(self.go_on, tr("Another round") if is_over else tr("Next signal"))
        self.go_on.setAccessibleDescription(self.verdict.text())
        self._wait_for_an_answer(False)
        if is_over:
            self.round_finished.emit(self.asked - self.right)

    def _show_mistake(self, index: int) -> None:
        code, is_main = self._codes[index], self._meaning[1]
        self.meanings[index].setStyleSheet(f"color: {theme.BAD.name()};")
        plainest = min(self._questions[code, is_main], key=lambda it: len(it[0].at_rest.lit))
        self.mistaken_for.show_signal(*plainest)
        self.mistaken_for.show()
        words = tr("Your answer is that of this other aspect: {aspect}.", aspect=aspect_name(code))
        self.correction.setText(words)

    def _result(self) -> str:
        numbers = {"right": self.right, "count": self.asked}
        if self.asked - self.right <= MISTAKES_ALLOWED:
            return tr("{right} of {count} right: the round is passed.", **numbers)
        least = self.asked - MISTAKES_ALLOWED
        return tr(
            "{right} of {count} right. A round is passed with {least}.", least=least, **numbers
        )
