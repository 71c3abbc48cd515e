"""Makes the one QApplication."""

import ctypes
import sys
from importlib import resources

from PySide6.QtCore import QLibraryInfo, QLocale, QTranslator
from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication

from app.launch import is_bundle
from interlocking.wording import language
from widgets import theme


def application() -> QApplication:
    existing = QApplication.instance()
    made = existing if isinstance(existing, QApplication) else QApplication(["banco"])
    if made.applicationName() == "Banco":
        return made
    made.setApplicationName("Banco")
    made.setDesktopFileName("banco")
    if sys.platform == "win32" and not is_bundle():  # or the taskbar would show Python's icon
        ctypes.windll.shell32.SetCurrentProcessExplicitAppUserModelID("Banco")
    made.setStyle("Fusion")  # the same on every system, and the style sheet assumes it
    palette = QPalette(QColor("#3a403e"), theme.WINDOW)
    palette.setColor(QPalette.ColorRole.Base, theme.CARD)
    palette.setColor(QPalette.ColorRole.Highlight, QColor("#54705f"))
    made.setPalette(palette)
    made.setWindowIcon(QIcon(str(resources.files("assets") / "banco.png")))
    return made


def translate_qt() -> None:
    """Qt's own words and dates, as in the file chooser, follow Banco's language."""
    app = application()
    QLocale.setDefault(QLocale({"en": "en_GB", "it": "it_IT"}[language()]))
    for old in app.findChildren(QTranslator):
        app.removeTranslator(old)
        old.deleteLater()
    if language() != "en":
        translator = QTranslator(app)
        folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        if translator.load(f"qtbase_{language()}", folder):
            app.installTranslator(translator)
