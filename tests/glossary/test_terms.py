"""The glossary as data: whole in both languages, found in text and by search, and in the manual."""

from collections import Counter

import pytest

from app.windows.help.guide import sections
from interlocking.wording import LANGUAGES, set_language
from tools import glossary
from widgets.glossary.mentions import mentions, terms_in
from widgets.glossary.search import search_terms
from widgets.glossary.terms import all_terms, topics


def test_every_term_has_a_name_and_whole_sentences_in_both_languages():
    assert len(all_terms()) == sum(len(it.terms) for it in topics())
    for term in all_terms().values():
        assert all(term.name), term.id
        assert term.meaning.en != term.meaning.it
        assert all(it[0].isupper() and it.endswith(".") for it in term.meaning), term.id


@pytest.mark.parametrize("code", LANGUAGES)
def test_every_sign_and_word_leads_to_its_own_term_alone(code):
    set_language(code)
    written = [(word, it) for it in all_terms().values() for word in (*it.signs, *it.words[code])]
    assert [word for word, count in Counter(word for word, _ in written).items() if count > 1] == []
    assert [word for word, it in written if terms_in(f"({word})") != (it,)] == []


@pytest.mark.parametrize(
    ("code", "text", "wanted"),
    [
        ("en", "Move the signal lever to a.", ["signal lever", "a"]),
        ("en", "Give a train a route.", ["train", "route"]),
        ("en", "Put 10 at R, 9 at N, then use T\u2113.", ["R", "N", "T\u2113"]),
        ("en", "P.L. 9, P.L.A. B and Avv1 at 30 km/h", ["P.L.", "P.L.A.", "Avv"]),
        ("it", "10 in R, 9 in N, 12 su a", ["R", "N", "a"]),
        ("it", "Porta la leva 4 in i (da San Felice a Roccalta)", ["leva", "i"]),
        ("it", "I carri vanno a passo d'uomo sull’asta", ["passo d'uomo", "asta"]),
        ("it", "", []),
    ],
)
def test_terms_are_found_in_running_text_and_articles_are_not(code, text, wanted):
    set_language(code)
    assert [text[it.start : it.end] for it in mentions(text)] == wanted


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("N", "N"),
        ("a", "a"),
        ("la", "notch"),
        ("CDB", "circuit"),
        ("fv", "building"),
        ("p.l.", "level_crossing"),
        ("liberazione", "release"),
        ("asta", "headshunt"),
        ("RELE BI", "bi_relay"),
        ("velocita\N{COMBINING GRAVE ACCENT} ridotta", "restricted"),
        ("T\u2113", "Tl"),
        ("m 40", "M40"),
        ("fermascambio", "clamp"),
        ("hand points", "hand_points"),
        ("scarpa fermac", "derailer"),
        ("common starting", "common_starting_signal"),
        ("halt", "halt"),
        ("flank", "flank"),
        ("zona di uscita", "overlap"),
    ],
)
def test_search_heeds_neither_case_accents_nor_language(code, query, first):
    set_language(code)
    assert search_terms(query)[0].id == first


@pytest.mark.parametrize("query", ["", "  ", "(*[\\", "zzzz", "🚂"])
def test_a_search_for_nothing_finds_nothing(query):
    assert search_terms(query) == []


@pytest.mark.parametrize("code", LANGUAGES)
def test_the_manuals_glossary_is_current(code):
    assert glossary.PAGES[code].read_text("utf-8") == glossary.page(code), "run ./run glossary"


def test_the_two_guides_have_the_same_sections_with_as_many_pictures():
    english, italian = ([it.markdown.count("![") for it in sections(code)] for code in LANGUAGES)
    assert english == italian
