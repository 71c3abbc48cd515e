"""The manual's examples work, and what it points at exists."""

import argparse
import re
from pathlib import Path
from textwrap import dedent

import pytest

from app.cli.arguments import build_parser
from app.training.demonstration import worked
from app.training.lessons.progress import Phase
from app.training.marking import finish
from app.training.marking_rules import RULES
from app.training.scenario import scenario_from_text
from app.training.shift import Shift
from interlocking.prove import prove
from tests.cabin import scenario_with, shipped, station_from
from tools import diagrams
from tools.lesson_pupil import Pupil

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
TWINS = {
    "trainee.md": "allievo.md",
    "instructor.md": "istruttore.md",
    "own-station.md": "propria-stazione.md",
    "classroom.md": "classe.md",
}


def text_of(page):
    return (ROOT / "docs" / page).read_text("utf-8")


def headings(text):
    return re.findall(r"^(#+) (.*)", re.sub(r"```.*?```", "", text, flags=re.S), re.M)


def examples(page, language="toml"):
    found = re.findall(rf"```{language}\n(.*?)```", text_of(page), re.S)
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


@pytest.mark.parametrize("page", ["instructor.md", "istruttore.md"])
def test_the_example_lesson_can_be_passed(page):
    (text,) = examples(page)
    lesson = scenario_from_text(text, page, shipped("roccalta").station)
    pupil = Pupil(Shift(lesson))
    list(pupil.take_lesson())
    assert (pupil.lesson.phase, finish(pupil.shift).mark.score) == (Phase.TASK, 100)


def test_the_table_of_marking_is_the_referees():
    page = text_of("marking.md")
    rows = re.findall(r"^\| `(\w+)` \| (\w+) \| (\d+) \|", page, re.M)
    assert {name: (it.severity, str(it.points)) for name, it in RULES.items()} == {
        name: (severity, points) for name, severity, points in rows
    }


def test_every_link_and_every_test_named_exists():
    for page in PAGES:
        text = page.read_text("utf-8")
        links = [page.parent / it for it in re.findall(r"\]\((?!https:)([\w./-]+)", text)]
        links += [
            ROOT / "tests" / it for it in re.findall(r"`(?:tests/)?(\w+/test_\w+\.py)`", text)
        ]
        assert [it for it in links if not it.exists()] == []


def test_every_section_that_is_linked_to_exists():
    def anchors(page):
        titles = (title for _, title in headings(page.read_text("utf-8")))
        return {re.sub(r"[^\w -]", "", it.lower()).replace(" ", "-") for it in titles}

    broken = [
        (page.name, file, anchor)
        for page in PAGES
        for file, anchor in re.findall(r"\]\(([\w./-]*)#([^)]+)\)", page.read_text("utf-8"))
        if anchor not in anchors(page.parent / file if file else page)
    ]
    assert broken == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [it.name for it in PAGES[1:] if f"(docs/{it.name})" not in readme] == []


def test_every_picture_is_shown():
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    pictures = (ROOT / "docs" / "pictures").iterdir()
    assert [it.name for it in pictures if f"pictures/{it.name}" not in manual] == []


@pytest.mark.parametrize(("english", "italian"), TWINS.items())
def test_a_guide_has_the_same_sections_in_both_languages(english, italian):
    levels = [[level for level, _ in headings(text_of(it))] for it in (english, italian)]
    assert levels[0] == levels[1]


def test_every_command_is_listed_with_all_its_flags():
    rows = text_of("command-line.md").splitlines()
    (commands,) = (
        it for it in build_parser()._actions if isinstance(it, argparse._SubParsersAction)
    )
    for name, command in commands.choices.items():
        listed = " ".join(it for it in rows if it.startswith(f"| `banco {name}"))
        flags = {flag for it in command._actions for flag in it.option_strings} - {"-h", "--help"}
        assert listed, name
        assert [it for it in flags if it not in listed] == [], name


def test_the_state_diagrams_are_those_of_the_machines():
    assert diagrams.PAGE.read_text("utf-8") == diagrams.page(), "run ./run diagrams"
