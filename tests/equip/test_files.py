"""The author's text, which is kept; what is refused; and `banco equip`."""

import tomllib

import pytest
import tomlkit

from app.authoring.equip import equip
from app.cli.main import main
from interlocking.files.problems import InputError
from tests.equip.plans import LOOP, SIDING, equipped, typed

PLAN = """\
# Drawn from the plan of 1958.
format = 1
name = "Sant’Anna"

[ends]  # both single
W = { at = [0, 0] }
E = { at = [40, 0] }

[points]
p = { at = [12, 0] }  # by the box
q = { at = [28, 0] }

# From west to east.
[tracks]
west = { from = "W", to = "p.toe" }
# The main line.
main = { from = "p.normal", to = "q.normal", number = 2 }  # relaid
loop = { from = "p.reverse", to = "q.reverse", via = [[14, -2], [26, -2]], platform = true }
east = { from = "q.toe", to = "E" }
# The end."""


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_comments_names_and_choices_are_kept(newline):
    text = equip(PLAN.replace("\n", newline), "plan")
    assert text.count("\n") == text.count(newline)
    for line in PLAN.splitlines():
        assert "#" not in line or line[line.index("#") :] in text
    lines = text.splitlines()
    assert lines[lines.index("# The main line.") + 1].endswith("# relaid")
    data = tomllib.loads(text)
    assert list(data["points"]) == ["p", "q"]
    assert (data["tracks"]["main"]["number"], data["tracks"]["loop"]["number"]) == (2, "I")
    assert [name for name, it in data["tracks"].items() if it.get("platform")] == ["loop"]


def dotted(data, prefix=""):
    for key, value in data.items():
        if isinstance(value, dict):
            yield from dotted(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key} = {tomlkit.item(value).as_string()}"


def test_every_way_of_writing_toml_gives_the_same_station():
    data, wanted = tomllib.loads(PLAN), tomllib.loads(equip(PLAN, "plan"))
    inline = tomlkit.inline_table()
    inline.update(data["tracks"])
    rest = {key: value for key, value in data.items() if key != "tracks"}
    forms = [
        tomlkit.dumps(data),
        "\n".join(dotted(data)),
        f"tracks = {inline.as_string()}\n{tomlkit.dumps(rest)}",
        "\n".join([tomlkit.dumps(rest), "[tracks]", *dotted(data["tracks"])]),
    ]
    for form in forms:
        assert tomllib.loads(equip(form, "plan")) == wanted


def test_a_signal_that_the_author_placed_stays_and_the_rest_are_added():
    signal = '\n[signals]\nmine = { kind = "home", on = "west", towards = "J", arms = true }\n'
    west = 'west = { from = "W", to = "J" }\nin = { from = "J", to = "p.toe" }'
    plan = PLAN.replace('west = { from = "W", to = "p.toe" }', west)
    station = equipped(f"{plan}{signal}\n[joints]\nJ = [8, 0]\n")
    assert station.home_from["W"].id == "mine"
    assert len(station.train_routes) == 8


def test_routes_of_signals_that_are_gone_are_kept_as_comments():
    assert '# 1-I.lever = "3i"' in equip(f'{PLAN}\n[routes]\n1-I.lever = "3i"\n', "plan")


@pytest.mark.parametrize(
    ("plan", "line", "cause"),
    [
        ("", "", "the file is empty"),
        (typed(*LOOP[:3]), "2 = ", "2.toe leads nowhere"),
        (typed(*LOOP).replace('"2.toe"', '"2.tow"'), "t4 = ", 'did you mean "2.toe"'),
        (typed(*LOOP[:3], "2.toe E length = -4"), "t4 = ", "the least is 1"),
        (typed("stop1 stop2"), "[tracks]", "needs a line that trains come by"),
        (typed("daW daE"), "[ends]", "needs a line that trains come by"),
        (typed(*LOOP, "stop1 stop2"), "t5 = ", "track t5 is joined to no line"),
        (typed(*LOOP, "a b", "b a"), "t6 = ", "track t6 is joined to no line"),
        (typed(*LOOP[:3], f"2.toe E {SIDING}"), "t4 = ", "it cannot be a siding"),
        (typed(*LOOP, more="[frame]\nlevers = 4\n"), "levers = ", "needs a frame of"),
    ],
)
def test_what_cannot_be_equipped_is_refused_at_its_line(plan, line, cause):
    with pytest.raises(InputError) as refusal:
        equip(plan, "plan.toml")
    (problem,) = (it for it in refusal.value.problems if cause in str(it))
    assert problem.file == "plan.toml"
    assert plan.split("\n")[problem.line - 1].startswith(line)


def test_the_command_writes_a_station_that_check_accepts(tmp_path, capsys):
    plan, station = tmp_path / "plan.toml", tmp_path / "station.toml"
    plan.write_text(PLAN, encoding="utf-16")
    assert main(["--lang", "en", "equip", str(plan), "-o", str(station)]) == 0
    assert main(["--lang", "en", "check", str(station)]) == 0
    assert "Sant’Anna" in station.read_text(encoding="utf-8")

    plan.write_text(typed(*LOOP[:3]))
    before = station.read_bytes()
    assert main(["--lang", "en", "equip", str(plan), "-o", str(station)]) == 2
    assert "leads nowhere" in capsys.readouterr().err
    assert station.read_bytes() == before
