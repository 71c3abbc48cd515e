import sys
from pathlib import Path

import pytest

from app.launch import child_command, desktop_command


@pytest.mark.skipif(sys.platform != "linux", reason="it is for Linux's menu")
def test_the_menu_entry_starts_this_python_wherever_it_is(banco, monkeypatch, tmp_path):
    monkeypatch.setattr("sys.executable", "/opt/my 100% $chool/python")
    entry = Path(banco("shortcut").out.strip()).read_text("utf-8")
    assert 'Exec="/opt/my 100%% \\\\$chool/python" -P -m app.cli.main --no-console %f\n' in entry
    assert Path(entry.split("Icon=")[1].split("\n")[0]).read_bytes().startswith(b"\x89PNG")
    types = next(tmp_path.rglob("packages/banco.xml")).read_text("utf-8")
    assert '"*.banco"' in types
    assert entry.split("MimeType=")[1].split(";")[0] in types


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows writes its shortcuts")
def test_windows_writes_the_shortcuts(banco, tmp_path):
    answer = banco("shortcut")
    assert answer.err == ""
    links = list(map(Path, answer.out.splitlines()))
    assert [it.is_relative_to(tmp_path) for it in links] == [True, True]
    for link in links:
        assert "--no-console".encode("utf-16-le") in link.read_bytes()
        assert b"pythonw.exe" in link.read_bytes()


def test_on_windows_a_bundle_opens_its_files_with_no_console(monkeypatch, registry, tmp_path):
    from app.cli.shortcut import _on_windows

    (quiet := tmp_path / "banco-window.exe").touch()
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "banco.exe"))
    monkeypatch.setattr("app.cli.windows_shell.save_link", lambda *_: None)
    _on_windows()
    assert registry[rf"{registry['.banco']}\shell\open\command"] == f'"{quiet}" --no-console "%1"'


def test_a_bundle_is_never_taken_for_python(monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    assert "-m" not in child_command("prover") + desktop_command()
