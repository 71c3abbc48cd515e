"""The name of each tool, its key, and a line that says how it is used."""

from typing import NamedTuple

from app.windows.editing.drawing.hand import Held
from interlocking.wording import Text


class ToolWords(NamedTuple):
    """The key is the same in every language."""

    name: Text
    key: str
    hint: Text


TOOL_WORDS: dict[Held, ToolWords] = {
    "select": ToolWords(
        Text("Select"),
        "V",
        Text("Click a thing to set it in the form, drag to move it, or drag round several."),
    ),
    "track": ToolWords(
        Text("Track"),
        "T",
        Text("Drag out track. Begin or end on other track, and points appear there."),
    ),
    "loop": ToolWords(
        Text("Loop"),
        "L",
        Text("Click beside a track to add another alongside, or drag along it to set the ends."),
    ),
    "crossover": ToolWords(
        Text("Crossover"),
        "X",
        Text("Click between two tracks, or drag from one towards the other."),
    ),
    "siding": ToolWords(
        Text("Siding"),
        "D",
        Text("Click beside a track, or drag from it the way that the siding is to run."),
    ),
    "signal": ToolWords(
        Text("Signal"),
        "S",
        Text("Click above a track for trains that run to the right, or below it for the left."),
    ),
    "crossing": ToolWords(
        Text("Road"), "R", Text("Click where a road crosses the line. It gets barriers.")
    ),
    "platform": ToolWords(
        Text("Platform"), "P", Text("Click a track to give it a platform, or to take it away.")
    ),
    "joint": ToolWords(
        Text("Joint"), "J", Text("Click a track to cut it in two, each part with its own circuit.")
    ),
    "derailer": ToolWords(
        Text("Derailer"), "K", Text("Click a siding, where runaway wagons are to be stopped.")
    ),
    "building": ToolWords(Text("Building"), "B", Text("Click where the building is to stand.")),
    "erase": ToolWords(
        Text("Erase"), "E", Text("Click a thing to take it away, or drag round several.")
    ),
}
