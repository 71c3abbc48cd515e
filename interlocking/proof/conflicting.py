"""The property `no_conflicting_signals`."""

from collections.abc import Iterator

from interlocking.logic.guards import FALSE, Guard
from interlocking.proof.hazard import Hazard
from interlocking.proof.movements import Movements, short_of
from interlocking.proof.paths import Path, Paths
from interlocking.vocabulary.events import SafetyProperty
from interlocking.wording import Text

_PROPERTY = SafetyProperty.NO_CONFLICT


def neighbours(paths: Paths, path: Path) -> list[Path]:
    """The other paths that run over this one's rails, or over its overlap."""
    circuits = paths.plan.track.circuits
    elements = [way.element for way in path.rails]
    elements += [element for name in sorted(path.overlap) for element in circuits[name]]
    near = dict.fromkeys(other for element in elements for other in paths.over.get(element, ()))
    return [other for other in near if other is not path]


def between(movements: Movements, path: Path, other: Path) -> Iterator[Hazard]:
    """What must not be true of a neighbour while this path's signal is clear."""
    if path.is_one_with(other):
        return
    names = {"one": path.name, "other": other.name}
    both = movements.allowed(path) & movements.allowed(other)
    if not path.elements.isdisjoint(other.elements):
        if path.name < other.name and path.signal is not other.signal:
            text = Text(
                "the signals of {one} and {other} are both clear over the same track", **names
            )
            yield Hazard(_PROPERTY, f"{path.name} {other.name}", both, text, (path, other))
        if (coming := _coming_against(path, other)) is not FALSE:
            text = Text("the signal of {one} is clear against the train let in by {other}", **names)
            met = coming & movements.allowed(path)
            yield Hazard(_PROPERTY, f"{path.name} against {other.name}", met, text, (other, path))
    if movements.paths.fouls_overlap(path, other):
        text = Text(
            "the signal of {one} is clear across the end of {other}",
            one=other.name,
            other=path.name,
        )
        yield Hazard(_PROPERTY, f"{other.name} beyond {path.name}", both, text, (path, other))


def on_the_line(movements: Movements, path: Path) -> Iterator[Hazard]:
    """A train is sent only on the next station's consent, and never against one accepted."""
    if not (path.is_for_trains and path.line):
        return
    apparatus, allowed, end = movements.apparatus, movements.allowed(path), path.line
    text = Text("the signal of {route} is clear with no block consent", route=path.name)
    unasked = ~apparatus.holds_consent(end.id) & allowed
    yield Hazard(_PROPERTY, f"{path.name} consent", unasked, text, (path,))
    if end.way == "both":
        text = Text("the signal of {route} is clear against a train accepted", route=path.name)
        opposed = apparatus.has_accepted(end.id) & allowed
        yield Hazard(_PROPERTY, f"{path.name} block", opposed, text, (path,))


def _coming_against(path: Path, train: Path) -> Guard:
    """A train let in has yet to reach track that the path runs over."""
    shared = [way for way in train.rails if way.element in path.elements and way.element.circuit]
    if not (train.is_for_trains and shared):
        return FALSE
    limit = train.place_of(shared[-1].element)
    if path.is_onto_occupied or not path.is_for_trains:
        # A movement at sight may meet a train that is in its standing track, or follow one.
        if not train.line:
            limit = min(limit, train.standing_from)
        if shared[-1] in path.rails:
            limit = min(limit, train.place_of(shared[0].element))
    return short_of(train, limit)
