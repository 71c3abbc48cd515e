import pytest

from interlocking.files.fields import BadValueError
from tests import plans
from tests.cabin import Cabin, codes


def top_speed_on(cabin, number, circuit):
    """The highest speed while any of the train is on a circuit."""
    cabin.until(lambda: circuit in cabin.occupied())
    speeds = [cabin.speed(number)]
    while circuit in cabin.occupied():
        cabin.do("wait 0.5")
        speeds.append(cabin.speed(number))
    return max(speeds[:-1])


def test_a_train_stops_at_a_signal_at_danger_and_goes_when_it_clears(cabin):
    cabin.do("train 1 at SF", "wait 600")
    assert (cabin.train("1").status, cabin.occupied()) == ("held", {"10"})
    assert cabin.truth["trains"]["1"]["head"] == 1590
    cabin.set("1-I")
    cabin.do("wait 20")
    assert cabin.has_passed("1")


def test_a_train_occupies_circuits_head_to_tail(cabin):
    cabin.set("1-I")
    cabin.do("train 1 at SF length 250", "wait 400")
    changes = [
        ("+" if it.data["state"] == "occupied" else "-") + it.id for it in cabin.events("circuit")
    ]
    assert changes == ["+10", "+11", "+12", "-10", "+I", "-11", "-12"]


def test_it_brakes_and_accelerates_at_its_own_rates(cabin):
    cabin.do("train 1 at SF")
    cabin.until_train("1", "held")
    assert cabin.seconds == pytest.approx((1590 - 625) / 25 + 25 / 0.5, abs=0.05)
    cabin.set("1-I")
    cabin.do("wait 10")
    assert cabin.speed("1") == pytest.approx(0.4 * 10 * 3.6, abs=0.1)


@pytest.mark.parametrize(("entry", "speed"), [(30, 30), (60, 60)])
def test_it_keeps_to_the_announced_speed_until_its_tail_is_off_the_points(entry, speed):
    cabin = Cabin(plans.loop(entry=entry, length=1500))
    cabin.set("H-II")
    cabin.do("train 1 at W length 200")
    assert top_speed_on(cabin, "1", "p") == pytest.approx(speed, abs=0.1)
    cabin.do("wait 10")
    assert cabin.speed("1") > speed + 5


@pytest.mark.parametrize("rules", ["1961", "1947"])
def test_art_41_after_a_yellow_a_restricted_aspect_means_30(rules):
    cabin = Cabin(plans.loop(entry=60, rules=rules))
    cabin.do("train 1 at W")
    cabin.until(lambda: cabin.has_passed("Avv"))
    cabin.set("H-II")
    assert top_speed_on(cabin, "1", "p") == pytest.approx(30, abs=0.1)


@pytest.mark.parametrize(
    ("option", "speed"),
    [("", 30), (", prescribed = 60", 30), (", plate = 30", 30), (", plate = 60", 60)],
)
def test_art_51_from_a_stand_only_a_triangular_plate_allows_more_than_30(option, speed):
    cabin = Cabin(plans.loop(leaving=60, branch=60, loop_start=option))
    cabin.set("H-II")
    cabin.do("train 1 at W")
    cabin.until_train("1", "held")
    cabin.set("S2-E")
    assert top_speed_on(cabin, "1", "q") == pytest.approx(speed, abs=0.1)


@pytest.mark.parametrize(
    ("option", "lights"), [("", ["R", "V", "W"]), (", plate = 60", ["V", "W"])]
)
def test_a_triangular_plate_stands_in_place_of_the_red_above(option, lights):
    cabin = Cabin(plans.loop(leaving=60, branch=60, loop_start=option))
    cabin.set("S2-E")
    assert list(cabin.railway.showing["S2"].lit.values()) == lights  # W is its indicator


@pytest.mark.parametrize(("option", "speed"), [("", 30), (", plate = 60", 60)])
def test_art_51_a_written_order_does_not_lift_the_speed_out_of_a_loop(option, speed):
    cabin = Cabin(plans.loop(leaving=60, branch=60, loop_start=option))
    cabin.set("H-II")
    cabin.do("train 1 at W", "fault lamp S2 lower")
    cabin.until_train("1", "held")
    cabin.set("S2-E")
    cabin.do("m40 1 pass S2")
    assert top_speed_on(cabin, "1", "q") == pytest.approx(speed, abs=0.1)


