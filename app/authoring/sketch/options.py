"""The keys that a form offers for a thing, taken from the schema of the station file."""

import re
import tomllib
from collections.abc import Iterator
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin

from pydantic import BaseModel

from app.authoring.sketch.geometry import ROW, tidy
from app.authoring.sketch.references import redirect, track_numbers
from app.authoring.sketch.sketch import JUNCTIONS, Sketch, Table, Thing, word
from app.authoring.sketch.titles import as_on_the_sheet
from app.authoring.toml_rewriting import value_at
from app.authoring.toml_statements import written_key, written_value
from interlocking.inputs import BadValueError, Document, InputError
from interlocking.model import SIGNAL_KEYS, StationEntry
from interlocking.wording import Bilingual, Text, language, tr

# "names" and "numbers" are lists; "words" may be in two languages; "toml" is anything else.
Kind = Literal["flag", "choice", "number", "word", "words", "names", "numbers", "toml"]

_DRAWN = {"format", "at", "via", "from", "on", "towards"}  # these are set on the drawing
_UNITS = {"speed": "km/h", "minutes": "min"}  # which may be typed after a number
_KINDS: dict[object, Kind] = {
    bool: "flag",
    int: "number",
    float: "number",
    str: "word",
    Bilingual: "words",
}


class Option(NamedTuple):
    """One key of an entry."""

    path: tuple[str, ...]  # within the entry
    kind: Kind
    choices: tuple[Any, ...] = ()
    default: Any = None
    is_required: bool = False
    subject: str = ""  # the track or the apparatus that it is for, where that must be said


def _plain(annotation: Any) -> Any:
    """Without its limits, its validators and its "or nothing"."""
    while True:
        arguments = [it for it in get_args(annotation) if it is not NoneType]
        is_optional = get_origin(annotation) in (Union, UnionType) and len(arguments) == 1
        if is_optional or get_origin(annotation) is Annotated:
            annotation = arguments[0]
        elif hasattr(annotation, "__supertype__"):
            annotation = annotation.__supertype__
        else:
            return annotation


def _model(annotation: Any) -> type[BaseModel] | None:
    """Of an entry, or of each entry in a list or a table."""
    plain = _plain(annotation)
    if get_origin(plain) in (list, dict):
        return _model(get_args(plain)[-1])
    return plain if isinstance(plain, type) and issubclass(plain, BaseModel) else None


def _model_of(section: str) -> type[BaseModel] | None:
    if not section:
        return StationEntry
    field = StationEntry.model_fields.get(section)
    return _model(field.annotation) if field else None


def _options_of(model: type[BaseModel], above: tuple[str, ...] = ()) -> Iterator[Option]:
    for name, field in model.model_fields.items():
        path, plain = (*above, field.alias or name), _plain(field.annotation)
        kind, choices = _KINDS.get(plain, "toml"), ()
        if inner := _model(plain):
            yield from _options_of(inner, path) if inner is plain else ()
            continue
        if model is StationEntry and get_origin(plain) is dict:
            continue
        if get_origin(plain) is Literal:
            kind, choices = "choice", get_args(plain)
        elif get_origin(plain) is list:
            lists: dict[object, Kind] = {str: "names", float: "numbers"}
            kind = lists.get(_plain(get_args(plain)[0]), "toml")
        is_required = field.is_required()
        yield Option(path, kind, choices, None if is_required else field.default, is_required)


def options_for(sketch: Sketch, thing: Thing) -> list[Option]:
    model = _model_of(thing.section) if thing.corner is None else None
    drawn = _DRAWN | {"to"} if thing.section == "tracks" else _DRAWN
    if thing.section == "automatic_crossings":  # its `at` is in metres
        drawn = drawn - {"at"}
    options = [it for it in _options_of(model) if it.path[0] not in drawn] if model else []
    if thing.section == "barriers":
        options += _along_each(sketch, [name for name, _ in sketch.crossed(thing)])
    options = list(_for_its_apparatus(options, sketch, thing))
    return (
        list(_for_a_signal(options, sketch.entry(thing))) if thing.section == "signals" else options
    )


def _for_its_apparatus(options: list[Option], sketch: Sketch, thing: Thing) -> Iterator[Option]:
    """On an ACELI, the lever of an ACE does nothing but couple the points that share it."""
    is_an_aceli = sketch.data.get("apparatus") == "ACELI"
    for it in options:
        if it.path != ("lever" if is_an_aceli else "aceli_lever",):
            yield it
        elif is_an_aceli and thing.section in JUNCTIONS and "lever" in sketch.entry(thing):
            yield it._replace(subject="ACE")


def _along_each(sketch: Sketch, tracks: list[str]) -> Iterator[Option]:
    """Where a road crosses each track. With only one, there is no need to say which."""
    subjects = [as_on_the_sheet(sketch, it) for it in tracks]
    if len(set(filter(None, subjects))) < len(tracks):
        subjects = [tr("crossed track {n}", n=n) for n in range(1, len(tracks) + 1)]
    for name, subject in zip(tracks, subjects, strict=True):
        yield Option(("on", name), "number", is_required=True, subject=subject * (len(tracks) > 1))


