"""Prints a station file for a layout written by someone else.

    python -m tools.outside_layout LAYOUT.json

It reads the topology and the signals, and never the published routes. What a layout leaves unsaid
is added: lengths, a line with a circuit beyond each loose end, and a circuit where one is needed.
"""

import json
import sys
from itertools import pairwise
from pathlib import Path
from typing import TypedDict

SECTIONS = {"point": "points", "double_slip": "slips", "crossing": "diamonds"}
OTHER_END = {"a": "b", "b": "a"}
LENGTH = 400


class Element(TypedDict):
    """A track or a junction of a layout, and what each of its ports leads to."""

    id: str
    kind: str
    sections: list[str]
    links: dict[str, str | None]


class Signal(TypedDict):
    """A signal of a layout, some fraction of the way along a track."""

    id: str
    element: str
    at: float
    towards: str
    virtual: bool


class Layout(TypedDict):
    """What is read of a layout's file."""

    name: str
    elements: list[Element]
    signals: list[Signal]
    coupled_points: list[list[str]]


class Converter:
    """Turns a layout into the tables of a station file."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.elements = {element["id"]: element for element in layout["elements"]}
        self.tables: dict[str, dict[str, dict[str, object]]] = {
            name: {} for name in ("ends", *SECTIONS.values(), "tracks", "signals")
        }
        for element in self.elements.values():
            if element["kind"] == "track":
                self.add_track(element)
            else:
                self.add_junction(element)
        for first, *others in layout["coupled_points"]:
            for name in others:
                self.tables[SECTIONS[self.elements[name]["kind"]]][name]["coupled"] = first

    def circuit_at(self, name: str, port: str) -> str:
        """Every element gets a circuit: points with none share that of the track at their toe."""
        element = self.elements[name]
        if element["sections"]:
            return element["sections"][-1 if port == "b" else 0]
        toe = (element["links"].get("toe") or ".").split(".")
        if toe[0] and self.elements[toe[0]]["sections"]:
            return self.circuit_at(*toe)
        return f"cdb_{name}"

    def node(self, name: str, port: str) -> str:
        """What the station file calls the place at one port of an element."""
        other = self.elements[name]["links"][port]
        if other is None:
            end = f"{name}_{port}"
            self.tables["ends"][f"end_{end}"] = {}
            self.track(f"line_{end}", f"edge_{end}", f"end_{end}", f"line_{end}")
            return f"edge_{end}"
        if self.elements[other.split(".")[0]]["kind"] != "track":
            return other
        return "joint_" + min(other, f"{name}.{port}").replace(".", "_")

    def track(self, name: str, start: str, end: str, circuit: str) -> None:
        self.tables["tracks"][name] = {
            "from": start,
            "to": end,
            "length": LENGTH,
            "circuit": circuit,
        }

    def add_junction(self, element: Element) -> None:
        name = element["id"]
        circuit = self.circuit_at(name, "")
        self.tables[SECTIONS[element["kind"]]][name] = {"circuit": circuit}
        for port, other in element["links"].items():
            here = f"{name}.{port}"
            is_junction = other and self.elements[other.split(".")[0]]["kind"] != "track"
            if not other or (is_junction and here < other):
                self.track(f"lead_{name}_{port}", here, self.node(name, port), circuit)

    def add_track(self, element: Element) -> None:
        """A track is cut at each change of section and at each signal."""
        name = element["id"]
        sections = element["sections"] or [self.circuit_at(name, "a")]
        signals = [it for it in self.layout["signals"] if it["element"] == name]
        places = {it["id"]: self.place_of(it) for it in signals}
        cuts = sorted({n / len(sections) for n in range(len(sections) + 1)} | {*places.values()})
        nodes = [self.node(name, "a"), *(f"{name}_cut{n}" for n in range(1, len(cuts) - 1))]
        nodes.append(self.node(name, "b"))
        pieces = [name, *(f"{name}_part{n}" for n in range(2, len(cuts)))]
        for index, (start, end) in enumerate(pairwise(cuts)):
            circuit = sections[int((start + end) / 2 * len(sections))]
            self.track(pieces[index], nodes[index], nodes[index + 1], circuit)
        for signal in signals:
            cut = cuts.index(places[signal["id"]])
            self.tables["signals"][signal["id"]] = {
                **self.kind_of(signal),
                "on": pieces[cut - 1 if signal["towards"] == "b" else cut],
                "towards": nodes[cut],
            }

    @staticmethod
    def place_of(signal: Signal) -> float:
        """A signal needs some track behind it to stand on."""
        return max(signal["at"], 1e-4) if signal["towards"] == "b" else min(signal["at"], 1 - 1e-4)

    def kind_of(self, signal: Signal) -> dict[str, object]:
        if signal["virtual"] and not self.leads_to_a_signal(signal):
            return {"kind": "marker"}
        return {"kind": "starting", "indicator": True}

    def leads_to_a_signal(self, signal: Signal) -> bool:
        """A route end with no signal may still be where other routes begin."""
        element, towards = signal["element"], signal["towards"]
        sign = 1 if towards == "b" else -1
        facing = {(it["element"], it["towards"]): it for it in self.layout["signals"]}
        if any(
            (it["element"], it["towards"]) == (element, towards)
            and sign * (it["at"] - signal["at"]) > 0
            for it in self.layout["signals"]
        ):
            return True
        pending, seen = [self.elements[element]["links"][towards]], set()
        while pending:
            link = pending.pop()
            if link is None or link in seen:
                continue
            seen.add(link)
            name, port = link.split(".")
            if (name, OTHER_END.get(port, "")) in facing:
                return True
            pending += [self.elements[name]["links"][it] for it in self.ways_on(name, port)]
        return False

    def ways_on(self, name: str, port: str) -> list[str]:
        if self.elements[name]["kind"] == "point":
            return ["normal", "reverse"] if port == "toe" else ["toe"]
        ports = [it for it in self.elements[name]["links"] if it[0] != port[0]]
        return [it for it in ports if self.elements[name]["kind"] != "crossing" or it[1] == port[1]]

    def text(self) -> str:
        lines = ["format = 1", f"name = {json.dumps(self.layout['name'][:60])}"]
        for section, entries in self.tables.items():
            lines += ["", f"[{section}]"]
            for name, values in entries.items():
                inline = ", ".join(f"{key} = {json.dumps(value)}" for key, value in values.items())
                lines.append(f"{json.dumps(name)} = {{ {inline} }}")
        return "\n".join(lines) + "\n"


def station_text(layout: Layout) -> str:
    return Converter(layout).text()


def main() -> None:
    sys.stdout.write(station_text(json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))))


if __name__ == "__main__":
    main()
