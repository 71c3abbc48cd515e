"""Finds the station that the user means among those that a timetable names."""

import re
from collections.abc import Mapping

from app.timetables.cells import plain
from interlocking.inputs import BadValueError, unknown
from interlocking.wording import Text

MOST_NAMED = 16  # in one message
_KIND = "(stazione|fermata)( di)? "


def _words(name: str) -> str:
    return " " + " ".join(filter(None, map(plain, re.split(r"[\s.()/-]", name)))) + " "


def likeliest_stop(station: str, names: list[str]) -> str | None:
    """The stop that is named for one of our stations, if just one is."""
    try:
        return find_stop(station, {it: it for it in names})
    except BadValueError:
        return None


def find_stop(wanted: str, names: Mapping[str, str]) -> str:
    """By its whole name, or by words that no other has. `names` is from label to name."""
    sought = _words(wanted)
    words = {label: _words(name) for label, name in names.items()}
    bare = {it: re.sub(f"^ {_KIND}", " ", words[it]) for it in words}
    for found in (
        [it for it in words if sought in (words[it], bare[it])],
        [it for it in words if sought in _words(it)],
    ):
        if len(found) == 1:
            return found[0]
        if found:
            known = found[:MOST_NAMED]
            raise BadValueError(Text('"{name}" could be any of {known}', name=wanted, known=known))
    as_written = (re.sub(f"(?i)^{_KIND}", "", it) for it in names.values())
    raise BadValueError(unknown(Text("stop of the timetable"), wanted, as_written))
