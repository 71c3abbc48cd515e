import errno
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from app.cli.main import main
from tests.cli.processes import environment, started


class Closed(io.StringIO):
    def __init__(self, number):
        super().__init__()
        self.number = number

    def write(self, _):
        raise OSError(self.number, os.strerror(self.number))


def test_a_pipe_gets_utf8_whatever_the_code_page():
    ansi = environment(PYTHONIOENCODING="cp1252")
    out, _ = started("--lang", "it", "table", "roccalta", env=ansi).communicate()
    _, err = started("--lang", "it", "check", "città→.toml", env=ansi).communicate()
    assert "→" in out.decode("utf-8")
    assert err.decode("utf-8").startswith("città→.toml:1: ")


@pytest.mark.parametrize(
    ("arguments", "status"), [(["commands"], 0), (["--help"], 0), (["check", "none.toml"], 2)]
)
def test_a_reader_that_has_left_changes_no_exit_status(arguments, status):
    reader, writer = os.pipe()
    os.close(reader)
    process = started(*arguments, stdout=writer, stderr=writer if status else subprocess.PIPE)
    os.close(writer)
    assert (process.communicate()[1] or b"", process.returncode) == (b"", status)


@pytest.mark.parametrize("number", [errno.EPIPE, errno.EINVAL])
def test_the_record_is_whole_though_the_pipe_closes(number, banco, monkeypatch, tmp_path):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", Closed(number))
        assert main(["run", "roccalta-drill-01", "--auto", f"--record={tmp_path}/r.banco"]) == 0
    (graded,) = json.loads(banco("grade", tmp_path / "r.banco", "--json").out)
    assert (graded["finished"], graded["intact"]) == (True, True)


def test_that_error_from_anything_else_is_not_hidden(monkeypatch):
    monkeypatch.setattr("app.cli.listing.list_commands", Closed(errno.EINVAL).write)
    with pytest.raises(OSError, match="Invalid"):
        main(["commands"])


@pytest.mark.skipif(sys.platform != "linux", reason="it needs /dev/full")
def test_a_full_disk_is_an_error():
    with Path("/dev/full").open("wb") as full:
        process = started("--version", stdout=full)
        assert process.communicate()[1].startswith(b"<stdout>:1: the file cannot be written")
    assert process.returncode == 2
