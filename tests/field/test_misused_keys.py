"""Each key works whether or not it is wise, and an accident ends the shift."""

from app.training.marking import finish
from tests.cabin import Cabin, codes, scenario_with, shipped


def ends_in(cabin, accident):
    cabin.do("wait 900")
    assert cabin.shift.accident.kind == accident
    assert cabin.shift.now == cabin.shift.end
    assert codes(cabin.refusal("silence")) == ["no_effect"]
    mark = finish(cabin.shift).mark
    assert (mark.score, mark.passed) == (0, False)
    return True


def test_tb_under_wagons_derails_them(cabin):
    cabin.do("fault wagons 12")
    cabin.use("Tb 5")
    cabin.do("lever 5 R")
    assert ends_in(cabin, "derailment")


def test_tf_over_half_open_blades_derails_the_train(cabin):
    cabin.do("fault obstruction 5", "lever 5 R")
    cabin.use("Tf 5")
    cabin.do("lever 4 i", "train 1 at SF", "wait 200", "m40 1 pass 1 sight")
    assert ends_in(cabin, "derailment")


def test_tf_with_a_dead_motor_lets_trailing_points_be_run_through(cabin):
    cabin.do("fault motor 10", "lever 10 R", "lever 9 N")
    cabin.use("Tf 10")
    cabin.set("1-II")
    cabin.do("train 1 at SF", "wait 300", "m40 1 pass 13i sight")
    assert ends_in(cabin, "run_through")


def test_a_careless_tl_lets_points_move_ahead_of_a_train(cabin):
    cabin.set("1-I")
    cabin.do("train 1 at SF", "wait 70")
    assert cabin.occupied() == {"11"}
    cabin.use("Tl 1")
    cabin.do("lever 1 N", "lever 3 N", "lever 5 R")
    assert cabin.violations == ["points_still_for_trains"]
    assert ends_in(cabin, "derailment")


def test_a_careless_bi_key_does_the_same():
    cabin = Cabin("valmorosa")
    cabin.do("lever 2 a", "train 1 at daCA length 20")
    cabin.until(lambda: cabin.occupied() == {"12"})
    cabin.use("bi 13")
    cabin.do("lever 2 N", "wait 2", "lever 7 R")
    assert ends_in(cabin, "derailment")


def test_tz_calls_a_train_over_a_crossing_that_is_open(cabin):
    cabin.do("fault barrier 9", "lever 9 N", "train 1 at MO")
    cabin.use("Tf 9")
    cabin.do("lever 11 i", "lever 14 a")
    cabin.use("Tz 14")
    assert ends_in(cabin, "crossing_open")


def test_tla_with_a_train_on_the_line_sends_another_into_it():
    text = shipped("roccalta-crossing").source.replace('departure = "07:45"', "")
    cabin = Cabin(scenario_with("roccalta", text))
    cabin.set("14-I")
    cabin.until_train("2841", "on_line")
    cabin.use("TlA SF")
    cabin.set("2a-SF")
    cabin.do("depart 2836")
    assert ends_in(cabin, "collision")
