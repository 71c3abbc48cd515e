"""The lever numbers of an ACELI, which has a key of its own for them."""

import pytest

from app.authoring.station_changes import consequences
from interlocking.files.problems import InputError
from interlocking.prove import prove
from tests.cabin import station_from
from tests.layouts.stations import findings_in, layout, text_of, timetable_at


def numbered(*routes):
    points = ("1 = { at", "1 = { aceli_lever = 9, at")
    return layout(
        "terminus", "ACELI", points, ("[signals]", "\n".join(["[routes]", *routes, "[signals]"]))
    )


def test_they_are_as_written_and_those_between_are_spare():
    station = numbered('P-I.aceli_lever = "7i"', 'P-II.aceli_lever = "7a"')
    levers = station.levers
    assert (levers.of_points["1"], str(levers.route_side[station.routes["P-I"]])) == ("9", "7i")
    assert levers.by_id["8"].kind == "spare"
    assert prove(station).verdict == "proved"
    assert findings_in(timetable_at(station, "W>II>W 8")) == []


def test_a_number_cannot_be_given_twice():
    with pytest.raises(InputError, match="lever 9 already works"):
        numbered("P-I.aceli_lever = 9")


def test_they_can_be_held_under_a_scenario(tmp_path):
    (path := tmp_path / "s.toml").write_text(before := text_of("terminus", "ACELI"))
    with_a_road = f"{before}[barriers]\nPL = {{ on = {{ ingresso = 50 }} }}\n"
    found = consequences(path, with_a_road, [])
    assert found.lines
    assert not any("cannot be helped" in it for it in found.lines)
    old, new = (station_from(it).levers for it in (before, found.with_old_numbers))
    assert old.of_points == new.of_points
    assert {it.id: at for it, at in old.route_side.items()} == {
        it.id: at for it, at in new.route_side.items()
    }
