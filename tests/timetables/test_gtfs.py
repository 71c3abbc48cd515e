import shutil
import zipfile
from pathlib import Path

import pytest

from app.training.catalogue import open_target

SARDINIA = Path(__file__).parents[3] / "shared" / "outside" / "gtfs_trenitalia_sardegna"
needs_sardinia = pytest.mark.skipif(not SARDINIA.exists(), reason="the feed is not part of Banco")

#  Alba --- Bra (platforms 1 and 2) --- Ceva
FEED = {
    "stops": "stop_id,stop_name,parent_station,platform_code\n"
    "A,Alba,,\nB,Stazione di BRA,,\nB1,Bra bin. 1,B,1\nB2,Bra bin. 2,B,2\nC,Ceva,,\nD,Bra Nord,,",
    "routes": "route_id,route_type\nrail,2\nregional,106\nbus,3",
    "calendar": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,"
    "start_date,end_date\nweek,1,1,1,1,1,0,0,20250101,20250630",
    "calendar_dates": "service_id,date,exception_type\nweek,20250425,2\nfeast,20250425,1",
    "trips": "route_id,service_id,trip_id,trip_short_name\n"
    "rail,week,a,101\nregional,week,b,102\nbus,week,c,B1\nrail,feast,d,103",
    "stop_times": "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
    "a,24:30:00,24:30:00,C,10\na,24:10:00,24:12:00,B2,9\na,23:50:00,23:50:00,A,1\n"
    "b,7:00:00,7:00:00,B1,1\nb,7:20:00,7:20:00,A,2\n"
    "c,8:00:00,8:00:00,B1,1\nc,8:20:00,8:20:00,A,2\n"
    "d,9:00:00,9:00:00,A,1\nd,9:20:00,9:20:00,B1,2",
}
WEEKDAY = [
    {"number": "102", "arrival": None, "departure": "07:00:00", "track": "I", "to": "Alba"},
    {"number": "101", "arrival": "00:10:00", "departure": "00:12:00", "track": "II"}
    | {"from": "Alba", "to": "Ceva"},
]


def zipped(path, tables=FEED, folder="", encoding="utf-8"):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in tables.items():
            archive.writestr(f"{folder}{name}.txt", text.replace("\n", "\r\n").encode(encoding))
    return path


def edited(table, old, new):
    return {table: FEED[table].replace(old, new)}


@pytest.fixture
def calls(banco, tmp_path):
    def run(feed=None, stop="bra", date="2025-03-12"):
        feed = feed or zipped(tmp_path / "feed.zip")
        return banco("timetable", feed, "--stop", stop, "--date", date, "--json")

    return run


def test_a_day_is_its_trains_in_order_with_the_buses_counted(calls):
    answer = calls()
    assert answer.lines == [{"trains": WEEKDAY}]
    assert "other than trains: 1" in answer.err


@pytest.mark.parametrize(("date", "numbers"), [("2025-03-15", []), ("2025-04-25", ["103"])])
def test_the_calendar_and_its_exceptions(calls, date, numbers):
    assert [it["number"] for it in calls(date=date).lines[0]["trains"]] == numbers


def test_whole_numbers_saved_with_a_point_are_the_same_feed(calls, tmp_path):
    tables = FEED | edited("routes", "rail,2", "rail,2.0") | edited("stop_times", "A,1", "A,1.0")
    tables |= edited("calendar", ",1", ",1.0")
    assert calls(zipped(tmp_path / "a.zip", tables)).lines == [{"trains": WEEKDAY}]


def test_trips_that_the_calendar_does_not_have_are_counted(calls, tmp_path):
    answer = calls(zipped(tmp_path / "a.zip", FEED | edited("trips", "week,a", "weak,a")))
    assert answer.lines == [{"trains": WEEKDAY[:1]}]
    assert "no calendar has them: 1" in answer.err


def test_a_folder_and_a_zipped_folder_are_the_same_feed(calls, tmp_path):
    archive = zipped(tmp_path / "a.zip", folder="gtfs/", encoding="utf-8-sig")
    shutil.unpack_archive(archive, tmp_path)
    assert calls(archive).lines == calls(tmp_path / "gtfs").lines == [{"trains": WEEKDAY}]


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-be", "cp1252"])
def test_a_feed_in_another_encoding_is_the_same_feed(calls, tmp_path, encoding):
    tables = FEED | edited("stops", "Bra Nord", "Città")
    assert calls(zipped(tmp_path / "a.zip", tables, encoding=encoding)).lines == [
        {"trains": WEEKDAY}
    ]


