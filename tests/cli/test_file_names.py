import errno
import shutil
from pathlib import Path

import pytest

RECORD = Path(__file__).parents[1] / "formats" / "1" / "record.banco"


@pytest.fixture
def opened(monkeypatch):
    targets = []
    monkeypatch.setattr("app.cli.windows.open_window", lambda it: targets.append(it.target) or 0)
    return targets


@pytest.fixture
def records(tmp_path, monkeypatch):
    (folder := tmp_path / "3ª [B]").mkdir()
    for name in ("Rossi.banco", "Niccolò.banco"):
        shutil.copy(RECORD, folder / name)
    (folder / "notes.txt").touch()
    monkeypatch.chdir(tmp_path)
    return Path(folder.name)


def test_a_wildcard_is_expanded_and_a_bracket_is_only_a_letter(banco, records):
    (graded,) = banco("grade", records / "*.banco", "--json").lines
    assert [Path(it["file"]).stem for it in graded] == ["Niccolò", "Rossi"]
    assert banco("check", records / "R?ssi.*").out.count("no problems") == 1


def test_a_wildcard_that_fits_nothing_is_named_and_the_rest_is_marked(banco, records):
    answer = banco("grade", "*.banco", records / "Rossi.banco")
    assert (answer.status, answer.err) == (2, "*.banco:1: there is no such file\n")
    assert "Rossi" in answer.out


def test_where_one_file_is_wanted_a_wildcard_must_fit_one(banco, records, opened):
    assert "2 files have such a name" in banco("open", records / "*.banco").err
    assert (banco(records / "R*").status, opened) == (0, [str(records / "Rossi.banco")])


@pytest.mark.parametrize("form", ["--csv", "--xlsx", "--pdf"])
def test_no_report_is_written_over_a_record(form, banco, records):
    first, second = records / "Niccolò.banco", records / "Rossi.banco"
    assert "is being read" in banco("grade", records / "*.banco", form, first).err
    assert "is the record of a shift" in banco("grade", records, form, first).err
    assert "is the record of a shift" in banco("grade", form, first, second).err
    assert first.read_bytes() == RECORD.read_bytes()


@pytest.mark.parametrize("name", ["a.toml", "3ª [B]", "roccalta", "C:\\Turni\\gone"])
def test_a_file_alone_is_opened(name, banco, records, opened):
    assert (banco("--lang", "it", name).status, opened) == (0, [name])


def test_a_command_comes_before_a_file_of_that_name_and_a_slip_is_no_file(banco, records, opened):
    Path("commands").touch()
    assert "lever" in banco("commands").out
    assert "invalid choice" in banco("comands").err
    assert "one file at a time" in banco("a.banco", "b.banco").err
    assert opened == []


def test_the_quote_that_windows_leaves_after_a_folder_is_dropped(banco, records):
    assert len(banco("grade", f'{records}"', "--json").lines[0]) == 2
    assert banco("grade", 'gone"').err == 'gone":1: there is no such file\n'


def test_a_wildcard_finds_a_tickets_file(banco, monkeypatch, records):
    joined = []
    monkeypatch.setattr("app.cli.join.join_class", lambda it: joined.append(it.ticket) or 0)
    (ticket := records / "07.banco-ticket").touch()
    assert (banco("join", records / "*.banco-ticket").status, joined) == (0, [str(ticket)])


def test_a_picture_that_cannot_be_written_says_why(banco, monkeypatch, tmp_path, qtbot):
    def hold(*_):
        error = PermissionError(errno.EACCES, "Permission denied")
        error.winerror = 32  # as Windows says of a file that another program has open
        raise error

    (picture := tmp_path / "cabin.png").write_bytes(b"the old one")
    monkeypatch.setattr(Path, "replace", hold)
    answer = banco("shot", "roccalta", picture)
    assert (answer.status, "open in another program" in answer.err) == (2, True)
    assert picture.read_bytes() == b"the old one"
