"""The one place where a line of text becomes a command."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from app.training.commands.vocabulary import Vocabulary
from app.training.commands.words import Words
from interlocking.inputs import BadValueError
from interlocking.terms import Command
from interlocking.wording import Text

Reader = Callable[[Words, Vocabulary], Command]


class Verb(NamedTuple):
    """The first word of a command, and how to read the rest."""

    usage: str
    help: Text
    read: Reader


VERBS: dict[str, Verb] = {}


def verb(name: str, arguments: str, help: Text) -> Callable[[Reader], Reader]:
    def register(read: Reader) -> Reader:
        VERBS[name] = Verb(f"{name} {arguments}".strip(), help, read)
        return read

    return register


def read_command(line: str, vocabulary: Vocabulary) -> Command:
    """Raises BadValueError if the line is not a command for this station."""
    words = Words(line.split())
    name = words.one_of(Text("command"), VERBS)
    try:
        command = VERBS[name].read(words, vocabulary)
        words.end()
    except BadValueError as error:
        cause = Text("{cause} ({usage})", cause=error.cause, usage=VERBS[name].usage)
        raise BadValueError(cause) from None
    spelling = " ".join(words.taken)
    return command if spelling == str(command) else replace(command, spelling=spelling)
