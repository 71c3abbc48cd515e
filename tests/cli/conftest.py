import io
import json
from typing import NamedTuple

import pytest

from app.cli.main import main


class Answer(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def lines(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def banco(capsys, monkeypatch):
    def run(*arguments, script=""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(script.encode())))
        try:
            status = main([str(it) for it in arguments])
        except SystemExit as stop:
            status = stop.code
        return Answer(status, *capsys.readouterr())

    return run
