"""Shows how the sparring candidates do at a scenario."""

from PySide6.QtWidgets import QWidget

from app.authoring.trial import Trial, try_out
from app.training.scenario import Scenario
from app.windows.common import dialogs
from app.windows.common.work_dialog import WorkDialog
from interlocking.wording import tr
from widgets import controls


class TrialDialog(WorkDialog[Trial]):
    """Runs a trial without holding the window up."""

    def __init__(self, parent: QWidget, scenario: Scenario) -> None:
        super().__init__(parent, tr("Try it"), try_out(scenario), self._show)
        self.heading = controls.label(
            tr("The sparring candidates are at work…"), "title", wrap=True
        )
        self.words = dialogs.page("", tr("Findings"))
        self.fill(self.heading, self.progress, self.words)
        self.fit(110, 30)

    def _show(self, trial: Trial) -> None:
        self.progress.hide()
        self.heading.setText(trial.headline())
        self.words.setPlainText(trial.account())
