import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.reports.table_json import table_json
from app.training.catalogue import open_target, shipped_scenarios
from interlocking import InputError, load_station
from interlocking.files.lines import key_lines
from interlocking.frame.frame import Frame
from tests.cabin import STATIONS, Cabin, edited, shipped, station_from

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
        (b"", "format: is missing"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\x81", "not a text file"),
        (b"a = " + b"[" * 5000, "nested too deeply"),
        (b"format = " + b"9" * 5000, "not valid TOML"),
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


@st.composite
def damaged(draw, texts):
    """A good file with a few words lost, doubled or swapped for others."""
    lines = draw(st.sampled_from(texts)).split("\n")
    words = [word for line in lines for word in line.split()]
    for _ in range(draw(st.integers(1, 3))):
        row = draw(st.integers(0, len(lines) - 1))
        parts = lines[row].split()
        if parts and draw(st.integers(0, 3)):
            place = draw(st.integers(0, len(parts) - 1))
            alike = [
                it
                for it in words
                if (it[0] == '"', it[-1]) == (parts[place][0] == '"', parts[place][-1])
            ]
            parts[place] = draw(
                st.sampled_from(alike or words) | st.sampled_from(["0", "[]", '""', "1e99", "true"])
            )
            lines[row] = " ".join(parts)
        else:
            lines[row] = ""
    return "\n".join(lines)


@settings(max_examples=400)
@given(damaged([shipped(name).station.source for name in STATIONS[:4] if name != "portoaurelio"]))
def test_a_damaged_station_is_refused_or_runs(text):
    with contextlib.suppress(InputError):
        cabin = Cabin(station_from(text))
        assert table_json(cabin.railway.frame)["routes"] is not None


@settings(max_examples=200)
@given(text=damaged([path.read_text(encoding="utf-8") for path in shipped_scenarios().values()]))
def test_a_damaged_scenario_is_refused_or_runs(tmp_path_factory, text):
    (path := tmp_path_factory.getbasetemp() / "damaged.toml").write_text(text, encoding="utf-8")
    with contextlib.suppress(InputError):
        assert Cabin(open_target(str(path))).shift.finish().duration > 0
