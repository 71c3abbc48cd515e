"""What each kind of thing on the drawing is called."""

from app.authoring.sketch.sketch import Sketch, Thing, number, word
from app.authoring.sketch.stretches import LONGEST_TRAP, is_siding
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


def as_on_the_sheet(sketch: Sketch, track: str) -> str:
    """By its number or its circuit. It is empty if it has neither."""
    entry = sketch.track(track)
    if track_number := word(entry.get("number")):
        return tr("track {number}", number=track_number)
    return f"cdb {circuit}" if (circuit := word(entry.get("circuit"))) else ""


def is_too_short_for_wagons(sketch: Sketch, track: str) -> bool:
    return 0 < (number(sketch.track(track).get("length")) or 0) <= LONGEST_TRAP


def _title_of_plain_track(sketch: Sketch, name: str) -> str:
    """Empty for one that goes by its own name or number."""
    entry = sketch.track(name)
    if "number" in entry:
        return ""
    if is_siding(sketch, name):
        is_a_stub = any(word(entry.get(it)) in sketch.table("buffers") for it in ("from", "to"))
        return tr("Trap") if is_a_stub and is_too_short_for_wagons(sketch, name) else ""
    circuit = word(entry.get("circuit"))
    return tr("Track in circuit {circuit}", circuit=circuit) if circuit else ""


def title_on(sketch: Sketch, thing: Thing) -> str:
    """As the sheet shows it: a standing track goes by its number, and a line by its station."""
    is_a_track = thing.section == "tracks" and thing.corner is None
    if is_a_track and (title := _title_of_plain_track(sketch, thing.name)):
        return title
    key = {"tracks": "number", "ends": "name"}.get(thing.section)
    known_as = word(sketch.entry(thing).get(key)) if key and thing.corner is None else ""
    if known_as in ("", thing.name):
        return title_of(thing)
    return f"{title_of(thing._replace(name=known_as))} ({thing.name})"
