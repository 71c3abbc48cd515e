"""A file that opens, and yet cannot be worked."""

import pytest

from app.training.catalogue import shipped_scenarios, shipped_stations
from app.training.exams import NoExamError, make_exam
from app.training.scenario import Scenario
from interlocking.apparatus.ace import locks
from tests.layouts.stations import CASES, WORKABLE, layout, text_of


@pytest.fixture
def check(banco, tmp_path):
    def of(name, *changes):
        (file := tmp_path / "s.toml").write_text(text := text_of(name, "ACE", *changes))
        answer = banco("check", file)
        where, _, cause = answer.err.partition(": warning: ")
        line = int(where.rpartition(":")[2])
        return answer.status, text.splitlines()[line - 1].split()[0], cause

    return of


def test_nothing_that_can_be_worked_is_warned_of(banco):
    files = (CASES / f"{name}.toml" for name in WORKABLE if name != "no-starting-signals")
    answer = banco("check", *files, *shipped_stations(), *shipped_scenarios())
    assert (answer.status, answer.err) == (0, "")


def test_a_starting_signal_in_the_place_of_a_home_signal(banco, check):
    status, key, cause = check("starter-as-home")
    assert (status, key) == (2, "HW")
    assert 'its kind should be "home"' in cause
    assert banco("run", CASES / "starter-as-home.toml", "--script", "-").status == 0


def test_a_home_signal_in_the_place_of_a_starting_signal(check):
    slip = ('S1 = { kind = "starting"', 'S1 = { kind = "home"')
    assert check("terminus", slip)[:2] == (2, "S1")


def test_a_track_that_no_train_can_leave(check):
    status, key, cause = check("terminus", ("S2 = {", "# S2 = {"))
    assert (status, key) == (2, "II")
    assert cause.startswith("no train can leave track II")


def test_a_siding_that_no_move_reaches(check):
    status, key, cause = check("depot", ("bII = {", "# bII = {"))
    assert (status, key) == (0, "dep1")
    assert cause.startswith("no shunting move reaches siding dep1")


def test_a_line_that_no_signal_protects(check):
    status, key, cause = check("junction", ("AvvS = {", "# "), ("\nPS = {", "\n# "))
    assert (status, key) == (0, "S")  # trains can still leave by it
    assert "give it a home signal" in cause


def test_a_starting_signal_that_was_left_out_of_one_track(check):
    status, key, cause = check("depot", ("E1 = {", "# E1 = {"))
    assert (status, key) == (0, "I")
    assert cause.startswith("track I has no starting signal towards Levante")


def test_a_loop_with_none_is_worked_and_its_author_is_told_of_hand_signals(check):
    status, key, cause = check("no-starting-signals")
    assert (status, key) == (0, "I")
    assert "choose hand signals" in cause


def test_a_terminus_with_none(check):
    status, key, cause = check("terminus-no-starting-signals")
    assert (status, key) == (2, "I")
    assert cause.startswith("no train can leave track I")


def test_a_signal_inside_a_circuit_in_a_plan_with_no_drawing(check):
    moved = ('on = "lB", towards = "j4"', 'on = "tB", towards = "2.toe"')
    status, key, cause = check("common-signal-ladder", moved, ("PL = {", "# PL = {"))
    assert (status, key) == (0, "PB")
    assert cause.startswith("signal PB stands inside circuit 22")


def test_hand_points_on_an_aceli(banco, tmp_path):
    (file := tmp_path / "s.toml").write_text(text_of("halt-with-siding", "ACELI"))
    answer = banco("check", file)
    assert answer.status == 0
    assert "an ACELI has no hand points, so r is worked by a motor" in answer.err


def test_a_station_that_cannot_be_worked_gets_no_exam_and_is_told_why():
    with pytest.raises(NoExamError, match="signal HW is the first"):
        make_exam(Scenario.practice(layout("starter-as-home")), 1, 1)


def test_an_unsafe_station_is_named_with_its_cure(monkeypatch, check):
    monkeypatch.setattr(locks, "_sees_it_coming", lambda *_: True)
    status, key, cause = check("outer-home")
    assert (status, key) == (2, "W1")
    assert "unsafe" in cause
    assert "The likely cure" in cause


def test_an_unsafe_station_gets_no_exam():
    station = layout("outer-home").without("direction/W1-W")
    with pytest.raises(NoExamError, match="the station is unsafe"):
        make_exam(Scenario.practice(station), 1, 1)
