"""Shows a page of Help, with its pictures fitted to the window and the words sought marked."""

from collections.abc import Iterator

from PySide6.QtCore import Qt, QTimer, QUrl
from PySide6.QtGui import (
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser, QTextEdit

from app.windows.help.contents import Page
from app.windows.help.guide import manual_folder
from widgets import theme
from widgets.glossary.search import places_found
from widgets.lettering import legible

MARGIN = 16  # pixels
SETTLED = 120  # milliseconds after the last change of size


class PageView(QTextBrowser):
    """A page that is read, and never edited."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setTabChangesFocus(True)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # a steady width
        self.setTextInteractionFlags(
            Qt.TextInteractionFlag.TextSelectableByKeyboard
            | Qt.TextInteractionFlag.TextSelectableByMouse
        )
        self._refit = QTimer(self, singleShot=True, interval=SETTLED)
        self._refit.timeout.connect(self._fit_pictures)

    def show_page(self, page: Page, query: str = "") -> None:
        self.setAccessibleName(page.title)
        self.document().clear()
        if page.is_markdown:
            self.setMarkdown(legible(page.text))
        else:
            self.setPlainText(legible(page.text))
        self.document().setDocumentMargin(MARGIN)
        self._style()
        self._fit_pictures()
        self._mark(query)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._refit.start()

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def _style(self) -> None:
        """Qt's Markdown is cramped, and draws tables for a white page."""
        for block in self._blocks():
            cursor, style = QTextCursor(block), block.blockFormat()
            if not cursor.currentTable():
                is_heading = bool(style.headingLevel())
                style.setTopMargin(16 if is_heading and block.position() else 3)
                style.setBottomMargin(4 if is_heading else 8)
                cursor.setBlockFormat(style)
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                table = frame.format()
                table.setBorder(1)
                table.setBorderBrush(theme.STEEL)
                table.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                table.setBorderCollapse(True)
                table.setCellPadding(5)
                table.setCellSpacing(0)
                table.setTopMargin(10)
                table.setBottomMargin(10)
                frame.setFormat(table)

    def _fit_pictures(self) -> None:
        """Each is scaled here, smoothly, for the page itself would scale it roughly."""
        document, ratio = self.document(), self.devicePixelRatioF()
        room = max(self.viewport().width() - 2 * MARGIN - 2, 50)
        for style in document.allFormats():
            if style.isImageFormat():
                name = style.stringProperty(QTextFormat.Property.ImageName)
                picture = QImage(str(manual_folder() / name))
                if not picture.isNull():
                    width = round(min(picture.width(), room) * ratio)
                    fitted = picture.scaledToWidth(
                        width, Qt.TransformationMode.SmoothTransformation
                    )
                    fitted.setDevicePixelRatio(ratio)
                    document.addResource(
                        QTextDocument.ResourceType.ImageResource, QUrl(name), fitted
                    )
        document.markContentsDirty(0, document.characterCount())

    def _mark(self, query: str) -> None:
        marks = []
        for block in self._blocks():
            for start, end in places_found(block.text(), query):
                mark = QTextEdit.ExtraSelection()
                cursor = QTextCursor(block)
                cursor.setPosition(block.position() + start)
                cursor.setPosition(block.position() + end, QTextCursor.MoveMode.KeepAnchor)
                mark.cursor = cursor
                mark.format.setBackground(theme.BLAME)
                mark.format.setForeground(theme.PLATE_INK)
                marks.append(mark)
        self.setExtraSelections(marks)
        first = QTextCursor(self.document())
        first.setPosition(marks[0].cursor.selectionStart() if marks else 0)
        self.setTextCursor(first)
        self.ensureCursorVisible()
