"""Scripts: one command a line, checked whole before any of it runs."""

from app.training.commands import Vocabulary, read_command
from interlocking.inputs import MOST_PROBLEMS, BadValueError, InputError, Problem
from interlocking.terms import Command


def read_script(text: str, name: str, vocabulary: Vocabulary) -> list[Command]:
    commands, problems = [], []
    for number, line in enumerate(text.split("\n"), 1):
        if words := line.partition("#")[0].strip():
            try:
                commands.append(read_command(words, vocabulary))
            except BadValueError as error:
                problems.append(Problem(name, number, error.cause))
        if len(problems) == MOST_PROBLEMS:
            break
    if problems:
        raise InputError(problems)
    return commands
