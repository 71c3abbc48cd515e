"""What a railwayman calls the things that a station file knows only by an id."""

import re
from collections.abc import Iterable
from functools import cached_property

from interlocking.plan.plan import Plan
from interlocking.plan.route import Route
from interlocking.plan.track import Element
from interlocking.vocabulary.ids import EndId
from interlocking.wording import Text

SHORTEST_ABBREVIATION = 3
_WORD = re.compile(r"\w+(?:[-/]\w+)*")


class Names:
    """Names for line ends, tracks and routes. Scripts and JSON keep to the ids."""

    def __init__(self, plan: Plan, routes: Iterable[Route]) -> None:
        self._plan, self._routes = plan, list(routes)

    def line(self, end: EndId) -> Text:
        """The two tracks of a double line lead to one station, and so go by their direction."""
        ends = self._plan.track.ends
        name, way = ends[end].name, ends[end].way
        alike = [it.id for it in ends.values() if (it.name, it.way) == (name, way)]
        if len(alike) > 1:
            name = f"{name} {alike.index(end) + 1}"
        return {
            "both": Text("{name}", name=name),
            "in": Text("line from {name}", name=name),
            "out": Text("line to {name}", name=name),
        }[way]

    def track(self, element: Element) -> str:
        """By what the panel writes beside it."""
        if element.number:
            return element.number
        if element.circuit and element.kind == "track" and element.use == "running":
            return f"cdb {element.circuit}"
        return element.id.replace("_", " ")

    def route(self, route: Route, abbreviated: bool = False) -> Text:
        """Its two ends, such as "Lunaria→III"."""
        start, end = self._start_of(route), self._end_of(route)
        if start == end:  # a move along one track
            start = route.entry.id
        if abbreviated:
            start, end = (self._abbreviations.get(it, it) for it in (start, end))
        by = f"{route.track_number}→" if route.stops_within else ""
        way = Text("{name}", name=f"{start}→{by}{end}")
        return Text("{route} occ.", route=way) if route.onto_occupied else way

    def _start_of(self, route: Route) -> str:
        element, track = route.start.element, self._plan.track
        if element.number or not route.is_for_trains:
            return self.track(element)
        farthest = [*track.plain_track_behind(route.entry.port)][-1:]
        line = track.end_at.get(farthest[0].way_in) if farthest else None
        return line.name if line else route.entry.id

    def _end_of(self, route: Route) -> str:
        element = route.path[-1].element
        if route.to_line and not element.number:
            return self._plan.track.ends[route.line].name
        if route.is_for_trains and route.exit_signal and not element.number:
            return route.exit_signal.id  # between the station and a junction
        return self.track(element)

    @cached_property
    def _abbreviations(self) -> dict[str, str]:
        """For each next station, its initials or the fewest letters that no other begins with."""
        names = {end.name for end in self._plan.track.ends.values()}
        initials = {name: "".join(f"{word[0]}." for word in name.split()) for name in names}

        def shortened(name: str) -> str:
            if " " in name and list(initials.values()).count(initials[name]) == 1:
                return initials[name]
            for length in range(SHORTEST_ABBREVIATION, len(name) - 1):
                if not any(other.startswith(name[:length]) for other in names - {name}):
                    return f"{name[:length]}."
            return name

        return {name: shortened(name) for name in names}

    @cached_property
    def _by_id(self) -> dict[str, Text | str]:
        plan, track = self._plan, self._plan.track
        names: dict[str, Text | str] = {it.id: self.route(it) for it in self._routes}
        names |= {it.id: self.track(it) for it in track.elements.values() if "_" in it.id}
        # An id that could be a word of the sentence, such as "A" or "north", is left alone.
        names |= {it.id: it.name for it in track.ends.values() if not _is_like_a_word(it.id)}
        numbers = (it.number for it in track.elements.values())
        on_the_panel = {*plan.signals, *plan.barriers, *track.circuits, *track.points, *numbers}
        return {key: name for key, name in names.items() if key not in on_the_panel}

    def in_words(self, words: object) -> str:
        """A sentence, with a name in place of each id in it."""
        return _WORD.sub(lambda found: str(self._by_id.get(found[0], found[0])), str(words))


def _is_like_a_word(name: str) -> bool:
    return name.isdecimal() or (name.isalpha() and name[1:] == name[1:].lower())
