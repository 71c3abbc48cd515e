"""Hand points and a derailer, under a key that lever 7 releases.

#  -- I --7a--6--
#          \\-7b-- scalo
"""

import pytest

from interlocking.prove import prove
from tests.cabin import Cabin, codes, edited, shipped, station_from


@pytest.fixture
def cabin():
    return Cabin("fontechiara")


def lies(cabin):
    return cabin.truth["points"]["7a"], cabin.truth["points"]["7b"]


def test_the_lever_moves_nothing_and_only_releases_the_key(cabin):
    assert codes(cabin.refusal("pointsman throw 7a R")) == ["needs_lever"]
    cabin.do("lever 7 R", "wait 60")
    assert lies(cabin) == ("N", "N")
    cabin.do("pointsman throw 7a R", "wait 30")
    assert lies(cabin) == ("R", "R")


def test_while_the_key_is_out_its_lever_is_held_and_so_are_the_routes(cabin):
    cabin.do("lever 7 R", "pointsman throw 7a R", "wait 30")
    assert codes(cabin.refusal("lever 7 N")) == ["key_out"]
    assert "needs_lever" in codes(cabin.refusal("lever 9 i"))
    cabin.do("pointsman throw 7a N", "wait 30", "lever 7 N", "lever 9 i")


def test_a_route_over_them_holds_the_key_in(cabin):
    cabin.set("12-I")
    assert codes(cabin.refusal("lever 7 R"))[0] == "held_by_lever"


def test_a_shunt_waits_for_the_pointsman_and_then_holds_him(cabin):
    cabin.do("lever 6 R", "lever 7 R", "pointsman throw 7a R", "wait 5")
    assert codes(cabin.refusal("lever 8 a")) == ["not_thrown"]
    cabin.do("wait 30", "lever 8 a")
    assert codes(cabin.refusal("pointsman throw 7a N")) == ["held_by_lever"]


def test_points_with_a_machine_are_not_thrown_by_hand(cabin):
    assert codes(cabin.refusal("pointsman throw 5 R")) == ["no_effect"]


def test_a_derailer_guards_the_flank_as_trap_points_do():
    text = edited("fontechiara", (', coupled = "7a"', ""))
    station = station_from(text)
    assert station.routes["12-I"].flank_points["7b"] == "N"
    assert prove(station).verdict == "proved"


def test_without_its_lock_the_key_can_be_had_under_a_clear_signal():
    verdict = prove(shipped("fontechiara").station.without("9i/7"))
    assert verdict.verdict == "unsafe"
    assert "pointsman throw 7a R" in map(str, verdict.counterexample)
    assert str(verdict.cure) == "put back the lock that was taken out: 9i/7"
