"""The warning with which a shift opens, if some train of it cannot be worked."""

from PySide6.QtWidgets import QWidget

from app.training.scenario import Scenario
from app.training.workability import warnings_of
from app.windows.common import dialogs
from interlocking.wording import sentence, tr


def warn_if_unworkable(cabin: QWidget, scenario: Scenario) -> None:
    causes = [sentence(it.problem.cause) for it in warnings_of(scenario, "") if it.is_grave]
    if causes:
        dialogs.tell(cabin, tr("This cannot be worked as it is written"), "\n\n".join(causes))
