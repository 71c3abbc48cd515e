"""The proof that a window asks for: a request on stdin, then JSON lines of progress and verdict."""

import json
import sys

from app.reports.command_text import in_words
from app.reports.verdict import verdict_title, verdict_words
from app.training.workability import danger_in
from interlocking.inputs import Document
from interlocking.model import read_station
from interlocking.prove import prove
from interlocking.wording import set_language


def _say(message: object) -> None:
    print(json.dumps(message), flush=True)


def main() -> None:
    language, source, removed = json.load(sys.stdin)
    set_language(language)
    verdict = prove(read_station(Document(source, "")).without(*removed), _say)
    script = list(map(str, verdict.counterexample or ()))
    cause = [
        verdict.verdict,
        str(verdict.cure or ""),
        verdict.signal or "",
        str(danger_in(verdict) or ""),
    ]
    _say([verdict_title(verdict), verdict_words(verdict, in_words), script, *cause])
