"""A departing train has still to run over whatever lies in its own standing track."""

from interlocking.prove import prove
from tests import plans
from tests.cabin import Cabin, codes, station_from

CROSSING = plans.two_way("[barriers]\nPL = { on.Ia = 100, lever = 20 }")
LOW_SIGNALS = plans.two_way(
    'BE = { kind = "low", on = "Ia", towards = "M1" }\n'
    'BW = { kind = "low", on = "Ib", towards = "M2" }'
)


def pull(cabin, route):
    side = cabin.station.levers.route_side[cabin.station.routes[route]]
    return f"lever {side.lever} {side.position}"


def test_june_1947_a_departure_needs_and_holds_the_barriers_behind_its_signal():
    cabin = Cabin(CROSSING)
    assert codes(cabin.refusal(pull(cabin, "W1-W")))[0] == "needs_lever"
    cabin.set("W1-W")
    assert (cabin.aspect("W1"), codes(cabin.refusal("lever 20 R"))[0]) == ("V", "held_by_lever")
    assert prove(cabin.station).verdict == "proved"


def test_june_1947_it_excludes_what_runs_against_the_low_signals_that_it_clears():
    cabin = Cabin(LOW_SIGNALS)
    cabin.set("E1-E")
    assert [cabin.attempt(pull(cabin, it)) for it in ("BW-I", "W1-W")] == [False, False]
    assert cabin.aspects("BE", "BW") == ("proceed", "stop")
    assert "HW-I" not in cabin.station.conflicts["E1-E"]  # a train may still run through


def test_the_proof_sees_low_signals_cleared_against_each_other():
    station = station_from(LOW_SIGNALS)
    pair = {station.levers.route_side[station.routes[it]] for it in ("E1-E", "BW-I")}
    (lock,) = (it.id for it in station.locks.values() if {it.side, it.needs} == pair)
    assert [prove(it).verdict for it in (station, station.without(lock))] == ["proved", "unsafe"]
