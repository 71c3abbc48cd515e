"""What each kind of thing on the drawing is called."""

from app.authoring.sketch.sketch import Thing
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
