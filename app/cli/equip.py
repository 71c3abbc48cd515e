"""`banco equip`: writes a complete station from a plan of bare track."""

from argparse import Namespace
from pathlib import Path

from app.authoring.equip import equip
from interlocking.inputs import read_text, write_whole


def equip_plan(arguments: Namespace) -> int:
    text = equip(read_text(Path(arguments.file)), arguments.file)
    write_whole(Path(arguments.output), text.encode())
    return 0
