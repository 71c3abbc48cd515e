"""What saving a station would do to its scenarios, and how they can be spared it."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from app.authoring import recovery
from app.authoring.renumbering import with_devices_renamed
from app.authoring.sketch.choices import Numbers, lever_numbers
from app.authoring.sketch.places import place_of
from app.authoring.sketch.references import signal_of_route
from app.authoring.sketch.sketch import CROSSINGS, JUNCTIONS, Sketch, Thing, word
from app.authoring.sketch.titles import title_of
from app.authoring.station_draft import edited
from app.training.scenario import scenario_from_text
from interlocking.inputs import Document, InputError, read_text
from interlocking.model import Station, read_station
from interlocking.wording import tr


class Consequences(NamedTuple):
    """With no `lines`, the scenarios are as good as they were."""

    lines: list[str] = []
    with_old_numbers: str | None = None  # the station's text, with its levers held in place
    following: dict[Path, str] = {}  # the scenarios' texts, with the new names
    last_working: str | None = None  # the old text, if the new one does not load


def _station(text: str) -> Station | None:
    try:
        return read_station(Document(text, ""))
    except InputError:
        return None


def _last_working(path: Path) -> Station | None:
    for it in (path, recovery.last_working_copy(path)):
        with suppress(InputError):
            if station := _station(read_text(it)):
                return station
    return None


def _sketch(station: Station) -> Sketch:
    return Sketch(Document(station.source, "").data)


def consequences(path: Path, text: str, scenarios: list[Path]) -> Consequences:
    """Of writing this text over the station at `path`."""
    old, new = _last_working(path), _station(text)
    if old is None:
        return Consequences()
    if new is None:
        words = tr("The station is unfinished, so they will not open until it is mended.")
        return Consequences([words], last_working=old.source)
    heirs = _heirs(as_it_was := _sketch(old), _sketch(new))
    wanted = {_heir(it, heirs, as_it_was): number for it, number in lever_numbers(old).items()}
    moved = _levers_moved(wanted, new)
    pinned = _with_numbers(new, wanted) if moved else None
    stuck = _levers_moved(wanted, pinned) if pinned else moved
    if stuck == moved:
        pinned = None
    lines: list[str] = []
    following = {}
    renames = [(it.name, name) for it, name in heirs.items() if name]
    for scenario in scenarios:
        before = read_text(scenario)
        lines += _devices_changed(heirs, before)
        if (after := with_devices_renamed(before, new, renames)) != before:
            following[scenario] = after
        if (cause := _fault(after, pinned or new)) and not _fault(before, old):
            words = tr("{file} will no longer open: {cause}", file=scenario.name, cause=cause)
            lines.insert(0, words)
    lines += [f"{it} {tr('That cannot be helped.')}" if it in stuck else it for it in moved]
    lines += [
        tr("{what}: lever {old} no longer works it.", what=title_of(it), old=wanted[it])
        for it in sorted(wanted.keys() - lever_numbers(new).keys())
    ]
    return Consequences(list(dict.fromkeys(lines)), pinned.source if pinned else None, following)


def _fault(scenario: str, station: Station) -> str:
    try:
        scenario_from_text(scenario, "", station)
    except InputError as error:
        return str(error.problems[0].cause)
    return ""


def _landmarks(sketch: Sketch) -> dict[Thing, set[Hashable]]:
    """For all that a scenario can name, what it could be known by under another name."""
    marks: dict[Thing, set[Hashable]] = defaultdict(set)
    for it in sketch.things("ends", "signals", "tracks", *JUNCTIONS, *CROSSINGS):
        entry = sketch.entry(it)
        marks[it].update(filter(None, (place_of(sketch, it), sketch.faced_end(entry))))
        marks[it].update(sketch.ends_at(it))
        if it.section in ("tracks", *CROSSINGS):
            marks[it].add(repr(entry))
        for key in (key for key in ("circuit", "number") if key in entry):
            marks[Thing(key, word(entry[key]))] |= {it, place_of(sketch, it) or it}
    return marks


def _heirs(old: Sketch, new: Sketch) -> dict[Thing, str | None]:
    """The new name of each thing that has one, and None for each that is gone."""
    before, after = _landmarks(old), _landmarks(new)

    def is_unchanged(thing: Thing) -> bool:
        return bool(before.get(thing, set()) & after.get(thing, set()))

    heirs = {}
    for thing in (it for it in before if not is_unchanged(it)):
        kin = (it for it in after if it.section == thing.section and not is_unchanged(it))
        heir = next((it.name for it in kin if after[it] & before[thing]), None)
        if heir or thing not in after:
            heirs[thing] = heir
    return heirs


def _heir(thing: Thing, heirs: dict[Thing, str | None], old: Sketch) -> Thing:
    if thing.section != "routes":
        return Thing(thing.section, heirs.get(thing) or thing.name)
    signal = signal_of_route(old, thing.name)

    def heir_of(goal: re.Match[str]) -> str:
        names = (heirs.get(Thing(it, goal[0])) for it in ("number", "ends", "signals", "tracks"))
        return next(filter(None, names), goal[0])

    goals = re.sub(r"(?<=-)[^-/]+", heir_of, thing.name[len(signal) :])
    return Thing("routes", (heirs.get(Thing("signals", signal)) or signal) + goals)


def _devices_changed(heirs: dict[Thing, str | None], scenario: str) -> Iterator[str]:
    mentioned = set(re.findall(r"[\w/+()'-]+", scenario))
    mentioned |= {part for it in mentioned for part in re.split(r"['-]", it)}
    for thing, heir in heirs.items():
        if thing.name in mentioned and heir:
            yield tr("{what}: now called {name}.", what=title_of(thing), name=heir)
        elif thing.name in mentioned:
            yield tr("{what}: no longer there.", what=title_of(thing))


def _levers_moved(wanted: Numbers, station: Station) -> list[str]:
    now = lever_numbers(station)
    return [
        tr("{what}: from lever {old} to lever {new}.", what=title_of(it), old=old, new=now[it])
        for it, old in wanted.items()
        if now.get(it, old) != old
    ]


def _with_numbers(station: Station, wanted: Numbers) -> Station | None:
    """Something new gives up a number that something old had. A number that cannot be kept goes."""
    sketch, now = _sketch(station), lever_numbers(station)
    pins = {it: number for it, number in wanted.items() if it in now}
    key = station.plan.options.lever_key

    def pin(changed: Sketch) -> list[Thing]:
        held = {_lever_of(it) for it in pins.values()}
        for it in (it for it in now if it not in pins and _lever_of(now[it]) in held):
            if (entry := changed.entry(it)).pop(key, None) and "announces" in entry:
                entry["lever"] = "own"
        for it, number in pins.items():
            changed.put(it, changed.entry(it) | {key: number})
        return []

    while pins:
        try:
            return read_station(Document(edited(station.source, sketch, pin)[0], ""))
        except InputError as error:
            blamed = {it.key[:2] for it in error.problems}
            if not (culprits := [it for it in pins if it.path in blamed]):
                break
            del pins[culprits[0]]
    return None


def _lever_of(number: int | str) -> str:
    return str(number).rstrip("ai")
