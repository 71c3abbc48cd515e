import pytest

from tests.cabin import Cabin, codes


@pytest.fixture
def goods(cabin):
    """A goods train of 200 m on track I, with its engine towards Monteoro."""
    cabin.set("1-I")
    cabin.do("train 7 at SF to MO length 200 goods stop")
    cabin.until_train("7", "ready")
    cabin.put_back("1-I")
    return cabin


def move(cabin, route, way):
    cabin.set(route)
    cabin.do(f"shunt 7 {way}")
    cabin.until_train("7", "standing")
    cabin.attempt(f"lever {cabin.station.levers.route_side[cabin.station.routes[route]].lever} N")
    for lever in ("6", "10"):
        cabin.attempt(f"lever {lever} N", "wait 4")
    return cabin.truth["trains"]["7"]["on"]


def test_a_movement_ends_at_a_low_signal_at_stop_and_does_not_restart_by_itself(goods):
    goods.do("shunt 7 forward", "wait 60")
    goods.set("13a-MO")  # which clears B1 too
    goods.do("wait 60")
    assert (goods.train("7").status, goods.occupied()) == ("standing", {"I"})


def test_no_departure_order_is_taken_beyond_the_starting_signal(goods):
    move(goods, "B1-asta", "forward")
    assert codes(goods.refusal("depart 7")) == ["train_not_ready"]


@pytest.mark.parametrize("order", ["shunt 1 back", "couple 1", "uncouple 1 100"])
def test_a_train_with_its_tail_on_the_line_is_not_shunted_and_keeps_the_block(cabin, order):
    cabin.set("1-I")
    cabin.do("train 1 at SF length 900 stop", "train 2 at SF", "wait 300")
    cabin.refusal(order)
    cabin.do("wait 300")
    assert cabin.train("2").status == "waiting"


def test_a_movement_does_not_leave_a_track_by_an_end_with_no_signal():
    cabin = Cabin("valmorosa")
    cabin.set("2-II")
    cabin.do("train 1 at daCA stop", "wait 300", "shunt 1 back", "wait 300")
    assert cabin.occupied() == {"II"}


def test_a_departure_holds_the_points_and_clears_the_low_signals_in_its_own_track():
    cabin = Cabin("borgolmo")
    cabin.set("2i-SL")
    assert (cabin.refusal("lever 11 R").held_by, cabin.aspect("B3")) == ({"4"}, "proceed")


def test_wagons_are_left_in_the_siding_and_picked_up_again(goods):
    assert move(goods, "B1-asta", "forward") == ["asta"]  # as far as the home signal, and no more
    assert move(goods, "B2-scalo", "back")[-1] == "scalo"
    goods.do("uncouple 7 80")
    assert goods.truth["wagons"]["7/1"]["on"] == ["scalo"]
    move(goods, "B3-asta", "forward")
    assert goods.train("7").length == 120
    assert codes(goods.refusal("couple 7")) == ["train_not_ready"]
    move(goods, "B2-scalo", "back")
    goods.do("couple 7")
    assert (goods.train("7").length, goods.truth["wagons"]) == (200, {})
    move(goods, "B3-asta", "forward")
    assert move(goods, "B2-I", "back") == ["I"]
    goods.set("13a-MO")
    goods.do("depart 7")
    goods.until_train("7", "departed")
    assert (goods.violations, goods.occupied()) == ([], set())


def test_wagons_left_behind_keep_their_circuit_occupied(goods):
    goods.do("uncouple 7 100")
    move(goods, "B1-asta", "forward")
    assert goods.occupied() == {"I", "22"}


def test_a_movement_can_be_halted(goods):
    goods.set("B1-asta")
    goods.do("shunt 7 forward", "wait 20", "halt 7", "wait 10")
    assert (goods.train("7").status, goods.speed("7")) == ("standing", 0)


def test_the_engine_cannot_be_left_behind(goods):
    assert codes(goods.refusal("uncouple 7 200")) == ["train_not_ready"]
