"""PDF from the command line, which needs Qt but no display."""

from pathlib import Path

from app.cli.display import missing_for_windows, use_no_display
from app.reports.result import Report
from app.training.work import to_the_end
from interlocking.inputs import refusal, write_whole
from interlocking.model import Station


def start_qt(path: Path) -> None:
    if lack := missing_for_windows(needs_display=False):
        raise refusal(path, lack)
    use_no_display()
    from app.windows.common.application import application

    application()


def write_reports(path: Path, reports: list[Report]) -> None:
    start_qt(path)
    from app.windows.common.pdf import writing_reports

    write_whole(path, to_the_end(writing_reports(reports)))


def write_handout(path: Path, station: Station) -> None:
    start_qt(path)
    from app.windows.editing.handout import handout

    write_whole(path, handout(station))
