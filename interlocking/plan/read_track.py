"""Joins the tracks of a station file to its points, joints, buffers and line ends."""

from collections import defaultdict
from collections.abc import Iterator

from interlocking.files.document import Document
from interlocking.files.problems import KeyPath, unknown
from interlocking.parameters import SECOND
from interlocking.plan.schema import DiamondEntry, PointsEntry, StationEntry
from interlocking.plan.track import Element, ElementKind, LineEnd, Port, Track, ports_of
from interlocking.vocabulary.ids import ElementId
from interlocking.vocabulary.states import LIES, Lie
from interlocking.wording import Text

SECTIONS = {
    "points": "points",
    "slip": "slips",
    "diamond": "diamonds",
    "derailer": "derailers",
    "track": "tracks",
}


def key_of(element: Element) -> KeyPath:
    return (SECTIONS[element.kind], element.id)


def junctions(entry: StationEntry) -> Iterator[tuple[ElementKind, ElementId, DiamondEntry]]:
    kinds: tuple[ElementKind, ...] = ("points", "slip", "diamond", "derailer")
    for kind in kinds:
        for name, junction in getattr(entry, SECTIONS[kind]).items():
            yield kind, name, junction


def read_track(entry: StationEntry, document: Document) -> Track:
    """What is wrongly joined is left unjoined, so that the signals can still be checked."""
    _check_names(entry, document)
    nodes = {
        Port(name, end): node
        for name, track in entry.tracks.items()
        for end, node in (("from", track.start), ("to", track.to))
    }
    meetings: defaultdict[str, list[Port]] = defaultdict(list)
    for port, node in nodes.items():
        meetings[node].append(port)
    _check_meetings(entry, meetings, document)

    legs = {f"{name}.{port}" for kind, name, _ in junctions(entry) for port in ports_of(kind)}
    links: dict[Port, Port] = {}
    for node, ports in meetings.items():
        pair = [*ports, _leg_named(node)] if "." in node else ports
        if len(pair) == 2 and ("." not in node or node in legs):
            links[pair[0]], links[pair[1]] = pair[1], pair[0]
    elements = dict(_tracks(entry))
    for kind, name, junction in junctions(entry):
        toe = links.get(Port(name, ports_of(kind)[0]))
        first_track = elements[toe.element if toe else next(iter(entry.tracks))]
        elements[name] = _junction(kind, name, junction, first_track)
        if toe and not elements[name].circuit:
            cause = Text("{name} needs a track circuit, to hold it under a vehicle", name=name)
            document.complain((SECTIONS[kind], name), cause)
    ends = {
        name: LineEnd(
            name,
            end.name or name,
            meetings[name][0],
            end.way,
            round(end.minutes * 60 * SECOND),
            end.numbers,
        )
        for name, end in entry.ends.items()
        if name in meetings
    }
    buffers = {meetings[name][0]: name for name in entry.buffers if name in meetings}
    return Track(elements, links, nodes, ends, buffers)


def _leg_named(node: str) -> Port:
    element, leg = node.split(".", 1)
    return Port(ElementId(element), leg)


def _tracks(entry: StationEntry) -> Iterator[tuple[ElementId, Element]]:
    for name, track in entry.tracks.items():
        options = track.model_dump(include={"number", "use", "platform", "short", "independent"})
        speed = track.speed or entry.speed
        yield name, Element(name, "track", track.length, track.circuit, speed, {}, **options)


def _junction(
    kind: ElementKind, name: ElementId, junction: DiamondEntry, first_track: Element
) -> Element:
    legs: dict[Lie, int | None] = {}
    if isinstance(junction, PointsEntry):
        for lie, speed in zip(LIES, (junction.normal, junction.reverse), strict=True):
            legs[lie] = None if speed == "full" else speed
    circuit = junction.circuit or first_track.circuit
    return Element(name, kind, junction.length, circuit, first_track.speed, legs)


def _check_names(entry: StationEntry, document: Document) -> None:
    is_clear = True
    for sections in (SECTIONS.values(), ("ends", "buffers", "joints"), ("ends", "signals")):
        owner: dict[str, str] = {}
        for section in sections:
            for name in getattr(entry, section):
                if owner.setdefault(name, section) != section:
                    cause = Text(
                        'the name "{name}" is already used in [{section}]',
                        name=name,
                        section=owner[name],
                    )
                    document.complain((section, name), cause)
                    is_clear = False
    if not is_clear:
        document.raise_problems()


def _check_meetings(
    entry: StationEntry, meetings: dict[str, list[Port]], document: Document
) -> None:
    declared: dict[str, tuple[KeyPath, int]] = {}  # where it is declared, and how many tracks meet
    for kind, name, _ in junctions(entry):
        declared |= {f"{name}.{port}": ((SECTIONS[kind], name), 1) for port in ports_of(kind)}
    for section, count in (("ends", 1), ("buffers", 1), ("joints", 2)):
        declared |= {name: ((section, name), count) for name in getattr(entry, section)}
    for node, (key, _) in declared.items():
        if node not in meetings:
            document.complain(key, Text("{node} leads nowhere: no track ends there", node=node))
    for node, ports in meetings.items():
        _, wanted = declared.get(node, ((), 2))  # a plan with no drawing need not list its joints
        key = ("tracks", *ports[-1])
        if node not in declared and ("." in node or len(ports) == 1):
            document.complain(key, unknown(Text("place"), node, declared))
        elif len(ports) != wanted:
            cause = Text(
                "{node} takes {wanted} track ends, and has {count}: {tracks}",
                node=node,
                wanted=wanted,
                count=len(ports),
                tracks=[port.element for port in ports],
            )
            document.complain(key, cause)
