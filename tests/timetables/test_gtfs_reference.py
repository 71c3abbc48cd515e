"""What the GTFS reference says of untimed stops, passing, blocks, portions and stations."""

import pytest

from tests.timetables.forms import brief
from tests.timetables.test_gtfs import zipped

#  A ------- M --------------------- Z       M is a quarter of the way
#             \------- Y
STOPS = """stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station,platform_code
A,A,45,9.0\nM,Mezzano,45,9.1\nZ,Z,45,9.4\nY,Y,44.9,9.2\n"""
THROUGH = "A 7:00, M 7:10 7:12, Z 7:40"
IN, OUT = "A 7:00, M 7:10", "M 7:12, Z 7:40"


@pytest.fixture
def at_mezzano(banco, tmp_path):
    def run(*trips, stops=STOPS, stop="Mezzano", **tables):
        """A trip is "number[/block]: stop arrival departure more, …"."""
        heads = ["trip_id,route_id,service_id,trip_short_name,block_id"]
        times = [
            "trip_id,stop_sequence,stop_id,arrival_time,departure_time,"
            "pickup_type,drop_off_type,shape_dist_traveled,timepoint"
        ]
        for index, trip in enumerate(trips):
            name, calls = trip.split(": ")
            heads.append(f"t{index},R,D,{name.replace('/', ',')}")
            for order, call in enumerate(calls.split(", ")):
                times.append(",".join([f"t{index}", str(order), *call.replace("-", "").split(" ")]))
        feed = {
            "stops": stops,
            "routes": "route_id,route_type\nR,2",
            "calendar_dates": "service_id,date,exception_type\nD,20260310,1",
            "trips": "\n".join(heads),
            "stop_times": "\n".join(times),
        }
        path = zipped(tmp_path / "feed.zip", feed | tables)
        return banco("timetable", path, "--stop", stop, "--date", "10/3/2026", "--json")

    return run


@pytest.mark.parametrize(
    ("trips", "trains", "remark"),
    [
        (["1: A 7:00, M, Z 7:40"], ["1 A 07:10/07:10 Z"], "estimated"),
        (["1: A 7:00 - - - 0, M - - - - 30, Z 7:40 - - - 40"], ["1 A 07:30/07:30 Z"], "estimated"),
        (["1: A 7:00, ?, M, Z 7:30"], ["1 ? 07:20/07:20 Z"], "estimated"),
        (["1: A 23:55, M, Z 24:35"], ["1 A 00:05/00:05 Z"], "estimated"),
        (["1: A 7:00, M 7:10 - - - - 0, Z 7:40"], ["1 A 07:10/07:10 Z"], "approximate"),
        (["1: A 7:00, M 7:10 7:10 1 1, Z 7:40"], ["1 A (07:10) Z"], ""),
        (["1: A 7:00, M - - 1 1, Z 7:40"], ["1 A (07:10) Z"], "estimated"),
        (["1: A 7:00, M 7:10 7:10 1 0, Z 7:40"], ["1 A 07:10/07:10 Z"], ""),
        (["1: A 7:00, M 7:10 7:15 1 1, Z 7:40"], ["1 A 07:10/07:15 Z"], "not for passengers"),
        (["1: A 7:00, M 7:10 7:10 1 1"], ["1 A 07:10/"], ""),
        (["1: A 40:00:00, M 49:10:00 49:12:00, Z 80:00:00"], ["1 A 01:10/01:12 Z"], "2 days after"),
        ([f"1/b: {IN}", f"3/b: {OUT}"], ["1 A 07:10/07:12 Z"], "goes on as train 3"),
        ([f"1/b: {IN}", "2/b: M 7:30, A 7:40"], ["1 A 07:10/07:30 A"], "goes on as train 2"),
        ([f"1/b: {IN}", f"3/c: {OUT}"], ["1 A 07:10/", "3 /07:12 Z"], ""),
        ([f"1/b: {IN}", "2/b: M 18:00, A 18:10"], ["1 A 07:10/", "2 /18:00 A"], "leave later as 2"),
        (["2/b: M 6:00, A 6:10", f"1/b: {IN}"], ["2 /06:00 A", "1 A 07:10/"], ""),
        ([f"1: {THROUGH}", f"3: {THROUGH}"], ["1 A 07:10/07:12 Z"], "portion numbered 3"),
        ([f"1: {THROUGH} 7:45, Y 8:00", f"1: {THROUGH}"], ["1 A 07:10/07:12 Z"], "portion"),
        (["1: M 7:10"], [], "no other stop: 1"),
        ([f"3: {IN}", f"1: {THROUGH}"], ["1 A 07:10/07:12 Z"], "portion numbered 3"),
        (
            [f"1: {THROUGH}", "3: A 7:00, M 7:10 7:15, Y 7:30"],
            ["1 A 07:10/07:12 Z", "3 /07:15 Y"],
            "arrives as a portion of train 1",
        ),
        (
            [f"1: {THROUGH}", "3: Y 6:50, M 7:11 7:12, Z 7:40"],
            ["1 A 07:10/07:12 Z", "3 Y 07:11/"],
            "leaves as a portion of train 1",
        ),
        (
            [f"1: {THROUGH}", "2: Z 6:40, M 7:10 7:12, A 7:22"],
            ["1 A 07:10/07:12 Z", "2 Z 07:10/07:12 A"],
            "",
        ),
    ],
)
def test_what_trips_do_at_a_station(at_mezzano, trips, trains, remark):
    answer = at_mezzano(*trips)
    assert brief(answer) == trains
    assert remark in answer.err if remark else not answer.err


