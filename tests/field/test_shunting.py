import pytest

from tests.cabin import codes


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


def test_a_movement_waits_at_a_low_signal_and_goes_when_it_clears(goods):
    goods.do("shunt 7 forward", "wait 60")
    assert (goods.train("7").status, goods.train("7").where) == ("held", "B1")
    goods.set("B1-asta")
    goods.do("wait 40")
    assert goods.speed("7") == pytest.approx(20)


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
