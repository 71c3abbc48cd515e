"""What each kind of thing on the drawing is called."""

from app.authoring.sketch.sketch import Sketch, Thing, word
from interlocking.wording import Text, tr

_TITLES = {
    "ends": Text("Line end"),
    "buffers": Text("Buffer stop"),
    "joints": Text("Joint"),
    "points": Text("Points"),
    "slips": Text("Double slip"),
    "diamonds": Text("Diamond"),
    "derailers": Text("Derailer"),
    "tracks": Text("Track"),
    "number": Text("Track"),
    "circuit": Text("Circuit"),
    "signals": Text("Signal"),
    "barriers": Text("Level crossing"),
    "automatic_crossings": Text("Automatic crossing"),
    "routes": Text("Route"),
    "buildings": Text("Building"),
    "": Text("Station"),
}


def title_of(thing: Thing) -> str:
    if thing.corner is not None:
        return tr("Bend in track {name}", name=thing.name)
    kind = _TITLES.get(thing.section, thing.section)
    return str(kind) if thing.section in ("", "buildings") else f"{kind} {thing.name}"


def title_on(sketch: Sketch, thing: Thing) -> str:
    """As the sheet shows it: a standing track goes by its number, and a line by its station."""
    key = {"tracks": "number", "ends": "name"}.get(thing.section)
    known_as = word(sketch.entry(thing).get(key)) if key and thing.corner is None else ""
    if known_as in ("", thing.name):
        return title_of(thing)
    return f"{title_of(thing._replace(name=known_as))} ({thing.name})"
