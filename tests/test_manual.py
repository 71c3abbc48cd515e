"""The manual's examples work, and what it points at exists."""

import re
from pathlib import Path
from textwrap import dedent

from app.training.demonstration import worked
from app.training.marking import finish
from app.training.marking_rules import RULES
from interlocking.prove import prove
from tests.cabin import scenario_with, station_from
from tools import diagrams

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]


def examples(page, language="toml"):
    found = re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.S)
    return list(map(dedent, found))


def test_the_example_station_is_proved():
    assert prove(station_from(examples("stations.md")[0])).verdict == "proved"


def test_the_examples_of_routes_and_crossings_fit_that_station():
    plan, *_, routes, crossings = examples("stations.md")
    station = station_from(plan + routes + crossings)
    assert {"HW-I/occupied", "HE-II"} & station.routes.keys() == {"HW-I/occupied"}
    assert (list(station.plan.barriers), list(station.plan.crossing_groups)) == (["9"], ["A"])


def test_the_example_scenario_can_be_passed():
    scenario = scenario_with("roccalta", "\n".join(examples("scenarios.md")))
    assert finish(worked(scenario)).mark.score == 100


def test_the_table_of_marking_is_the_referees():
    page = (ROOT / "docs" / "instructor.md").read_text("utf-8")
    rows = re.findall(r"^\| `(\w+)` \| (\w+) \| (\d+) \|", page, re.M)
    assert {name: (it.severity, str(it.points)) for name, it in RULES.items()} == {
        name: (severity, points) for name, severity, points in rows
    }


def test_every_link_and_every_test_named_exists():
    for page in PAGES:
        text = page.read_text("utf-8")
        links = [page.parent / it for it in re.findall(r"\]\(([\w./-]+)", text)]
        links += [
            ROOT / "tests" / it for it in re.findall(r"`(?:tests/)?(\w+/test_\w+\.py)`", text)
        ]
        assert [it for it in links if not it.exists()] == []


def test_the_state_diagrams_are_those_of_the_machines():
    assert diagrams.PAGE.read_text("utf-8") == diagrams.page(), "run ./run diagrams"
