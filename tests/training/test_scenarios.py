import pytest

from app.training.catalogue import open_target, shipped_scenarios
from app.training.marking import finish
from interlocking import InputError
from tests.cabin import Cabin, shipped

TEXT = shipped_scenarios()["roccalta-crossing"].read_text(encoding="utf-8")


def written(tmp_path, text):
    (path := tmp_path / "mine.toml").write_text(text, encoding="utf-8")
    return open_target(str(path))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('station = "roccalta"', 'station = "rocalta"', 'did you mean "roccalta"?'),
        ('end = "08:05"', 'end = "07:35"', "must end after it starts"),
        ('from = "MO"', 'from = "Roma"', 'train 2836: unknown line end "Roma"'),
        ('track = "II"', 'track = "IX"', 'unknown track "IX"'),
        ("number = 2841", 'number = "2836"', "another train has this number"),
        ('arrival = "07:44"', 'arrival = "7h44"', "is not a time"),
        ('arrival = "07:44"', 'arrival = "09:44"', "outside the shift"),
        ('departure = "07:46"', 'departure = "07:43"', "leaves before it arrives"),
        ('departure = "07:46"', 'partenza = "07:46"', 'unknown key "partenza"'),
    ],
)
def test_a_mistake_is_named_at_its_line(tmp_path, old, new, cause):
    text = TEXT.replace(old, new)
    with pytest.raises(InputError) as caught:
        written(tmp_path, text)
    (problem, *_) = (it for it in caught.value.problems if cause in str(it))
    assert text.split("\n")[problem.line - 1] == new


def test_a_scenario_finds_a_station_file_beside_it(tmp_path):
    (tmp_path / "home.toml").write_text(shipped("roccalta").station.source, encoding="utf-8")
    assert written(tmp_path, TEXT.replace('"roccalta"', '"home.toml"')).station.name == "Roccalta"


def test_a_shift_may_run_past_midnight(tmp_path):
    text = TEXT.replace("07:3", "23:5").replace("07:4", "00:0").replace("08:05", "24:25")
    scenario = written(tmp_path, text)
    assert (scenario.duration, scenario.services[1].arrival) == (1_800_000, 540_000)


def test_a_train_may_stand_in_the_station_from_the_start(tmp_path):
    cabin = Cabin(
        written(tmp_path, TEXT.replace('from = "MO"', "").replace('arrival = "07:39"', ""))
    )
    assert cabin.occupied() == {"I"}
    cabin.set("2a-SF")
    cabin.do("depart 2836")
    cabin.until(lambda: cabin.train("2836").is_moving)
    assert cabin.seconds == 600  # 07:45


def test_how_the_waits_are_cut_up_changes_nothing():
    whole, pieces = Cabin("roccalta-crossing"), Cabin("roccalta-crossing")
    whole.do("wait 200", "lever 9 N")
    pieces.do(*["wait 0.125", "state"] * 1600, "lever 9 N")
    assert finish(whole.shift).digest == finish(pieces.shift).digest
    assert finish(whole.shift).digest != finish(Cabin("roccalta-crossing").shift).digest
