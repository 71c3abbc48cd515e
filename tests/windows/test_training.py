import os

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QLineEdit, QMenu

from app.reports.printed_report import report_html
from app.reports.result import report_of_record
from app.training.catalogue import open_target
from app.training.demonstration import steps_of, worked
from app.training.marking import finish
from app.training.records.folder import records_folder, records_in
from app.training.records.grading import grade
from app.training.records.record import read_record
from app.training.shift import Shift
from app.windows.cabin.order_form import WrittenOrderForm
from app.windows.cabin.why_dialog import WhyDialog, contacts_of
from app.windows.common.dialogs import Dialog
from app.windows.common.preferences import Preferences
from app.windows.debrief.window import Debrief
from interlocking import parameters
from interlocking.apparatus import facts
from interlocking.vocabulary.commands import StartFault
from interlocking.vocabulary.faults import Fault, FaultKind
from tests.cabin import STATIONS, Cabin
from tests.windows.hands import LEFT, Hands, choose, save_as
from widgets import theme
from widgets.line_view import LineView
from widgets.panel.items import TrainItem


def test_a_drill_is_set_at_the_desk_and_worked_in_the_cabin_with_the_mouse(
    qtbot, manager, tmp_path
):
    manager.open("roccalta-crossing")
    hands = Hands(qtbot, manager.window)
    hands.cabin.menu.desk.trigger()
    desk, side = manager.desk, hands.cabin.side
    place = desk.truth.place_of(facts.circuit("11"))
    qtbot.mouseClick(desk.truth.viewport(), LEFT, pos=place)
    choose(qtbot, desk.findChildren(QMenu)[-1], "A circuit shows occupied")
    assert desk.faults.item(0).text() == "A circuit shows occupied with no train (11)"
    assert (hands.cabin.bar.tone, "fault" in side.log.toPlainText().lower()) == ("plain", False)

    def call(*path):
        side.call.menu().popup(side.call.pos())
        choose(qtbot, side.call.menu(), *path)

    def key(kind, lever):
        button = hands.cabin.levers.columns[lever].keys[kind]
        hands.click(button)
        qtbot.keyClicks(hands.dialog(Dialog).findChild(QLineEdit), "cdb 11")
        hands.click(hands.dialog(Dialog).accept_button)
        hands.click(button)

    def pull(*moves):
        for lever, position in map(str.split, moves):
            hands.click_lever(lever, position)
            hands.skip_until(
                lambda lever=lever, position=position: hands.handle(lever).position == position
            )

    def look():
        call("Pointsman", "Look", "11")
        hands.skip_until(lambda: not hands.shift.notebook.ground.errands)

    look()
    assert "there is nothing on circuit 11" in side.log.toPlainText()
    pull("9 N", "11 i", "14 a")
    hands.skip_until(lambda: hands.status("2836") == "ready")
    call("Maintainer", "Track circuit", "11")
    pull("14 N", "11 N", "9 R", "5 R", "4 i")
    key("Tb", "1")
    pull("1 a")
    hands.skip_until(lambda: hands.status("2841") == "held")
    key("Tz", "1")
    hands.skip_until(lambda: hands.status("2841") == "ready")
    call("Driver", "Check the tail", "2841")
    key("Tl", "1")
    pull("1 N", "4 N", "5 N", "10 R", "9 N", "3 a", "12 a", "13 i")
    look()
    side.trains.list.choose("2836")
    hands.click(side.m40)
    form = hands.dialog(WrittenOrderForm)
    assert not form.accept_button.isEnabled()
    form.signal.setCurrentText("2a")
    form.at_sight.setChecked(True)
    hands.click(form.accept_button)
    for number in ("2836", "2841"):
        side.trains.list.choose(number)
        hands.click(side.trains.depart)
    hands.skip_until(lambda: hands.shift.all_trains_worked)
    pull("13 N", "12 N", "9 R")

    desk.save_scenario(saved := tmp_path / "mine.toml")
    assert [str(cue.command) for cue in open_target(str(saved)).cues] == ["fault circuit 11"]
    assert open_target(str(saved)).title.it.endswith(" (mine)")
    assert finish(hands.shift).mark.findings == []


def test_the_desk_rewinds_to_an_earlier_moment(qtbot, manager):
    manager.open("roccalta")
    hands = Hands(qtbot, manager.window)
    hands.cabin.menu.desk.trigger()
    for line in ("lever 5 R", "wait 60", "lever 4 i", "wait 60"):
        hands.cabin.pace.do(line)
    manager.desk.moment.setValue(30)
    hands.click(manager.desk.go_back)
    state = manager.window.pace.shift.railway.state
    assert (
        manager.window.pace.shift.now // 1000,
        state[facts.lever("5")],
        state[facts.lever("4")],
    ) == (
        30,
        "R",
        "N",
    )


