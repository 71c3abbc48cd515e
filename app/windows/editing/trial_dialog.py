"""Shows the built-in Dirigente's attempt at a scenario."""

from itertools import islice

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from app.authoring.trial import Trial
from app.training.scenario import Scenario
from app.windows.common import dialogs
from interlocking.wording import tr
from widgets import controls

MOVES_AT_ONCE = 20


class TrialDialog(dialogs.Dialog):
    """Runs a trial without holding the window up."""

    def __init__(self, parent: QWidget, scenario: Scenario) -> None:
        super().__init__(parent, tr("Try it"))
        self._trial = Trial(scenario)
        self._moves = self._trial.work()
        self._progress = QProgressBar()
        self._progress.setAccessibleName(tr("Progress"))
        self.heading = controls.label(tr("The built-in Dirigente is at work…"), "title")
        self.words = dialogs.page("", tr("Findings"))
        self.fill(self.heading, self._progress, self.words)
        self.fit(100, 20)
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._go_on)
        self._timer.start()

    def _go_on(self) -> None:
        if shares := list(islice(self._moves, MOVES_AT_ONCE)):
            self._progress.setValue(round(100 * shares[-1]))
            return
        self._timer.stop()
        self._progress.hide()
        headline, findings = self._trial.outcome()
        self.heading.setText(headline)
        self.words.setPlainText(findings)
