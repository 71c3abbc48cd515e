"""What Equip proposes for bare track. Expected values come from the circulars and docs/equip.md."""

import tomllib

import pytest

from app.authoring.equip import equip
from interlocking.plan.workability import defects_of
from interlocking.prove import prove
from tests.equip.plans import LAYOUTS, LOOP, SIDING, equipped, typed


def signals_of(station, kind):
    return [it for it in station.plan.signals.values() if it.kind == kind]


def ways_of(station):
    return {str(station.names.route(it)) for it in station.train_routes}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_typed_layout_is_equipped_drawn_and_proved(name):
    count, tracks = LAYOUTS[name]
    station = equipped(typed(*tracks))
    assert len(station.track_numbers) == count
    assert station.plan.drawing
    assert defects_of(station) == []
    assert prove(station).verdict == "proved"
    assert equip(station.source, "again") == station.source


def test_a_loop_gets_the_signals_and_circuits_of_a_crossing_station():
    #  W --10--|-11-|-1---- I ----2-|-21-|--20-- E
    #                  \--- II --/
    station = equipped(typed(*LOOP))
    assert ways_of(station) == {"W→I", "W→II", "E→I", "E→II", "I→W", "II→W", "I→E", "II→E"}
    assert [len(signals_of(station, it)) for it in ("distant", "home", "starting")] == [2, 2, 4]
    assert set(station.plan.track.circuits) == {"10", "11", "12", "I", "II", "20", "21", "22"}
    assert station.platform_tracks == {"I", "II"}
    assert not any(it.is_short for it in station.train_routes)  # 600 m or more: no double yellow


def test_a_signal_is_named_after_its_lever_and_points_have_the_lever_of_their_number():
    station = equipped(typed("W 5.toe", "5.normal 7.normal", "5.reverse 7.reverse", "7.toe E"))
    assert station.levers.of_points == {"5": "5", "7": "7"}
    for route in station.train_routes:
        assert route.entry.id.rstrip("ai") == station.levers.signal_side[route].lever


def test_a_crossover_has_one_lever_and_the_two_lines_stay_independent():
    station = equipped(typed(*LAYOUTS["two crossovers"][1]))
    assert station.levers.of_points == {"1": "1", "2": "1", "3": "3", "4": "3"}
    straight = [it for it in station.train_routes if set(it.points.values()) == {"N"}]
    assert len(straight) == 4
    assert not any(it.id in station.conflicts[one.id] for one in straight for it in straight)


def test_every_train_past_a_siding_has_its_trap_points_locked():
    tracks = (*LOOP[:3], "2.toe 3.normal", "3.toe E", f"3.reverse stop {SIDING}")
    station = equipped(typed(*tracks))
    passing = [it for it in station.train_routes if "3" in it.points]
    assert len(passing) == 4
    assert all(it.flank_points == {"3b": "N"} for it in passing)
    assert station.levers.of_points["3b"] == "3"
    assert {"scalo", "t6"} <= set(station.plan.track.elements)


def test_a_siding_that_points_guard_already_gets_no_more():
    station = equipped(typed(*LAYOUTS["depot with a kick-back"][1]))
    assert set(station.plan.track.points) == {"1", "2", "3", "4", "5"}


def test_a_starting_signal_that_leads_to_two_lines_has_an_indicator():
    station = equipped(typed(*LOOP[:3], "2.toe 3.toe", "3.normal E", "3.reverse N"))
    for signal in signals_of(station, "starting"):
        assert signal.options.indicator == (len(station.routes_from[signal.id]) == 2)


@pytest.mark.parametrize(("use", "figure"), [("siding", "fig3"), ("yard", "fig5")])
def test_points_in_a_standing_track_get_their_figure_of_release(use, figure):
    halves = ('1.reverse 3.toe number = "II"', '3.normal 2.reverse number = "II"')
    station = equipped(typed(*LOOP[:2], *halves, LOOP[3], f'3.reverse stop use = "{use}"'))
    arrivals = [it for it in station.train_routes if it.kind == "arrival"]
    figures = {(it.track_number, station.releases[it].figure) for it in arrivals}
    assert figures == {("I", "normal"), ("II", figure)}
    assert prove(station).verdict == "proved"


@pytest.mark.parametrize("rules", ["1961", "1947"])
def test_short_lines_and_tracks_still_keep_the_distances_of_article_41(rules):
    plan = typed(*LAYOUTS["very short tracks"][1], top=f'speed = 120\nrules = "{rules}"')
    station = equipped(plan)
    least = 350 if rules == "1961" else 1111 - 200  # braking from 120, less the sighting
    assert all(it.length >= least for it in station.train_routes if it.kind == "arrival")
    assert all(it.options.distance >= 1111 for it in signals_of(station, "distant"))


def test_the_pieces_of_a_track_that_is_cut_add_up_to_its_length():
    lengths = (1500, 640, 700, 2000)
    plan = typed(*(f"{it} length = {metres}" for it, metres in zip(LOOP, lengths, strict=True)))
    tracks = tomllib.loads(equip(plan, "plan"))["tracks"]
    assert len(tracks) == 12
    assert sum(it["length"] for it in tracks.values()) == sum(lengths)


@pytest.mark.parametrize("metres", [10, 110, 600])
def test_barriers_keep_their_place_and_lie_inside_the_home_signal(metres):
    barriers = f"[barriers]\n9 = {{ on.t4 = {metres} }}\n"
    station = equipped(typed(*LOOP[:3], "2.toe E length = 2000", more=barriers))
    route = next(it for it in station.train_routes if it.exit == "E")
    ((track, at),) = station.plan.barriers["9"].over.items()
    elements = [way.element for way in route.path]
    beyond_points = elements[[it.id for it in elements].index("2") + 1 : elements.index(track)]
    assert sum(it.length for it in beyond_points) + at == metres
    assert sum("9" in it.barriers for it in station.train_routes) == 4
    assert prove(station).verdict == "proved"


@pytest.mark.parametrize("line", ["W 1.toe length = 1800", "1.toe W length = 1800", "W 1.toe"])
def test_an_automatic_crossing_keeps_its_pedals_on_the_open_line(line):
    crossing = '[automatic_crossings]\nA = { on = "t1", at = [900] }\n'
    station = equipped(typed(line, *LOOP[1:], more=crossing))
    assert station.plan.crossing_groups["A"].track.circuit == "10"


def test_no_shunting_move_leads_into_a_trap():
    tracks = ("W 1.toe", "1.normal 2.normal", "1.reverse 3.toe", "3.normal 2.reverse", "2.toe E")
    station = equipped(typed(*tracks, f"3.reverse stop {SIDING}"))
    shunts = [it for it in station.routes.values() if not it.is_for_trains]
    assert "trap_3b" in station.plan.track.elements
    assert {it.path[-1].element.id for it in shunts} & {"scalo", "trap_3b"} == {"scalo"}
