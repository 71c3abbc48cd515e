"""How a paper's file is known, so that nothing takes it for a scenario."""

from pathlib import Path

from interlocking.inputs import first_bytes, refusal
from interlocking.wording import Text

PAPER_SUFFIX = ".banco-paper"
PAPER_MARK = "BANCO PAPER"  # its first words


def is_paper(path: Path) -> bool:
    beginning = first_bytes(path, 64).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \r\n")
    return path.suffix.lower() == PAPER_SUFFIX or beginning.startswith(PAPER_MARK.encode())


def refuse_a_paper(path: Path) -> None:
    if is_paper(path):
        raise refusal(
            path, Text("this is an exam paper, and it opens only as an exam, in a window")
        )
