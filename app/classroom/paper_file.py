"""A paper as a file that needs no other, and that opens only as an exam.

It must open with no password, so its key is in it. That keeps its faults from a curious pupil and
shows any change to it, but would not stop one who can program.
"""

import base64
import secrets
import textwrap
import zlib
from pathlib import Path

from app.classroom.messages import as_json, unpacked
from app.classroom.paper import Paper, file_stem
from app.classroom.sealing import Seal
from app.classroom.set_papers import note_as_set
from app.classroom.sitting import Sitting, make_folder
from app.training.paper_mark import PAPER_MARK, PAPER_SUFFIX
from app.training.work import Work
from interlocking.inputs import read_text, refusal, write_whole
from interlocking.wording import Text

FORMAT = "1"


def save_paper(paper: Paper, path: Path) -> None:
    """Raises InputError."""
    key = secrets.token_hex(16)
    sealed = Seal(key, "paper").close(zlib.compress(as_json(paper)))
    rows = textwrap.wrap(base64.b64encode(sealed).decode(), 76)
    write_whole(path, "\n".join([f"{PAPER_MARK} {FORMAT}", key, *rows, ""]).encode())
    note_as_set(paper)


def read_paper(path: Path) -> Paper:
    """Raises InputError."""
    words = read_text(path).strip().removeprefix(PAPER_MARK).split()
    if words and words[0].isdecimal() and words[0] != FORMAT:
        raise refusal(path, Text("this paper was made by a later Banco: upgrade this one"))
    try:
        _, key, *rows = words
        packed = Seal(key, "paper").open(base64.b64decode("".join(rows)))
        paper = Paper.model_validate_json(unpacked(packed))
    except ValueError:
        cause = Text("this paper has been altered or damaged: ask for another copy")
        raise refusal(path, cause) from None
    if paper.read().kind != "exam":
        raise refusal(path, Text("this paper is not an exam"))
    return paper


def saving_papers(sitting: Sitting, folder: Path) -> Work[None]:
    """One for each seat. Raises InputError."""
    make_folder(folder)
    for done, seat in enumerate(sitting.seats):
        yield done / len(sitting.seats)
        paper = sitting.paper_of(seat)
        stem = file_stem(f"{seat.number:02}", seat.name, paper.read().title)
        save_paper(paper, folder / (stem + PAPER_SUFFIX))
