"""Every control, lamp and abbreviation of the real cabin is explained where it stands."""

import re
import tomllib
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QHelpEvent, QPixmap, QPixmapCache, QTextCursor
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QCheckBox,
    QLabel,
    QPushButton,
    QToolTip,
)

import stations
from app.reports.locking import sheets_for_a_trainee
from app.windows.cabin.order_form import WrittenOrderForm
from interlocking.wording import LANGUAGES, set_language
from tests.cabin import STATIONS, shipped
from tests.windows.hands import submenu_of
from tests.windows.test_no_fault_revealed import TWINS, twin
from widgets import controls, paint
from widgets.frame.key import SealedKey
from widgets.glossary.mentions import mentions
from widgets.glossary.pointing import TermsDialog, explanation_at
from widgets.glossary.running_text import spots_in_label
from widgets.glossary.terms import term
from widgets.lettering import legible
from widgets.panel.items import LabelItem

# Dotted, hyphenated, short with a capital, or without a vowel: P.L., M-42, Tb, TbD, A1, cdb.
ABBREVIATION = re.compile(
    r"(?<![\w.’'])(?:(?:[A-Z]\.){2,}|M[.-]\d+|[TM][b-df-hj-np-tv-z\u2113][A-Z]?|A\d|[b-df-hj-np-tv-xz]{2,}\.?)"
    r"(?![\w/])"
)


def terms_under(widget, place=None):
    """As the pointer finds them, from the window down."""
    window, place = widget.window(), widget.rect().center() if place is None else place
    return [it.id for it in explanation_at(window, widget.mapTo(window, place)).terms]


def tip_under(widget, place):
    QToolTip.showText(QPoint(), "nothing")
    QApplication.sendEvent(
        widget, QHelpEvent(QHelpEvent.Type.ToolTip, place, widget.mapToGlobal(place))
    )
    return QToolTip.text()


def what_is_painted(widget, monkeypatch):
    """The words and the lamps that it really paints, each with its place in it."""
    painted = []

    def text(painter, box, words, *_, **__):
        painted.append((str(words), painter.transform().map(QRectF(box).center()).toPoint()))

    def lamp(painter, centre, *_):
        painted.append(("lamp", painter.transform().map(centre).toPoint()))

    with monkeypatch.context() as patch:
        patch.setattr(paint, "text", text)
        patch.setattr(paint, "lamp", lamp)
        QPixmapCache.clear()
        picture = QPixmap(widget.size())
        widget.render(picture, renderFlags=widget.RenderFlag.DrawWindowBackground)
    QPixmapCache.clear()
    return painted


def unexplained(text, station):
    names = station.names
    shortened = {
        it for route in station.routes.values() for it in str(names.route(route, True)).split("→")
    }
    explained = {index for it in mentions(text) for index in range(it.start, it.end)}
    found = (it for it in ABBREVIATION.finditer(text) if it.start() not in explained)
    return {it[0] for it in found} - shortened


@pytest.fixture(params=[(it, code) for it in STATIONS for code in LANGUAGES], ids="-".join)
def cabin(request, hands_on):
    name, code = request.param
    set_language(code)
    cabin = hands_on(name, (1920, 1080)).cabin
    cabin.side.block.set_folded(False)
    QApplication.processEvents()
    return cabin


def own_terms(widget, place):
    return [it.id for it in explanation_at(widget, place).terms]


def walk_the_frame(cabin, monkeypatch):
    letters = {"N": "N", "R": "R", "a": "a", "i": "i", "la": "notch", "li": "notch"}
    for column in cabin.levers.columns.values():
        lamps = []
        for words, place in what_is_painted(column, monkeypatch):
            found = own_terms(column, place)
            assert found, (column.lever.id, words)
            assert {it.term.id for it in mentions(words)} <= {*found, "departure_order"}, words
            lamps += found * (words == "lamp")
            yield words
        assert lamps == (["yellow_lamp", "blue_lamp"] if column.lamps else [])
        painted = what_is_painted(column.handle, monkeypatch)
        assert {*column.lever.positions} <= {words for words, _ in painted}
        for words, place in painted:
            wanted = (letters | {"auto": "automatic", "lamp": "drive_lamps"}).get(words)
            if wanted or words != column.lever.id:  # the knob has the lever's number
                assert own_terms(column, column.handle.mapToParent(place)) == [wanted], words


