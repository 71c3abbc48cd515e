"""A file that another program has open."""

import errno
import sys
from pathlib import Path

import pytest

from interlocking.inputs import InputError, read_text, write_whole


@pytest.fixture
def held(tmp_path, monkeypatch):
    (path := tmp_path / "voti.csv").write_text("as it was")
    if sys.platform == "win32":
        import _winapi

        handle = _winapi.CreateFile(str(path), _winapi.GENERIC_READ, 0, 0, 3, 0, 0)
        yield path
        _winapi.CloseHandle(handle)
    else:  # as on a Windows computer's shared folder
        plain_open = Path.open

        def deny(*_):
            raise PermissionError(errno.EACCES, "Permission denied")

        with monkeypatch.context() as patch:
            patch.setattr(Path, "replace", deny)
            patch.setattr(
                Path, "open", lambda it, *how: (deny if it == path else plain_open)(it, *how)
            )
            yield path
    assert [it.read_text() for it in tmp_path.iterdir()] == ["as it was"]


def test_writing_to_it_says_so_and_loses_nothing(held):
    with pytest.raises(InputError, match=r"cannot be written: .* such as Excel"):
        write_whole(held, b"new")


def test_reading_it_says_so(held):
    with pytest.raises(InputError, match=r"cannot be read: .* such as Excel"):
        read_text(held)


def test_a_folder_that_is_not_ours_is_not_blamed_on_excel(tmp_path, monkeypatch):
    def deny(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(Path, "touch", deny)
    with pytest.raises(InputError, match="cannot be written: Permission denied"):
        write_whole(tmp_path / "voti.csv", b"new")