def test_no_train_is_offered_from_a_line_with_no_home_signal():
    with pytest.raises(BadValueError) as refused:
        Cabin(plans.loop()).do("train 1 at E")
    assert str(refused.value.cause).startswith("no signal receives trains from E")


def test_art_41_a_high_green_head_cancels_an_announced_restriction():
    cabin = Cabin("trevalli")
    cabin.set("1-III")
    cabin.do("train 1 at CV")
    cabin.until(lambda: cabin.has_passed("Avv1"))
    cabin.use("Tl 1")
    cabin.put_back("1-III")
    cabin.set("1-I", "21a-MA")
    assert top_speed_on(cabin, "1", "12") > 60


def test_a_train_follows_the_blades_and_runs_through_at_line_speed(cabin):
    cabin.set("1-I", "13a-MO")
    cabin.do("train 1 at SF")
    cabin.until_train("1", "departed")
    assert cabin.seconds == pytest.approx(11 + (1600 + 820 + 1990 + 120) / 25, abs=0.05)


def test_it_stops_at_the_platform_and_leaves_only_on_the_order(cabin):
    cabin.set("1-I", "13a-MO")
    cabin.do("train 1 at SF length 120 stop", "wait 900")
    assert cabin.truth["trains"]["1"]["head"] == (520 + 120) / 2
    cabin.do("depart 1", "wait 300")
    assert cabin.train("1").status in ("departed", "gone")


def test_no_departure_order_is_given_against_a_signal_at_danger(cabin):
    cabin.set("1-I")
    cabin.do("train 1 at SF stop")
    assert codes(cabin.refusal("depart 1")) == ["train_not_ready"]
    cabin.do("wait 300")
    assert codes(cabin.refusal("depart 1")) == ["signal_at_danger"]


def test_a_train_does_not_leave_before_its_time():
    cabin = Cabin("roccalta-crossing")
    cabin.set("14-I", "2a-SF")
    cabin.until_train("2836", "ready")
    assert cabin.seconds == pytest.approx(240, abs=15)  # 07:39


def test_a_train_bound_back_the_way_it_came_reverses(cabin):
    cabin.set("1-I")
    cabin.do("train 1 at SF to SF stop", "wait 300")
    cabin.put_back("1-I")
    cabin.set("2a-SF")
    cabin.do("depart 1")
    cabin.until_train("1", "departed")
    assert cabin.train("1").where == "SF"


def test_a_line_section_holds_one_train_at_a_time(cabin):
    cabin.do("train 1 at SF", "train 2 at SF", "wait 300")
    assert (cabin.train("1").status, cabin.train("2").status) == ("held", "waiting")
    cabin.do("lever 3 a")
    assert not cabin.attempt("lever 2 a")


def test_no_train_is_sent_against_a_starting_signal_that_is_clear(cabin):
    cabin.set("2a-SF")
    cabin.do("train 1 at SF", "wait 300")
    assert (cabin.train("1").status, cabin.aspect("2a")) == ("waiting", "V")


def test_a_signal_thrown_back_in_the_drivers_face_is_run_past(cabin):
    cabin.set("1-I", "13a-MO")
    cabin.do("train 1 at SF", "wait 62", "lever 1 la", "wait 100")
    assert [event.data["signal"] for event in cabin.events("passed_at_danger")] == ["1"]
    assert cabin.speed("1") == 0


def test_received_on_the_double_yellow_a_train_stops_short_of_the_one_ahead():
    cabin = Cabin("serracupa")
    cabin.do("occupy I")
    cabin.set("1-I/occupied")
    cabin.do("train 1 at PF length 60 stop goods")
    cabin.until_train("1", "ready")
    assert cabin.truth["trains"]["1"]["head"] == 205 - 20
    assert cabin.violations == []
    cabin.put_back("1-I/occupied")
