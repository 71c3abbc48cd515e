"""Circular 283 of 1952: when each lever comes free."""

import pytest

from interlocking.apparatus import facts
from tests import plans
from tests.cabin import Cabin, codes


def is_free(cabin, lever):
    """Whether the magnet would let it move: its yellow lamp."""
    return cabin.railway.frame.levers[lever].magnet.holds(cabin.railway.state)


def moment_freed(cabin, lever):
    """Run until a lever comes free, and say on which circuits the train then stands."""
    assert not is_free(cabin, lever)
    cabin.until(lambda: is_free(cabin, lever))
    return cabin.occupied()


def ladder(*arguments, length=40, **options):
    #  H >--a--c1--c2--c3--d-- I --S      levers 11, 12 and 13 work the points on c1, c2 and c3
    cabin = Cabin(plans.ladder(*arguments, **options))
    cabin.set("H-I")
    cabin.do(f"train 1 at W length {length} stop")
    route, levers = cabin.station.routes["H-I"], cabin.station.levers
    return cabin, levers.signal_side[route].lever, levers.route_side[route].lever


def test_normal_rule_on_the_last_but_one_circuit_with_points():
    cabin, signal, itinerary = ladder()
    assert moment_freed(cabin, signal) == {"c3"}
    cabin.do(f"lever {signal} N", f"lever {itinerary} N", "lever 11 R", "lever 12 R")
    assert codes(cabin.refusal("lever 13 R")) == ["circuit_occupied"]


def test_the_release_moves_on_where_it_would_leave_barriers_unheld():
    station = Cabin(plans.ladder(barrier="[barriers]\nx = { on.d = 20 }")).station
    route = station.routes["H-I"]
    assert station.releases[route].circuit(route) == "c3"


def test_a_starting_lever_is_released_on_the_last_circuit_with_points_or_barriers(cabin):
    cabin.set("13a-MO")
    cabin.walk("21", "22")
    cabin.refusal("lever 13 N")
    cabin.do("occupy 20", "vacate 22", "lever 13 N")


@pytest.mark.parametrize(
    "moves",
    [
        "+12 -12",
        "+12 +I -12",  # not from the signal
        "+11 -11 +12 -12 +I",  # never two at once
        "+11 +12 -11 -12 +I",  # cleared before the next was occupied
        "+I +12 +11 -I -12 -11",  # the other way
    ],
)
def test_nothing_but_a_train_in_running_order_releases(cabin, moves):
    cabin.set("1-I")
    cabin.do(*(("occupy " if it[0] == "+" else "vacate ") + it[1:] for it in moves.split()))
    assert codes(cabin.refusal("lever 1 N")) == ["not_released"]


def test_a_release_serves_one_train(cabin):
    cabin.set("1-I")
    cabin.walk("11", "12", "I")
    cabin.do("vacate I", "lever 1 N", "lever 1 a")
    cabin.refusal("lever 1 N")


def test_figure_1_frees_the_signal_lever_early_and_the_itinerary_by_the_normal_rule():
    cabin, signal, itinerary = ladder("fig1")
    assert moment_freed(cabin, signal) == {"c1"}
    cabin.do(f"lever {signal} N")
    assert codes(cabin.refusal(f"lever {itinerary} N")) == ["not_released"]
    assert cabin.refusal("lever 13 R").held_by == {itinerary}
    assert moment_freed(cabin, itinerary) == {"c3"}


def test_figure_1_an_itinerary_lever_is_free_until_its_signal_lever_is_pulled():
    cabin = Cabin("serracupa")
    cabin.do("lever 9 i", "lever 9 N", "lever 9 i", "lever 12 a")
    cabin.use("Tl 12")
    cabin.do("lever 12 N")
    cabin.refusal("lever 9 N")
    cabin.use("Tl 9")
    cabin.do("lever 9 N")


def test_figure_2_frees_the_points_section_by_section():
    cabin, signal, _ = ladder("fig2", itinerary_levers=False)
    assert set(cabin.seen["bi"].values()) == {"down"}
    assert moment_freed(cabin, signal) == {"c1"}
    cabin.do(f"lever {signal} N")
    assert codes(cabin.refusal("lever 13 R")) == ["bi_holds"]
    assert [moment_freed(cabin, it) for it in ("11", "12", "13")] == [{"c2"}, {"c3"}, {"d"}]


def test_figure_2_a_bi_relay_that_sticks_keeps_the_signal_at_danger():
    cabin = Cabin("valmorosa")
    cabin.do("fault bi_drop 13", "lever 2 a")
    assert (cabin.aspect("2"), codes(cabin.shift.do("why 2"))) == ("R", ["bi_not_dropped"])


def test_figure_2_tl_does_not_free_the_bi_relays_and_each_has_its_key():
    cabin = Cabin("valmorosa")
    cabin.do("lever 2 a")
    cabin.use("Tl 2")
    cabin.do("lever 2 N")
    cabin.refusal("lever 7 R")
    cabin.use("bi 13")
    cabin.do("lever 7 R")
    assert codes(cabin.refusal("lever 6 R")) == ["bi_holds"]


