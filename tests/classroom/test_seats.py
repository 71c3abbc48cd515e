"""A seat's lines reach the instructor once, wherever the pupil goes on."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from app.classroom.glance import Presence, glance_at
from app.classroom.messages import Line, Phase
from app.classroom.outgoing import Outgoing
from app.training.demonstration import steps_of
from app.training.records.record import read_record
from app.training.sparring import Candidate
from app.user_files import folders_under
from interlocking.parameters import MINUTE
from interlocking.terms import Fault, FaultKind, StartFault
from tests.classroom.school import sitting_of

FIRST, SECOND = Line(t=1000, do="lever 5 R"), Line(t=9000, do="lever 9 N")
BOTH = [(1000, "lever 5 R"), (9000, "lever 9 N")]


def test_another_computer_takes_the_seat_where_it_stood(exam, monkeypatch, tmp_path):
    (old := exam.join(1)).send(FIRST)
    old.note_time(8000)
    exam.until(lambda: exam.seats[1].replay.shift.now == 8000)
    for name, folder in folders_under(tmp_path / "elsewhere").items():
        monkeypatch.setenv(name, folder)
    new = exam.join(1, "Someone Else")
    assert (new.welcome.name, new.welcome.done, new.welcome.t) == ("Anna Rossi", [FIRST], 8000)
    old.send(Line(t=8500, do="lever 10 R"))
    new.send(SECOND)
    exam.until(lambda: old.refusal and exam.seats[1].lines == 2)
    assert "another computer" in str(old.refusal)
    assert exam.commands(1) == BOTH


def test_a_name_can_be_put_right_until_the_shift_has_begun(exam):
    exam.join(1, "Ana")
    assert exam.join(1, "Anna").welcome.name == "Anna"
    assert [read_record(it).heading.candidate for it in exam.folder.glob("*.banco")] == ["Anna"]


def test_the_name_on_the_instructors_list_is_the_one_recorded(school_of):
    sitting = sitting_of()
    named = [it.model_copy(update={"name": "Niccolò Dè"}) for it in sitting.seats]
    school = school_of(sitting.model_copy(update={"seats": named}))
    school.open()
    assert school.join(1, "Nico").welcome.name == "Niccolò Dè"


def test_a_record_says_that_the_instructor_ended_it_early(exam):
    exam.join(1).send(FIRST)
    exam.until(lambda: exam.seats[1].lines)
    exam.room.collect(exam.seats[1])
    exam.until(lambda: exam.seats[1].receipt)
    assert read_record(exam.seats[1].replay.path).helps == {"stopped"}


def test_what_was_done_out_of_touch_outlives_a_crash_of_the_pupils_banco(exam):
    (link := exam.join(1)).send(FIRST)
    exam.until(lambda: exam.seats[1].lines)
    link.stop()
    link.send(SECOND)
    assert exam.join(1).welcome.done == [FIRST, SECOND]
    assert exam.commands(1) == BOTH


def test_a_sitting_resumes_with_nothing_doubled_and_the_first_mark_kept(exam):
    working, finished = exam.join(1), exam.join(2, "Bruno")
    working.send(FIRST)
    finished.send(Line(t=0, ends=True))
    exam.until(lambda: finished.receipt and exam.seats[1].lines)
    record = exam.seats[2].replay.path.read_bytes()
    exam.held.close()
    working.send(SECOND)
    exam.open().until(lambda: exam.seats[1].lines == 2 and exam.seats[2].receipt)
    assert exam.commands(1) == BOTH
    assert exam.seats[2].replay.path.read_bytes() == record


def test_a_fault_and_a_message_reach_only_the_seat_they_are_for_and_only_once(school_of):
    school = school_of(sitting_of("roccalta", is_exam=False)).open()
    link, other = school.join(1), school.join(2, "Bruno")
    outgoing = Outgoing(shift := link.welcome.paper.new_shift(), link.send)
    school.room.command(StartFault(Fault(FaultKind.CIRCUIT, "11")), [school.seats[1]])
    school.room.say("Look  at\nthe panel", school.seats.values())
    school.until(lambda: len(link.orders) == 2 and other.orders)
    assert [it.text for it in other.orders] == ["Look at the panel"]
    for _ in range(2):
        outgoing.obey(link.orders, shift.run)
    school.until(lambda: school.seats[1].lines)
    again, obeyed = school.join(1), []
    Outgoing(shift, again.send, again.welcome.done).obey(again.orders, obeyed.append)
    assert (school.commands(1), len(again.orders), obeyed) == ([(0, "fault circuit 11")], 2, [])


def test_the_room_shows_who_is_stuck_and_who_has_done_something_dangerous(school_of):
    school = school_of(sitting_of(seats=4)).open()
    reckless, idle, fumbling = (school.join(it) for it in (1, 2, 3))
    Outgoing(shift := reckless.welcome.paper.new_shift(), reckless.send)
    for command, _ in steps_of(shift, Candidate.RECKLESS):
        shift.run(command)
    idle.note_time(shift.scenario.services[0].arrival + 10 * MINUTE)
    for _ in range(3):
        fumbling.send(Line(t=0, do="lever 1 a"))  # with no route set
    school.until(lambda: glance_at(school.seats[2]).stuck and school.seats[3].lines == 3)
    school.until(lambda: school.seats[1].lines == len(shift.journal) and not school.room.is_busy)
    first, second, third, fourth = map(glance_at, school.seats.values())
    assert (bool(first.dangers), first.mark.passed, first.mark.score < 100) == (True, False, True)
    assert (second.dangers, second.mark.score, "has waited" in str(second.stuck)) == ((), 100, True)
    assert str(third.stuck) == "3 commands refused in a row"
    assert (third.presence, fourth.presence) == (Presence.HERE, Presence.EXPECTED)


def test_a_record_can_be_collected_from_a_pupil_who_has_gone(exam):
    (link := exam.join(1)).send(FIRST)
    exam.until(lambda: exam.seats[1].lines)
    link.stop()
    exam.room.collect(exam.seats[1])
    assert not exam.until(lambda: exam.seats[1].receipt).passed
    assert read_record(exam.seats[1].replay.path).is_finished


def test_a_shared_papers_debrief_is_kept_back_until_the_end(exam):
    link = exam.join(1)
    assert not link.may_review
    exam.room.set_phase(Phase.ENDED)
    exam.until(lambda: link.may_review)


@pytest.mark.parametrize(
    ("name", "file"),
    [
        ("../../Niccolò D'Amico\n", "01_Niccolò-D-Amico_Roccalta_"),
        ("\x00 ", "01_Seat-1_Roccalta_"),
        ("名" * 200, "01_名名"),
    ],
)
def test_any_name_gives_a_record_inside_the_folder(exam, name, file):
    exam.join(1, name)
    assert [it.name[: len(file)] for it in exam.folder.glob("*.banco")] == [file]


def joined(school, banco, *arguments, script=""):
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(banco, "join", *arguments, script=script)
        school.until(answer.done)
    return answer.result()


def test_a_script_in_an_exam_gets_no_truth_no_reasons_and_no_instructors_powers(exam, banco):
    script = "fault circuit 11\ntrain 99 at SF\ndepart 99\ntruth\nlever 1 a\nlever 5 R"
    answer = joined(exam, banco, exam.tickets[1], "--script", "-", script=script)
    *lines, receipt = answer.lines
    assert [it["ok"] for it in lines] == [False, False, False, True, False, True]
    assert not any(it["why"] or "truth" in it for it in lines)
    assert (answer.status, receipt["handed_in"]["passed"]) == (0, False)
    assert exam.commands(1) == [(0, "lever 1 a"), (0, "lever 5 R")]


def test_another_script_goes_on_from_where_the_seat_stood(exam, banco, tmp_path):
    (link := exam.join(1)).send(FIRST)
    link.stop()
    (script := tmp_path / "rest.txt").write_text("wait 8\nlever 9 N")
    ticket = exam.folder / "tickets" / "01.banco-ticket"
    assert joined(exam, banco, ticket, "--script", script).status == 0
    assert exam.commands(1) == BOTH


def test_the_built_in_dirigente_passes_and_the_record_says_that_he_sat_it(exam, banco):
    assert joined(exam, banco, exam.tickets[2], "--auto", "--candidate", "Eva").status == 0
    (graded,) = json.loads(banco("grade", exam.folder, "--json").out)
    assert (graded["candidate"], graded["score"], graded["help"]) == ("Eva", 100, ["demonstrated"])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--station roccalta --level 1 --seats 3", "holds another sitting"),
        ("--station roccalta --seats 2", "needs --level"),
        ("--level 1", "needs --seats"),
        ("--station roccalta --level 1 --seats 0", "from 1 to 500 seats"),
        ("--station rocalta --level 1 --seats 2", 'did you mean "roccalta"'),
    ],
)
def test_a_class_that_cannot_be_held_says_why(banco, tmp_path, arguments, cause):
    sitting_of().save(tmp_path)
    answer = banco("class", tmp_path, *arguments.split(), "--listen", "127.0.0.1:0")
    assert (answer.status, cause in answer.err) == (2, True)
