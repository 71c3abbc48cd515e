"""The ACELI's desk and panel, worked with the mouse."""

from app.training.demonstration import steps_of
from app.training.marking import finish
from app.training.records.timeline_capture import timeline_of
from interlocking.indications import state_at_rest
from interlocking.vocabulary.commands import Wait
from interlocking.vocabulary.states import Position
from tests.windows.test_regulating import give_by_mouse


def lit_tracks(cabin):
    return {it.id for it in cabin.panel.scene().strips.covered if it.kind == "track"}


def test_the_shift_is_worked_to_the_end_with_the_mouse(hands_on):
    hands = hands_on("rivalunga-shift", (1366, 768))
    for command, _ in steps_of(hands.shift):
        hands.realtime.tick()
        give_by_mouse(hands, command)
        assert hands.shift.journal[-1].command == command
    assert finish(hands.shift).mark.score == 100

    frame, (time, first) = hands.railway.frame, hands.shift.journal[0]
    readings = timeline_of(hands.shift).readings_at(time + 20_000, state_at_rest(frame), frame)
    hands.cabin.apparatus.show_readings(readings)
    assert hands.handle(first.lever).position is first.position
    assert lit_tracks(hands.cabin) == {"down_entry", "toe_2", "west_III", "III"}


def test_a_locked_route_is_a_white_strip_that_goes_out_behind_the_train(hands_on):
    hands = hands_on("rivalunga")
    station = hands.railway.station
    hands.drag_lever(*station.levers.route_side[station.routes["3-II"]])
    assert lit_tracks(hands.cabin) == {"down_entry", "toe_2", "west_II", "II"}
    for line in ("occupy 11", "occupy 12", "vacate 11"):
        hands.shift.do(line)
    hands.cabin.do(Wait(200))
    assert lit_tracks(hands.cabin) == {"II"}


def test_an_individual_lever_turns_to_either_side_of_automatic(hands_on):
    hands = hands_on("rivalunga")
    lever = hands.railway.station.levers.of_points["2"]
    for position in (Position.R, Position.AUTOMATIC):
        hands.click_lever(lever, position)
        hands.cabin.do(Wait(4000))
        assert (hands.handle(lever).position, hands.handle(lever).drive) == (position, Position.R)