def test_the_block_is_worked_by_its_handles(hands_on):
    hands = hands_on("roccalta-lesson-05-block")
    hands.click(hands.cabin.coach.strip.go_on)
    hands.dialog(Dialog).reject()
    hands.skip_until(lambda: hands.status("2811") == "waiting")
    hands.cabin.coach.tutor.turn_the_page()
    instrument = hands.cabin.side.instruments["SF"]
    assert instrument.mark == theme.GOOD  # the lesson points at it
    hands.click(instrument.handles["Mc"])
    hands.click(instrument.handles["Mr"])
    assert instrument.handles["Mc"].state == "consent"
    assert hands.cabin.bar.headline.startswith("Mc is turned")


def test_a_first_start_leads_into_lesson_1_and_the_next_does_not(manager):
    manager.begin()
    assert str(manager.window.pace.shift.scenario.title).startswith("Points")
    assert manager.window.levers.columns["5"].handle.mark == theme.GOOD
    manager.begin()
    assert not hasattr(manager.window, "shift")


def test_what_now_and_watch_it_done(hands_on):
    hands = hands_on("roccalta-drill-01")
    hands.cabin.pace.do("wait 121")
    hands.click(hands.cabin.what_now)
    assert (
        hands.cabin.bar.headline
        == "Send the pointsman to look at circuit 12. (Click it on the panel.)"
    )
    hands.realtime.set_pace(60)
    while not hands.shift.all_trains_worked:
        hands.cabin.coach.demonstrate_one_move()
        hands.let_pass(0.04)
    assert finish(hands.shift).mark.passed


def test_show_me_why_marks_the_open_contact(hands_on):
    hands = hands_on("roccalta")
    for line in ("lever 3 i", "occupy 12", "lever 1 a"):
        hands.cabin.pace.do(line)
    hands.click(hands.cabin.bar.more)
    chain = hands.dialog(WhyDialog).chain
    assert chain.contacts == [
        ("3 i | 4 i", True),
        ("cdb 11", True),
        ("cdb 12", False),
        ("cdb I", True),
    ]
    hands.cabin.pace.do("vacate 12")
    assert all(contact.is_closed for contact in chain.contacts)


def test_an_exam_is_sat_from_the_name_to_the_pdf_through_a_restart(qtbot, manager, tmp_path):
    manager.open("roccalta-exam-1")
    welcome = manager.window.findChild(Dialog)
    qtbot.keyClicks(welcome.findChild(QLineEdit), "<b>Rossi")
    qtbot.mouseClick(welcome.accept_button, LEFT)
    hands = Hands(qtbot, manager.window)
    cabin = hands.cabin
    for _ in range(3):
        hands.click_lever("1", "a")
    assert (cabin.bar.headline, cabin.bar.detail, cabin.highlights.blamed) == (
        "Lever 1 will not move.",
        "",
        [],
    )
    assert not any(it.isVisible() for it in (cabin.what_now, cabin.bar.more, cabin.top.pause))
    assert not any("desk" in it.text() or "Aid" in it.text() for it in cabin.menu.actions())

    cabin.menu.actions()[-1].trigger()
    assert manager.window is cabin
    hands.click(hands.dialog(Dialog).accept_button)
    manager.open(str(*records_in(records_folder())))
    hands = Hands(qtbot, manager.window)
    assert (hands.shift.scenario.kind == "exam", len(hands.shift.journal)) == (True, 3)
    for command, _ in steps_of(hands.shift):
        verb, *words = str(command).split()
        hands.click_lever(*words) if verb == "lever" else hands.cabin.pace.do(str(command))
    hands.cabin.menu.end.trigger()
    qtbot.waitUntil(lambda: isinstance(manager.window, Debrief))

    debrief = manager.window
    assert debrief.heading == "Passed: 99 out of 100"
    qtbot.mouseClick(debrief.save, LEFT)
    save_as(debrief, tmp_path / "report.pdf")
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    manager.show_results(records_folder())
    qtbot.waitUntil(lambda: not manager.results.work.is_busy)
    (line,) = manager.results.table.lines()
    assert line.cells[:5] == [
        "<b>Rossi",
        99,
        "yes",
        "",
        "The exam was broken off, and resumed later.",
    ]


def test_a_finding_shows_its_instant_and_the_shift_can_be_taken_over_from_there(qtbot, manager):
    manager.open("roccalta-crossing")
    cabin = Hands(qtbot, manager.window).cabin
    for line in ("wait 100", "lever 3 i", "wait 100", "unseal Tb 5 why", "wait 100", "lever 3 N"):
        cabin.pace.do(line)
    cabin.ended.emit()
    qtbot.waitUntil(lambda: isinstance(manager.window, Debrief))
    manager.window.show_replay()
    debrief = manager.window.replay
    strip = debrief.player.strip
    qtbot.mouseClick(strip, Qt.MouseButton.LeftButton, pos=QPoint(round(strip.x_of(200)), 10))
    assert (debrief.player.clock.text(), debrief.apparatus.levers.columns["3"].handle.position) == (
        "07:38:20",
        "i",
    )
    qtbot.mouseClick(debrief.resume, LEFT)
    assert [str(entry.command) for entry in manager.window.pace.shift.journal] == ["lever 3 i"]


