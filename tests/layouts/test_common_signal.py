"""A starting signal beyond the points, which serves several tracks (circular 549, art. 51.4).

#  W --HW--SW--p---- I ----q--SE--HE-- E
#               \\--- II ---/
"""

from dataclasses import replace

import pytest

from app.training.demonstration import worked
from app.training.marking import finish
from app.training.sparring import Candidate
from interlocking.apparatus import build
from interlocking.plan import find_routes
from interlocking.prove import prove
from tests.layouts.stations import cabin_at, layout, shift_of

NAME = "common-starting-signal"


@pytest.fixture(params=["ACE", "ACELI"])
def cabin(request):
    """Train 1 has come from the west, and stands on track II."""
    cabin = cabin_at(NAME, request.param)
    cabin.set("HW-II")
    cabin.do("train 1 at W to E stop")
    cabin.until_train("1", "ready")
    for move in cabin.station.moves_to_rest(cabin.station.routes["HW-II"]):
        cabin.do(str(move), "wait 4")
    return cabin


def test_a_train_stops_at_the_limit_of_its_track(cabin):
    assert cabin.occupied() == {"II"}


def test_the_route_takes_in_the_points_behind_the_signal_and_locks_them(cabin):
    cabin.set("SE-II-E")
    cabin.attempt(f"lever {cabin.station.levers.of_points['q']} N", "wait 5")
    assert cabin.truth["points"]["q"] == "R"
    assert cabin.station.routes["SE-II-E"].circuits == ("21", "22", "20")


def test_it_stays_clear_until_its_train_has_passed_it(cabin):
    cabin.set("SE-II-E")
    cabin.do("depart 1")
    cabin.until(lambda: "21" in cabin.occupied())
    assert cabin.aspect("SE") == "RV"
    cabin.until(lambda: "22" in cabin.occupied())
    assert cabin.aspect("SE") == "R"
    assert cabin.speed("1") <= 30.01
    cabin.until_train("1", "gone")
    assert not cabin.violations


def test_clear_for_the_other_track_it_is_not_his(cabin):
    cabin.set("SE-I-E")
    assert cabin.aspect("SE") == "V"
    assert [it.rule.code for it in cabin.refusal("depart 1").why] == ["signal_at_danger"]


def test_it_does_not_clear_over_a_wagon_behind_it(cabin):
    cabin.do("occupy 21")
    cabin.attempt(*cabin.station.setup(cabin.station.routes["SE-I-E"]))
    assert cabin.aspect("SE") == "R"


@pytest.mark.parametrize("apparatus", ["ACE", "ACELI"])
def test_it_drops_for_a_vehicle_that_has_not_come_from_its_track(apparatus):
    cabin = cabin_at(NAME, apparatus)
    cabin.set("SE-I-E")
    assert cabin.aspect("SE") == "V"
    cabin.do("occupy 21")
    assert cabin.aspect("SE") == "R"


@pytest.mark.parametrize("apparatus", ["ACE", "ACELI"])
def test_with_two_circuits_behind_it_they_must_be_entered_in_turn(apparatus):
    cabin = cabin_at("common-signal-ladder", apparatus)
    cabin.set("SB-II-B")
    cabin.do("occupy II", "occupy 22")
    assert cabin.aspect("SB") == "R"


@pytest.mark.parametrize("apparatus", ["ACE", "ACELI"])
def test_a_light_engine_frees_no_points_before_it_has_passed_the_signal(apparatus):
    cabin = cabin_at("common-signal-ladder", apparatus)
    cabin.set("SB-II-B")
    cabin.walk("II", "23", "22")
    cabin.attempt(f"lever {cabin.station.levers.of_points['4']} R", "wait 5")
    assert (cabin.aspect("SB"), cabin.truth["points"]["4"]) == ("V", "N")


def test_an_aceli_with_a_ladder_behind_it_is_proved():
    assert prove(layout("common-signal-ladder", "ACELI")).verdict == "proved"


def test_the_home_signal_tells_of_it():
    cabin = cabin_at(NAME)
    cabin.set("HW-I")
    assert cabin.aspect("HW") == "G"
    cabin.set("SE-I-E")
    assert cabin.aspect("HW") == "V"


def test_the_proof_objects_if_the_points_behind_it_are_left_out(monkeypatch):
    def from_the_signal_only(route):
        beyond = route.path.index(route.entry.passage) + 1 if route.before_signal else 0
        return replace(route, path=route.path[beyond:])

    def find(*arguments):
        routes = find_routes.find_routes(*arguments)
        return {name: from_the_signal_only(it) for name, it in routes.items()}

    monkeypatch.setattr(build, "find_routes", find)
    assert prove(layout(NAME)).verdict == "unsafe"


def test_a_stored_file_keeps_the_numbers_of_its_levers():
    levers = layout(NAME).levers  # the numbers are those that the first release gave
    assert (levers.of_points["p"], levers.of_points["q"]) == ("6", "7")
    assert [levers.by_id[it].works for it in ("1", "2")] == [("HW",), ("SW",)]


def test_one_that_names_its_old_routes_still_opens_and_says_why_it_cannot_be_worked():
    station = layout(NAME, "ACE", ("[signals]", "[routes]\nSE-E.lever = 20\n[signals]"))
    assert str(station.levers.route_side[station.routes["SE-E"]]) == "20a"
    assert "SE-I-E" in str(station.unheeded[0])


def test_a_needless_order_to_pass_it_is_found():
    shift = worked(shift_of("common-starting-signal-crossing"), candidate=Candidate.RITUALIST)
    assert "needless_order" in [it.rule for it in finish(shift).mark.findings]
