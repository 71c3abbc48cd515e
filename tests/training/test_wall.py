"""What passes from the railway to the cabin and the built-in Dirigente, and what does not."""

import pytest

from app.training.shift_post import ShiftPost
from interlocking.apparatus import facts
from interlocking.indications import shown_facts
from interlocking.vocabulary.commands import MoveLever
from interlocking.vocabulary.fact import Fact
from interlocking.vocabulary.faults import Fault, FaultKind
from interlocking.vocabulary.states import Position
from tests.cabin import Cabin, advice_in


@pytest.mark.parametrize(
    "fact",
    [
        facts.circuit("12"),
        facts.detection("5"),
        facts.health(Fault(FaultKind.LAMP, "1", "upper")),
        Fact("release", "1-I"),
        Fact("vehicles", "12"),
        Fact("blades", "5"),
    ],
)
def test_relays_filaments_and_the_field_cannot_be_read(cabin, fact):
    assert cabin.railway.state[fact]
    with pytest.raises(KeyError, match="cannot see"):
        ShiftPost(cabin.shift).indications.readings.state.get(fact)


def everything_known(*lines):
    cabin = Cabin("roccalta-exam-1")
    cabin.attempt(*lines)
    post = ShiftPost(cabin.shift)
    state, showing = post.indications.readings
    lamps = {fact: state[fact] for fact in shown_facts(cabin.railway.frame)}
    return lamps, dict(showing), post.news_since(0).happenings, advice_in(cabin.shift)


@pytest.mark.parametrize(
    ("one", "other", "then"),
    [
        ("fault circuit 12", "fault wagons 12", "wait 1"),
        ("fault detection 6a", "fault detection 6b", "wait 20"),
        ("fault motor 5", "fault obstruction 5", "lever 5 R"),
        ("fault lamp 1 lower", "fault release 1", "wait 1"),
    ],
)
def test_faults_that_look_alike_cannot_be_told_apart(one, other, then):
    assert everything_known(one, then, "wait 20") == everything_known(other, then, "wait 20")


def test_an_exam_gives_no_reason_and_no_view_of_the_field():
    post = ShiftPost(Cabin("roccalta-exam-1").shift)
    assert post.run(MoveLever("1", Position.AVANTI)) == (False, ())
    assert (post.explainer(), post.field_view(), any(post.permissions)) == (None, None, False)
    assert not hasattr(post.briefing, "cues")


def test_the_view_of_the_field_goes_for_good_with_the_first_fault(cabin):
    post = ShiftPost(cabin.shift)
    assert post.field_view()
    cabin.do("fault circuit 12", "repair circuit 12")
    assert post.field_view() is None
