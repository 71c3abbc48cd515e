"""A bad station is refused as it loads, by name and at its line."""

import pytest

from interlocking import InputError
from tests import plans
from tests.cabin import edited, station_from

MISTAKES = [
    ("roccalta", "format = 1", "format = 2", "this file is in format 2"),
    ("roccalta", "speed = 90", "sped = 90", 'unknown key "sped": did you mean "speed"?'),
    ("roccalta", "speed = 90", "speed = = 90", "not valid TOML"),
    ("roccalta", "length = 180, circuit", "lenght = 180, circuit", 'did you mean "length"?'),
    ("roccalta", "length = 260", "length = -260", "tracks.asta.length: is too small"),
    ("roccalta", "length = 260", "length = nan", "must be a number"),
    ("roccalta", "length = 260", "length = true", "must be a number"),
    ("roccalta", '"5.normal", to', '"5.norml", to', 'did you mean "5.normal"?'),
    ("roccalta", '"5.reverse", to', '"5.normal", to', "5.normal takes 1 track ends, and has 2"),
    (
        "roccalta",
        'on = "line_MO", towards = "F"',
        'on = "line_MO", towards = "E"',
        "must face an end of track line_MO",
    ),
    ("roccalta", 'announces = "14"', 'announces = "Avv1"', 'unknown main signal "Avv1"'),
    (
        "roccalta",
        '"14", distance = 1000',
        '"14", distance = 400',
        "too close to signal 14: a train needs 625 m",
    ),
    ("roccalta", '"14", distance = 1000', '"14", distance = 4000', "has no room"),
    (
        "roccalta",
        'B1 = { kind = "low"',
        'B1 = { kind = "distant"',
        'distant signal B1 needs "announces"',
    ),
    ("roccalta", 'B1 = { kind = "low"', 'B1 = { kind = "dwarf"', "must be one of home, starting"),
    ("roccalta", 'to = ["asta"]', 'to = ["astra"]', 'unknown destination "astra"'),
    ("roccalta", "on.asta = 180", "on.asta = 900", "only 260 m long"),
    ("roccalta", '14-II.lever = "12i"', '14-II.lever = "11i"', "lever 11 already works 14-I"),
    ("roccalta", '14-II.lever = "12i"', '14-II.lever = "x"', '"x" is not a lever'),
    ("roccalta", '14-II.lever = "12i"', '14-III.lever = "12i"', 'unknown route "14-III"'),
    ("roccalta", 'lever = "14a"', 'lever = "2x"', "is not a lever"),
    ("roccalta", "10 = { at = [28.6, 0], ", "10 = { ", "10 has no place"),
    ("serracupa", "at = [750] }", "at = [750], pedal = 549 }", "at least 550 m out"),
    ("serracupa", "at = [750] }", "at = [750], board = 520, pedal = 560 }", "at least 570 m out"),
    ("serracupa", "at = [750] }", "at = [750], board = 100 }", "for braking"),
    ("serracupa", "at = [750] }", "at = [500] }", "must lie on track far_VA"),
    ("serracupa", "[750, 950, 1150]", "[750, 850, 950, 1150]", "at most 3 crossings"),
    ("roccalta", "speed = 90", "frame.levers = 13", "needs a frame of 14 levers"),
    ("roccalta", "on.asta = 180", "on.line_MO = 180", "P.L. 9 lies outside signal 14"),
    ("roccalta", '"C1", lever = "2a"', '"C1", lever = "2a", plate = 30', "has no triangular plate"),
    ("roccalta", '"C2", lever = "2i"', '"C2", lever = "2i", plate = 60', "route 2i-SF only 30"),
    (
        "trevalli",
        ', towards = "D3", indicator = true',
        ', towards = "D3"',
        "leads to several lines",
    ),
]


def problems_of(text):
    with pytest.raises(InputError) as caught:
        station_from(text)
    return caught.value.problems


@pytest.mark.parametrize(("name", "old", "new", "cause"), MISTAKES, ids=[it[3] for it in MISTAKES])
def test_a_mistake_is_named_at_its_line(name, old, new, cause):
    text = edited(name, (old, new))
    found = [problem for problem in problems_of(text) if cause in str(problem.cause)]
    assert any(new in text.split("\n")[problem.line - 1] for problem in found)


BROKEN_RULES = [
    (("serracupa", ('"far_VA", at = [750]', '"far_PF", at = [1300]')), "between the pedals of A"),
    (("roccalta", ('lever = "13i"', 'lever = "1i"')), "cannot share lever 1"),
    (("roccalta", (', circuit = "II"', "")), "where a train could stand unseen"),
    (("roccalta", ('260, circuit = "22"', '260, circuit = "20"')), "stands inside circuit 20"),
    (("roccalta", ('1600, circuit = "20"', "1600")), "needs a circuit after 22"),
    (
        ("roccalta", ('"line_SF", towards = "A"', '"line_SF", towards = "SF"'), ("Avv1 =", "#")),
        "no route leads from signal 1: does it face the right way?",
    ),
    (("borgolmo", (', release = "fig3"', "")), "needs release fig3, fig4 or fig5"),
    (("borgolmo", ('"4i", release = "fig5"', '"4i"')), "lead to a yard: it needs release fig5"),
    (
        ("borgolmo", ('"IIa", number = "II"', '"IIa", number = "II", platform = true')),
        "the platform on or beyond it",
    ),
    (("valmorosa", ('"fig2"', '"fig1"')), "fig1 needs a frame with itinerary levers"),
    (("serracupa", ('"fig1"', '"fig2"')), "fig2 is for a frame with no itinerary levers"),
    (("serracupa", ("speed = 60", 'speed = 60\nrules = "1947"')), "under the 1961 rules"),
    (
        ("trevalli", ('"1", distance = 1200', '"1", distance = 1200, candeliere = true')),
        "only at a junction on the open line",
    ),
]


