import pytest

from app.reports.table_json import table_json
from interlocking import InputError, load_station
from interlocking.apparatus.ace.frame import Frame
from interlocking.files.lines import key_lines
from tests.cabin import edited, station_from

TEXT = edited("roccalta", ("San Felice", "Città d’Èlia"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_a_station_reads_the_same_however_it_was_saved(tmp_path, encoding, line_end):
    (path := tmp_path / "stazione è.toml").write_bytes(
        TEXT.replace("\n", line_end).encode(encoding)
    )
    assert table_json(Frame(load_station(path))) == table_json(Frame(station_from(TEXT)))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "the file is empty"),
        ("# è\n".encode() + b"# \xe8", ":1: the accents on this line cannot be made out"),
        ("\n# 北京车站".encode("gbk"), ":2: the accents on this line cannot be made out"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\x81", "not a text file"),
        (b"a = " + b"[" * 5000, "nested too deeply"),
        (b"a = " + b"[" * 17 + b"]" * 17, "nested too deeply: the most is 16"),
        (b"a." * 1_000_000 + b"a = 1", "nested too deeply"),
        (b"[points]\n" + b"".join(b"%d = {}\n" % n for n in range(5001)), "the most is 5000"),
        (b"format = " + b"9" * 5000, "not valid TOML"),
        (b"a = 1 b = 2", "each entry needs a line of its own"),
        (b"San Felice = 1", 'must be followed by "="'),
        (b"[points\n", "a heading must end with"),
        (b"= 1", "a key or a .heading. was expected"),
        (b"name = Roccalta", "text without its quotation marks"),
        ("\nname = “Roccalta”".encode(), ":2: .* quotation marks are curly"),
        ("speed =\xa090".encode(), "no-break space"),
        (b"a = 2025-02-30", "there is no such date"),
        (b"at = [1 2]", "a list lacks a comma"),
        (b"p = { a = 1 b = 2 }", 'a table lacks a comma, or its "}"'),
        (b'name = "Roccalta\nspeed = 9', ":1: .* quotation mark is never closed"),
        (b"name = 'Roccalta", "quotation mark is never closed"),
        (b'station = "C:\\stazioni"', "backslash in text must be doubled"),
        (b"[a]\n[a]\n", ":2: .* given twice"),
        (b"#" * (5 << 20), "larger than 4 MiB"),
    ],
    ids=lambda it: it if isinstance(it, str) else "",
)
def test_what_is_no_station_at_all_is_refused_with_its_cause(tmp_path, content, cause):
    (path := tmp_path / "station.toml").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        load_station(path)


def test_keys_are_found_in_every_form_that_toml_allows():
    lines = key_lines(
        'a = """x\n[not.a.table]\n"""\n"b.c".d = 1 # e = 2\n[[t]]\n[[t]]\nk = [\n  { m = 1.5 },\n'
        "  { m = 07:42:00 },\n]\n[t.u]\nv = 'w'\n"
    )
    assert lines["b.c", "d"] == 4
    assert lines["t", 1, "k", 1, "m"] == 9
    assert lines["t", 1, "u", "v"] == 12
    assert ("not",) not in lines
