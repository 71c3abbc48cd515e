"""A TOML file, checked against a schema, that collects problems at their lines."""

import copy
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from interlocking.files.fields import BadValueError
from interlocking.files.lines import key_lines
from interlocking.files.problems import (
    MOST_PROBLEMS,
    InputError,
    KeyPath,
    Problem,
    nearest,
    refusal,
    unknown,
)
from interlocking.files.syntax import syntax_problem
from interlocking.files.text import read_text
from interlocking.wording import Text

FORMAT = 1
DEEPEST = 16
_LONG_DOTTED_KEY = re.compile(
    r"""(?:\.[ \t]*+(?:[\w-]++|"(?:\\.|[^"\\\n])*+"|'[^'\n]*+')[ \t]*+){32}"""
)
Schema = TypeVar("Schema", bound=BaseModel)


class Document:
    """The text and data of a user's file, and the complaints made of it so far."""

    def __init__(self, text: str, name: str) -> None:
        self.text = text
        self.name = name
        self.data = _parse(text, name)
        self._complaints: list[tuple[KeyPath, Text]] = []

    @classmethod
    def read(cls, path: Path) -> "Document":
        return cls(read_text(path), str(path))

    def with_complaints_so_far(self) -> "Document":
        """A copy, for a second reading whose complaints are kept apart."""
        twin = copy.copy(self)
        twin._complaints = list(self._complaints)
        return twin

    def problems_at(self, causes: Iterable[tuple[KeyPath, Text]]) -> list[Problem]:
        lines = key_lines(self.text)
        return [Problem(self.name, _line_of(path, lines), cause, path) for path, cause in causes]

    def complain(self, path: KeyPath, cause: Text) -> None:
        self._complaints.append((path, cause))
        if len(self._complaints) == MOST_PROBLEMS:
            self.raise_problems()

    def raise_problems(self) -> None:
        """Stop here if anything is wrong, since the next stage builds on this one."""
        if self._complaints:
            raise InputError(self.problems_at(self._complaints))

    def validate(self, schema: type[Schema]) -> Schema:
        """Unknown keys do not stop the reading, so that later problems are found with them."""
        if not self.data:
            raise refusal(self.name, Text("the file is empty"))
        version = self.data.get("format")
        if type(version) is int and version > FORMAT:
            cause = Text(
                "this file is in format {version}, and this Banco reads format {known}: upgrade it",
                version=version,
                known=FORMAT,
            )
            self.complain(("format",), cause)
            self.raise_problems()
        data = self.data
        while True:
            try:
                return schema.model_validate(data)
            except ValidationError as failure:
                errors = failure.errors()
            strays = [it["loc"] for it in errors if it["type"] == "extra_forbidden"]
            if not strays:
                break
            data = copy.deepcopy(data)
            for path in strays:
                self._set_aside(path, data, schema)
        for error in errors:
            path = tuple(part for part in error["loc"] if part != "[key]")
            self.complain(path, _cause(error, path))
        self.raise_problems()
        raise AssertionError("there was a complaint")

    def _set_aside(self, path: KeyPath, data: Any, schema: type[BaseModel]) -> None:
        """Read an unknown key as the one that was probably meant, or not at all."""
        known = _keys_at(path[:-1], schema)
        self.complain(path, unknown(Text("key"), str(path[-1]), known))
        for part in path[:-1]:
            data = data.get(part, {}) if isinstance(data, dict) else data[part]
        value = data.pop(path[-1])
        if meant := nearest(str(path[-1]), known):
            data.setdefault(meant, value)


def _parse(text: str, name: str) -> dict[str, Any]:
    too_deep = Text("keys or brackets are nested too deeply: the most is {most}", most=DEEPEST)
    if dotted := _LONG_DOTTED_KEY.search(text):  # tomllib would take minutes over it
        raise refusal(name, too_deep, text.count("\n", 0, dotted.start()) + 1)
    try:
        data = tomllib.loads(text)
    except RecursionError:
        raise refusal(name, too_deep) from None
    except ValueError as error:  # a TOML error, or a number too long for Python
        raise refusal(name, *syntax_problem(error, text)) from None
    level: list[Any] = [data]
    for _ in range(DEEPEST + 1):
        tables = (it.values() if isinstance(it, dict) else it for it in level)
        level = [it for values in tables for it in values if isinstance(it, dict | list)]
    if level:
        raise refusal(name, too_deep)
    return data


def _line_of(path: KeyPath, lines: Mapping[KeyPath, int]) -> int:
    while path and path not in lines:
        path = path[:-1]
    return lines.get(path, 1)


_WRONG_TYPE = {
    "bool_type": Text("must be true or false"),
    "int_type": Text("must be a whole number"),
    "float_type": Text("must be a number"),
    "finite_number": Text("must be a number"),
    "string_type": Text("must be text, in quotes"),
    "list_type": Text("must be a list, in square brackets"),
    "dict_type": Text("must be a table"),
    "model_type": Text("must be a table"),
    "string_too_short": Text("must not be empty"),
}


def _cause(error: Mapping[str, Any], path: KeyPath) -> Text:
    kind, context = error["type"], error.get("ctx", {})
    if kind == "missing":
        fault = Text("is missing")
    elif kind == "literal_error":
        choices = re.split(r", | or ", context["expected"].replace("'", ""))
        fault = Text("must be one of {choices}", choices=choices)
    elif kind == "too_long":
        fault = Text("has too many entries: the most is {n}", n=_bound(context))
    elif "ge" in context or "min_length" in context:
        fault = _WRONG_TYPE.get(kind) or Text("is too small: the least is {n}", n=_bound(context))
    elif "le" in context or "max_length" in context:
        fault = Text("is too large: the most is {n}", n=_bound(context))
    elif isinstance(context.get("error"), BadValueError):
        fault = context["error"].cause
    else:
        fault = _WRONG_TYPE.get(kind, Text("is not valid"))
    key = ".".join(str(part + 1 if isinstance(part, int) else part) for part in path)
    return Text("{key}: {fault}", key=key, fault=fault)


def _bound(context: Mapping[str, Any]) -> object:
    return next(context[key] for key in ("ge", "le", "min_length", "max_length") if key in context)


def _keys_at(path: KeyPath, schema: type[BaseModel]) -> list[str]:
    fields = {field.alias or name: field for name, field in schema.model_fields.items()}
    for index, part in enumerate(path):
        if isinstance(part, str) and part in fields:
            annotation = fields[part].annotation
            inner = next(_schemas_in(annotation))
            is_collection = annotation is not inner and type(None) not in get_args(annotation)
            return _keys_at(path[index + 1 + is_collection :], inner)
    return list(fields)


def _schemas_in(annotation: object) -> Iterator[type[BaseModel]]:
    for argument in get_args(annotation):
        yield from _schemas_in(argument)
    if not get_args(annotation) and isinstance(annotation, type):
        if issubclass(annotation, BaseModel):
            yield annotation
