"""Every window fits a laptop's screen of 1366x768 at 125%."""

import re

import pytest
from PySide6.QtCore import QSize

from app.windows.common.application import application
from interlocking.wording import set_language
from tests.windows.test_everyone import every_window
from widgets import theme

ROOM = QSize(1093, 550)  # less a task bar and a title bar


@pytest.fixture
def taller_type(monkeypatch):
    """Segoe UI and Noto Sans have lines a seventh taller than DejaVu's. This is wider, too."""

    def style_sheet(scale, usual=theme.style_sheet):
        def taller(found):
            return f"font-size: {int(int(found[1]) * 1.15)}px"

        return re.sub(r"font-size: (\d+)px", taller, usual(scale))

    monkeypatch.setattr(theme, "style_sheet", style_sheet)


def too_large():
    for _ in range(2):
        application().processEvents()
    sizes = {it: it.minimumSizeHint() for it in application().topLevelWidgets() if it.isVisible()}
    return [(it.windowTitle(), size) for it, size in sizes.items() if size.boundedTo(ROOM) != size]


@pytest.mark.parametrize("language", ["en", "it"])
def test_every_window_fits_with_a_taller_type(manager, tmp_path, taller_type, language):
    set_language(language)
    manager.open("portoaurelio-shift")
    manager.window.show_why()
    manager.window.side.block.set_folded(False)
    assert too_large() == []
    manager.open("borgolmo-lesson-09-figures-3-4")
    assert too_large() == []
    for _ in every_window(manager, tmp_path):
        assert too_large() == []
