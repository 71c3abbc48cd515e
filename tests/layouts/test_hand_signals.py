"""A station with home signals only, which trains leave on the Dirigente's hand signal.

#  W --HW--p---- I ----q--HE-- E
#           \\--- II ---/
"""

import pytest

from interlocking.apparatus.build import frame_of
from interlocking.files.problems import InputError
from interlocking.prove import prove
from tests.cabin import codes
from tests.layouts.stations import cabin_at, findings_in, layout, timetable_at

NAME = "no-starting-signals"
BY_HAND = ("format = 1\n", "format = 1\nhand_signals = true\n")


@pytest.mark.parametrize(("apparatus", "block"), [("ACE", "manual"), ("ACELI", "assistant")])
def test_trains_begin_cross_pass_turn_round_and_end(apparatus, block):
    journeys = (">II>W 1", "W>II>E 14", "E>I>W 16", "W>>E 32", "E>II>E 46", "W>I> 59")
    assert findings_in(timetable_at(layout(NAME, apparatus, BY_HAND), *journeys, block=block)) == []


def test_a_train_leaves_only_with_its_points_locked_and_the_block():
    cabin = cabin_at(NAME, "ACE", BY_HAND)
    cabin.set("HW-II")
    assert cabin.aspect("HW") == "RG"
    cabin.do("train 1 at W to E stop")
    cabin.until_train("1", "ready")
    assert codes(cabin.refusal("depart 1")) == ["signal_at_danger"]
    cabin.put_back("HW-II")
    cabin.set("II/E-E")
    assert cabin.seen["block"]["E"]["A1"] == "white"
    assert "held_by_lever" in codes(cabin.refusal(f"lever {cabin.station.levers.of_points['q']} N"))
    cabin.do("depart 1")
    cabin.until_train("1", "gone")


def test_a_hand_signal_has_no_lamp_to_fail():
    places = {it.place for it in frame_of(layout(NAME, "ACE", BY_HAND)).possible_faults}
    assert "HW" in places
    assert "II/E" not in places


def test_a_terminus_turns_its_trains_round():
    station = layout("terminus-no-starting-signals", "ACE", BY_HAND)
    assert prove(station).verdict == "proved"
    assert findings_in(timetable_at(station, "W>I>W 8", "W>II>W 16")) == []


def test_choosing_them_keeps_the_numbers_of_the_levers():
    levers = layout(NAME, "ACE", BY_HAND).levers
    assert (levers.of_points["p"], levers.of_points["q"]) == ("4", "5")
    assert [levers.by_id[it].works for it in ("1", "6")] == [("HW",), ("HE",)]


def test_without_them_trains_stop_within_the_routes_that_the_first_release_gave():
    station = layout(NAME)
    assert set(station.routes) == {"HW-E", "HW-E/2", "HE-W", "HE-W/2"}
    assert findings_in(timetable_at(station, "W>II>E 8", "E>I>W 24")) == []


def test_a_halt_has_none_and_says_that_no_train_can_turn_round():
    assert set(layout("halt", "ACE", BY_HAND).routes) == {"1-E", "2-W"}
    with pytest.raises(InputError, match="cannot turn round on a track that has no starting"):
        timetable_at(layout("halt"), "W>I>W 8")