def test_a_train_that_reverses_frees_the_bi_relays_by_leaving():
    cabin = Cabin("valmorosa")
    cabin.do("lever 2 a")
    cabin.walk("11", "12", "13")
    cabin.walk("13", "12", "11")
    cabin.do("vacate 11")
    assert set(cabin.seen["bi"].values()) == {"up"}


def at_borgolmo(route, end, options="length 30"):
    #  1 >--11--12--Ia--14--Ib--21--22--< 18     points 6 are on cdb 14
    #            \--IIa--15--IIb--/              points 11, to the yard, on cdb 15
    cabin = Cabin("borgolmo")
    cabin.set(route)
    cabin.do(f"train 1 at {end} {options} stop")
    return cabin


def test_figure_3_a_bi_relay_holds_the_points_in_the_standing_track():
    cabin = at_borgolmo("1-I", "SL")
    assert moment_freed(cabin, "1") == {"Ia"}
    cabin.do("lever 1 N", "lever 3 N", "lever 5 R")
    assert codes(cabin.refusal("lever 6 R")) == ["bi_holds"]
    assert moment_freed(cabin, "6") == {"Ib"}


def test_figure_4_is_early_release_and_bi_relays_throughout():
    cabin = at_borgolmo("18-I", "PR")
    assert moment_freed(cabin, "18") == {"21"}
    cabin.do("lever 18 N", "lever 15 N")
    assert moment_freed(cabin, "12") == {"Ib"}
    cabin.until_train("1", "ready")  # at the platform, short of points 6
    assert codes(cabin.refusal("lever 6 R")) == ["bi_holds"]
    cabin.set("2a-SL")
    cabin.do("depart 1")
    assert moment_freed(cabin, "6") == {"Ia"}


def test_figure_5_releases_only_when_the_train_occupies_the_points_circuit():
    cabin = at_borgolmo("1-II", "SL", "length 150 goods")
    assert moment_freed(cabin, "1") == {"IIa", "15"}
    cabin.do("lever 1 N", "lever 4 N")
    assert moment_freed(cabin, "11") == {"IIb"}


def test_figure_5_a_flicker_ahead_of_the_train_does_not_free_its_points():
    cabin = Cabin("borgolmo")
    cabin.set("1-II")
    cabin.walk("11", "12", "IIa")
    cabin.do("fault circuit 15", "repair circuit 15", "lever 1 N", "lever 4 N")
    assert codes(cabin.refusal("lever 11 R")) == ["train_approaching"]


def test_figure_5_the_yard_can_be_shunted_while_wagons_stand_in_the_track():
    cabin = Cabin("borgolmo")
    cabin.set("1-II")
    cabin.walk("11", "12", "IIa")
    cabin.do("occupy 15", "occupy IIb", "vacate 15", "lever 1 N", "lever 4 N", "lever 11 R")
    assert cabin.occupied() == {"IIa", "IIb"}


@pytest.mark.parametrize(
    ("figure", "itinerary_levers", "comes_back"),
    [("normal", True, False), ("fig1", True, True), ("fig2", False, True)],
)
def test_a_goods_train_too_long_for_its_track(figure, itinerary_levers, comes_back):
    cabin, signal, _ = ladder(figure, itinerary_levers, standing=300, length=480)
    cabin.until_train("1", "ready")
    assert "c2" in cabin.occupied()
    assert cabin.attempt(f"lever {signal} N") == comes_back


@pytest.mark.parametrize(
    ("route", "end", "lever", "comes_back"), [("1-I", "PF", "1", False), ("12-I", "VA", "12", True)]
)
def test_the_long_goods_at_serracupa(route, end, lever, comes_back):
    cabin = Cabin("serracupa")
    cabin.set(route)
    cabin.do(f"train 1 at {end} length 480 goods stop")
    cabin.until_train("1", "ready")
    assert cabin.attempt(f"lever {lever} N") == comes_back


def test_the_direction_lock_saves_a_light_engine_on_the_last_points():
    cabin = Cabin("portoaurelio")
    cabin.set("2-III")
    cabin.walk("11", "12", "13")
    cabin.do("lever 1 N", "lever 2 N", "lever 10 N")
    cabin.set("55-III")
    assert (cabin.aspect("55"), codes(cabin.shift.do("why 55"))) == ("R", ["direction_lock"])
    assert cabin.railway.state[facts.hold("direction", cabin.station.routes["2-III"])] == "held"
    cabin.walk("13", "III")
    assert cabin.railway.state[facts.hold("direction", cabin.station.routes["2-III"])] == "free"
    assert cabin.violations == []


def test_the_direction_lock_saves_one_let_in_by_the_chiamata_too():
    cabin = Cabin("portoaurelio")
    cabin.do("fault lamp 2 upper")
    cabin.set("2-III")
    assert cabin.aspect("2") == "dark"
    cabin.use("Tz 2")
    cabin.walk("11", "12", "13")
    cabin.do("lever 1 N", "lever 2 N", "lever 10 N")
    cabin.set("55-III")
    assert (cabin.aspect("55"), codes(cabin.shift.do("why 55"))) == ("R", ["direction_lock"])
