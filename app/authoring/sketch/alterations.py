"""Changes to one thing that are no mere key of it, such as making a buffer stop a line end."""

from collections.abc import Iterator
from functools import partial

from app.authoring.sketch.fittings import add_avviso
from app.authoring.sketch.joining import swap_legs
from app.authoring.sketch.references import forget, set_crossed
from app.authoring.sketch.sketch import Sketch, Thing, word
from app.authoring.sketch.tools import Edit
from interlocking.model import MAIN
from interlocking.wording import Text

_OTHER_KIND = {
    "ends": ("buffers", Text("Make it a buffer stop")),
    "buffers": ("ends", Text("Make it a line end")),
    "diamonds": ("slips", Text("Make it a double slip")),
    "slips": ("diamonds", Text("Make it a plain diamond")),
    "barriers": ("automatic_crossings", Text("Make it automatic")),
    "automatic_crossings": ("barriers", Text("Give it barriers")),
}


def alterations_of(sketch: Sketch, thing: Thing) -> Iterator[tuple[Text, Edit]]:
    if thing.section in _OTHER_KIND:
        section, words = _OTHER_KIND[thing.section]
        yield words, partial(_convert, thing, section)
    if thing.section == "points":
        yield Text("Swap normal and reverse"), partial(_swap, thing)
    if thing.section == "signals" and sketch.faced_end(signal := sketch.entry(thing)):
        yield Text("Turn it round"), partial(_turn_round, thing)
        announced = {word(it.get("announces")) for it in sketch.entries("signals").values()}
        if signal.get("kind") in MAIN and thing.name not in announced:
            yield Text("Give it an avviso"), lambda it: [add_avviso(it, thing)]


def _convert(thing: Thing, section: str, sketch: Sketch) -> list[Thing]:
    old, at, crossed = sketch.entry(thing), sketch.place(thing), sketch.crossed(thing)
    forget(sketch, thing)
    kept = {key: old[key] for key in ("circuit", "length") if key in old}
    new = sketch.put(Thing(section, thing.name), [] if section == "buffers" else kept)
    if at:
        sketch.set_place(new, at)
    if crossed:
        set_crossed(sketch, new, crossed)
    return [new]


def _swap(points: Thing, sketch: Sketch) -> list[Thing]:
    swap_legs(sketch, points)
    return [points]


def _turn_round(thing: Thing, sketch: Sketch) -> list[Thing]:
    """It stays at its joint, if it is at one, and otherwise goes to the other end of its track."""
    signal = sketch.entry(thing)
    if end := sketch.faced_end(signal):
        node = sketch.node(end)
        beyond = sketch.ends_at(node) if node and node.section == "joints" else []
        end = next((it for it in beyond if it != end), end.other)
        signal.update(on=end.track, towards=sketch.track(end.track).get(end.side, ""))
    return [thing]
