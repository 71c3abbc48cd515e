"""The paths that the proof walks for itself."""

import pytest

from interlocking.proof.paths import Paths
from interlocking.prove import prove
from tests import plans
from tests.cabin import STATIONS, Cabin, shipped, station_from


def paths_of(station):
    return {path.name: path for path in Paths(station.plan).all}


def test_a_path_takes_in_what_lies_on_it_beside_it_and_beyond_it():
    #                  /------- II -------\
    #  SF --10--|-11-|-5-------- I ----|-6-10-|--22--|--20-- MO
    #                         scalo --6-/      P.L. 9
    paths = Paths(shipped("roccalta").station.plan)
    path = next(it for it in paths.all if it.name == "14-I")
    assert (path.circuits, path.barriers, path.overlap) == (("22", "21", "I"), ["9"], {"12"})
    assert (path.lies, paths.guarding_lies(path)) == (
        {"10": "N", "6a": "N"},
        {"6b": "N"},
    )
    assert (path.next_signal.id, path.leg_speed) == ("2a", None)


@pytest.mark.parametrize("name", STATIONS)
def test_each_route_is_the_path_of_the_same_name(name):
    station = shipped(name).station
    paths = paths_of(station)
    assert {name: paths[name].rails for name in station.routes} == {
        name: route.path for name, route in station.routes.items()
    }


def test_a_low_signal_cleared_for_a_train_leads_only_to_the_marker():
    #  H >--a--B--p1--p2--p3--d--M-- I --S
    station = station_from(
        plans.ladder(
            barrier='B = { kind = "low", on = "a", towards = "j" }\n'
            'M = { kind = "marker", on = "d", towards = "k" }\n'
            "[barriers]\nPL = { on.I = 100 }"
        )
    )
    cabin = Cabin(station)
    cabin.set("H-M")
    assert (cabin.aspect("B"), cabin.violations) == ("proceed", [])
    assert [paths_of(station)[name].barriers for name in ("B-M", "B-I")] == [[], ["PL"]]
    assert prove(station).verdict == "proved"


def test_the_watch_adds_no_event_of_its_own_to_safe_work():
    cabin = Cabin("roccalta")
    cabin.set("1-I")
    cabin.walk("11", "12", "I")
    kinds = {event.kind for event in cabin.shift.events.as_events()}
    assert "let_in" in kinds
    assert kinds.isdisjoint({"train_on", "lamp", "purpose", "violation"})


def test_wagons_that_came_from_no_signal_are_not_a_train_let_in():
    cabin = Cabin("roccalta")
    cabin.set("1-I")
    cabin.do("fault wagons 11")
    cabin.attempt("lever 1 N")
    cabin.use("Tl 1")
    cabin.put_back("1-I")
    cabin.do("lever 5 R", "wait 4")
    assert (cabin.lever("5"), cabin.violations) == ("R", [])
