"""Shows a paper with its answer sheet."""

from PySide6.QtWidgets import QTabWidget, QWidget

from app.classroom.answer_sheet import Preview, previewing
from app.classroom.paper import Paper
from app.windows.common.background_work import save_long_file
from app.windows.common.pdf import writing_pdf
from app.windows.common.table_dialog import sheet_view
from app.windows.common.work_dialog import WorkDialog
from interlocking.wording import tr
from widgets import controls


class PreviewDialog(WorkDialog[Preview]):
    """It opens on the timetable, so that the answers are seen only on purpose."""

    def __init__(self, parent: QWidget, paper: Paper, *buttons: QWidget) -> None:
        super().__init__(parent, tr("Preview of a paper"), previewing(paper), self._show)
        self.heading = controls.label(tr("Working out the answers…"), "title", wrap=True)
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName(tr("Preview of a paper"))
        self.save = controls.button(tr("Save the answer sheet…"))
        self.save.setEnabled(False)
        others = controls.holder(controls.row(*buttons, self.save))
        self.fill(self.heading, self.progress, self.tabs, other=others)
        self.fit(150, 36)

    def _show(self, preview: Preview) -> None:
        def save() -> None:
            save_long_file(self, "pdf", lambda: writing_pdf([preview.as_html()]), preview.title)

        self.progress.hide()
        self.heading.setText(preview.title)
        for sheet in (preview.timetable, preview.faults, preview.working):
            self.tabs.addTab(sheet_view(sheet), sheet.title)
        self.save.clicked.connect(save)
        self.save.setEnabled(True)
