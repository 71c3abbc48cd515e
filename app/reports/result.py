"""The result of a shift, in words."""

from app.training.shift import Result, Shift
from app.training.times import clock_face
from interlocking.wording import sentence, tr


def result_words(shift: Shift, result: Result) -> tuple[str, str]:
    mark = result.mark
    title = (
        tr("Passed: {score} out of 100", score=mark.score)
        if mark.passed
        else tr("Not passed: {score} out of 100", score=mark.score)
    )
    lines = [
        f"{clock_face(shift.scenario.start + it.t)}  {sentence(it.text)}" for it in mark.findings
    ]
    return title, "\n".join(lines) or tr("Nothing to report.")
