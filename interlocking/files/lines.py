"""Where each key of a TOML text stands. tomllib keeps no positions."""

import re
import tomllib
from collections import Counter

from interlocking.files.problems import KeyPath

_STRING = r'''"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*\''''
_TOKEN = re.compile(rf"#[^\n]*|{_STRING}|[\[\]{{}}=,.]|[^\s\[\]{{}}=,.#\"']+|\n", re.DOTALL)


def key_lines(text: str) -> dict[KeyPath, int]:
    """The line of every table, key and array item of a text that tomllib has accepted."""
    return _Scanner(text).scan()


class _Scanner:
    """Walks the tokens of a TOML text, and notes the line of each key."""

    def __init__(self, text: str) -> None:
        self._tokens: list[tuple[str, int]] = []
        line = 1
        for token in _TOKEN.findall(text):
            if not token.startswith("#"):
                self._tokens.append((token, line))
            line += token.count("\n")
        self._tokens.append(("", line))
        self._tokens.reverse()
        self._lines: dict[KeyPath, int] = {}
        self._items: Counter[KeyPath] = Counter()

    def scan(self) -> dict[KeyPath, int]:
        table: KeyPath = ()
        while self._skip("\n"):
            if self._peek() == "[":
                table = self._header()
            else:
                self._value(self._key(table))
        return self._lines

    def _peek(self) -> str:
        return self._tokens[-1][0]

    def _skip(self, *tokens: str) -> str:
        while self._peek() in tokens:
            self._tokens.pop()
        return self._peek()

    def _note(self, path: KeyPath) -> KeyPath:
        self._lines.setdefault(path, self._tokens[-1][1])
        return path

    def _header(self) -> KeyPath:
        self._tokens.pop()
        is_array = self._peek() == "["
        self._skip("[")
        path = self._key(())
        if is_array:
            self._items[path] += 1
            path = self._note((*path, self._items[path] - 1))
        self._skip("]")
        return path

    def _key(self, path: KeyPath) -> KeyPath:
        while self._skip(".") not in ("=", "]"):
            if self._items[path]:  # a header below an array of tables means its last item
                path = (*path, self._items[path] - 1)
            word = self._peek()
            name = tomllib.loads(f"k = {word}")["k"] if word[0] in "\"'" else word
            path = self._note((*path, name))
            self._tokens.pop()
        self._skip("=")
        return path

    def _value(self, path: KeyPath) -> None:
        opening, _ = self._tokens.pop()
        if opening == "[":
            index = 0
            while self._skip("\n", ",") != "]":
                self._value(self._note((*path, index)))
                index += 1
            self._tokens.pop()
        elif opening == "{":
            while self._skip("\n", ",") != "}":
                self._value(self._key(path))
            self._tokens.pop()
        else:
            while self._peek() not in ("\n", ",", "]", "}", ""):
                self._tokens.pop()
