"""What the cabin says: it keeps still, keeps up with the railway, and shows no ids."""

import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from app.reports.locking import sheets_for_a_trainee
from app.reports.markup import sheet_html
from app.training.catalogue import lessons
from app.windows.common.application import application
from interlocking.wording import set_language
from tests.cabin import edited, station_from
from widgets.frame.plates import plate_lines
from widgets.lettering import legible

AN_ID = re.compile(r"\b(da|per)[A-Z]{2}\b|[a-z]_[A-Za-z0-9]|\bB?\d+[ai]?-[IV\d]|dispari|\bpari\b")


def do(cabin, *lines):
    for line in lines:
        cabin.pace.do(line)
    return cabin.bar.tone, cabin.bar.headline


def test_a_refusal_follows_its_causes_and_goes_when_the_last_has_gone(hands_on):
    cabin = hands_on("roccalta").cabin
    do(cabin, "lever 3 i", "occupy 11", "occupy 12", "lever 1 a")
    assert "circuit 11" in cabin.bar.headline
    assert "circuit 12" in do(cabin, "vacate 11")[1]
    assert do(cabin, "vacate 12") == ("plain", "Lever 1 is free to move now.")
    assert cabin.highlights.blamed == []


def test_a_trapped_lever_is_no_longer_said_to_be_once_it_has_finished(hands_on):
    cabin = hands_on("roccalta").cabin
    assert do(cabin, "fault detection 5", "lever 5 R", "wait 6")[0] == "refusal"
    assert do(cabin, "repair detection 5", "wait 4") == ("plain", "Lever 5 has reached R.")


def test_in_an_exam_a_refusal_goes_only_on_what_the_lamps_show(hands_on):
    cabin = hands_on("roccalta-exam-1").cabin
    assert do(cabin, "occupy 12", "lever 5 R", "wait 1") == ("refusal", "Lever 5 will not move.")
    assert do(cabin, "vacate 12") == ("plain", "The yellow lamp of lever 5 has lit.")


def test_a_refused_order_goes_when_its_train_has_moved_on(hands_on):
    hands = hands_on("roccalta-crossing")
    assert do(hands.cabin, "depart 2841", "wait 1")[0] == "refusal"
    before = hands.status("2841")
    hands.skip_until(lambda: hands.status("2841") != before)
    assert hands.cabin.bar.tone == "plain"


@pytest.mark.parametrize("language", ["en", "it"])
def test_nothing_moves_as_a_lesson_goes_on_or_the_bell_rings(hands_on, language):
    set_language(language)
    hands = hands_on(lessons()[0], (1093, 570))
    cabin, places, heights = hands.cabin, set(), set()
    words = cabin.coach.strip.words
    for line in (
        "wait 1",
        "lever 5 R",
        "wait 4",
        "lever 4 i",
        "lever 1 a",
        "wait 400",
        "fault detection 10",
    ):
        do(cabin, line)
        application().processEvents()
        places.add(
            tuple(
                (it.mapToGlobal(it.rect().center()).toTuple())
                for it in (hands.handle("5"), cabin.top.clock)
            )
        )
        box = words.fontMetrics().boundingRect(words.rect(), Qt.TextFlag.TextWordWrap, words.text())
        heights.add(box.height())
    assert cabin.top.bell.isVisible()
    assert len(heights) > 1
    assert max(heights) <= words.height()
    assert len(places) == 1


@pytest.mark.parametrize("language", ["en", "it"])
def test_no_internal_id_is_shown(hands_on, language):
    set_language(language)
    cabin = hands_on("portoaurelio-shift").cabin
    frame = cabin.post.indications.frame
    shown = [sheet_html(sheet, "") for sheet in sheets_for_a_trainee(frame)]
    shown += [getattr(item, "words", "") for item in cabin.panel.plan.items]
    shown += [
        line
        for it in frame.station.levers.by_id.values()
        for line in plate_lines(frame.station, it)
    ]
    for line in (
        "lever 16 a",
        "wait 200",
        "unseal TlA daLU",
        "maintainer block daLU",
        "block daCM restore",
    ):
        do(cabin, line)
        shown += [cabin.bar.headline, cabin.bar.detail]
        cabin.what_now.click()
        shown += [cabin.bar.headline, cabin.bar.detail]
    cabin.side.call.menu().aboutToShow.emit()
    for device in cabin.panel.plan.by_fact:
        cabin.device_menus.menu_for(device)
    shown += [it.text() for menu in cabin.findChildren(QMenu) for it in menu.actions()]
    shown += [f"{it.accessibleName()} {it.toolTip()}" for it in cabin.findChildren(QWidget)]
    shown.append(cabin.side.log.toPlainText())
    assert [found[0] for words in shown if (found := AN_ID.search(words))] == []


def test_names_replace_ids_but_not_words_or_what_the_panel_itself_writes(hands_on):
    names = hands_on("portoaurelio").cabin.post.briefing.station.names
    assert names.in_words("route B4-asta_W, TlA daLU, 2-I/occupied: signal 3a, track III.") == (
        "route III→cdb 31, TlA Lunaria, Lunaria→I occ.: signal 3a, track III."
    )


def test_two_like_lines_to_one_station_have_different_names():
    plan = edited("roccalta", ('name = "Monteoro"', 'name = "San Felice"'))
    names = station_from(plan).names
    assert [str(names.line(end)) for end in ("SF", "MO")] == ["San Felice 1", "San Felice 2"]


def test_tl_is_written_so_that_it_cannot_be_read_as_ti(hands_on):
    cabin = hands_on("roccalta").cabin
    do(cabin, "unseal Tl 1", "key Tl 1")
    ell = "\N{SCRIPT SMALL L}"
    assert cabin.bar.lines[0].words == f"Key T{ell} 1 pressed."
    assert cabin.levers.columns["1"].keys["Tl"].accessibleName() == "Key Tl 1"
    assert legible("TlA, Tlaxcala") == f"T{ell}A, Tlaxcala"
