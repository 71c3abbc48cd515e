"""How the files of a paper and of a ticket are known, so that neither is taken for a scenario."""

from pathlib import Path

from interlocking.inputs import first_bytes, refusal
from interlocking.wording import Text

PAPER_SUFFIX = ".banco-paper"
TICKET_SUFFIX = ".banco-ticket"
PAPER_MARK = "BANCO PAPER"  # its first words


def is_paper(path: Path) -> bool:
    beginning = first_bytes(path, 64).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \r\n")
    return path.suffix.lower() == PAPER_SUFFIX or beginning.startswith(PAPER_MARK.encode())


def is_ticket(path: Path) -> bool:
    return path.suffix.lower() == TICKET_SUFFIX


def refuse_a_paper(path: Path) -> None:
    if is_paper(path):
        raise refusal(
            path, Text("this is an exam paper, and it opens only as an exam, in a window")
        )
