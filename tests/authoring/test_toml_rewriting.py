import copy
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.authoring.toml_rewriting import rewritten
from tests.authoring.sheet import comments

BY_HAND = """\
# Typed by hand
name='Alba'   # in single quotes
notes = \"\"\"two
[lines] = of "it" \"\"\"
frame.levers = 12
list = [
  1,  # the first
  2,
]

[ joints ]   # spaced
"A" = [ 8,0 ]
  B = [10, 0] # indented

[tracks.west]
from = "W"
via.x = 1

[tracks.'a b']
from = "A"  # last

[[buildings]]
name = "F.V."  # the house

[[buildings]]
name = "M.M."
[routes]
1-I.lever = "3i"
1-I.omit = true"""


def after(change, renamed=None):
    old = tomllib.loads(BY_HAND)
    change(new := copy.deepcopy(old))
    text = rewritten(BY_HAND, old, new, renamed or {})
    assert tomllib.loads(text) == new
    assert comments(text) == comments(BY_HAND)
    return text


def test_only_the_value_that_changed_is_written_again():
    text = after(lambda it: it["joints"].update(B=[11, 0]))
    assert text == BY_HAND.replace("[10, 0]", "[11, 0]") + "\n"


def test_a_renamed_entry_keeps_its_line():
    def change(data):
        data["joints"]["Ponte"] = data["joints"].pop("B")
        data["tracks"]["è"] = data["tracks"].pop("west")

    text = after(change, {("joints", "B"): "Ponte", ("tracks", "west"): "è"})
    assert text == BY_HAND.replace("B = ", "Ponte = ").replace(".west", '."è"') + "\n"


def test_a_table_can_become_a_plain_value():
    assert "west = [1, 2]" in after(lambda it: it["tracks"].update(west=[1, 2]))


def paths(data, above=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield (*above, key)
        if isinstance(value, dict | list):
            yield from paths(value, (*above, key))


@pytest.mark.parametrize("way", ["remove", "add"])
@settings(max_examples=60)
@given(st.data())
def test_whatever_is_taken_out_or_put_in_the_comments_stay(way, draws):
    def change(data):
        for _ in range(3):
            *above, key = draws.draw(st.sampled_from(list(paths(data))))
            table = data
            for part in above:
                table = table[part]
            if way == "remove":
                del table[key]
            elif isinstance(table, dict):
                table["new"] = draws.draw(st.sampled_from([1, 'a"\\\n', {"at": [1.5, 2]}]))
            else:
                table.append(copy.deepcopy(table[key]))

    after(change)
