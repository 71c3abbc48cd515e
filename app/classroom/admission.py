"""Which commands and names a seat may give. The pupil's Banco asks, and the instructor's again."""

from collections.abc import Iterable

from app.classroom.messages import LONGEST_LINE, Line
from app.classroom.sitting import LONGEST_NAME
from app.training.commands import read_command
from app.training.shift import Shift
from interlocking.inputs import BadValueError
from interlocking.terms import Command, InstructorCommand
from interlocking.wording import Text


def admit(text: str, shift: Shift) -> Command:
    """Raises BadValueError."""
    if len(text) > LONGEST_LINE:
        raise BadValueError(Text("a command may have at most {most} letters", most=LONGEST_LINE))
    trains = shift.vocabulary.trains
    known = set(trains)
    try:
        command = read_command(text, shift.vocabulary)
    finally:
        for number in trains.keys() - known:  # the shift learns of a train once it is offered
            del trains[number]
    if isinstance(command, InstructorCommand) and shift.scenario.kind == "exam":
        raise BadValueError(Text("an instructor’s command cannot be given in an exam"))
    return command


def follow(shift: Shift, lines: Iterable[Line]) -> None:
    """Give again what was admitted before. Raises BadValueError if this Banco cannot."""
    for line in lines:
        shift.advance_to(max(line.t, shift.now))
        if line.help:
            shift.helps.add(line.help)
        if line.do:
            shift.run(admit(line.do, shift))


def plain_name(name: str) -> str:
    """On one line, and with nothing in it that cannot be seen."""
    words = ("".join(filter(str.isprintable, word)) for word in name.split())
    return " ".join(filter(None, words))[:LONGEST_NAME]
