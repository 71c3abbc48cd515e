"""Along the path, nothing is said or needed before the pupil has been told of it."""

import re

import pytest

from app.training import catalogue
from app.training.lessons.steps import Act, Await
from app.training.progress import path
from app.training.triggers import Reaches
from interlocking.terms import MoveLever
from interlocking.wording import LANGUAGES, set_language
from tests.cabin import shipped
from widgets.glossary.mentions import mentions, terms_in

LESSONS = [it.id for it in path.items() if it.id in catalogue.lessons()]
# Words of the trade that a beginner cannot guess, and signs such as Tb, M.40, A3 or P.L.
JARGON = re.compile(
    r"\b(?:relays?|relè|repeaters?|ripetitor[ei]|railcars?|automotric[ei]|flasher|lampeggiatore"
    r"|facing|blades?|aghi|unseal|semaphores?|gangers|detection|notch|avviso|chiamata|giunto"
    r"|T[bcflz][AD]?|M[cr]|M[.-]\d+|A[123]|P\.L|ACE(?:LI)?)\b"
)


def underlined_in(step):
    answers = step.question.answers if step.question else ()
    return [step.say, *(it.why for it in answers), *(why for _, why in step.mistakes)]


@pytest.mark.parametrize("name", LESSONS)
def test_every_word_of_the_trade_can_be_pointed_at(name):
    set_language("en")
    lesson = shipped(name)
    texts = [lesson.briefing, *(it for step in lesson.steps for it in underlined_in(step))]
    for text in map(str, texts):
        explained = {at for it in mentions(text) for at in range(it.start, it.end)}
        assert [it[0] for it in JARGON.finditer(text) if it.start() not in explained] == []


@pytest.mark.parametrize("code", LANGUAGES)
def test_a_button_has_no_term_that_has_not_been_explained_first(code):
    """The words of an answer cannot be underlined."""
    set_language(code)
    met, too_soon = set(), []
    for name in LESSONS:
        lesson = shipped(name)
        met.update(terms_in(str(lesson.briefing)))
        for step in lesson.steps:
            met.update(terms_in(str(step.say)))
            answers = step.question.answers if step.question else ()
            used = (term for it in answers for term in terms_in(str(it.words)))
            too_soon += [(name, it.id) for it in used if it not in met and not it.is_everyday]
            met.update(term for it in answers if it.is_right for term in terms_in(str(it.why)))
    assert too_soon == []


def test_each_station_is_introduced_when_the_path_first_comes_to_it():
    firsts = {catalogue.station_of(it.id): it.id for it in reversed(path.items())}
    for scenario in map(shipped, firsts.values()):
        opening = [scenario.briefing, *(it.say for it in scenario.steps[:1])]
        for words in zip(*opening, strict=True):
            assert scenario.station.name in " ".join(words)


def test_no_title_has_a_number_that_the_path_does_not_show():
    titles = (catalogue.shipped_heading(it).title for it in catalogue.shipped_scenarios())
    assert [it for title in titles for it in title if it[0].isdigit()] == []


@pytest.mark.parametrize("name", LESSONS)
def test_a_lever_that_must_wait_for_a_far_train_has_its_reason(name):
    """Other lessons set a route early, so "Too soon" alone would be a riddle."""
    for step in shipped(name).steps:
        match step.parts:
            case (Await(Reaches(_, "comes" | "approaches"), True), Act(MoveLever() as move), *_):
                assert move in [it for it, _ in step.mistakes]
