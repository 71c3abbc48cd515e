"""What the classroom needs of whoever manages Banco's main window."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QMainWindow

from app.training.records.grading import Graded
from app.training.records.record import Record
from app.training.work import Work
from app.windows.common.preferences import Preferences
from app.windows.common.scaled_window import ScaledWindow
from app.windows.common.steps import Steps


class Stage(NamedTuple):
    """The main window's place, and the ways out of it."""

    preferences: Preferences
    steps: Steps  # which lead to the next main window
    preparing: Callable[[ScaledWindow], Work[None]]  # to be the main window
    show: Callable[[QMainWindow], None]  # in place of the main window
    show_start_screen: Callable[[], None]
    show_results: Callable[[Path], None]  # of a folder
    review: Callable[[Record | Graded], None]
