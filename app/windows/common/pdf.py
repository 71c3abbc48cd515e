"""HTML to PDF."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QFont,
    QImage,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QTextDocument,
)

from app.reports.printed_report import foot_of, report_html
from app.reports.result import Report
from app.training.work import Work, to_the_end

DOTS = 96  # to the inch, as the document's lengths assume
FOOT = 24  # dots kept for a page's foot


def pdf_of(
    pages: list[str], landscape: bool = False, pictures: Mapping[str, QImage] | None = None
) -> bytes:
    return to_the_end(writing_pdf(pages, landscape=landscape, pictures=pictures))


def writing_reports(reports: Sequence[Report]) -> Work[bytes]:
    parts = []
    for report in reports:
        parts.append(report_html(report))
        yield 0
    return (yield from writing_pdf(parts, list(map(foot_of, reports))))


def writing_pdf(
    parts: Sequence[str],
    feet: Sequence[str] = (),
    landscape: bool = False,
    pictures: Mapping[str, QImage] | None = None,
) -> Work[bytes]:
    """Each part begins a page. With `feet`, each of its pages says whose it is."""
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    orientation = (
        QPageLayout.Orientation.Landscape if landscape else QPageLayout.Orientation.Portrait
    )
    paper = QPageSize(QPageSize.PageSizeId.A4)
    writer.setPageLayout(QPageLayout(paper, orientation, QMarginsF(42, 42, 42, 42)))
    writer.setResolution(DOTS)
    room = QSizeF(writer.width(), writer.height() - (FOOT if feet else 0))
    with QPainter(writer) as painter:
        for count, html in enumerate(parts):
            yield count / len(parts)
            document = _document(html, writer, room, pictures or {})
            yield count / len(parts)
            for page in range(pages := document.pageCount()):
                yield (count + page / pages) / len(parts)
                if count or page:
                    writer.newPage()
                _paint_page(painter, document, page)
                if feet:
                    _paint_foot(painter, room, feet[count], f"{page + 1}/{pages}")
    return bytes(buffer.data().data())


def _font(pixels: int) -> QFont:
    font = QFont()
    font.setPixelSize(pixels)
    return font


def _document(
    html: str, writer: QPdfWriter, room: QSizeF, pictures: Mapping[str, QImage]
) -> QTextDocument:
    document = QTextDocument()
    document.setDefaultFont(_font(12))
    document.documentLayout().setPaintDevice(writer)
    for name, picture in pictures.items():
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), picture)
    document.setHtml(f'<body style="color: black">{html}</body>')
    document.setPageSize(room)
    return document


def _paint_page(painter: QPainter, document: QTextDocument, page: int) -> None:
    room = document.pageSize()
    painter.save()
    painter.translate(0, -page * room.height())
    document.drawContents(painter, QRectF(0, page * room.height(), room.width(), room.height()))
    painter.restore()


def _paint_foot(painter: QPainter, room: QSizeF, words: str, number: str) -> None:
    line, flags = QRectF(4, room.height(), room.width() - 8, FOOT), Qt.AlignmentFlag
    painter.setFont(_font(10))
    fitting = painter.fontMetrics().elidedText(
        " ".join(words.split()), Qt.TextElideMode.ElideRight, round(line.width()) - 60
    )
    painter.drawText(line, flags.AlignBottom | flags.AlignLeft, fitting)
    painter.drawText(line, flags.AlignBottom | flags.AlignRight, number)
