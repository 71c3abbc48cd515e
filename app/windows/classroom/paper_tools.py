"""What can be done with a sitting whether or not its class is open."""

from pathlib import Path

from PySide6.QtWidgets import QSpinBox, QWidget

from app.classroom.paper_file import saving_papers
from app.classroom.sitting import Sitting
from app.windows.classroom.preview_dialog import PreviewDialog
from app.windows.classroom.progress import work_behind_a_bar
from app.windows.classroom.stage import Stage
from app.windows.common import dialogs
from interlocking.wording import tr
from widgets import controls


class PaperTools:
    """Previews the papers, saves them as files, and opens the results."""

    def __init__(self, window: QWidget, sitting: Sitting, folder: Path, stage: Stage) -> None:
        """Raises InputError."""
        self._window, self._sitting, self._folder = window, sitting, folder
        plan, first = sitting.plan, sitting.paper_of(sitting.seats[0]).read()
        what = tr("Level {level}", level=plan.level) if plan.level else str(first.title)
        kind = tr("Exam") if plan.is_exam else tr("Practice")
        self.title = " · ".join(filter(None, [kind, first.station.name, what]))
        self.look = controls.button(tr("Preview a paper…"), self._ask_which)
        self.save = controls.button(tr("Save the papers as files…"), self._ask_where)
        self.results = controls.button(tr("Results"), lambda: stage.show_results(folder))
        self.buttons = [self.look, *[self.save] * plan.is_exam, self.results]

    def _ask_which(self) -> None:
        if self._sitting.plan.is_one_paper:
            self.preview(1)
            return
        seat = QSpinBox(minimum=1, maximum=len(self._sitting.seats))
        title, fields = tr("Preview of a paper"), {tr("Seat"): seat}
        dialogs.ask(
            self._window, title, "", dict(fields), tr("Show it"), lambda: self.preview(seat.value())
        )

    def preview(self, number: int) -> None:
        PreviewDialog(self._window, self._sitting.paper_of(self._sitting.seats[number - 1])).open()

    def _ask_where(self) -> None:
        dialogs.choose_folder(self._window, Path.home(), lambda it: self.save_papers(Path(it)))

    def save_papers(self, folder: Path) -> None:
        words = tr(
            "They are in {there}. Give each pupil one. He opens it in Banco, and at the end "
            "presses Hand in. Put the records that you collect in {here}: there each is checked "
            "against the papers that you set. Do not let pupils read that folder.",
            there=folder,
            here=self._folder,
        )
        work_behind_a_bar(
            self._window,
            tr("Saving the papers…"),
            saving_papers(self._sitting, folder),
            lambda _: dialogs.tell(self._window, tr("The papers are saved"), words),
        )