def walk_the_instruments(cabin, monkeypatch):
    for instrument in cabin.side.instruments.values():
        windows = [
            it for it in what_is_painted(instrument, monkeypatch) if it[0] in ("A1", "A2", "A3")
        ]
        assert windows
        for name, place in windows:
            assert own_terms(instrument, place) == [name]
        for name, handle in instrument.handles.items():
            assert own_terms(instrument, handle.geometry().center())[0] == name
            assert str(term(name).meaning) in handle.accessibleDescription()
    for key in cabin.findChildren(SealedKey):
        wanted = term("bi_key" if key.kind == "bi" else key.kind)
        assert own_terms(key.parentWidget(), key.geometry().center())[0] == wanted.id
        assert str(wanted.meaning) in key.accessibleDescription()
    if secondary := cabin.apparatus.secondary:
        for _, place in what_is_painted(secondary, monkeypatch):
            assert "bi_relay" in own_terms(secondary, place)


def walk_the_panel(cabin):
    panel = cabin.panel
    for item in panel.plan.items:
        assert item.fact or item.terms, item
        if isinstance(item, LabelItem):
            place = panel.mapFromScene(item.shape().boundingRect().center())
            found = {it.id for it in panel.explanation(place).terms}
            assert found, item.words
            if item.fact is None or item.fact.kind != "line":  # whose label is a place's name
                assert {it.term.id for it in mentions(item.words)} <= found, item.words
                yield item.words
    for device in panel.plan.by_fact:
        assert panel.explanation(panel.place_of(device)).terms, device
        yield from (it.text() for it in cabin.device_menus.menu_for(device).actions())


def test_nothing_in_the_cabin_lacks_its_explanation(cabin, monkeypatch):
    station = cabin.post.briefing.station
    walk_the_instruments(cabin, monkeypatch)
    shown = [*walk_the_frame(cabin, monkeypatch), *walk_the_panel(cabin)]
    WrittenOrderForm(cabin, cabin.post, cabin.do, None)
    shown += [it.text() for kind in (QLabel, QAbstractButton) for it in cabin.findChildren(kind)]
    for sheet in sheets_for_a_trainee(cabin.post.indications.frame):
        shown += [str(cell) for row in sheet.rows for cell in row]
    signs = (
        it
        for it in cabin.findChildren(QPushButton)
        if it.isVisible() and not it.text()[:1].isalpha()
    )
    assert [it.text() for it in signs if not (it.toolTip() or terms_under(it))] == []
    assert {word for it in shown for word in unexplained(it, station)} == set()


def texts_in(value, code):
    if isinstance(value, dict) and isinstance(value.get(code), str):
        yield value[code]
    elif isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from texts_in(part, code)


@pytest.mark.parametrize("code", LANGUAGES)
def test_no_shipped_lesson_or_briefing_has_an_abbreviation_without_its_explanation(code):
    set_language(code)
    for name in STATIONS:
        station = shipped(name).station
        files = (Path(stations.__file__).parent / name).rglob("*.toml")
        texts = [
            it for file in files for it in texts_in(tomllib.loads(file.read_text("utf-8")), code)
        ]
        assert texts
        assert {word for it in texts for word in unexplained(it, station)} == set(), name


def test_the_walk_would_notice_an_abbreviation_that_the_glossary_lacks(hands_on):
    station = hands_on("roccalta").cabin.post.briefing.station
    assert unexplained("Tb, Tx, cdb, cdx, P.L., Q.Z., M.40, M.41, S.F.", station) == {
        "Tx",
        "cdx",
        "Q.Z.",
        "M.41",
    }


def test_pointing_shows_a_tip_on_the_very_letter_plaque_and_button(hands_on):
    cabin = hands_on("roccalta").cabin
    handle = cabin.levers.columns["5"].handle
    letter = handle.spots()[1].area.center().toPoint()
    assert "R (rovescio)" in tip_under(handle, letter)
    assert "Lever 5: point lever" in tip_under(handle, handle.rect().center())
    (building,) = (it for it in cabin.panel.plan.items if term("building") in it.terms)
    place = cabin.panel.mapFromScene(building.shape().boundingRect().center())
    assert "Fabbricato viaggiatori" in tip_under(cabin.panel.viewport(), place)
    tip = tip_under(cabin.side.m40, QPoint(5, 5))
    assert "M.40 (O)" in tip
    assert "written order" in tip


