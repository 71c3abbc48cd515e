"""What the course itself does for a pupil's skills."""

from itertools import takewhile

from app.training.catalogue import lessons
from app.training.demonstration import worked
from app.training.lessons.steps import Act
from app.training.marking import finish
from app.training.progress import path
from app.training.progress.abilities import Ability
from app.training.progress.demands import demands_of
from app.training.progress.mastery import Stage
from app.training.progress.trials import Trial, trials_in
from app.training.records.record import read_record
from app.training.referee.result import Mark, finding_under
from app.training.shift import Shift
from app.training.work import to_the_end
from interlocking.terms import KeyKind, Press, SendPointsman, TurnHandle, Unseal
from tests.progress.records import mastery_of, record_of
from tools.lesson_pupil import Pupil
from tools.shipped import shipped

EXAM = "valmorosa-exam-2"


def taken(name):
    if name not in lessons():
        return worked(shipped(name))
    pupil = Pupil(Shift(shipped(name)))
    list(pupil.take_lesson())
    return pupil.shift


def kind_of(command):
    match command:
        case Press(key) | Unseal(key):
            return key.kind
        case SendPointsman(errand):
            return errand.job
        case TurnHandle(_, move):
            return move
    return type(command)


def test_three_hours_of_the_path_make_a_pupil_ready_for_level_2_and_need_nothing_untaught():
    before = list(takewhile(lambda it: it.id != EXAM, path.items()))
    assert sum(it.minutes for it in before) <= 180
    taught = set()
    for name in (*(it.id for it in before), EXAM):
        if name == EXAM:
            assert mastery_of("").readiness(2).missing == []
        record_of(shift := taken(name))
        parts = (it for step in shift.scenario.steps for it in step.parts)
        taught |= {kind_of(it.command) for it in parts if isinstance(it, Act)}
        assert {kind_of(it.command) for it in shift.journal} <= taught, name


def test_a_lessons_task_counts_as_done_alone_and_its_steps_do_not():
    record_of(taken("roccalta-lesson-21-release"))  # a lever in the steps, a circuit in the task
    mastery = mastery_of("")
    assert {Ability.ROUTES, Ability.KEY_TL, Ability.DARK_CIRCUIT} <= set(mastery.learnt())
    assert mastery.stage(Ability.FAILED_RELEASE) is Stage.TAUGHT


def test_small_slips_in_a_pass_take_no_skill_away():
    def is_left_out(command):
        is_of_a_relay = kind_of(command) is KeyKind.BI
        return is_of_a_relay or str(command) == "pointsman inspect 8"

    model, shift = worked(shipped(EXAM)), Shift(shipped(EXAM))
    shift.follow([it for it in model.journal if not is_left_out(it.command)], shift.end)
    result = finish(shift)
    (unseen,) = result.mark.findings
    mark = Mark(95, True, [unseen, finding_under("own_delay", unseen.t, 2)])
    record, demands = read_record(record_of(shift)), to_the_end(demands_of(shift.scenario))
    trials = trials_in(record, shift.scenario, result._replace(mark=mark), demands)
    assert {it.outcome for it in trials} == {"right"}
    assert Trial(Ability.STUCK_POINTS, "right") in trials
