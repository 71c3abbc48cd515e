"""Articles of the 1936 Regolamento Circolazione Treni on crossings and overtakings."""

import pytest

from app.reports.log import log_line
from app.training.catalogue import shipped_scenarios, station_of
from app.training.demonstration import steps_of, worked
from app.training.marking import finish
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from app.training.sparring import Candidate
from interlocking.files.problems import InputError
from interlocking.plan.timing import is_odd_direction
from interlocking.vocabulary.commands import AskToMove
from interlocking.vocabulary.events import DelayReported, MeetingMessage
from tests.cabin import STATIONS, Cabin, scenario_with, shipped

MOVE, LEAVE, THEY_ASK = (f"roccalta-drill-{it}" for it in (20, 21, 22))
IN = "wait 280; lever 5 R; wait 4; lever 4 i; lever 1 a; wait 180; lever 1 N; lever 4 N"
OUT = "wait 200; lever 10 R; lever 9 N; wait 11; lever 12 a; lever 13 i; depart 2841; wait 200"
ASK = "meeting MO move 2841 2836; wait 20"
OVERTAKING = """
format = 1
station = "roccalta"
title = "Test"
start = "07:00"
end = "08:10"
meetings = [{ trains = [7315, 51] }]

[[trains]]
number = 7315
category = "merci"
from = "SF"
to = "MO"
track = "II"
arrival = "07:08"
departure = "07:20"

[[trains]]
number = 51
category = "rapido"
from = "SF"
to = "MO"
track = "I"
passes = "07:15"
"""


def varied(name, old, new):
    assert old in shipped(name).source
    return scenario_with("roccalta", shipped(name).source.replace(old, new))


def after(target, script):
    cabin = Cabin(target)
    cabin.do(*script.split("; "))
    return cabin


def findings(cabin, *rules):
    return [str(it.text) for it in finish(cabin.shift).mark.findings if it.rule in rules]


def messages(shift):
    indications = ShiftPost(shift).indications
    said = (it for _, it in shift.events if isinstance(it, MeetingMessage | DelayReported))
    return [str(log_line(indications, it)) for it in said]


def commands(shift):
    return [str(it.command) for it in shift.journal]


def test_art_5_messages_are_numbered_and_an_answer_quotes_its_request():
    assert messages(after(MOVE, f"wait 100; {ASK}").shift) == [
        "Monteoro: message 1: train 2836 is 30 minutes late",
        "to Monteoro: message 2: I ask for trains 2841 and 2836 to cross at Monteoro",
        "Monteoro: message 3: to your message 2, agreed: trains 2841 and 2836 to cross at Monteoro",
    ]


@pytest.mark.parametrize(
    ("paper", "rules"),
    [
        ("wait 21", ["meeting_ignored"]),
        ("m1 2841 2836 MO 3; wait 20", ["meeting_ignored"]),
        (ASK, ["driver_not_told"]),
        (f"{ASK}; m1 2841 2836 SF 3", ["driver_not_told"]),
        (f"{ASK}; m1 2841 2836 MO", ["paperwork"]),
        (f"{ASK}; m1 2841 2836 MO 2", ["paperwork"]),
        (f"{ASK}; m1 2841 2836 MO 3", []),
    ],
)
def test_art_27_a_train_goes_on_only_with_the_acceptance_and_an_m1_that_quotes_it(paper, rules):
    cabin = after(MOVE, f"{IN}; late SF 2836 30; {paper}; {OUT}")
    found = [it.rule for it in finish(cabin.shift).mark.findings]
    assert [it for it in found if it not in ("train_not_worked", "barriers_down_too_long")] == rules


def test_art_27_the_next_station_holds_its_train_until_ours_is_there():
    cabin = after(varied(MOVE, "2836 30", "2836 5"), f"wait 100; {ASK}; wait 1500")
    assert cabin.train("2836").status == "due"
    cabin.do(*IN.split("; "), *OUT.split("; "))
    cabin.until_train("2836", "on_line")
    assert cabin.train("2841").status == "gone"


