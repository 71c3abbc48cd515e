"""Circular I.E. 128 of 1968. Serracupa has a group A of three crossings, and a single one, B."""

import pytest

from tests.cabin import Cabin, shipped


def changes(cabin, kind, name):
    return [(it.t / 1000, it.data["state"]) for it in cabin.events(kind) if it.id == name]


def train_from(end, *lines, options=""):
    cabin = Cabin("serracupa")
    cabin.do(*lines, f"train 1 at {end} length 100 {options}")
    return cabin


def speed_over(cabin, crossing):
    cabin.until(lambda: cabin.has_passed(crossing))
    return round(cabin.speed("1"))


def test_notes_1_to_3_give_the_distances_and_delays():
    groups = shipped("serracupa").station.plan.crossing_groups
    assert groups["B"].pedal == groups["A"].pedal == 550  # 30 s at 60 km/h, and a tenth more
    assert groups["B"].tem_v == 150_000
    assert groups["A"].tem_v == 228_000  # 950 m to the farthest, at 15 km/h


def test_a_normal_train_has_the_lights_for_33_seconds_and_cancels_them_with_its_tail():
    cabin = train_from("VA")
    cabin.do("wait 13")  # the pedal is 200 m in
    assert cabin.truth["road_lights"]["B"] == "flashing"
    assert (cabin.truth["rail_signals"]["B-2"], cabin.truth["rail_signals"]["B-1"]) == (
        "flashing",
        "dark",
    )
    assert speed_over(cabin, "B") == 60
    cabin.do("wait 100")  # past the far pedal, which a train leaving does not work
    (on, _), (off, _) = changes(cabin, "road", "B")
    assert (on, off) == pytest.approx((12, 12 + 33 + 6), abs=0.1)


def test_it_works_for_a_train_leaving_the_station_too():
    cabin = Cabin("serracupa")
    cabin.set("1-I", "11a-VA")
    cabin.do("train 1 at PF")
    assert speed_over(cabin, "B") == 60
    assert [state for _, state in changes(cabin, "TemS", "B")] == ["from"]


def test_a_group_shares_one_command_and_cancels_one_by_one():
    cabin = train_from("PF")
    cabin.do("wait 120")
    times = [[time for time, _ in changes(cabin, "road", name)] for name in ("Aa", "Ab", "Ac")]
    assert [it for pair in times for it in pair] == pytest.approx([12, 51, 12, 63, 12, 75], abs=0.1)


def test_tem_s_puts_out_the_rail_signal_before_a_slow_train_which_crosses_at_4():
    cabin = train_from("VA", options="speed 25")
    assert speed_over(cabin, "B") == 4
    (on, _), (out, _) = changes(cabin, "TemS", "B")
    assert out - on == pytest.approx(60)
    assert cabin.truth["road_lights"]["B"] == "flashing"


def test_tem_v_puts_out_the_road_lights_if_the_cancelling_pedals_fail():
    cabin = train_from("VA", "fault pedal B")
    cabin.do("wait 300")
    (on, _), (off, _) = changes(cabin, "road", "B")
    assert off - on == pytest.approx(150)


def test_the_rail_signal_serves_one_train_only():
    cabin = train_from("VA", "fault pedal B")
    cabin.do("wait 20", "fault pedal B-2")
    assert speed_over(cabin, "B") == 60
    cabin.do("wait 30")  # a following train would find the road lights on, and its own signal dark
    assert (cabin.truth["road_lights"]["B"], cabin.truth["rail_signals"]["B-2"]) == (
        "flashing",
        "dark",
    )


def test_a_following_train_commands_the_crossing_anew():
    cabin = train_from("VA")
    cabin.set("12-I")
    cabin.do("train 2 at VA")
    cabin.until_train("1", "held")
    cabin.do("lever 12 N")
    cabin.until_train("2", "held")
    assert [state for _, state in changes(cabin, "road", "B")] == ["on", "off", "on", "off"]
    assert cabin.train("2").driver.dark_crossings == set()


@pytest.mark.parametrize(
    ("fault", "road"),
    [
        ("pedal B-2", "off"),
        ("road_lamp B left", "one_light"),
        ("road_flasher B", "one_light"),
        ("rail_lamp B-2", "flashing"),
    ],
)
def test_each_failure_leaves_the_signal_dark_and_only_the_driver_reports_it(fault, road):
    sound, cabin = (
        train_from("VA", options="stop"),
        train_from("VA", f"fault {fault}", options="stop"),
    )
    for each in (sound, cabin):
        each.set("12-I")
        each.do("wait 15")
    assert (cabin.truth["road_lights"]["B"], cabin.truth["rail_signals"]["B-2"]) == (road, "dark")
    assert cabin.seen == sound.seen  # no alarm reaches the station
    assert speed_over(cabin, "B") == 4
    cabin.until_train("1", "ready")
    assert [event.data for event in cabin.events("dark_crossing_reported")] == [{"crossing": "B"}]


def test_all_the_crossings_of_a_group_must_be_proved():
    cabin = train_from("PF", "fault road_flasher Ac")
    assert [speed_over(cabin, name) for name in ("Aa", "Ab", "Ac")] == [4, 4, 4]
