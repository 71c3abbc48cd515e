"""The start screen, worked with the mouse and the keyboard."""

import random
from datetime import datetime

import pytest
from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QLabel

from app.training import catalogue
from app.training.demonstration import worked
from app.training.progress import history, path
from app.training.progress.abilities import Ability
from app.training.progress.demands import demands_of
from app.training.progress.mastery import Stage
from app.training.records.folder import records_folder
from app.training.shift import Shift
from app.training.sparring import Candidate
from app.training.work import to_the_end
from app.user_files import own_folder
from app.windows.cabin.window import Cabin
from app.windows.common.dialogs import Dialog
from app.windows.common.preferences import Preferences
from app.windows.debrief.window import Debrief
from app.windows.start.aspect_drill import AspectDrill
from app.windows.start.rail import PAGE_NAMES
from app.windows.start.start_screen import StartScreen
from interlocking.wording import set_language
from tests.progress.records import record_of, sat
from tests.windows.hands import LEFT
from tests.windows.test_everyone import unnamed_controls
from tools.shipped import edited, shipped

FIRST_FAULT = "roccalta-lesson-13-fault"


@pytest.fixture
def start(qtbot, manager, monkeypatch):
    """Opens the screen at a page, once the records have been read."""
    monkeypatch.setattr(history, "_lessons_on_the_path", lambda: [FIRST_FAULT])

    def at(page="path"):
        manager.show_start_screen()
        qtbot.mouseClick(manager.window.rail.pages[page], LEFT)
        qtbot.waitUntil(lambda: not manager.window.pupil.is_being_read, timeout=60_000)
        return manager.window

    return at


def shelves_of(browser):
    tops = map(browser.tree.topLevelItem, range(browser.tree.topLevelItemCount()))
    return {top.text(0): [top.child(n) for n in range(top.childCount())] for top in tops}


def in_the_cabin(qtbot, manager):
    qtbot.waitUntil(lambda: isinstance(manager.window, Cabin), timeout=60_000)
    return manager.running.shift.scenario


def test_a_new_pupil_is_shown_the_first_lesson_and_how_long_it_takes(qtbot, manager, start):
    page, first = start().path, path.items()[0]
    assert (
        page.preview.note.text() == f"COMES NEXT · LESSON · ABOUT {first.minutes} MIN AT THE SCREEN"
    )
    assert page.summary.text().startswith(f"0 of {len(path.items())} passed")
    qtbot.keyClick(page.steps, Qt.Key.Key_Return)
    assert catalogue.shipped_id(in_the_cabin(qtbot, manager)) == first.id


def test_any_chapter_can_be_opened_and_any_item_begun(qtbot, manager, start):
    page = start().path
    qtbot.mouseClick(page.stops[1], LEFT)
    qtbot.keyClick(page.steps, Qt.Key.Key_Down)
    qtbot.mouseClick(page.start, LEFT)
    assert catalogue.shipped_id(in_the_cabin(qtbot, manager)) == path.chapters()[1].items[1].id


def test_a_pass_leads_to_the_next_item_in_the_debrief_and_on_the_path(qtbot, manager, start):
    manager.work(worked(shipped("roccalta-drill-01")))
    manager.window.ended.emit()
    qtbot.waitUntil(lambda: isinstance(manager.window, Debrief))
    names = [it.id for it in path.items()]
    opened = []
    manager.open = opened.append
    qtbot.mouseClick(manager.window.next_lesson, LEFT)
    assert opened == [names[names.index("roccalta-drill-01") + 1]]
    assert start().path.summary.text().startswith("1 of")


def test_the_path_follows_the_name_that_is_typed(qtbot, start):
    screen, chapter = start(), path.chapters()[0]
    for item in chapter.items:
        screen.pupil._preferences.remember_pass(item.id, "Rossi")
    qtbot.keyClicks(screen.rail.trainee, "rossi")
    assert screen.path.item == path.chapters()[1].items[0]
    count = len(chapter.items)
    assert screen.path.stops[0].accessibleDescription() == f"{count} of {count} passed"
    qtbot.keyClicks(screen.rail.trainee, "ni")
    assert screen.path.item == chapter.items[0]


def test_an_exam_that_was_cut_off_is_the_first_thing_offered(qtbot, manager, start):
    manager.work(Shift(shipped("roccalta-exam-1")))
    screen = start()
    assert screen.focusWidget() is screen.path.resume
    qtbot.mouseClick(screen.path.resume, LEFT)
    assert in_the_cabin(qtbot, manager).kind == "exam"


def test_the_weakest_skill_gets_a_fresh_drill_and_names_its_lesson(qtbot, manager, start):
    sat("roccalta-drill-01", by=Candidate.RECKLESS)
    screen = start("practice")
    assert screen.practice.title.text() == "A dark circuit"
    assert screen.pupil.history.lesson_for(Ability.DARK_CIRCUIT) == FIRST_FAULT
    assert screen.practice.lesson.isVisible()
    qtbot.mouseClick(screen.practice.start, LEFT)
    assert Ability.DARK_CIRCUIT in to_the_end(demands_of(in_the_cabin(qtbot, manager)))