def test_terms_are_explained_in_a_refusal_the_log_a_form_and_a_menu(hands_on):
    hands = hands_on("roccalta")
    cabin = hands.cabin
    for line in ("lever 3 i", "lever 1 a", "lever 5 R"):
        hands.realtime.do(line)
    first = cabin.bar.lines[0]
    left = cabin.bar.fontMetrics().horizontalAdvance(first.words.partition("serratura")[0])
    along = (
        QPoint(x, y) for x in range(left, left + 120, 8) for y in range(0, cabin.bar.height(), 6)
    )
    place = next(it for it in along if terms_under(cabin.bar, it) == ["serratura"])
    assert "mechanical locking" in tip_under(cabin.bar, place)

    log = cabin.side.log
    log.write("07:00", "Seal of Tl 1")
    cursor = log.document().find(legible("Tl"))
    cursor.movePosition(QTextCursor.MoveOperation.Left)
    assert "waiting notch" in tip_under(log.viewport(), log.cursorRect(cursor).center())
    assert terms_under(log.viewport(), log.viewport().rect().bottomRight()) == []

    form = WrittenOrderForm(cabin, cabin.post, cabin.do, None)
    form.show()
    assert "stop short" in tip_under(form.findChildren(QCheckBox)[0], QPoint(5, 5))

    menu = cabin.device_menus.menu_for(
        next(it for it in cabin.panel.plan.by_fact if it.kind == "points")
    )
    menu.popup(QPoint())
    clamp = next(it for it in menu.actions() if "clamped" in it.text())
    assert "fermascambio" in tip_under(menu, menu.actionGeometry(clamp).center())
    menu.close()
    telephone = cabin.side.call.menu()
    telephone.popup(QPoint())
    errands = submenu_of(telephone, telephone.actions()[0])
    errands.popup(QPoint())
    assert "senses vehicles" in tip_under(
        errands, errands.actionGeometry(errands.actions()[0]).center()
    )
    telephone.close()


def test_a_wrapped_label_explains_each_term_on_its_own_line(hands_on):
    label = controls.label("The <b>cdb</b> is dark.\n🚂 So press Tl", wrap=True)
    label.setParent(hands_on("roccalta").cabin)
    label.setGeometry(0, 0, 400, 100)
    label.show()
    circuit, key = spots_in_label(label)
    assert circuit.area.center().y() < 50 < key.area.center().y()
    assert "Circuito di binario" in tip_under(label, circuit.area.center().toPoint())
    assert terms_under(label, QPoint(390, 50)) == []


def test_the_keyboard_explains_the_chosen_lever_and_the_latest_message(hands_on):
    hands = hands_on("roccalta")
    for line in ("lever 3 i", "lever 5 R"):
        hands.realtime.do(line)
    hands.cabin.levers.select("1")
    hands.qtbot.keyClick(hands.handle("1"), Qt.Key.Key_F1, Qt.KeyboardModifier.ShiftModifier)
    page = hands.cabin.findChild(TermsDialog).page.toPlainText()
    wanted = ("home_signal", "N", "a", "notch", "yellow_lamp", "blue_lamp", "Tz", "serratura")
    assert [it for it in wanted if legible(str(term(it).meaning)) not in page] == []


def test_no_explanation_tells_one_fault_from_another(hands_on):
    def everything(faults):
        hands = hands_on(twin("exam", faults))
        for line in ("wait 5", "lever 5 R", "wait 20"):
            hands.realtime.do(line)
        cabin = hands.cabin
        grid = (
            QPoint(x, y) for x in range(0, cabin.width(), 23) for y in range(0, cabin.height(), 19)
        )
        return [explanation_at(cabin, it) for it in grid]

    one, other = map(everything, TWINS)
    assert term("circuit") in {term for it in one for term in it.terms}
    assert one == other
