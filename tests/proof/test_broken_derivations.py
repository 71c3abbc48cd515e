"""The derivation is broken, one way at a time, and the proof must object to each."""

from dataclasses import replace

import pytest

from interlocking.apparatus import build, conditions, masts
from interlocking.apparatus.ace import locks
from interlocking.apparatus.aspect_sequence import AspectSequence
from interlocking.logic.guards import FALSE, TRUE
from interlocking.plan import conflicts, find_routes
from interlocking.plan.route import Route
from interlocking.prove import prove
from interlocking.vocabulary import aspects
from interlocking.vocabulary.aspects import Aspect, Light
from interlocking.vocabulary.events import SafetyProperty
from tests import plans
from tests.cabin import Cabin, shipped, station_from

NO_CONFLICT, SECURED, STILL, ASPECTS, _ = SafetyProperty
# Read before any test breaks the derivation, since `shipped` keeps what it has derived.
ROCCALTA, SERRACUPA, VALMOROSA = (
    shipped(name).station.source for name in ("roccalta", "serracupa", "valmorosa")
)
#  W --H--a--p--b--out-- E
#           /
#    yard--t--trap
WITH_A_TRAP = """
format = 1
name = "Trap"
ends = { W = {}, E = {} }
buffers = { yard_end = [], trap_end = [] }
points = { p = { circuit = "a" }, t = { circuit = "t" } }
[tracks]
line = { from = "W", to = "h", length = 1000, circuit = "line" }
a = { from = "h", to = "p.normal", length = 100, circuit = "a" }
b = { from = "p.toe", to = "j", length = 100, circuit = "b" }
out = { from = "j", to = "E", length = 1000, circuit = "out" }
link = { from = "p.reverse", to = "t.reverse", length = 30, circuit = "t", use = "siding" }
yard = { from = "t.toe", to = "yard_end", length = 100, use = "siding" }
trap = { from = "t.normal", to = "trap_end", length = 30, use = "siding" }
[signals]
H = { kind = "home", on = "line", towards = "h" }
"""


@pytest.fixture
def every_route(monkeypatch):
    """Has each route derived with the changes that a function of it gives."""

    def change(changes):
        def find(*arguments):
            routes = find_routes.find_routes(*arguments)
            return {name: replace(route, **changes(route)) for name, route in routes.items()}

        monkeypatch.setattr(build, "find_routes", find)

    return change


def objection(source, broken):
    """What the proof says, once its script has brought the whole railway to that violation."""
    derived = station_from(source)
    verdict = prove(derived)
    assert (verdict.verdict, verdict.holds[broken]) == ("unsafe", False), verdict
    cabin = Cabin(derived)
    cabin.attempt(*map(str, verdict.counterexample))
    assert broken in cabin.violations
    return str(verdict.notes[0])


def test_no_crossings(every_route):
    every_route(lambda route: {"barriers": {}})
    assert "is not secure" in objection(ROCCALTA, SECURED)


def test_no_overlap(every_route):
    every_route(lambda route: {"overlap": ()})
    assert "across the end of" in objection(ROCCALTA, NO_CONFLICT)


def test_the_last_circuit_not_wanted_free(monkeypatch):
    all_but_last = property(lambda route: route.circuits[:-1] if route.is_for_trains else ())
    monkeypatch.setattr(Route, "circuits_wanted_free", all_but_last)
    assert "is not secure" in objection(ROCCALTA, SECURED)


def test_points_behind_a_starting_signal_not_locked(every_route):
    every_route(lambda route: {"flank": tuple(f for f in route.flank if f.points != "s")})
    assert "lever" in objection(plans.two_way(), SECURED)


def test_barriers_behind_a_starting_signal_not_closed(every_route):
    every_route(lambda route: {"barriers": {}} if route.kind == "departure" else {})
    source = plans.two_way("[barriers]\nPL = { on.Ib = 100 }")
    assert "is not secure" in objection(source, SECURED)


def test_no_flank_protection(monkeypatch):
    monkeypatch.setattr(find_routes, "flank_protection", lambda *_: ())
    assert "lever" in objection(WITH_A_TRAP, SECURED)


def test_points_missing_from_a_route(monkeypatch):
    def all_but_5(route):
        return {way.element.id: way.lie for way in route.path if way.lie and way.element.id != "5"}

    monkeypatch.setattr(Route, "points", property(all_but_5))
    assert "the points give it no route" in objection(ROCCALTA, SECURED)


def test_a_route_that_the_file_forbids(monkeypatch):
    monkeypatch.setattr(find_routes, "_as_chosen", lambda plan, found, document: found.items())
    source = plans.loop() + "[routes]\nH-II.omit = true"
    assert "the points give it no route" in objection(source, SECURED)


def test_any_shunt_counted_as_the_trains_own_move(monkeypatch):
    def any_shunt(one, other):
        return one.is_for_trains != other.is_for_trains

    for module in (conflicts, locks):
        monkeypatch.setattr(module, "is_same_movement", any_shunt)
    assert "over the same track" in objection(ROCCALTA, NO_CONFLICT)


@pytest.mark.parametrize("source", [ROCCALTA, VALMOROSA], ids=["single line", "double line"])
def test_no_consent_needed(monkeypatch, source):
    monkeypatch.setattr(conditions, "consent_held", lambda route: TRUE)
    assert "no block consent" in objection(source, NO_CONFLICT)


def test_yellow_lighting_the_green_lamp(monkeypatch):
    monkeypatch.setitem(aspects.WARNING_LIGHTS, Aspect.G, (Light.V,))
    assert "promises more" in objection(ROCCALTA, ASPECTS)


def test_the_red_above_left_dark(monkeypatch):
    monkeypatch.setattr(
        Aspect, "lights", property(lambda code: aspects.WARNING_LIGHTS[code.warning])
    )
    assert "does not show its route's restriction" in objection(ROCCALTA, ASPECTS)


def test_a_failed_lamp_not_noticed(monkeypatch):
    """G over V would read as plain green. No script shows it, since the search tries no faults."""
    monkeypatch.setattr(masts, "_proved", lambda *_: TRUE)
    verdict = prove(station_from(plans.loop()))
    assert (verdict.verdict, verdict.holds[ASPECTS]) == ("unknown", None)


def test_no_double_yellow_on_a_short_track(monkeypatch):
    monkeypatch.setattr(Route, "is_short", False)
    assert "double yellow" in objection(plans.loop(length=500), ASPECTS)


def test_no_double_yellow_onto_an_occupied_track(monkeypatch):
    monkeypatch.setattr(AspectSequence, "_double_yellow", lambda *_: FALSE)
    assert "double yellow" in objection(SERRACUPA, ASPECTS)


def test_a_route_for_30_taken_for_60(every_route):
    every_route(lambda route: {"speed": route.speed and 60})
    assert "promises more" in objection(ROCCALTA, ASPECTS)


def test_a_loop_left_at_full_speed(monkeypatch):
    monkeypatch.setattr(find_routes, "_leaving_a_loop", lambda route, routes: route)
    source = plans.loop(leaving='"full"')
    assert objection(source, ASPECTS) == "signal H promises more than S2 allows"
