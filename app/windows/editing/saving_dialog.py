"""Says what saving a station would do to its scenarios, before it is done."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QWidget

from app.authoring.station_changes import Consequences
from app.windows.common import dialogs
from interlocking.wording import tr
from widgets import controls


class SavingDialog(dialogs.Dialog):
    """`save` is given the consequences, less the remedies that were not wanted."""

    def __init__(
        self,
        parent: QWidget,
        scenarios: list[Path],
        found: Consequences,
        save: Callable[[Consequences], object],
    ) -> None:
        super().__init__(parent, tr("This station has scenarios"))
        self.keep_numbers = QCheckBox(tr("Keep the old lever numbers"))
        self.follow_names = QCheckBox(tr("Put the new names in the scenarios"))
        self.keep_numbers.setChecked(True)
        self.follow_names.setChecked(True)
        self.changes = dialogs.page("\n".join(found.lines), tr("What would change"))
        names = [it.name for it in scenarios[:8]] + ["…"] * (len(scenarios) > 8)
        self.fill(
            controls.label(self.windowTitle(), "title"),
            controls.label(
                tr("Saving changes what these rely on: {names}", names=names), wrap=True
            ),
            self.changes,
            self.keep_numbers,
            self.follow_names,
            accept=tr("Save"),
        )
        self.keep_numbers.setVisible(found.with_old_numbers is not None)
        self.follow_names.setVisible(bool(found.following))
        self.fit(90, min(len(found.lines), 14) + 16)
        self.accepted.connect(lambda: save(self._as_chosen(found)))

    def _as_chosen(self, found: Consequences) -> Consequences:
        return found._replace(
            with_old_numbers=found.with_old_numbers if self.keep_numbers.isChecked() else None,
            following=found.following if self.follow_names.isChecked() else {},
        )
