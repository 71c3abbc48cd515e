"""Proves the station in the background, and plays a counterexample on a panel of its own."""

from collections.abc import Callable

from PySide6.QtWidgets import QComboBox, QProgressBar, QWidget

from app.reports.locking import lock_purpose
from app.windows.common import dialogs
from app.windows.proving.prover import Proof, Prover
from interlocking.model import Station
from interlocking.wording import tr
from widgets import controls

PAUSE = "wait 2"  # between the moves of a counterexample, so that each can be seen


class ProofDialog(dialogs.Dialog):
    """Proves the station, with any one lock taken out."""

    def __init__(
        self, parent: QWidget, station: Station, play: Callable[[Station, list[str]], object]
    ) -> None:
        super().__init__(parent, tr("Proof of {station}", station=station.name))
        self._station, self._play = station, play
        self._prover = Prover(self)
        self._counterexample: list[str] = []
        self.lock = QComboBox()
        self.lock.addItem(tr("none"))
        for name in station.lock_ids:
            self.lock.addItem(f"{name} – {lock_purpose(station, name)}", name)
        self.progress = QProgressBar()
        self.progress.setAccessibleName(tr("Progress"))
        self.heading = controls.label(style="title")
        self.words = dialogs.page("", tr("Verdict"))
        self.play = controls.button(tr("Play it on the panel"), self._play_it, style="primary")
        choice = dialogs.form({tr("Lock to take out"): self.lock})
        self.fill(choice, self.progress, self.heading, self.words, controls.row(self.play, None))
        self.fit(100, 34)
        self.lock.currentIndexChanged.connect(self._start)
        self._prover.progressed.connect(self.progress.setValue)
        self._prover.finished.connect(self._show_proof)
        self.finished.connect(self._prover.stop)
        self._start()

    def _chosen(self) -> Station:
        return self._station.without(*filter(None, [self.lock.currentData()]))

    def _start(self) -> None:
        self.heading.setText(tr("Proving…"))
        self.words.clear()
        self.progress.setValue(0)
        self.play.setEnabled(False)
        self._prover.start(self._station.source, self._chosen().removed)

    def _show_proof(self, proof: Proof) -> None:
        self._counterexample = proof.counterexample
        self.progress.setValue(100)
        self.heading.setText(proof.title)
        self.words.setPlainText(proof.words)
        self.play.setEnabled(bool(proof.counterexample))

    def _play_it(self) -> None:
        self._play(self._chosen(), [it for line in self._counterexample for it in (PAUSE, line)])
