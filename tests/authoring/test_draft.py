import os
import tomllib
from pathlib import Path

import pytest

from app.authoring.draft import Draft
from app.authoring.library import templates
from app.training.catalogue import open_target, shipped_scenarios
from interlocking import InputError, load_station
from interlocking.prove import prove
from tests.cabin import edited

BY_HAND = """# For Tuesday's class
format = 1
station = "roccalta"  # the small one
title.en = "Rain"
start = "07:00"
end = "07:35"  # ends with the hour

# The up train
[[trains]]
number = 1
from = "SF"
arrival = "07:08"  # often late

# The down train
[[trains]]
number = 2
from = "MO"
arrival = "07:18"

# Trouble
[[events]]
do = "fault circuit 12"
"""


def comments(text):
    return [line.partition("#")[2] for line in text.split("\n") if "#" in line]


def change_everything(draft):
    draft.change({("end",): "07:50", ("block",): "manual", ("trains", 0, "arrival"): "07:09"})
    draft.change({("marking", "pass_mark"): 85, ("marking", "weights", "own_delay"): 9})
    draft.set_words("title", "it", "Pioggia")
    draft.set_words("briefing", "it", 'Il "2" è <b>in ritardo</b>\\\n# davvero')
    draft.add("trains", {"number": "99"})
    draft.add("events", {"do": "fault supply"})


def expected_after(data):
    data["trains"][0]["arrival"] = "07:09"
    marking = data.setdefault("marking", {})
    marking.setdefault("weights", {})["own_delay"] = 9
    marking["pass_mark"] = 85
    data["title"]["it"] = "Pioggia"
    data.setdefault("briefing", {})["it"] = 'Il "2" è <b>in ritardo</b>\\\n# davvero'
    data["trains"].append({"number": "99"})
    data.setdefault("events", []).append({"do": "fault supply"})
    return data | {"end": "07:50", "block": "manual"}


def test_edits_change_what_they_name_and_nothing_else_in_any_shipped_file():
    texts = [BY_HAND, *(it.read_text("utf-8") for it in shipped_scenarios().values())]
    for text in (it for it in texts if "[[trains]]" in it):
        change_everything(draft := Draft(text, Path()))
        assert tomllib.loads(draft.text) == expected_after(tomllib.loads(text))


def test_comments_outlive_edits_and_the_removal_of_a_train():
    draft = Draft(BY_HAND, Path())
    draft.change({("end",): "07:50", ("trains", 0, "arrival"): "07:09", ("kind",): "exam"})
    draft.add("trains", {"number": "3"})
    draft.remove("trains", {1})
    assert [it["number"] for it in draft.get("trains")] == [1, "3"]
    assert sorted(comments(draft.text)) == sorted(comments(BY_HAND))


def test_trains_written_inline_can_be_edited_too():
    draft = Draft("trains = [{ number = 1 }, { number = 2 }]  # both\n", Path())
    draft.add("trains", {"number": 3})
    draft.remove("trains", {0})
    draft.change({("trains", 0, "track"): "II"})
    assert draft.get("trains") == [{"number": 2, "track": "II"}, {"number": 3}]
    assert comments(draft.text) == [" both"]


def test_undo_goes_back_to_the_very_text_and_typing_is_one_step():
    draft = Draft(BY_HAND, Path())
    for words in ("P", "Pi", "Pio"):
        draft.set_words("title", "it", words)
    draft.remove("events", {0})
    draft.step(-2)
    assert (draft.text, draft.is_changed, draft.can_step(-1)) == (BY_HAND, False, False)
    draft.step(1)
    assert (draft.words("title")["it"], len(draft.get("events"))) == ("Pio", 1)


def test_a_scenario_saved_elsewhere_still_finds_its_station(tmp_path):
    (tmp_path / "mine.toml").write_text(edited("roccalta"), encoding="utf-8")
    (tmp_path / "class").mkdir()
    Draft(BY_HAND.replace("roccalta", "mine.toml"), tmp_path).save(tmp_path / "class" / "s.toml")
    assert open_target(str(tmp_path / "class" / "s.toml")).station.name == "Roccalta"
    assert '"../mine.toml"  # the small one' in (tmp_path / "class" / "s.toml").read_text()


def test_a_save_that_fails_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "s.toml").write_text(BY_HAND)
    change_everything(draft := Draft.open(str(path)))
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(InputError, match="No space left"):
        draft.save(path)
    assert (list(tmp_path.iterdir()), path.read_text(), draft.is_changed) == ([path], BY_HAND, True)


def test_a_train_longer_than_any_track_is_named_unless_that_is_meant():
    draft = Draft(BY_HAND, Path())
    draft.change({("trains", 0, "length"): 511})
    with pytest.raises(InputError, match="longer than any track: the longest holds 510 m"):
        draft.scenario()
    draft.change({("trains", 0, "overhangs"): True, ("trains", 1, "length"): 510})
    assert [it.length for it in draft.scenario().services] == [511, 510]


@pytest.mark.parametrize("path", templates(), ids=lambda it: it.stem)
def test_every_template_is_proved(path):
    assert prove(load_station(path)).verdict == "proved"


def test_names_may_be_in_any_case_and_tracks_in_either_figures():
    draft = Draft(BY_HAND, Path())
    draft.change({("station",): "ROCCALTA", ("trains", 0, "from"): "sf", ("trains", 0, "track"): 2})
    first, _ = draft.scenario().services
    assert (first.origin, first.track) == ("SF", "II")
