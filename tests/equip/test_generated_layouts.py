"""A few of the generator's layouts. `./run bench layouts` takes two hundred all the way."""

import tomllib

import pytest

from tests.equip.plans import equipped
from tools.benchmarks.layouts import STEPS, trial
from tools.layouts import bare_layout

MAIN_TRACKS = {
    "single-line station": 1,
    "double-line station": 2,
    "terminus": 1,
    "double-line terminus": 2,
}


def test_a_seed_always_gives_one_layout_and_it_is_bare():
    layouts = [bare_layout(seed) for seed in range(1, 201)]
    assert layouts == [bare_layout(seed) for seed in range(1, 201)]
    assert {it.kind for it in layouts} == {*MAIN_TRACKS, "junction", "plain line"}
    assert not any("circuit" in it.text or "signals" in tomllib.loads(it.text) for it in layouts)


@pytest.mark.parametrize("seed", [it for it in range(1, 21) if bare_layout(it).kind in MAIN_TRACKS])
def test_equip_finds_the_standing_tracks_that_were_laid(seed):
    layout = bare_layout(seed)
    more = sum(it in ("loop", "central loop", "bay") for it in layout.features)
    assert len(equipped(layout.text).track_numbers) == MAIN_TRACKS[layout.kind] + more


@pytest.mark.parametrize(("seed", "apparatus"), [(3, "ACE"), (24, "ACELI"), (36, "ACE")])
def test_a_layout_is_equipped_proved_examined_and_passed(seed, apparatus):
    done = trial(seed, apparatus)
    assert (done.cause, done.done) == ("", STEPS)
