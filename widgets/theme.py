"""Colours, type and the style sheet."""

from dataclasses import dataclass
from functools import cache

from PySide6.QtGui import QColor, QFont

from interlocking.model import LeverKind

WINDOW = QColor("#1d201f")
CARD = QColor("#282c2b")
BOARD = QColor("#26342f")
CASE = QColor("#2d3331")
STEEL = QColor("#68766c")
INK = QColor("#ece6d2")
FAINT = QColor("#a3b2aa")
PLATE = QColor("#e9e0c3")
PLATE_INK = QColor("#211d14")
GROOVE = QColor("#111715")
TRACK_LIT = QColor("#fff6d8")
TRACK_DARK = QColor("#303d38")
TRACK_UNLIT = QColor("#62736a")
TRACK_PLAIN = QColor("#8a9a91")
BLAME = QColor("#f4b622")
POINTED = QColor("#7fd8ff")
ROUTE = QColor("#3ecf83")
TRAIN = QColor("#e8743b")
GOOD = QColor("#7fe0a8")
BAD = QColor("#ff7a6e")
TYPE_SIZE = 13  # pixels, at a scale of 1

LIGHTS = {
    "R": QColor("#ff3b30"),
    "G": QColor("#ffc726"),
    "V": QColor("#22d97a"),
    "W": QColor("#fffbe8"),
    "B": QColor("#48a5ff"),
}

_RED, _BLUE, _VIOLET = QColor("#e02a27"), QColor("#1f5fdb"), QColor("#8b3fcb")
# A mixed lever is painted in the colours of both its kinds.
LEVER_PAINT: dict[LeverKind, tuple[QColor, ...]] = {
    "points": (QColor("#1b1d21"),),
    "barriers": (QColor("#86cdf5"),),
    "itinerary": (_BLUE,),
    "istradamento": (_BLUE,),
    "signal": (_RED,),
    "distant": (QColor("#f5a623"),),
    "low_signal": (_VIOLET,),
    "signal_itinerary": (_RED, _BLUE),
    "low_istradamento": (_VIOLET, _BLUE),
    "spare": (QColor("#f3f1e8"),),
}


@dataclass
class Look:
    """The settings that change how things are drawn."""

    has_letters: bool = False  # on lamps and levers, for those who cannot go by colour


look = Look()


@cache
def font(pixels: int, bold: bool = False) -> QFont:
    made = QFont()
    made.setPixelSize(max(pixels, 1))
    made.setBold(bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # it is drawn at any scale
    return made


def style_sheet(scale: float) -> str:
    def px(size: float) -> str:
        return f"{round(size * scale)}px"

    ink, faint, card = INK.name(), FAINT.name(), CARD.name()
    return f"""
    QWidget {{ color: {ink}; font-size: {px(TYPE_SIZE)}; }}
    QMainWindow, QDialog {{ background: {WINDOW.name()}; }}
    QToolTip {{ color: {PLATE_INK.name()}; background: {PLATE.name()}; border: 0; padding: 4px; }}
    #topbar {{ background: #2a2e2d; }}
    #card {{ background: {card}; border-radius: {px(8)}; }}
    #lesson {{ background: #21382c; border: 1px solid {GOOD.name()}; border-radius: {px(8)}; }}
    #request {{ background: #6e1d17; border: 2px solid {BLAME.name()}; border-radius: {px(8)}; }}
    #heading {{ color: {faint}; font-weight: bold; font-size: {px(12)}; }}
    #title {{ font-weight: bold; font-size: {px(17)}; }}
    #banner {{ font-weight: bold; font-size: {px(34)}; }}
    #clock {{ font-weight: bold; font-size: {px(20)}; }}
    #faint {{ color: {faint}; }}
    #strong {{ font-weight: bold; font-size: {px(14)}; }}
    QPushButton, QLineEdit {{
        background: #3a403e; border: 1px solid transparent; border-radius: {px(5)};
        padding: {px(5)} {px(10)}; }}
    QPushButton:hover {{ background: #48504d; }}
    QPushButton:checked, QPushButton:pressed, #primary {{ background: #54705f; }}
    QPushButton:disabled, #primary:disabled {{ color: #7b8580; background: #2f3432; }}
    QPushButton:focus, QLineEdit:focus, QAbstractItemView:focus {{
        border: 1px solid {POINTED.name()}; }}
    QCheckBox::indicator:unchecked {{ border: 1px solid {faint}; background: {card}; }}
    QLineEdit:disabled {{ color: #7b8580; background: #2f3432; }}
    QFileDialog QToolButton {{ background: {faint}; border-radius: {px(3)}; padding: 2px; }}
    QPushButton::menu-indicator {{ width: 0; }}
    #alarm {{ background: #a5281f; font-weight: bold; }}
    QMenu, QComboBox QAbstractItemView {{ background: #333836; border: 1px solid #555d59; }}
    QMenu::item {{ padding: {px(5)} {px(18)}; }}
    QMenu::separator {{ height: 1px; background: #555d59; margin: {px(3)} {px(8)}; }}
    #menu_heading {{ font-weight: bold; padding: {px(6)} {px(14)} {px(3)}; }}
    QMenu::item:selected {{ background: #54705f; }}
    QMenu::item:disabled {{ color: #7b8580; }}
    QListView, QTreeView, QTableView, QTextEdit, QPlainTextEdit {{
        background: {card}; border: 1px solid transparent; outline: 0;
        selection-background-color: #40524a; selection-color: {ink}; }}
    QTableView {{ gridline-color: #454d49; }}
    QHeaderView::section {{ background: #3a403e; border: 0; padding: {px(4)}; }}
    QTabWidget::pane {{ border: 0; }}
    QTabBar::tab {{ background: #2f3432; padding: {px(7)} {px(16)}; }}
    QTabBar::tab:selected {{ background: #54705f; }}
    QScrollArea, QScrollArea > QWidget > QWidget {{ background: transparent; border: 0; }}
    QScrollBar {{ background: #1f2523; width: {px(11)}; height: {px(11)}; }}
    QScrollBar::handle {{ background: #6d7b73; border-radius: {px(4)}; margin: 1px;
        min-width: {px(30)}; min-height: {px(30)}; }}
    QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
    QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
    QSplitter::handle {{ background: transparent; }}
    """