def _keys_of(signal: Table) -> set[str]:
    return SIGNAL_KEYS.get(word(signal.get("kind")).lower(), (set(), {*signal}))[1] | {"kind"}


def _for_a_signal(options: list[Option], signal: Table) -> Iterator[Option]:
    """An avviso is placed in another way than the rest, so neither can become the other."""
    for it in options:
        if it.path == ("kind",):
            is_an_avviso = "announces" in signal
            yield it._replace(
                choices=tuple(k for k in it.choices if (k == "distant") == is_an_avviso)
            )
        elif it.path[0] in {*_keys_of(signal), *signal}:
            yield it


def shown(sketch: Sketch, thing: Thing, option: Option) -> str:
    """What the file has, as it would be typed in a form."""
    value = value_at(sketch.entry(thing), option.path)
    if option.kind == "words" and isinstance(value, dict):
        value = value.get(language())
    if option.kind in ("names", "numbers") and isinstance(value, list) and value:
        return " ".join(map(word, value))
    if isinstance(value, list | dict) or (option.kind == "toml" and value is not None):
        return written_value(value)
    return word(value)


def _number(typed: str) -> float:
    """With a decimal point or comma. "1.500" is 1500 to an Italian, and so is not guessed at."""
    if not re.fullmatch(r"-?[0-9]{1,9}([.,][0-9]{1,2})?", typed):
        raise BadValueError(Text('"{word}" is not a number such as 1500 or 2.5', word=typed[:40]))
    return tidy(float(typed.replace(",", ".")))


def typed_value(option: Option, typed: str) -> object:
    """None, if the field was emptied."""
    if not (typed := typed.strip()):
        return None
    if option.kind == "number":
        unit = _UNITS.get(option.path[-1], "m")
        return _number(re.sub(rf"(?<=[0-9]) *{unit}$", "", typed, flags=re.IGNORECASE))
    if option.kind == "numbers":
        return [_number(it.rstrip(",")) for it in typed.split()]
    if option.kind == "names":
        return [] if typed == "[]" else typed.replace(",", " ").split()
    if option.kind == "toml":
        try:
            return tomllib.loads(f"value = {typed}")["value"]
        except (ValueError, RecursionError):
            raise BadValueError(Text("write it as in the text, such as [1, 2]")) from None
    return typed


def _check(section: str, option: Option, value: object) -> None:
    model = _model_of(section)
    assert model
    try:
        Document(f"{written_key(*option.path)} = {written_value(value)}", "").validate(model)
    except InputError as error:
        for it in (it for it in error.problems if it.key[: len(option.path)] == option.path):
            raise BadValueError(it.cause) from None


def set_option(sketch: Sketch, thing: Thing, option: Option, value: object) -> None:
    """A key that has its default is left out of the file."""
    if value is None and option.is_required:
        raise BadValueError(Text("{key}: {fault}", key=option.path[-1], fault=Text("is missing")))
    if value is not None:
        _check(thing.section, option, value)
    if thing.section == "routes" and not sketch.entry(thing):
        sketch.put(thing, {})
    entry, path = sketch.entry(thing), option.path
    old = value_at(entry, path)
    if option.kind == "words" and isinstance(old, dict) and (value or old.keys() - {language()}):
        path = (*path, language())
    if (thing.section, path) == ("ends", ("name",)):
        for twin in _other_track_of_the_line(sketch, thing):
            _put(sketch.entry(twin), path, value)
    _put(entry, path, None if value == option.default else value)
    if (thing.section, path) == ("signals", ("kind",)):
        for key in entry.keys() - _keys_of(entry):
            del entry[key]
    if path == ("number",) and old is not None and word(old) not in track_numbers(sketch):
        redirect(sketch, word(old), word(value) or None)
    if thing.section == "routes" and not entry:
        sketch.drop(thing)


def _other_track_of_the_line(sketch: Sketch, end: Thing) -> Iterator[Thing]:
    """Both tracks of a double line lead to one station, unless their author has said otherwise."""
    own, at = sketch.entry(end), sketch.place(end)
    for other in sketch.things("ends"):
        its, there = sketch.entry(other), sketch.place(other)
        is_a_pair = {word(own.get("way")), word(its.get("way"))} == {"in", "out"}
        if is_a_pair and at and there and its.get("name") == own.get("name"):
            if abs(at[1] - there[1]) < 2 * ROW and abs(at[0] - there[0]) < 4 * ROW:
                yield other


def _put(table: Table, path: tuple[str, ...], value: object) -> None:
    key = path[0]
    if len(path) > 1:
        inner = table[key] if isinstance(table.get(key), dict) else {}
        _put(inner, path[1:], value)
        value = inner or None
    if value is None:
        table.pop(key, None)
    else:
        table[key] = value
