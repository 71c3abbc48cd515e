import pytest

from tests import plans
from tests.cabin import STATIONS, Cabin, edited, shipped, station_from


@pytest.mark.parametrize("name", STATIONS)
def test_every_setup_clears_its_signal_from_rest(name):
    for route in shipped(name).station.routes.values():
        cabin = Cabin(name)
        cabin.set(route.id)
        assert cabin.aspect(route.entry.id) not in ("R", "stop", "dark"), route.id


@pytest.mark.parametrize("name", STATIONS)
def test_two_routes_share_a_lever_only_if_they_conflict(name):
    station = shipped(name).station
    for lever in station.levers.by_id.values():
        for one in lever.sides.get("a", ()):
            for other in lever.sides.get("i", ()):
                assert other.id in station.conflicts[one.id]


@pytest.mark.parametrize("name", STATIONS)
def test_a_run_through_can_be_pulled_in_either_order(name):
    station = shipped(name).station
    runs = [(a, b) for a in station.train_routes for b in station.onward[a]]
    for arrival, onward in runs[:: len(runs) // 16 + 1]:  # each needs a fresh railway
        for order in ((arrival, onward), (onward, arrival)):
            cabin = Cabin(name)
            cabin.set(*(route.id for route in order))
            assert "R" not in cabin.aspects(arrival.entry.id, onward.entry.id)


@pytest.mark.parametrize("name", STATIONS)
def test_shipped_points_and_signals_are_named_after_their_levers(name):
    for lever in shipped(name).station.levers.of_kind("points", "signal", "signal_itinerary"):
        assert {device.rstrip("abi") for device in lever.works} == {lever.id}


def test_a_route_takes_the_speed_of_its_slowest_leg_facing_or_trailing():
    routes = station_from(
        plans.loop(entry=60, leaving='"full"', loop_start=", prescribed = 60")
    ).routes
    assert [routes[it].speed for it in ("H-I", "H-II", "S1-E", "S1-BRANCH")] == [None, 60, None, 30]
    assert shipped("trevalli").station.routes["24i-I"].speed == 60  # trailing through 13


def test_both_legs_of_symmetrical_points_may_be_unrestricted():
    routes = shipped("portoaurelio").station.routes
    assert (routes["57a-55"].speed, routes["57i-55"].speed) == (None, None)


@pytest.mark.parametrize(
    ("option", "speed"), [("", 30), (", prescribed = 60", 60), (", plate = 60", 60)]
)
def test_art_51_a_loop_is_left_at_30_unless_otherwise_laid_down(option, speed):
    assert (
        station_from(plans.loop(leaving=60, branch=60, loop_start=option)).routes["S2-E"].speed
        == speed
    )


def test_crossovers_between_parallel_lines_are_held_for_flank_protection():
    route = shipped("valmorosa").station.routes["2-II"]
    assert (route.points["6b"], route.flank_points) == ("N", {"6a": "N"})


def test_a_double_slip_has_four_ways_through():
    routes = shipped("portoaurelio").station.routes
    lies = {name: routes[name].points["37"] for name in ("2-III", "2-IV", "4i-perLU", "4a-perLU")}
    assert lies == {"2-III": "N", "2-IV": "R", "4i-perLU": "N", "4a-perLU": "R"}


def test_routes_over_a_diamond_conflict_and_parallel_ones_do_not():
    conflicts = shipped("portoaurelio").station.conflicts
    assert conflicts["56-perSA"]["57a-55"] == "track"
    assert "57i-55" not in conflicts["56-perSA"]
    assert "3i-perLU" not in conflicts["2-III"]


def test_an_independent_track_has_no_overlap():
    station = station_from(
        edited("roccalta", ('number = "II"', 'number = "II", independent = true'))
    )
    assert station.routes["1-II"].overlap == ()
    assert "13a-MO" not in station.conflicts["1-II"]


def test_several_paths_are_all_listed_unless_the_station_chooses():
    both = station_from(edited("portoaurelio", ('"3i-perLU/2".omit = true', "")))
    assert {"3i-perLU", "3i-perLU/2"} <= set(both.routes)
    assert "3i-perLU/2" not in shipped("portoaurelio").station.routes


def test_levers_left_unnumbered_fill_the_gaps_and_the_rest_are_spare():
    levers = station_from(plans.ladder()).levers
    assert levers.of_points == {"p1": "11", "p2": "12", "p3": "13"}
    assert levers.by_id["10"].kind == "spare"


def test_the_large_station_has_sixty_working_levers():
    assert len(Cabin("portoaurelio").railway.frame.levers) >= 60


def test_a_route_out_onto_a_line_is_never_called_an_arrival():
    routes = shipped("portoaurelio").station.routes
    assert str(routes["56-perCM"].description) == "departure from signal 56 to Capomerlo"
