"""Timetables that lock a station up unless the Dirigente looks ahead, and trains that go astray."""

import pytest

from app.authoring.equip import equip
from app.training.demonstration import steps_of, worked
from app.training.scenario import scenario_from_text
from tests.cabin import Cabin, station_from
from tests.layouts.stations import findings_in, layout, text_of, timetable_at


@pytest.mark.parametrize(
    ("name", "block", "journeys"),
    [
        ("block-post-back-to-back", "assistant", "X>>Y 8"),
        ("halt", "assistant", "W>I> 8"),
        ("one-way-tracks", "assistant", "Sud>>Nord 10, Nord>II>Sud 10, Sud>II>Nord 13"),
        ("junction-beyond-the-station", "assistant", "R>I>W 10, W>I>E 8, E>>R 12, W>II>E 9"),
        ("junction-beyond-the-station", "manual", ">II>W 10, W>I>W 8, R>I>W 13, W>I>W 12"),
        ("triangle-with-platforms", "manual", "B>I>A 10, C>II>C 13, A>I>B 11, C>II>C 8"),
    ],
)
def test_he_works_it_with_no_finding(name, block, journeys):
    assert findings_in(timetable_at(layout(name), *journeys.split(", "), block=block)) == []


def test_a_train_that_runs_up_to_a_marker_does_not_take_the_line_beyond_it():
    station = station_from(equip(text_of("double-into-single.bare"), "plan.toml"))
    assert findings_in(timetable_at(station, "M>I>M 8", "M>I>M 30")) == []


@pytest.mark.parametrize("apparatus", ["ACE", "ACELI"])
@pytest.mark.parametrize(
    ("block", "loss"),
    [("assistant", "wait 1"), ("manual", "block E cancel"), ("manual", "fault block E")],
)
def test_a_train_that_has_overrun_into_a_halt_is_given_the_line_again(apparatus, block, loss):
    cabin = Cabin(timetable_at(layout("halt", apparatus), "W>I>E 6", "W>I>E 40", block=block))
    lever, train = cabin.station.levers.signal_side[cabin.station.routes["1-E"]], cabin.train("1")
    for command, _ in steps_of(cabin.shift):
        cabin.shift.run(command)
        if cabin.lever(lever.lever) == lever.position:
            break
    while train.distance_to_next_signal() > 120:
        cabin.do("wait 1")
    back, key = f"lever {lever.lever} N", f"Tl {lever.lever}"
    cabin.attempt(back, f"unseal {key}", f"key {key}", back)
    cabin.do(loss)
    cabin.until_train("1", "standing")
    for command, _ in steps_of(cabin.shift):
        assert cabin.shift.run(command).ok
    assert (train.status, cabin.train("2").status) == ("gone", "gone")


def test_a_failed_circuit_does_not_use_up_the_consent_where_it_is_the_whole_route():
    station = layout("block-post-back-to-back")
    fault = '[[events]]\ndo = "fault circuit 3"\nwhen = "1 approaches"\n'
    shift = worked(scenario_from_text(timetable_at(station, "X>>Y 8").source + fault, "s", station))
    assert shift.railway.traffic.trains["1"].status == "gone"
    assert [str(it.command) for it in shift.journal].count("key Tb 1") == 1