@pytest.mark.parametrize(
    ("scenario", "seconds", "reason"),
    [
        (("[2841, 2836]", '[2841, 2836]\nno_room_at = ["MO"]'), 100, "I have no track free"),
        (("2836 30", "2836 1"), 500, "the other train is at hand"),
    ],
)
def test_art_27_a_refusal_gives_its_reason_and_the_crossing_stays(scenario, seconds, reason):
    cabin = after(varied(MOVE, *scenario), f"wait {seconds}; {ASK}")
    assert messages(cabin.shift)[-1].endswith(reason)
    assert list(cabin.railway.traffic.regulation.places.values()) == [None]


def test_he_waits_when_the_next_station_has_no_room():
    shift = worked(varied(MOVE, "[2841, 2836]", '[2841, 2836]\nno_room_at = ["MO"]'))
    assert commands(shift).count("meeting MO move 2841 2836") == 1
    assert finish(shift).mark == (100, True, [])


@pytest.mark.parametrize(("pause", "is_stopped"), [("wait 1", False), ("wait 900", True)])
def test_art_27_a_train_to_be_held_here_is_stopped_at_the_home_signal(pause, is_stopped):
    cabin = after(THEY_ASK, f"wait 1000; meeting MO accept; {pause}")
    cabin.set("1-II")
    cabin.until_train("2841", "ready")
    assert bool(findings(cabin, "driver_not_told")) != is_stopped


def test_a_request_that_is_refused_leaves_the_train_held_and_one_ignored_is_paperwork():
    refusing, deaf = after(THEY_ASK, "wait 1000; meeting MO refuse; wait 600"), Cabin(THEY_ASK)
    assert refusing.train("2836").status == "due"
    never = "Monteoro asked to move a crossing, and was never answered"
    assert (never in findings(refusing, "paperwork"), never in findings(deaf, "paperwork")) == (
        False,
        True,
    )


@pytest.mark.parametrize(
    ("late", "report", "is_charged"),
    [
        (14, "wait 1", False),
        (15, "wait 1", True),
        (15, "late SF 2836 15", False),
        (15, "late MO 2836 15", True),
        (15, "late SF 2836 15; delay 2836 9", False),
        (15, "late SF 2836 15; delay 2836 10", True),
    ],
)
def test_art_18_a_delay_of_15_minutes_is_reported_onward_and_a_change_of_10(
    late, report, is_charged
):
    cabin = after(varied(MOVE, "2836 30", f"2836 {late}"), f"wait 100; {report}")
    assert bool(findings(cabin, "paperwork")) == is_charged


def test_art_26_8_a_train_leaves_a_crossing_only_when_the_other_is_in():
    def findings_of(candidate):
        return [it.rule for it in finish(worked(shipped(MOVE), candidate=candidate)).mark.findings]

    assert (findings_of(Candidate.RECKLESS), findings_of(Candidate.GOOD)) == (
        ["meeting_ignored"],
        [],
    )


def test_art_8_5_a_train_that_goes_by_telephone_block_cannot_leave_without_a_written_order():
    cabin = after(MOVE, f"{IN}; fault block MO; phone MO ask 2841; wait 20")
    cabin.do("lever 10 R", "lever 9 N", "wait 11", "lever 12 a")
    assert not cabin.attempt("lever 13 i")
    assert not cabin.attempt("depart 2841")
    cabin.do("m40 2841 pass 13i", "depart 2841")


@pytest.mark.parametrize(("late", "is_moved"), [(1, False), (30, True)])
def test_art_25_an_overtaking_is_moved_by_a_like_exchange(late, is_moved):
    text = OVERTAKING + f'[[events]]\ndo = "delay 51 {late}"\n'
    shift = worked(scenario_with("roccalta", text))
    assert (
        "m1 7315 51 MO 2" in commands(shift) or "m1 7315 51 MO 3" in commands(shift)
    ) == is_moved
    assert finish(shift).mark == (100, True, [])


