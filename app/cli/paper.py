"""PDF from the command line, which needs Qt but no display."""

from pathlib import Path

from app.cli.display import missing_for_windows, use_no_display
from interlocking.files.problems import refusal
from interlocking.files.writing import write_whole
from interlocking.plan.station import Station


def start_qt(path: Path) -> None:
    if lack := missing_for_windows(needs_display=False):
        raise refusal(path, lack)
    use_no_display()
    from app.windows.application import application

    application()


def write_pdf(path: Path, pages: list[str]) -> None:
    start_qt(path)
    from app.windows.pdf import pdf_of

    write_whole(path, pdf_of(pages))


def write_handout(path: Path, station: Station) -> None:
    start_qt(path)
    from app.windows.handout import handout

    write_whole(path, handout(station))
