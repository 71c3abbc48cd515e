"""A record's timeline gives back the field as it was."""

import json

import pytest

from app.training.demonstration import worked
from app.training.records.timeline import Timeline
from app.training.records.timeline_capture import timeline_of
from app.training.shift import Shift
from interlocking.scene_capture import scene_of
from tests.cabin import shipped


def through_a_file(timeline):
    return Timeline.model_validate(json.loads(timeline.model_dump_json()))


def assert_replayed(shift):
    field, plan = through_a_file(timeline_of(shift)).field, shift.railway.station.plan
    again, journal, rakes_seen = Shift(shift.scenario, shift.seed), list(shift.journal), 0
    for time in range(0, shift.now, 2300):
        while journal and journal[0].t <= time:
            again.advance_to(journal[0].t)
            again.run(journal.pop(0).command)
        again.advance_to(time)
        truth, kept = scene_of(again.railway), field.scene_at(time, plan, {})
        assert kept.blades == pytest.approx(truth.blades, abs=0.002)
        assert kept.booms == pytest.approx(truth.booms, abs=0.002)
        assert (kept.details, kept.errand) == (
            truth.details,
            truth.errand and truth.errand._replace(lie=None),
        )
        assert {it.makeup for it in kept.rakes} == {it.makeup for it in truth.rakes}
        for rake in truth.rakes:
            twin = next(it for it in kept.rakes if it.makeup == rake.makeup)
            assert twin.head == pytest.approx(rake.head, abs=0.25)
            assert rake.steps[-1][0] in dict(twin.steps)
            rakes_seen += 1
    assert rakes_seen


@pytest.mark.parametrize(
    "scenario",
    ["roccalta-lesson-06-shunting", "borgolmo-shift", "serracupa-drill-17", "roccalta-drill-04"],
)
def test_a_shift_is_replayed_to_within_a_hand(scenario):
    assert_replayed(worked(shipped(scenario)))


def test_so_are_cranked_blades_a_clamp_and_a_lost_tail(cabin):
    cabin.do("fault obstruction 10", "lever 10 R", "wait 9", "pointsman crank 10 R", "wait 130")
    cabin.do("pointsman clamp 10", "pointsman guard 9", "lever 3 i", "lever 1 a", "wait 200")
    cabin.do("train 7 at SF stop", "fault tail 7", "wait 300")
    assert_replayed(cabin.shift)


def test_the_field_of_the_largest_shift_is_kept_in_a_few_kilobytes():
    field = timeline_of(worked(shipped("portoaurelio-shift"))).field
    assert len(field.journeys) >= 7
    assert len(field.model_dump_json()) < 12_000


def test_what_the_plan_lacks_is_passed_over(cabin):
    cabin.do("train 7 at SF", "pointsman guard 9", "wait 100", "pointsman look 12", "wait 1")
    field = timeline_of(cabin.shift).field
    assert field.scene_at(100_500, cabin.station.plan, {}).rakes
    scene = field.scene_at(100_500, shipped("trevalli").station.plan, {})
    assert (scene.rakes, scene.details) == ((), frozenset())
