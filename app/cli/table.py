"""`banco table`."""

import json
from argparse import Namespace
from pathlib import Path

from app.cli.paper import write_handout
from app.reports.locking import Sheet, lever_sheet, route_sheet
from app.reports.table_json import table_json
from app.training.catalogue import open_target
from interlocking.model import frame_of
from interlocking.wording import tr


def print_table(arguments: Namespace) -> int:
    frame = frame_of(open_target(arguments.target).station)
    if arguments.pdf:
        write_handout(Path(arguments.pdf), frame.station)
        return 0
    if arguments.json:
        print(json.dumps(table_json(frame)))
        return 0
    print(frame.station.name)
    for sheet in (route_sheet(frame), lever_sheet(frame)):
        _print_sheet(sheet)
    print(tr("Here _5 stands for an underlined 5."))
    return 0


def _print_sheet(sheet: Sheet) -> None:
    """A block for each row, since the rows are too wide for a terminal."""
    print(f"\n== {sheet.title} ==")
    width = max(map(len, sheet.headings)) + 2
    for (name,), (purpose,), *cells in sheet.rows:
        print(f"\n{name}: {purpose}")
        for heading, terms in zip(sheet.headings[2:], cells, strict=True):
            if any(terms):
                print(f"  {heading:{width}}{', '.join(terms)}")
    if sheet.note:
        print(f"\n{sheet.note}")
