from app.timetables.calls import Call, Timetable
from app.timetables.fitting import Fitting
from app.training.times import parse_time
from tests.cabin import shipped


def call(number, arrival, departure, **more):
    return Call(number, *(it and parse_time(it) for it in (arrival, departure)), **more)


def fitting(*calls, station="roccalta", bearings=None):
    return Fitting(Timetable(list(calls), [], bearings or {}), shipped(station).station)


def ways(fitted):
    return [tuple(map(it.entry.get, ("from", "to", "track"))) for it in fitted.proposals()]


def test_with_no_places_odd_and_even_trains_cross_on_different_tracks():
    fitted = fitting(
        call("1", "7:10", "7:12"), call("2", "7:11", "7:13"), call("3", "8:00", "8:01")
    )
    assert ways(fitted) == [("SF", "MO", "I"), ("MO", "SF", "II"), ("SF", "MO", "I")]


def test_a_given_track_is_kept_and_the_others_fit_round_it():
    fitted = fitting(call("1", "7:10", "7:12"), call("2", "7:11", "7:13", track="I"))
    assert [it[2] for it in ways(fitted)] == ["II", "I"]


def test_places_are_put_by_name_then_by_through_trains_then_by_the_map():
    fitted = fitting(
        call("1", "7:00", "7:01", origin="monteoro", destination="Alba"),
        call("2", "8:00", None, origin="Bra"),
        bearings={"monteoro": 350, "Alba": 170, "Bra": 20},
    )
    assert fitted.sides == {"monteoro": "Monteoro", "Alba": "San Felice", "Bra": "Monteoro"}


def test_a_double_line_has_one_end_in_and_another_out():
    fitted = fitting(call("1", "7:00", "7:01", origin="Fontelunga"), station="valmorosa")
    assert ways(fitted) == [("daFO", "perCA", "I")]


def test_trains_go_back_empty_only_if_the_tracks_would_run_out():
    ending = [call(str(2 * hour + 1), f"{hour}:00", None) for hour in (7, 8, 9)]
    for calls, back in ((ending[:2], None), (ending, "SF")):
        fitted = fitting(*calls)
        fitted.propose_turning()
        assert {it[1] for it in ways(fitted)} == {back}


def test_a_night_is_not_cut_at_midnight():
    fitted = fitting(call("1", "0:20", "0:21"), call("3", "23:40", "23:41"))
    assert fitted.hours() == {"start": "23:30", "end": "00:31"}
    assert [it.entry["number"] for it in fitted.proposals()] == ["3", "1"]


def test_what_does_not_fit_is_remarked_on():
    (only,) = fitting(call("R 1", "7:00", "7:01", track="IX", category="REG")).proposals()
    assert only.entry["number"] == "R-1"
    assert list(map(str, only.remarks)) == [
        "this station has no track IX",
        "track proposed",
        '"REG" runs as an accelerato',
    ]
