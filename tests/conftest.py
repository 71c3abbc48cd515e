import atexit
import gc
import io
import json
import os
import shutil
import tempfile
from pathlib import Path
from typing import NamedTuple

import platformdirs
import pytest
from hypothesis import HealthCheck, settings
from PySide6.QtGui import QFont

from app.cli.main import main
from app.user_files import folders_under
from app.windows.common.speaker import speaker
from interlocking.model import frame_of
from interlocking.wording import set_language
from tests.cabin import Cabin

os.environ["QT_QPA_PLATFORM"] = "offscreen"
if "WINDIR" in os.environ:  # where Qt's offscreen plugin would find no fonts
    os.environ.setdefault("QT_QPA_FONTDIR", str(Path(os.environ["WINDIR"], "Fonts")))
    # Or it would take whichever comes first in the alphabet.
    QFont.insertSubstitutions("Sans Serif", ["Segoe UI", "DejaVu Sans"])
    QFont.insertSubstitutions("monospace", ["Consolas", "DejaVu Sans Mono"])
# For what runs outside any one test: imports, and the fixtures of a module or of the session.
_HOME = Path(tempfile.mkdtemp(prefix="banco-tests-"))
atexit.register(shutil.rmtree, _HOME, ignore_errors=True)
os.environ.update(folders_under(_HOME))
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_sessionstart():
    kinds = ("config", "data", "log", "state", "documents", "desktop", "applications")
    folders = [Path.home(), *(getattr(platformdirs, f"user_{it}_path")() for it in kinds)]
    if real := [str(it) for it in folders if not it.is_relative_to(_HOME)]:
        pytest.exit(f"the tests would touch real folders: {real}", returncode=3)


@pytest.fixture(autouse=True)
def _english_and_no_real_home(monkeypatch, tmp_path):
    monkeypatch.setenv("LANGUAGE", "en")
    for name, folder in folders_under(tmp_path).items():
        monkeypatch.setenv(name, folder)
    set_language("en")


@pytest.fixture(autouse=True)
def registry(monkeypatch):
    """In place of Windows' own."""
    monkeypatch.setattr("app.cli.windows_shell.register", (keys := {}).update)
    return keys


@pytest.fixture(autouse=True)
def voices(monkeypatch):
    """What the cabin is playing. None of it reaches the real loudspeaker."""
    monkeypatch.setattr(speaker(), "wake", lambda: None)
    speaker().voices.clear()
    return speaker().voices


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


@pytest.fixture(autouse=True)
def _few_searches_for_garbage():
    """They would take a sixth of the run. A window's test switches the collector off."""
    gc.enable()
    gc.set_threshold(100_000, 20, 100)


@pytest.fixture(autouse=True)
def _frames_wired_afresh():
    """Some tests break the wiring on purpose."""
    frame_of.cache_clear()
