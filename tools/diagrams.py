"""Writes docs/devices.md: each device's state diagram, from its `transitions` machine."""

import re
from pathlib import Path

from transitions.extensions import GraphMachine

from app.training.catalogue import open_target, shipped_stations
from interlocking.model import Table, frame_of, machine_arguments

PAGE = Path(__file__).parents[1] / "docs" / "devices.md"
INTRODUCTION = """# Devices

Each diagram is generated from the `transitions` machine that runs the device, by `./run diagrams`.
An arrow has its trigger, and its guard in square brackets. The trigger `auto` is taken as soon as
its guard holds, and `timeout` when the device has stayed its time in that state.
"""


def tables() -> dict[str, Table]:
    """One of each kind. Where a table grows with its routes, the smallest is shown."""
    found: dict[str, Table] = {}
    for name in shipped_stations():
        for device in frame_of(open_target(name).station).devices:
            known = found.setdefault(device.table.name, device.table)
            if len(device.table.rows) < len(known.rows):
                found[device.table.name] = device.table
    return found


def mermaid(table: Table) -> str:
    machine = GraphMachine(
        graph_engine="mermaid",
        show_conditions=True,
        **machine_arguments(table, lambda row: {"conditions": row.guard or None}),
    )
    lines = machine.get_graph().draw(None).splitlines()
    # A bi relay's state is a route, such as 1-I, and Mermaid takes no hyphen in a name.
    arrows = (re.sub(r"(?<=\w)-(?=\w)", "_", line.strip()) for line in lines if "-->" in line)
    return "\n".join(["stateDiagram-v2", *(f"  {arrow}" for arrow in arrows)])


def page() -> str:
    sections = (
        f"\n## {name[0].upper()}{name[1:]}\n\n```mermaid\n{mermaid(table)}\n```\n"
        for name, table in tables().items()
    )
    return INTRODUCTION + "".join(sections)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