def test_before_a_mock_exam_the_pupil_is_told_all_that_he_lacks(qtbot, start):
    screen = start("practice")
    assert screen.practice.levels[2].missing.text().startswith("Still missing: Crossing and")
    qtbot.mouseClick(screen.practice.levels[1].sit, LEFT)
    question, made = screen.findChild(Dialog), []
    told = " ".join(it.text() for it in question.findChildren(QLabel))
    assert ("The telephone block" in told, "The block by hand" in told) == (True, False)
    screen.made.connect(made.append)
    qtbot.mouseClick(question.accept_button, LEFT)
    qtbot.waitUntil(lambda: bool(made), timeout=120_000)
    assert (made[0].kind, made[0].has_assistant, made[0].station.has_aceli) == ("exam", True, False)


def test_a_wrong_aspect_is_corrected_beside_its_own_signal_and_asked_again(qtbot, start):
    drill = AspectDrill(start(), random.Random(1))
    drill.show()
    signal, meaning = drill.view._shown, drill.meanings[drill.answer].text()
    drill.buttons[(drill.answer + 1) % 4].click()
    drill.buttons[drill.answer].click()  # too late
    assert (drill.view._shown, drill.right, drill.asked) == (signal, 0, 1)
    assert drill.verdict.text().endswith(meaning)
    assert drill.mistaken_for.isVisible()
    for _ in range(3):
        qtbot.keyClick(drill.go_on, Qt.Key.Key_Return)
        assert not drill.mistaken_for.isVisible()
        drill.buttons[drill.answer].click()
    assert (drill.meanings[drill.answer].text(), drill.right) == (meaning, 3)


def test_a_round_of_aspects_is_remembered(start):
    screen = start()
    screen.practise(Ability.ASPECTS)
    drill = screen.findChild(AspectDrill)
    for _ in range(history.ROUND_OF_ASPECTS):
        drill.buttons[drill.answer].click()
        drill.go_on.click()
    assert start().pupil.mastery.stage(Ability.ASPECTS) is Stage.SHOWN


def test_all_that_ships_and_the_users_own_files_can_be_reached(start):
    own_folder().mkdir(parents=True)
    (own_folder() / "mine.toml").write_text(edited("roccalta", ("speed", "sped")), "utf-8")
    screen = start("stations")
    shelves = shelves_of(screen.stations.browser)
    targets = {it.data(0, Qt.ItemDataRole.UserRole) for rows in shelves.values() for it in rows}
    assert targets > {*catalogue.shipped_stations(), *catalogue.shipped_scenarios()}
    screen.stations.browser.tree.setCurrentItem(shelves["My stations"][0])
    assert 'unknown key "sped"' in screen.stations.browser.preview.words.text()
    assert not screen.stations.start.isEnabled()
    screen.show_page("instructors")
    screen.show_saved(own_folder() / "mine.toml")
    tools = screen.instructors.tools
    assert (tools["edit"].isEnabled(), tools["exam"].isEnabled()) == (True, False)


def test_the_records_are_the_pupils_own_and_a_damaged_one_says_what_is_wrong(qtbot, manager, start):
    sat("roccalta-crossing", "<b>Verdi", on=datetime(2026, 3, 2, 9))
    record_of(Shift(shipped("roccalta-crossing")), is_finished=False)
    (records_folder() / "torn.banco").write_text('{"record": 2, "da\n', "utf-8")
    page = start("records").records
    assert list(shelves_of(page.browser)) == ["Shifts to resume", "Records that cannot be read"]
    page.everyones.click()
    _, (verdis,), (torn,) = shelves_of(page.browser).values()
    assert verdis.text(0) == "02/03 09:00 · 100/100 · <b>Verdi · A crossing at Roccalta"
    page.browser.tree.setCurrentItem(torn)
    assert "not a line of a Banco record" in page.browser.preview.words.text()
    page.browser.tree.setCurrentItem(verdis)
    qtbot.mouseClick(page.start, LEFT)
    assert isinstance(manager.window, Debrief)


def test_a_sitting_is_held_from_the_instructors_page_and_joined_from_any(qtbot):
    screen, wishes = StartScreen(Preferences(remembered=False), "instructors"), []
    qtbot.addWidget(screen)
    screen.sitting_wanted.connect(lambda: wishes.append("sitting"))
    screen.join_wanted.connect(lambda: wishes.append("join"))
    qtbot.mouseClick(screen.instructors.tools["sitting"], LEFT)
    qtbot.mouseClick(screen.rail.join, LEFT)
    assert wishes == ["sitting", "join"]


def test_every_page_has_named_controls_and_fits_a_small_laptop_in_italian(qtbot, start):
    sat("roccalta-drill-01", by=Candidate.RECKLESS)
    record_of(Shift(shipped("roccalta-exam-1")), is_finished=False)
    set_language("it")
    screen = start()
    screen.showNormal()
    screen.resize(1093, 570)
    for page in PAGE_NAMES:
        screen.show_page(page)
        qtbot.wait(1)
        assert unnamed_controls(screen) == []
    least = screen.minimumSizeHint()
    assert least.boundedTo(QSize(1093, 570)) == least


def test_a_resumed_shift_is_ticked_for_its_own_trainee():
    preferences = Preferences(remembered=False)
    preferences.put("candidate", "Rossi")
    preferences.remember_pass("one", "Bianchi")
    assert preferences.passes() == []
    preferences.put("candidate", "BIANCHI")
    assert preferences.passes() == ["one"]