@pytest.mark.parametrize(("edit", "cause"), BROKEN_RULES, ids=[it[1] for it in BROKEN_RULES])
def test_a_plan_that_breaks_a_rule_is_refused(edit, cause):
    assert cause in "\n".join(map(str, problems_of(edited(*edit))))


def test_art_41_home_to_starting_signal_is_never_under_350_m():
    assert station_from(plans.loop(length=350)).routes["H-I"].length == 350
    assert "the least is 350 m" in str(problems_of(plans.loop(length=349))[0])


def test_art_41_nor_is_one_starting_signal_to_the_next():
    second = 'X = { kind = "starting", on = "toe_q", towards = "F" }'
    assert "the least is 350 m" in str(problems_of(plans.two_way(second))[0])


def test_with_no_flashing_yellow_a_route_is_long_enough_to_stop_in():
    """From 100 km/h a train needs 772 m, and sees the home signal from 200."""
    assert station_from(plans.loop(length=572, rules="1947"))
    assert "needs 572 m to stop" in str(problems_of(plans.loop(length=571, rules="1947"))[0])


def test_art_42_a_high_head_never_shows_a_red_above():
    short = plans.loop(length=500, home=", candeliere = true")
    assert "a high head cannot show it under a red" in str(problems_of(short)[0])
    assert station_from(short.replace("candeliere", "double_yellow = true, candeliere"))


def test_1968_note_3_keeps_other_crossings_only_from_a_group():
    singles = (("[750, 950, 1150]", "[750]"), ('"far_VA", at = [750]', '"far_PF", at = [1150]'))
    assert len(station_from(edited("serracupa", *singles)).plan.crossing_groups) == 2


def test_a_signal_that_faces_the_wrong_way_is_named():
    text = plans.ladder().replace('on = "I", towards = "s"', 'on = "out", towards = "E"')
    assert "no route leads from signal S: does it face the right way?" in str(problems_of(text)[-1])


def test_problems_of_keys_track_and_signals_are_reported_at_once_and_only_once():
    text = edited(
        "roccalta",
        ("length = 260", "lenght = 260"),
        ('trap = { from = "6b.normal", to = "trap_end", length = 30, use = "siding" }', ""),
        ("trap_end = [27, 3.2]", ""),
        ('"line_SF", towards = "A"', '"line_SF", towards = "SF"'),
        ('"14", distance = 1000', '"14", distance = 400'),
        ('on = "scalo"', 'on = "scallo"'),
    )
    assert [str(it.cause) for it in problems_of(text)] == [
        "6b.normal leads nowhere: no track ends there",
        'unknown key "lenght": did you mean "length"?',
        "no route leads from signal 1: does it face the right way?",
        "avviso Avv14 is too close to signal 14: a train needs 625 m to stop",
        'unknown track "scallo": did you mean "scalo"?',
    ]


def test_routes_are_checked_too_while_the_track_and_its_signals_are_sound():
    text = edited(
        "roccalta", ('"14", distance = 1000', '"14", distance = 400'), ('["asta"]', '["astra"]')
    )
    assert [it.key[1] for it in problems_of(text)][:2] == ["Avv14", "B3"]


@pytest.mark.parametrize(
    ("loops", "cause"), [(30, "too many paths"), (9, "too many routes exclude each other")]
)
def test_a_plan_whose_paths_explode_is_refused(loops, cause):
    """Each loop doubles the routes, and every two of them conflict: 512 make 130,816 pairs."""
    pairs = range(loops)
    points = "".join(
        f'f{n} = {{ circuit = "c{n}" }}\nt{n} = {{ circuit = "c{n}" }}\n' for n in pairs
    )
    tracks = "".join(
        f'{leg}{n} = {{ from = "f{n}.{leg}", to = "t{n}.{leg}", length = 50, circuit = "c{n}" }}\n'
        for n in pairs
        for leg in ("normal", "reverse")
    ) + "".join(
        f'k{n} = {{ from = "t{n}.toe", to = "f{n + 1}.toe", length = 5, circuit = "c{n}" }}\n'
        for n in pairs[:-1]
    )
    text = f"""format = 1
name = "Maze"
ends = {{ W = {{}}, E = {{}} }}
signals.H = {{ kind = "starting", on = "in", towards = "f0" }}
[points]
{points}
[tracks]
in = {{ from = "W", to = "f0.toe", length = 100, circuit = "in" }}
out = {{ from = "t{loops - 1}.toe", to = "E", length = 100, circuit = "out" }}
{tracks}"""
    assert cause in str(problems_of(text)[0])
