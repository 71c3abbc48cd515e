import random

import pytest

from app.reports.command_text import in_words
from app.training.catalogue import shipped_scenarios
from app.training.demonstration import steps_of, worked
from app.training.marking import finish
from interlocking.vocabulary.faults import FAULT_KINDS
from tests.cabin import Cabin, advice_in, scenario_with, shipped
from tools.random_shifts import random_shift

SCENARIOS = list(shipped_scenarios())
TESTING = [name for name in SCENARIOS if "-lesson-" not in name]
DRILLS = [name for name in SCENARIOS if "-drill-" in name]


@pytest.mark.parametrize("name", SCENARIOS)
def test_he_works_every_shipped_scenario_with_no_finding_and_no_refusal(name):
    shift = worked(shipped(name))
    assert [event.id for event in shift.events.as_events() if event.kind == "refused"] == []
    assert finish(shift).mark == (100, True, [])
    assert [
        str(it.command) for it in shift.journal if str(in_words(it.command)) == str(it.command)
    ] == []


def test_the_drills_cover_every_kind_of_fault_and_every_key():
    assert len(DRILLS) >= 15
    faults = {
        str(cue.command).split()[1]
        for name in DRILLS
        for cue in shipped(name).cues
        if str(cue.command).startswith("fault")
    }
    lines = (
        str(entry.command).split() for name in DRILLS for entry in worked(shipped(name)).journal
    )
    assert faults == set(FAULT_KINDS)
    assert {words[1] for words in lines if words[0] == "key"} == {
        "TbD",
        "TcD",
        "Tb",
        "Tf",
        "Tl",
        "Tz",
        "TlA",
        "bi",
    }


@pytest.mark.parametrize("name", TESTING)
def test_doing_nothing_pulling_at_random_and_breaking_every_seal_all_fail(name):
    idle, wild, vandal = (Cabin(name) for _ in range(3))
    chance, levers = random.Random(name), list(idle.station.levers.by_id.values())
    while not wild.shift.is_over:
        lever = chance.choice(levers)
        wild.attempt(f"lever {lever.id} {chance.choice(lever.positions)}", "wait 10")
    vandal.attempt(*(f"unseal {key} why" for key in vandal.railway.frame.keys))
    for command, _ in steps_of(vandal.shift):
        vandal.attempt(str(command))
    assert [finish(it.shift).mark.passed for it in (idle, wild, vandal)] == [False] * 3


@pytest.mark.parametrize(
    "name", ["roccalta-crossing", "valmorosa-shift", "borgolmo-shift", "trevalli-shift"]
)
@pytest.mark.parametrize("seed", range(4))
def test_he_carries_on_from_whatever_state_a_trainee_has_got_into(name, seed):
    cabin, chance = Cabin(name), random.Random(seed)
    for route in chance.sample(list(cabin.station.routes.values()), 4):
        cabin.attempt("wait 1", *cabin.station.setup(route))
    for command, _ in steps_of(cabin.shift):
        cabin.do(str(command))
    assert {it.rule for it in finish(cabin.shift).mark.findings} <= {"lever_forced", "own_delay"}


def test_he_does_the_same_for_wagons_as_for_a_fault_until_the_pointsman_reports():
    failed, wagons = Cabin("roccalta"), Cabin("roccalta")
    failed.do("fault circuit 12")
    wagons.do("fault wagons 12")
    assert advice_in(failed.shift) == advice_in(wagons.shift) == "pointsman look 12"


@pytest.mark.parametrize(
    ("name", "after", "slip"),
    [
        ("roccalta-lesson-13-fault", "lever 1 a", ["wait 90", "driver 2825 stay"]),
        ("roccalta-lesson-06-shunting", "shunt 7315 forward", ["wait 120", "uncouple 7315 30"]),
        ("serracupa-lesson-07-figure-1", "lever 9 a", ["uncouple 7321 30"]),
        ("serracupa-lesson-07-figure-1", "lever 9 a", ["wait 120", "shunt 7321 back"]),
        ("borgolmo-lesson-10-figure-5", "lever 5 R", ["wait 30", "pointsman crank 11a R"]),
    ],
)
def test_he_undoes_a_trainees_mistaken_order(name, after, slip):
    cabin = Cabin(name)
    for command, _ in steps_of(cabin.shift):
        cabin.do(str(command))
        if str(command) == after:
            break
    cabin.do(*slip)
    for command, _ in steps_of(cabin.shift):
        cabin.do(str(command))
    assert (cabin.shift.all_trains_worked, cabin.violations) == (True, [])


