import re

from app.authoring.sketch.courses import Stroke
from app.authoring.sketch.sketch import NODES, Thing
from app.authoring.sketch.tools import TOOLS
from app.authoring.station_draft import StationDraft, first_text


class Sheet(StationDraft):
    """A draft that is drawn on without a window."""

    def __init__(self, text=None):
        super().__init__(first_text(None, "Pianella") if text is None else text)

    def use(self, tool, *places):
        farthest = max((y for _, y in places), key=lambda y: abs(y - places[0][1]))
        stroke = Stroke(places[0], places[-1], farthest, 0.5)
        return self.edit(TOOLS[tool](self.sketch, stroke).edit)

    def do(self, change, *arguments):
        self.edit(lambda sketch: change(sketch, *arguments) and [])

    def nodes(self):
        """The kind of the node at each place."""
        return {self.sketch.place(it): it.section for it in self.sketch.things(*NODES)}

    def at(self, *place):
        return self.sketch.nearest_node(place, 0.1)

    def track_at(self, *place):
        return Thing("tracks", self.sketch.nearest_track(place, 0.1)[0])

    def legs(self, *place):
        """The second corner of the track on each leg of a junction."""
        sketch = self.sketch
        return {sketch.port(it): sketch.line_from(it)[1] for it in sketch.ends_at(self.at(*place))}


def comments(text):
    return sorted(re.findall(r"# [^\n]*", text))