def test_art_25_the_slower_train_may_not_go_on_before_it_is_overtaken():
    text = OVERTAKING + '[[events]]\ndo = "delay 51 30"\n'
    shift = worked(scenario_with("roccalta", text), candidate=Candidate.RECKLESS)
    assert "meeting_ignored" in [it.rule for it in finish(shift).mark.findings]


@pytest.mark.parametrize("name", [MOVE, THEY_ASK])
def test_not_moving_a_crossing_that_should_be_moved_is_his_own_delay(name):
    mark = finish(worked(shipped(name), candidate=Candidate.WAITER)).mark
    assert ({it.rule for it in mark.findings}, mark.passed) == ({"own_delay"}, False)


@pytest.mark.parametrize("name", [MOVE, THEY_ASK])
def test_the_sparring_candidates_are_told_apart(name):
    passed = {it for it in Candidate if finish(worked(shipped(name), candidate=it)).mark.passed}
    assert passed == {Candidate.GOOD, Candidate.SLOW}


def test_moving_a_crossing_that_should_stay_is_his_own_delay_too():
    assert not any(isinstance(it.command, AskToMove) for it in worked(shipped(LEAVE)).journal)
    shift = Shift(shipped(LEAVE))
    shift.do("wait 100")
    assert shift.do("meeting MO move 7315 52").ok
    for command, _ in steps_of(shift):
        shift.run(command)
    (finding,) = finish(shift).mark.findings
    assert (finding.rule, "train 52" in str(finding.text)) == ("own_delay", True)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("meeting MO accept", "Monteoro has not asked to move a crossing"),
        ("meeting MO move 2841 2841", "trains 2841 and 2841 are not to meet here"),
        ("meeting MO move 2836 2841", "the request about trains 2836 and 2841 is not yet answered"),
        ("m1 2836 2841 MO 3", "train 2836 is not in the station"),
    ],
)
def test_a_call_that_makes_no_sense_is_refused(line, cause):
    cabin = after(MOVE, "wait 100; meeting MO move 2841 2836")
    assert str(cabin.refusal(line).why[0].text) == cause


@pytest.mark.parametrize(
    ("new", "cause"),
    [
        ("[2841, 2863]", "2863"),
        ("[2841, 2841]", "a meeting is of two trains"),
        ("[2841]", "trains"),
        ('[2841, 2836]\nat = "XX"', "XX"),
        ("[2841, 2836]\n[[meetings]]\ntrains = [2836, 2841]", "each pair meets once"),
    ],
)
def test_a_meeting_that_cannot_be_is_refused_at_its_line(new, cause):
    with pytest.raises(InputError, match=rf"scenario.toml:3\d: .*{cause}"):
        varied(MOVE, "[2841, 2836]", new)


@pytest.mark.parametrize("station", STATIONS)
def test_art_2_6_every_shipped_train_has_the_parity_of_its_direction(station):
    """One that turns round here keeps the number with which it came."""
    track = shipped(station).station.plan.track
    names = (it for it in shipped_scenarios() if station_of(it) == station)
    trains = [it for name in names for it in shipped(name).services]
    through = [it for it in trains if it.origin and it.destination and it.origin != it.destination]
    odd = {it.origin: int(it.number) % 2 for it in through}
    odd_towards = {it.destination: int(it.number) % 2 for it in through}
    for train in trains:
        wanted = odd.get(train.origin) if train.origin else odd_towards.get(train.destination)
        assert wanted in (None, int(train.number) % 2), train.number
    ahead = [it for it in through if track.ends[it.origin].name != track.ends[it.destination].name]
    assert {
        is_odd_direction(track, it.origin, it.destination) == bool(odd[it.origin]) for it in ahead
    } == {True}
