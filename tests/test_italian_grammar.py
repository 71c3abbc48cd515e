"""Italian prepositions take their article from the name that is put after them."""

import re

import pytest

from app.reports.log import log_line
from app.reports.train_words import where_name
from interlocking.cabin_view import CabinView
from interlocking.italian_grammar import in_agreement
from interlocking.vocabulary.trains import Status
from interlocking.wording import set_language
from tests.cabin import STATIONS, Cabin
from tools.strings import translations

BARE_NOUN = re.compile(r"\b(a|da|su|per) (binario|segnale|tronchino|lato|cdb) ")


@pytest.mark.parametrize(
    ("template", "value", "wanted"),
    [
        ("fermo a {it}", "segnale 14", "fermo al segnale 14"),
        ("fermo a {it}", "Monteoro", "fermo a Monteoro"),
        ("fermo a {it}", "Arezzo", "fermo ad Arezzo"),
        ("fermo su {it}", "binario I", "fermo sul binario I"),
        ("da {it}", "linea per Lunaria", "dalla linea per Lunaria"),
        ("guasto di {it}", "istrumento di blocco 1", "guasto dell’istrumento di blocco 1"),
        ("per {it}", "tronchino scalo", "per il tronchino scalo"),
        ("la leva in {it}", "a", "la leva in a"),
        ("valore valido per {it}", "leva", "valore valido per leva"),
        ("ritardo di {it} minuti", "1", "ritardo di 1 minuto"),
        ("ritardo di {it} minuti", "11", "ritardo di 11 minuti"),
        ("{it} punti persi", "1", "1 punto perso"),
        ("{it} giorni dopo", "1", "1 giorno dopo"),
        ("motivo: {it}", "a binario {0}", "motivo: a binario {0}"),
    ],
)
def test_the_template_agrees_with_its_value(template, value, wanted):
    assert in_agreement(template, {"it": value}).format(it=value) == wanted


@pytest.mark.parametrize("name", STATIONS)
def test_no_route_is_described_with_a_bare_noun(name):
    routes = Cabin(name).railway.frame.station.routes.values()
    set_language("it")
    described = [str(it.description) for it in routes]
    assert [it for it in described if BARE_NOUN.search(it)] == []
    assert any(" al binario I" in it for it in described)


def test_a_train_is_held_at_a_signal_and_not_at_a_number(cabin):
    cabin.do("train 1 at SF", "wait 300")
    view = CabinView(cabin.railway)
    lines = [log_line(view, it) for _, it in cabin.shift.events]
    assert "1 is held at signal 1" in map(str, lines)
    set_language("it")
    assert "treno 1 fermo al segnale 1" in map(str, lines)


@pytest.mark.parametrize(
    ("status", "where", "wanted"),
    [
        (Status.READY, "II", "track II"),
        (Status.STANDING, "scalo", "siding scalo"),
        (Status.WRECKED, "5", "points 5"),
        (Status.HELD, "B2", "signal B2"),
    ],
)
def test_a_place_is_given_with_its_noun(cabin, status, where, wanted):
    assert str(where_name(cabin.railway.frame.station, status, where)) == wanted


def test_no_article_stands_straight_before_a_trains_number():
    """It would have to be "il 2841" but "l’820"."""
    article = re.compile(r"\b(il|al|del|dal|sul|col) \{(train|other|id|first|second)\}")
    ours = (italian for english, italian in translations().items() if "feed" not in english)
    assert [it for it in ours if article.search(it)] == []
