from itertools import takewhile

import pytest

from app.training.demonstration import worked
from app.training.exam_pace import exam_speed
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from app.training.sparring import Candidate
from tests.cabin import Cabin, scenario_with, shipped
from tools.examining import real_minutes, speeds_in

PAPER = """
format = 1
station = "roccalta"
kind = "exam"
title = "Test"
start = "07:00"
end = "07:25"
trains = [{ number = 1, from = "SF", to = "MO", track = "I", arrival = "7:15", departure = "7:20" }]
"""


def test_the_clock_runs_until_a_train_needs_him():
    cabin = Cabin(scenario_with("roccalta", PAPER))
    post = ShiftPost(cabin.shift)
    cabin.do("wait 60")
    assert exam_speed(post, 0) == 20
    assert exam_speed(post, post.now) == 1
    cabin.until_train("1", "on_line")
    assert exam_speed(post, 0) == 3  # time to choose its road
    cabin.until_train("1", "approaching")
    assert exam_speed(post, 0) == 1
    cabin.set("1-I")
    assert exam_speed(post, 0) == 3
    cabin.until_train("1", "running")
    assert exam_speed(post, 0) == 10
    cabin.until_train("1", "ready")
    assert exam_speed(post, 0) == 3  # he has levers to put back
    cabin.do("lever 1 N", "lever 3 N")
    assert exam_speed(post, 0) == 20
    cabin.do("wait 290")
    assert exam_speed(post, 0) == 1


@pytest.mark.parametrize("fault", ["circuit 21", "wagons 12", "detection 5", "lamp 14 upper"])
def test_no_fault_changes_the_speed(fault):
    events = f'events = [{{ do = "fault {fault}", at = "07:03" }}]'
    sound, faulty = (Shift(scenario_with("roccalta", PAPER + it)) for it in ("", events))
    speeds = list(speeds_in(sound))
    assert len(list(takewhile(lambda it: it > 1, speeds[10:]))) > 600
    assert list(speeds_in(faulty)) == speeds


def test_the_first_shipped_exam_takes_a_slow_candidate_10_to_25_minutes():
    assert 10 <= real_minutes(worked(shipped("roccalta-exam-1"), candidate=Candidate.SLOW)) <= 25
