"""A step's moves may come in any order that the rules of working allow, and in no other."""

import pytest

from app.training.catalogue import open_target
from app.training.guided_part import moves_up_to_the_task
from app.training.lessons.progress import SlipKind
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from tests.cabin import shipped

TB = ("unseal Tb 1 cdb 11", "key Tb 1")
TL = ("unseal Tl 1 not released", "key Tl 1")


def at_step(lesson, words):
    shift = Shift(shipped(f"roccalta-lesson-{lesson}"))
    (step,) = (index for index, it in enumerate(shift.scenario.steps) if words in it.say.en)
    for command in moves_up_to_the_task(ShiftPost(shift)):
        shift.lesson.heard = step
        if (progress := shift.lesson.progress()).done == step and progress.asked:
            return shift, step
        shift.run(command)
    raise AssertionError(words)


@pytest.mark.parametrize(
    ("lesson", "words", "lines"),
    [
        ("23-block-release", "Have the tail", ["maintainer block SF", "driver 2851 tail"]),
        ("24-telephone-block", "Report each", ["maintainer block MO", "maintainer block SF"]),
        ("05-block", "Click Mc to restore", ["lever 1 N", "block SF restore", "lever 3 N"]),
        ("13-fault", "Lock the route", [*TB, "lever 3 i", "lever 1 a"]),
        ("13-fault", "Lock the route", [*TB, "wait 11", "lever 3 i", TB[1], "lever 1 a"]),
        (
            "13-fault",
            "Have its tail",
            ["lever 1 la", "driver 2825 tail", *TL, "lever 1 N", "lever 3 N"],
        ),
        ("21-release", "Report lever 1", [*TL, "maintainer lever 1", "lever 1 N", "lever 3 N"]),
        (
            "24-telephone-block",
            "There is no A3",
            ["lever 1 N", "lever 3 N", "driver 2853 tail", "phone SF arrived 2853"],
        ),
    ],
)
def test_another_lawful_order_meets_the_step(lesson, words, lines):
    shift, step = at_step(lesson, words)
    for line in lines:
        assert shift.do(line).ok, line
        assert shift.lesson.progress().slip is None, line
    assert shift.lesson.progress().done == step + 1


@pytest.mark.parametrize(
    ("lesson", "words", "line"),
    [
        ("13-fault", "Have its tail", TL[0]),
        ("24-telephone-block", "There is no A3", "phone SF arrived 2853"),
        ("27-occupied-track", "Call the railcar", "maintainer seals"),
        ("25-books", "Have the clamp", "lever 5 N"),
    ],
)
def test_a_move_before_its_safeguard_is_too_soon(lesson, words, line):
    shift, _ = at_step(lesson, words)
    shift.do(line)
    assert shift.lesson.progress().slip.kind is SlipKind.EARLY


def test_an_author_keeps_a_move_in_its_place_by_foreseeing_the_mistake(tmp_path):
    (path := tmp_path / "mine.toml").write_text(
        """format = 1
station = "roccalta"
kind = "lesson"
title = "Mine"
start = "07:00"
end = "08:00"
[[steps]]
say = "Points, and then barriers."
do = ["lever 10 R", "lever 9 N"]
mistakes = [{ do = "lever 9 N", why = "Keep the road open." }]
""",
        encoding="utf-8",
    )
    shift = Shift(open_target(str(path)))
    shift.do("lever 9 N")
    assert str(shift.lesson.progress().slip.why) == "Keep the road open."
