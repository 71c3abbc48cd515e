"""Changes to a lesson's steps do what they say, keep every comment, and can be undone."""

import copy
import random
import re
import tomllib
from pathlib import Path

import pytest

from app.authoring.draft import Draft
from app.authoring.lesson_steps import KEYS_OF, LessonSteps, by_language
from app.training import catalogue
from interlocking.inputs import InputError

HEAD = 'format = 1 # top\nstation = "roccalta"\ntitle = "T"\nstart = "07:00"\nend = "07:30"\n'
TABLES = """
# about one
[[steps]]
say.en = "One" # on a line
say.it = '''
Uno # not a comment
[[steps]]'''

[marking]  # between steps
pass_mark = 80

[[steps]] # two
rule = "paperwork"
[steps.say]
en = "Two"
[[steps.answers]]
# first answer
say = "A"
right = true
[[steps.answers]]
say = "B"
why = { en = "No", it = "No" }

[[steps]]
say = "Three"
answers = [
    { say = "C", right = true }, # inside
    { say = "D", why = "No" },
]
# the end"""
INLINE = 'steps = [\n  { say = "One" }, # inside\n  { say = "Two", do = "lever 5 R" },\n]\n'
AWKWARD = ['a "quote" \\', "# no comment", "è\nnew line", "[[steps]]", "'''", "\x7f\t🚂", ""]


def comments_in(text):
    return set(re.findall(r"# (?:top|about one|on a line|between|two|first|inside|the end)", text))


def change_at_random(steps, chance):
    """Makes one change, and checks it against the same change to the plain data."""
    expected = copy.deepcopy(steps.entries)
    what = chance.choice(["add", "remove", "move", "kind", "words", "part", "value"])
    if what == "add" or len(expected) < 2:
        expected.insert(steps.add(chance.randrange(-1, len(expected))), {"say": ""})
        return expected
    index = chance.randrange(len(expected) - (what == "move"))
    step = expected[index]
    if what == "remove":
        steps.remove(index)
        del expected[index]
    elif what == "move":
        steps.move_down(index)
        expected[index : index + 2] = expected[index + 1], step
    elif what == "value":
        steps.set_value((index,), "when", words := chance.choice(AWKWARD))
        step["when"] = words
    elif what == "kind":
        steps.set_kind(index, kind := chance.choice(list(KEYS_OF)))
        assert (steps.kind_of(index), steps.entries[index]["say"]) == (kind, step["say"])
        expected[index] = steps.entries[index]
    elif what == "words":
        code, words = chance.choice(["en", "it"]), chance.choice(AWKWARD)
        steps.set_words((index,), "say", code, words)
        said = steps.entries[index]["say"]
        assert by_language(said) == by_language(step["say"]) | {code: words}
        step["say"] = said
    elif len(step.get("answers", [])) > 2:
        steps.remove_parts(index, "answers", {0})
        del step["answers"][0]
    else:
        steps.add_part(index, "answers")
        step.setdefault("answers", []).append({"say": "", "why": ""})
    return expected


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("text", ["", "steps = []", TABLES, INLINE], ids=len)
def test_any_run_of_changes_keeps_the_rest_of_the_file_and_is_undone(text, seed):
    draft, chance = Draft(HEAD + text, Path()), random.Random(seed)
    steps, rest = LessonSteps(draft), tomllib.loads(draft.text) | {"steps": 0, "kind": 0}
    for _ in range(40):
        assert change_at_random(steps, chance) == steps.entries
        assert draft.get() | {"steps": 0, "kind": 0} == rest
        assert comments_in(draft.text) == comments_in(HEAD + text)
    while draft.can_step(-1):
        draft.step(-1)
    assert draft.text == HEAD + text


def test_a_step_that_is_moved_takes_its_comments_with_it():
    draft = Draft(HEAD + TABLES, Path())
    LessonSteps(draft).move_down(0)
    assert draft.text.index("# first answer") < draft.text.index("# about one\n[[steps]]\nsay.en")


def test_a_change_to_a_shipped_lesson_touches_one_line():
    draft = Draft.open(catalogue.lessons()[0])
    before = draft.text
    LessonSteps(draft).set_value((0,), "mark", "lever 4")
    assert draft.text == before.replace('mark = "lever 5"', 'mark = "lever 4"', 1) != before


@pytest.mark.parametrize("text", ["steps = 3", "steps = [1]", "steps = [{ answers = 'a' }]"])
def test_steps_that_are_no_tables_are_refused_by_name(text):
    with pytest.raises(InputError, match="must be a list of tables"):
        Draft(HEAD + text, Path())