@pytest.mark.parametrize(("route", "is_left"), [("14-I", True), ("14-II", False)])
def test_he_leaves_alone_an_arrival_set_early_if_it_is_the_next_trains(route, is_left):
    cabin = Cabin("roccalta-crossing")
    cabin.set(route)
    assert (advice_in(cabin.shift) is None) == is_left


@pytest.mark.parametrize("seed", range(12))
def test_he_works_the_train_however_the_block_handles_have_been_turned(seed):
    cabin, chance = Cabin("roccalta-lesson-05-block"), random.Random(seed)
    for _ in range(12):
        move = chance.choice(["ask", "cancel", "consent", "lock", "restore"])
        cabin.attempt(f"block {chance.choice(['SF', 'MO'])} {move}")
        cabin.do(f"wait {chance.choice([1, 2, 40])}")
    for command, _ in steps_of(cabin.shift):
        cabin.do(str(command))
    assert (cabin.train("2811").status, cabin.violations) == ("gone", [])


# In 459 and 662, a train too long for any track needs one kept free for it to run through. In 392
# and 846, a train overruns its signal towards points whose detection comes and goes.
@pytest.mark.parametrize("seed", [*range(20), 392, 459, 662, 846])
def test_he_passes_a_shift_that_nobody_designed(seed):
    assert finish(worked(random_shift(seed))).mark.score >= 95


LAMP_THAT_FLICKERS = """
format = 1
station = "borgolmo"
title = "Random"
start = "7:00"
end = "9:00"
block = "manual"

[[trains]]
number = 1
from = "SL"
to = "PR"
track = "I"
arrival = "07:14"
departure = "07:17"

[[trains]]
number = 2
category = "diretto"
from = "PR"
to = "SL"
track = "I"
passes = "07:22"

[[events]]
do = "fault lamp 18 middle intermittent"
when = "1 approaches"
after = 10
"""


def test_a_home_signal_that_drops_for_a_moment_is_reported_and_costs_no_other_route():
    shift = worked(scenario_with("borgolmo", LAMP_THAT_FLICKERS))
    lines = [str(it.command) for it in shift.journal]
    assert ("maintainer signal 18" in lines, "key Tl 2" in lines) == (True, False)


INSTRUMENT_COMES_BACK = """
format = 1
station = "valmorosa"
title = "Test"
start = "7:00"
end = "9:00"
block = "manual"
events = [{ do = "fault block perFO intermittent", when = "1 arrives" }]

[[trains]]
number = 1
from = "daCA"
to = "perFO"
track = "II"
arrival = "7:14"
departure = "7:17"

[[trains]]
number = 2
category = "rapido"
from = "daCA"
to = "perFO"
track = "II"
passes = "7:14"
length = 260
"""


def test_line_clear_by_telephone_still_holds_when_the_instrument_comes_back():
    shift = worked(scenario_with("valmorosa", INSTRUMENT_COMES_BACK))
    assert "m40 2 pass 12i sight" in [str(it.command) for it in shift.journal]
    assert finish(shift).mark.findings == []


def test_he_leaves_alone_a_departure_that_was_set_in_good_time():
    cabin = Cabin("roccalta-drill-01")
    cabin.do("wait 130", "repair circuit 12")
    cabin.set("1-II")
    cabin.until_train("2841", "ready")
    cabin.do("lever 1 N", "lever 4 N")
    cabin.set("13i-MO")
    assert advice_in(cabin.shift) == "depart 2841"
