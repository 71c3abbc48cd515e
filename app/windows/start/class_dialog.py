"""Opens the class table from the start screen."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from app.training.records.grading import Graded
from app.windows.common.preferences import Preferences
from app.windows.results.window import ResultsWindow


class ClassDialog(ResultsWindow):
    """The results, as a child of the window that asked for them."""

    def __init__(self, parent: QWidget, folder: Path, review: Callable[[Graded], object]) -> None:
        super().__init__(folder, Preferences(remembered=False))
        self.setParent(parent, self.windowFlags())
        self.review_wanted.connect(review)
