"""Help in the window has the whole guide and the glossary, and finds things in them."""

import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QTextDocument, QTextFormat

from app.windows.help.guide import FILES, manual_folder
from app.windows.help.window import HelpWindow, open_help
from interlocking.wording import LANGUAGES, set_language
from tests.windows.test_no_fault_revealed import TWINS, twin


def listed(window):
    return [window.list.item(row).text() for row in range(window.list.count())]


def pictures_on(page):
    document = page.document()
    names = {
        it.stringProperty(QTextFormat.Property.ImageName)
        for it in document.allFormats()
        if it.isImageFormat()
    }
    return [document.resource(QTextDocument.ResourceType.ImageResource, QUrl(it)) for it in names]


@pytest.mark.parametrize("code", LANGUAGES)
def test_f1_opens_every_section_and_picture_of_the_guide(hands_on, code):
    set_language(code)
    hands = hands_on("roccalta")
    hands.qtbot.keyClick(hands.cabin, Qt.Key.Key_F1)
    window = hands.cabin.findChild(HelpWindow)
    guide = (manual_folder() / FILES[code]).read_text("utf-8")
    titles = [it.lstrip("# ") for it in guide.splitlines() if it.startswith("#")]
    pictures = []
    for title in titles:
        window.list.setCurrentRow(listed(window).index(title))
        assert window.page.toPlainText().startswith(title)
        pictures += pictures_on(window.page)
    assert len(pictures) == guide.count("![") > 0
    assert all(0 < it.width() <= window.page.viewport().width() for it in pictures)
    assert open_help(hands.cabin) is window


def test_a_search_in_the_other_language_finds_the_term_and_the_guides_section(hands_on):
    set_language("it")
    hands = hands_on("roccalta")
    window = open_help(hands.cabin)
    hands.qtbot.keyClicks(window.search, "WAITING notch")
    assert window.page.toPlainText().startswith("la, li (tacca di attesa)")
    assert "Rimediare a un errore" in listed(window)
    assert "Tastiera" not in listed(window)
    assert [it.cursor.selectedText() for it in window.page.extraSelections()][:2] == [
        "waiting",
        "notch",
    ]
    hands.qtbot.keyClick(window.search, Qt.Key.Key_Return)
    assert window.isVisible()
    window.search.setText("<b>zzz")
    assert (listed(window), window.page.toPlainText()[:16]) == ([], "Nessun risultato")


def test_an_exam_has_the_keys_and_the_glossary_but_not_what_to_do(hands_on):
    hands = hands_on(twin("exam", TWINS[0]))
    hands.qtbot.keyClick(hands.cabin, Qt.Key.Key_F1)
    window = hands.cabin.findChild(HelpWindow)
    assert {"Keyboard", "The emergency keys"} <= set(listed(window))
    assert "When something fails" not in listed(window)
    window.search.setText("Tb")
    assert "When something fails" not in listed(window)


def test_it_opens_from_the_start_screen_and_a_briefing_stays_plain_text(manager):
    manager.show_start_screen()
    window = open_help(manager.window, briefing="# <b>Mind</b> *the* ![x](/etc/x.png)")
    assert window.page.toPlainText() == "# <b>Mind</b> *the* ![x](/etc/x.png)"
    assert "Letting a train in" in listed(window)
