"""Says what saving a station would do to its scenarios, before it is done."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QWidget

from app.authoring.station_changes import Consequences, consequences
from app.windows.common import dialogs
from app.windows.editing.background import Background
from interlocking.wording import tr
from widgets import controls


class ComparingDialog(dialogs.Dialog):
    """Stands while the other process compares. Then it saves, or asks first."""

    def __init__(
        self,
        parent: QWidget,
        background: Background,
        scenarios: list[Path],
        save: Callable[[Consequences], object],
    ) -> None:
        super().__init__(parent, tr("Save"))
        self._window, self._background = parent, background
        self._scenarios, self._save = scenarios, save
        self._is_wanted = True
        self.fill(controls.label(tr("Comparing the station with its scenarios…")))
        self.close_button.setText(tr("Cancel"))
        background.failed.connect(self.reject)

    def compare(self, path: Path, text: str) -> None:
        self._background.call(consequences, path, text, self._scenarios, then=self._go_on)
        self.open()

    def reject(self) -> None:
        self._is_wanted = False
        super().reject()

    def _go_on(self, found: Consequences) -> None:
        if not self._is_wanted:
            return
        self.accept()
        if found.lines:
            SavingDialog(self._window, self._scenarios, found, self._save).open()
        else:
            self._save(found)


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
