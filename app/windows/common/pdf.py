"""HTML to PDF."""

from collections.abc import Mapping

from PySide6.QtCore import QBuffer, QMarginsF, QSizeF, QUrl
from PySide6.QtGui import QFont, QImage, QPageLayout, QPageSize, QPdfWriter, QTextDocument

DOTS = 96  # to the inch, as the document's lengths assume


def pdf_of(
    pages: list[str], landscape: bool = False, pictures: Mapping[str, QImage] | None = None
) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    orientation = (
        QPageLayout.Orientation.Landscape if landscape else QPageLayout.Orientation.Portrait
    )
    paper = QPageSize(QPageSize.PageSizeId.A4)
    writer.setPageLayout(QPageLayout(paper, orientation, QMarginsF(42, 42, 42, 42)))
    writer.setResolution(DOTS)
    document, font = QTextDocument(), QFont()
    font.setPixelSize(12)
    document.setDefaultFont(font)
    document.documentLayout().setPaintDevice(writer)
    for name, picture in (pictures or {}).items():
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), picture)
    breaks = ["", *[' style="page-break-before: always"'] * (len(pages) - 1)]
    body = "".join(
        f"<p{style}>&nbsp;</p>{page}" for style, page in zip(breaks, pages, strict=False)
    )
    document.setHtml(f'<body style="color: black">{body}</body>')
    document.setPageSize(QSizeF(writer.width(), writer.height()))
    document.print_(writer)
    return bytes(buffer.data().data())
