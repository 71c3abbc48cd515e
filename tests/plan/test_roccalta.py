"""Roccalta's locking, worked out from its drawing and the rules, and not from the program."""

import pytest

from app.reports.table_json import table_json
from tests.cabin import Cabin

#                  /------- II -------\
#  SF --10--|-11-|-5-------- I ----|-6a-10-|--22--|--20-- MO      5 is on cdb 12;
#                         scalo --6b/        P.L. 9               6a, 6b and 10 on cdb 21
# fmt: off
ROUTES = {
    # route:    levers in order            circuits         speed  released on
    "1-I":      ("5N 3i 1a",               "11 12 I",       None,  "12"),
    "1-II":     ("5R 4i 1a",               "11 12 II",      30,    "12"),
    "2a-SF":    ("5N 3a 2a",               "12 11 10",      None,  "12"),
    "2i-SF":    ("5R 4a 2i",               "12 11 10",      30,    "12"),
    "14-I":     ("10N 6N 9N 11i 14a",      "22 21 I",       None,  "21"),
    "14-II":    ("10R 6N 9N 12i 14a",      "22 21 II",      30,    "21"),
    "13a-MO":   ("6N 10N 9N 11a 13a",      "21 22 20",      None,  "22"),
    "13i-MO":   ("10R 6N 9N 12a 13i",      "21 22 20",      30,    "22"),
    "B1-asta":  ("6N 10N 9N 8a",           "21 22",         None,  None),
    "B2-I":     ("10N 6N 8i",              "21 I",          None,  None),
    "B2-scalo": ("10N 6R 7i",              "21",            30,    None),
    "B3-asta":  ("6R 10N 9N 7a",           "21 22",         30,    None),
}
# Every pair that may stand together. All the others conflict.
COMPATIBLE = [
    "1-I 13a-MO", "1-II 13i-MO", "14-I 2a-SF", "14-II 2i-SF",          # run-throughs
    "2a-SF 13a-MO", "2a-SF 13i-MO", "2i-SF 13a-MO", "2i-SF 13i-MO",    # leaving both ways
    "13a-MO B1-asta", "1-I B1-asta", "14-I B2-I",                      # a shunt along a train's way
    *(f"{west} {shunt}" for west in ("2a-SF", "2i-SF") for shunt in ROUTES if shunt[0] == "B"),
]
KINDS = (
    "signal signal itinerary itinerary points points low_istradamento low_istradamento "
    "barriers points itinerary itinerary signal signal"
)
# fmt: on


@pytest.fixture
def table(cabin):
    return table_json(cabin.railway.frame)


def test_the_frame_has_the_levers_of_the_sketch(table):
    assert [lever["kind"] for lever in table["levers"]] == KINDS.split()
    assert [lever["id"] for lever in table["levers"] if lever["rest"] == "R"] == ["9"]


def test_each_route_has_its_levers_circuits_speed_and_release(table):
    derived = {
        route["id"]: (
            " ".join(lever + position for lever, position in route["levers"].items()),
            " ".join(route["circuits"]),
            route["speed"],
            route["release_circuit"],
        )
        for route in table["routes"]
    }
    assert derived == ROUTES


def test_the_trap_points_protect_the_flank_of_track_two(table):
    locks = {lock["id"]: lock["kind"] for lock in table["locks"]}
    assert {name for name, kind in locks.items() if kind == "flank"} == {"12a/6", "12i/6"}


@pytest.mark.parametrize("first", ROUTES)
def test_only_the_compatible_routes_can_be_pulled_together(first, table):
    allowed = {other for pair in COMPATIBLE if first in pair.split() for other in pair.split()}
    listed = next(route["conflicts"] for route in table["routes"] if route["id"] == first)
    assert set(listed) == set(ROUTES) - allowed - {first}
    for second in set(ROUTES) - {first}:
        cabin = Cabin("roccalta")
        for route in (first, second):
            for word in ROUTES[route][0].split():
                cabin.attempt(f"lever {word[:-1]} {word[-1]}", "wait 11")
        wanted = f"{ROUTES[first][0]} {ROUTES[second][0]}".split()
        stands = all(cabin.lever(word[:-1]) == word[-1] for word in wanted)
        assert stands == (second in allowed), second