def test_names_in_a_zip_file_never_reach_the_disk(calls, tmp_path):
    (folder := tmp_path / "inner").mkdir()
    assert calls(zipped(folder / "a.zip", folder="../")).lines == [{"trains": WEEKDAY}]
    assert [it.name for it in tmp_path.rglob("*")] == ["inner", "a.zip"]


@pytest.mark.parametrize(
    ("tables", "asked", "cause"),
    [
        ({}, {"stop": "Cevva"}, 'did you mean "Ceva"?'),
        ({"stops": FEED["stops"].replace("Stazione di BRA", "Bra Sud")}, {}, "could be any of"),
        ({}, {"date": "2026-01-01"}, "runs from 2025-01-01 to 2025-06-30"),
        ({}, {"date": "03/14/2025"}, "is not a date"),
        ({"routes": None}, {}, "it lacks routes.txt"),
        ({"routes": "route_id\nrail"}, {}, 'routes.txt:1: column "route_type" is missing'),
        ({"stop_times": FEED["stop_times"].replace("24:12:00", "soon")}, {}, "stop_times.txt:3:"),
        ({"frequencies": "trip_id,headway_secs\na,600"}, {}, "run at a frequency"),
        (edited("stop_times", "B2,9", "B2,n/a"), {}, "3: stop_sequence: must be a whole number"),
        (edited("routes", "rail,2", "rail,"), {}, "2: route_type: must be a whole number"),
        (edited("routes", "rail,", "rails,"), {}, 'trips.txt:2: unknown route of the feed "rail"'),
        (edited("calendar", "week,1,1,1", "week,1,1,2"), {}, "wednesday: must be one of 0, 1"),
        (edited("calendar_dates", "425,2", "312,"), {}, "exception_type: must be one of 1, 2"),
        (edited("stops", "C,Ceva", "C,Ceva,a,b,c"), {}, "stops.txt:6: this row has more cells"),
        (
            edited("stop_times", "b,7:00:00,7:00:00", "b,,"),
            {},
            "5: a trip needs times at its first",
        ),
        ({"trips": "route_id,service_id,trip_id"}, {}, "trips.txt:1: this table has no rows"),
    ],
    ids=lambda it: it if isinstance(it, str) else "",
)
def test_what_cannot_be_answered_is_refused(calls, tmp_path, tables, asked, cause):
    tables = {name: text for name, text in (FEED | tables).items() if text}
    answer = calls(zipped(tmp_path / "bad.zip", tables), **asked)
    assert (answer.status, cause in answer.err) == (2, True), answer.err


def test_a_feed_that_unpacks_to_too_much_is_refused(calls, tmp_path):
    bomb = zipped(tmp_path / "bomb.zip", FEED | {"trips": " " * (129 << 20)})
    assert "unpacks to more than 128 MiB" in calls(bomb).err


@needs_sardinia
@pytest.mark.parametrize(("stop", "count"), [("Macomer", 20), ("ORISTANO", 30)])
def test_the_real_feed(calls, stop, count):
    assert len(calls(SARDINIA, stop).lines[0]["trains"]) == count


@needs_sardinia
@pytest.mark.parametrize("station", ["roccalta", "trevalli"])
def test_a_morning_at_macomer_is_worked_by_the_built_in_dirigente(banco, tmp_path, station):
    day = ("--stop", "Macomer", "--date", "2025-03-12", "--between", "7:00", "12:00")
    banco("timetable", SARDINIA, *day, "--station", station, "-o", path := tmp_path / "m.toml")
    trains = {it.number: it.origin for it in open_target(str(path)).services}
    assert list(trains) == ["4791", "4825", "4750", "4753", "4752", "4936", "4831"]
    # Odd trains come from the north, whichever stop they last called at.
    assert len({(int(number) % 2, origin) for number, origin in trains.items()}) == 2
    assert banco("run", path, "--auto").lines[-1]["result"]["score"] == 100
