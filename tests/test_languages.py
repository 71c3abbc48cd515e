from string import Formatter

import pytest

from app.reports.log import log_line
from interlocking.cabin_view import CabinView
from interlocking.wording import Text, set_language
from tests.cabin import STATIONS, Cabin
from tools.strings import templates, translations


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


@pytest.mark.parametrize(
    ("lines", "logged"),
    [
        (["maintainer points 5"], "chiamato il manutentore: deviatoio 5"),
        (
            ["maintainer supply", "wait 600"],
            "manutentore, alimentazione: nessun guasto; tutti i tasti sono piombati",
        ),
        (["maintainer seals", "wait 600"], "manutentore: tasti ripiombati"),
        (
            ["train 1 at SF", "wait 200", "m40 1 pass 1 sight"],
            "M.40 consegnato al treno 1: superare il segnale 1 a via impedita, marcia a vista",
        ),
    ],
)
def test_the_words_of_a_script_do_not_reach_the_italian_log(cabin, lines, logged):
    cabin.do(*lines)
    set_language("it")
    assert logged in [str(log_line(CabinView(cabin.railway), it)) for _, it in cabin.shift.events]


@pytest.mark.parametrize("station", STATIONS)
def test_every_fault_has_words_of_its_own(station):
    faults = list(Cabin(station).railway.frame.possible_faults)
    set_language("it")
    assert len({str(it.description) for it in faults}) == len(faults)
