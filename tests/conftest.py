import io
import json
import os
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from app.cli.main import main
from interlocking.wording import set_language
from tests.cabin import Cabin

os.environ["QT_QPA_PLATFORM"] = "offscreen"
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _english_and_no_real_home(monkeypatch, tmp_path):
    monkeypatch.setenv("LANGUAGE", "en")
    for folder in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_DOCUMENTS_DIR"):
        monkeypatch.setenv(folder, str(tmp_path / folder))
    set_language("en")


@pytest.fixture
def cabin():
    #                /------- II -------\
    #  1 >--11--|-5-------- I ----|-6-10-|--22--< 14
    #                      scalo --/       P.L. 9
    return Cabin("roccalta")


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
