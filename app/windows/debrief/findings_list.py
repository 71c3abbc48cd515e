"""A shift's findings as a list, each with its advice."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from app.reports.result import Report, severity_name
from app.training.referee.result import Finding
from interlocking.wording import tr
from widgets import controls, theme
from widgets.findings_strip import SEVERITY_COLOURS
from widgets.lettering import legible


def heading_of(report: Report, finding: Finding) -> str:
    time = report.time_of_day(finding.t)
    return f"{time} · {severity_name(finding.severity)} · –{finding.points}"


def colour_of(finding: Finding) -> QColor:
    """A minor one's flag is too faint for words."""
    return theme.INK if finding.severity == "minor" else SEVERITY_COLOURS[finding.severity]


def findings_list(report: Report, findings: Sequence[Finding]) -> QListWidget:
    made = controls.wrapping_list(tr("Findings"))
    made.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
    made.setSpacing(5)
    made.setTextElideMode(Qt.TextElideMode.ElideNone)
    for finding in findings:
        lines = (heading_of(report, finding), report.in_words(finding.text), f"→ {finding.remedy}")
        item = QListWidgetItem(legible("\n".join(lines)))
        item.setForeground(colour_of(finding))
        made.addItem(item)
    return made
