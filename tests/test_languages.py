from string import Formatter

from interlocking.wording import Text, set_language
from tests.catalogue import templates, translations


def fields(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_string_has_its_italian_with_the_same_fields():
    italian = translations()
    assert set(italian) == set(templates()), "run ./run strings"
    assert [it for it in italian if not italian[it] or fields(italian[it]) != fields(it)] == []


def test_a_reason_takes_its_language_only_when_it_is_shown(cabin):
    cabin.do("occupy 12")
    (cause,) = cabin.refusal("lever 5 R").why
    assert str(cause.text) == "circuit 12 shows occupied"
    set_language("it")
    assert str(cause.text) == "il cdb 12 risulta occupato"


def test_braces_in_a_users_words_are_only_text():
    assert str(Text("track {number}", number="{0.__class__}")) == "track {0.__class__}"