def test_linked_trips_count_for_more_than_a_block(at_mezzano):
    transfers = (
        "from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type\nM,M,t0,t2,4\nM,M,,,2"
    )
    answer = at_mezzano(f"1/b: {IN}", f"3/b: {OUT}", "5: M 7:20, Y 7:30", transfers=transfers)
    assert brief(answer) == ["1 A 07:10/07:20 Y", "3 /07:12 Z"]


def test_platforms_entrances_and_boarding_areas_belong_to_their_station(at_mezzano):
    stops = (
        STOPS.replace("9.1", "9.1,1") + "P,Bin. 2,,,0,M,2\nB,Mezzano testa,,,4,P\nE,Mezzano,,,2,M"
    )
    for stop in ("Mezzano", "B"):
        answer = at_mezzano(
            *(f"{n}: A {n}:00, {it} {n}:10" for n, it in enumerate("PB")), stops=stops, stop=stop
        )
        assert [it["track"] for it in answer.lines[0]["trains"]] == ["II", "II"]


def test_stops_that_only_share_a_name_are_told_apart(at_mezzano):
    stops = STOPS + "N,Mezzano,46.1,11.8\nM2,Mezzano,45.0001,9.1\nbus,Mezzano,41,12"
    trips = (f"1: {IN}", "3: A 8:00, M2 8:10", "5: Y 9:00, N 9:10")
    assert "could be any of Mezzano (M), Mezzano (N)" in at_mezzano(*trips, stops=stops).err
    assert brief(at_mezzano(*trips, stops=stops, stop="N")) == ["5 Y 09:10/"]
    both_platforms = ["1 A 07:10/", "3 A 08:10/"]
    assert brief(at_mezzano(*trips, stops=stops, stop="Mezzano (M)")) == both_platforms
    assert brief(at_mezzano(*trips[:2], stops=stops)) == both_platforms


def test_a_fault_far_down_a_long_table_is_at_its_line(at_mezzano):
    trips = [f"{n}: A 5:00, Y 5:30" for n in range(9000)]
    assert "stop_times.txt:18003: arrival_time:" in at_mezzano(*trips, "1: A 7:00, M soon").err
