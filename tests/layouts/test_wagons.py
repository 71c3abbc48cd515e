"""Leaving wagons in a siding, whichever way it faces."""

import pytest

from app.training.demonstration import worked
from app.training.marking import finish
from app.training.scenario import scenario_from_text
from app.training.workability import warnings_of
from tests.layouts.stations import findings_in, layout, shift_of, timetable_at

WAGONS = {"category": "merci", "length": 60, "leaves": 20, "departure": "8:35"}


def test_the_engine_runs_round_and_pushes_them_into_a_siding_ahead():
    case = shift_of("depot-wagons")
    shift = worked(case)
    (wagons,) = shift.railway.traffic.wagons.values()
    assert (wagons.length, wagons.steps[-1].passage.element.id) == (40, "rim1")
    assert "ran_round" in [it.data.get("says") for it in shift.events.as_events()]
    assert (finish(shift).mark.score, warnings_of(case, "")) == (100, [])


def test_a_train_from_the_other_side_pushes_them_in_though_it_is_longer_than_the_siding():
    case = shift_of("depot-wagons")
    text = case.source.replace('from = "W"\nto = "E"', 'from = "E"\nto = "W"')
    assert findings_in(scenario_from_text(text, "s", case.station)) == []


@pytest.mark.parametrize(
    ("name", "journey", "siding"),
    [
        ("yard-behind-one-signal", "W>II>E 8", "rim2"),
        ("terminus-common-signal", "E>I>E 8", "scalo"),
    ],
)
def test_he_leaves_them_and_comes_back(name, journey, siding):
    assert findings_in(timetable_at(layout(name), journey, siding=siding, **WAGONS)) == []


@pytest.mark.parametrize(
    ("name", "changes", "journey", "siding", "cause"),
    [
        ("halt-with-siding", (), "E>I>W 8", "racc", "keeps the points locked"),
        ("yard-behind-one-signal", [("bD = {", "# ")], "W>II>E 8", "rim1", "and back"),
        (
            "halt-with-siding",
            [("b1 = {", 'S = { kind = "starting", on = "I", towards = "C" }\nb1 = {')],
            "W>I>E 8",
            "racc",
            "its engine would go in first",
        ),
    ],
)
def test_where_no_move_can_leave_them_it_is_said_and_costs_nothing(
    name, changes, journey, siding, cause
):
    scenario = timetable_at(layout(name, "ACE", *changes), journey, siding=siding, **WAGONS)
    assert any(cause in str(it) and it.is_grave for it in warnings_of(scenario, "s"))
    mark = finish(worked(scenario)).mark
    assert ([it.rule for it in mark.findings], mark.score) == (["wagons_not_left"], 100)
