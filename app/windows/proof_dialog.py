"""Proves the station in the background, and plays a counterexample on a panel of its own."""

from collections.abc import Callable

from PySide6.QtCore import QThread, Signal
from PySide6.QtWidgets import QComboBox, QProgressBar, QWidget

from app.reports.verdict import verdict_title, verdict_words
from app.windows import dialogs
from interlocking.plan.station import Station
from interlocking.proof.solver import UndecidedError
from interlocking.prove import Verdict, prove
from interlocking.wording import tr
from widgets import controls

PAUSE = "wait 2"  # between the moves of a counterexample, so that each can be seen


class Prover(QThread):
    progressed = Signal(int)  # per cent

    def __init__(self, station: Station, parent: QWidget) -> None:
        super().__init__(parent)
        self.station = station
        self.verdict: Verdict | None = None

    def run(self) -> None:
        self.verdict = prove(self.station, self._progress)

    def _progress(self, share: float) -> None:
        if self.isInterruptionRequested():
            raise UndecidedError
        self.progressed.emit(round(100 * share))

    def stop(self) -> None:
        self.requestInterruption()
        self.wait()


class ProofDialog(dialogs.Dialog):
    def __init__(
        self, parent: QWidget, station: Station, play: Callable[[Station, list[str]], object]
    ) -> None:
        super().__init__(parent, tr("Proof of {station}", station=station.name))
        self._station, self._play = station, play
        self._prover: Prover | None = None
        self.lock = QComboBox()
        self.lock.addItems([tr("none"), *station.lock_ids])
        self.progress = QProgressBar()
        self.progress.setAccessibleName(tr("Progress"))
        self.heading = controls.label(style="title")
        self.words = dialogs.page("", tr("Verdict"))
        self.play = controls.button(tr("Play it on the panel"), self._play_it, style="primary")
        choice = dialogs.form({tr("Lock to take out"): self.lock})
        self.fill(choice, self.progress, self.heading, self.words, controls.row(self.play, None))
        self.fit(100, 34)
        self.lock.currentIndexChanged.connect(self._start)
        self.finished.connect(self._stop)
        self._start()

    def _stop(self) -> None:
        if self._prover:
            self._prover.stop()

    def _start(self) -> None:
        self._stop()
        removed = [self.lock.currentText()] if self.lock.currentIndex() else []
        self.heading.setText(tr("Proving…"))
        self.words.clear()
        self.play.setEnabled(False)
        self._prover = Prover(self._station.without(*removed), self)
        self._prover.progressed.connect(self.progress.setValue)
        self._prover.finished.connect(self._show_verdict)
        self._prover.start()

    def _show_verdict(self) -> None:
        if self._prover and (verdict := self._prover.verdict):
            self.progress.setValue(100)
            self.heading.setText(verdict_title(verdict))
            self.words.setPlainText(verdict_words(verdict))
            self.play.setEnabled(verdict.counterexample is not None)

    def _play_it(self) -> None:
        assert self._prover
        assert self._prover.verdict
        lines = self._prover.verdict.counterexample or []
        self._play(self._prover.station, [it for line in lines for it in (PAUSE, line)])
