"""Takes the words of a command one by one, and says which is wrong."""

import re
from collections.abc import Iterable
from typing import TypeVar

from interlocking.inputs import BadValueError, is_name, unknown
from interlocking.wording import Text

_Known = TypeVar("_Known", bound=str)


class Words:
    """The words of one line, from which a reader takes what it expects."""

    def __init__(self, words: Iterable[str]) -> None:
        self._left = list(words)
        self.taken: list[str] = []  # spelt as Banco spells them

    def __bool__(self) -> bool:
        return bool(self._left)

    def _next(self, what: Text) -> str:
        if not self._left:
            raise BadValueError(Text("the {what} is missing", what=what))
        return self._left.pop(0)

    def one_of(self, what: Text, known: Iterable[_Known]) -> _Known:
        """The known word that comes next. Its letter case matters only if that leaves a doubt."""
        word, choices = self._next(what), list(known)
        alike = [it for it in choices if it == word] or [
            it for it in choices if it.lower() == word.lower()
        ]
        if len(set(alike)) != 1:
            raise BadValueError(unknown(what, word[:60], choices))
        self.taken.append(alike[0])
        return alike[0]

    def has(self, keyword: str) -> bool:
        """Take this word, if it comes next."""
        if found := bool(self._left) and self._left[0].lower() == keyword:
            self._left.pop(0)
            self.taken.append(keyword)
        return found

    def new_name(self, what: Text) -> str:
        word = self._next(what)
        if not is_name(word):
            raise BadValueError(Text('"{word}" is not a valid {what}', word=word[:60], what=what))
        self.taken.append(word)
        return word

    def number(self, what: Text, least: float, most: float) -> float:
        word = self._next(what).replace(",", ".")
        if (
            not re.fullmatch(r"[0-9]{1,9}(\.[0-9]*)?|\.[0-9]+", word)
            or not least <= float(word) <= most
        ):
            raise BadValueError(
                Text(
                    'the {what} must be a number from {least} to {most}, not "{word}"',
                    what=what,
                    least=least,
                    most=most,
                    word=word[:60],
                )
            )
        self.taken.append(word)
        return float(word)

    def rest(self) -> str:
        """Everything that is left, as free text."""
        words, self._left = self._left, []
        self.taken += words
        return " ".join(words)

    def end(self) -> None:
        if self._left:
            raise BadValueError(Text('"{word}" is one word too many', word=self._left[0][:60]))
