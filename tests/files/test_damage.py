"""A damaged file is refused with its cause, or works. It never gives a traceback or a hang."""

import contextlib
import io
import re
import zipfile
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from app.authoring.sketch.places import place_of, thing_of
from app.authoring.sketch.sketch import Sketch
from app.reports.table_json import table_json
from app.training.catalogue import open_target, shipped_scenarios
from app.training.marking import finish
from interlocking import InputError
from interlocking.files.document import Document
from tests.cabin import STATIONS, Cabin, shipped, station_from
from tests.timetables.test_gtfs import FEED, zipped
from tests.timetables.test_sheets import FORMS, workbook

TESTS = Path(__file__).parents[1]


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
    problems = []
    try:
        assert table_json(Cabin(station_from(text)).railway.frame)["levers"]
    except InputError as error:
        problems = error.problems
    if any(it.key for it in problems):  # it is TOML, so the workshop sketches it
        sketch = Sketch(Document(text, "").data)
        things = filter(None, (thing_of(it.key) for it in problems))
        assert {len(at) for it in things if (at := place_of(sketch, it))} <= {2}


@settings(max_examples=200)
@given(text=damaged([path.read_text(encoding="utf-8") for path in shipped_scenarios().values()]))
def test_a_damaged_scenario_is_refused_or_runs(tmp_path_factory, text):
    (path := tmp_path_factory.getbasetemp() / "damaged.toml").write_text(text, encoding="utf-8")
    with contextlib.suppress(InputError):
        assert finish(Cabin(open_target(str(path))).shift).duration > 0


def is_refused_or_done(answer):
    return bool(answer.out) if answer.status in (0, 1) else bool(re.match(r".+:\d+: .", answer.err))


def with_bytes_damaged(data):
    """Cut short, or with a few bytes changed."""

    def spoil(changes):
        spoilt = bytearray(data)
        for place, value in changes:
            spoilt[place] = value
        return bytes(spoilt)

    places = st.integers(0, len(data) - 1)
    changes = st.lists(st.tuples(places, st.integers(0, 255)), min_size=1, max_size=4)
    return changes.map(spoil) | places.map(lambda end: data[:end])


@settings(max_examples=75)
@given(script=damaged([(TESTS / "scripts" / "roccalta-crossing.txt").read_text("utf-8")]))
def test_a_damaged_script(banco, script):
    assert is_refused_or_done(banco("run", "roccalta-crossing", "--script", "-", script=script))


RECORD = (TESTS / "formats" / "1" / "record.banco").read_text("utf-8")


@settings(max_examples=200)
@given(data=damaged([RECORD]).map(str.encode) | with_bytes_damaged(RECORD.encode()))
def test_a_damaged_record(banco, tmp_path, data):
    (path := tmp_path / "damaged.banco").write_bytes(data)
    assert is_refused_or_done(banco("grade", path, "--json"))


def undated(book):
    """A workbook holds the time of its saving, which changes its length and so what is drawn."""
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as dated, zipfile.ZipFile(fixed := io.BytesIO(), "w") as archive:
        for name in dated.namelist():
            part = re.sub(rb"[\d-]{10}T[\d:]{8}Z", b"2025-03-12T00:00:00Z", dated.read(name))
            archive.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
    return fixed.getvalue()


WORKBOOK = undated(workbook([2841, "7.42", "7.45", 2]))


@settings(max_examples=400)
@given(data=st.data())
def test_a_damaged_timetable(banco, tmp_path, data):
    kind, options = data.draw(st.sampled_from(["csv", "xlsx", "zip", "gtfs"])), []
    path = tmp_path / f"damaged.{kind}"
    if kind == "csv":
        path.write_text(data.draw(st.sampled_from(list(FORMS.values()))), "utf-8")
    elif kind == "xlsx":
        path.write_bytes(WORKBOOK)
    else:
        options, tables = ["--stop", "B", "--date", "2025-03-12"], dict(FEED)
        if kind == "gtfs":
            name = data.draw(st.sampled_from(list(FEED)))
            tables[name] = data.draw(damaged([FEED[name].replace(",", ", ")]))
        zipped(path, tables)
    if kind != "gtfs":
        path.write_bytes(data.draw(with_bytes_damaged(path.read_bytes())))
    assert is_refused_or_done(banco("timetable", path, "--json", *options))