def test_an_exam_taken_over_is_reported_as_practice_and_never_from_its_last_moment(qtbot, manager):
    manager.work(Shift(open_target("roccalta-exam-1")))
    for is_retake in (False, True):
        manager.window.ended.emit()
        qtbot.waitUntil(lambda: isinstance(manager.window, Debrief))
        manager.window.replay.player.strip.setValue(manager.window.replay.player.strip.maximum())
        assert not manager.window.replay.resume.isEnabled()
        latest = grade(read_record(max(records_in(records_folder()), key=os.path.getmtime)))
        assert ("Practice: taken over" in report_html(report_of_record(latest))) == is_retake
        manager.window.replay.player.strip.setValue(60)
        qtbot.mouseClick(manager.window.replay.resume, LEFT)


@pytest.mark.parametrize("station", STATIONS)
def test_every_contact_of_every_lever_and_signal_has_a_label(station):
    railway = Cabin(station).railway
    devices = (it.device for it in railway.frame.levers.values())
    guards = [
        *railway.frame.conditions.values(),
        *(it for at in devices for it in at.guards.values()),
    ]
    needs = {need for guard in guards for need in guard.needs()}
    assert all(next(contacts_of(need, railway.explainer.holds))[0] for need in needs)


def test_the_desk_shows_the_time_the_trains_and_the_routes_that_the_trainee_sees(qtbot, manager):
    manager.open("roccalta")
    hands = Hands(qtbot, manager.window)
    hands.cabin.menu.desk.trigger()
    hands.click_lever("3", "i")
    manager.running.realtime.do("train 77 at SF")
    assert [it.number for it in manager.desk.trains.rows] == ["77"]
    assert [it.id for it in manager.desk.seen.set_routes] == ["1-I"]
    assert manager.desk.clock.text() == hands.cabin.top.clock.text()


def test_passes_made_with_no_name_go_to_the_first_trainee_alone():
    preferences = Preferences(remembered=False)
    preferences.remember_pass("one")
    preferences.put("candidate", "Rossi")
    preferences.remember_pass("two")
    assert preferences.passes() == ["one", "two"]
    preferences.put("candidate", "Bianchi")
    assert preferences.passes() == []


def test_the_class_table_shows_an_unfinished_shift_and_does_not_resume_it(qtbot, manager):
    manager.open("roccalta-crossing")
    manager.window.pace.do("lever 5 R")
    manager.show_start_screen()
    before = [it.read_bytes() for it in records_in(records_folder())]
    manager.window.show_class(str(records_folder()))
    qtbot.waitUntil(lambda: not manager.results.work.is_busy)
    manager.results.table.selectRow(0)
    manager.results.review.click()
    qtbot.waitUntil(lambda: isinstance(manager.window, Debrief))
    assert [it.read_bytes() for it in records_in(records_folder())] == before


def test_the_desk_shows_a_delay_and_the_cabin_does_not(qtbot, manager):
    manager.open("roccalta-crossing")
    manager.open_desk()
    manager.running.realtime.do("delay 2841 5")
    shown = (manager.desk.trains, manager.window.side.trains.list)
    assert [any("+5 min" in row.status for row in it.rows) for it in shown] == [True, False]


@pytest.mark.parametrize("again", ["language", "resume"])
def test_nothing_brings_back_the_view_of_the_field_while_a_fault_is_on(manager, again):
    manager.open("serracupa")
    manager.open_desk()
    manager.desk.do(StartFault(Fault(FaultKind.PEDAL, "A-1")))
    if again == "language":
        manager.window.menu.language_chosen.emit("en")
    else:
        manager.show_start_screen()
        manager.open(str(*records_in(records_folder())))
    manager.window.pace.do(
        "train 1 at " + next(iter(manager.running.shift.scenario.station.home_from))
    )
    manager.window.menu.crossings_wanted.emit()
    assert manager.window.findChildren(LineView) == []
    assert not [it for it in manager.window.panel.scene().items() if isinstance(it, TrainItem)]


def test_the_debrief_of_a_record_is_the_same_after_the_engine_has_changed(
    qtbot, manager, monkeypatch
):
    def debrief():
        manager.open(str(*records_in(records_folder())))
        manager.window.replay.player.strip.setValue(480)
        return (
            manager.window.heading,
            manager.window.timeline,
            manager.window.story.wrong.lines[0][:2],
        )

    manager.work(worked(open_target("roccalta-drill-01")))
    manager.window.ended.emit()
    qtbot.waitUntil(lambda: isinstance(manager.window, Debrief))
    before = debrief()
    monkeypatch.setattr(parameters, "POINT_THROW_TIME", 9000)
    assert debrief() == before
    assert before[2] == (
        120_000,
        "Circuit 12 failed: it showed occupied with nothing on it. It was put right at 07:33:00.",
    )
