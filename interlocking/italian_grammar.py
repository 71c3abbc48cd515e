"""Fills an Italian template so that its words agree with what is put into it.

A translator writes "fermo a {where}" once. It gives "fermo al segnale 14", "fermo a Monteoro" or
"fermo ad Arezzo", according to the value.
"""

import re
from collections.abc import Mapping

# The railway's common nouns that begin a value, each with its article.
_ARTICLES = {
    **dict.fromkeys(
        ("binario", "cdb", "deviatoio", "lato", "relè", "segnale", "treno", "tronchino", "P.L."),
        "il",
    ),
    **dict.fromkeys(("leva", "linea"), "la"),
    **dict.fromkeys(("istradamento", "istrumento", "itinerario"), "l’"),
}
_STEMS = {"a": "a", "da": "da", "di": "de", "in": "ne", "su": "su"}
_ENDINGS = {"il": "l ", "la": "lla ", "l’": "ll’"}
_SINGULARS = {
    "giorni": "giorno",
    "minuti": "minuto",
    "secondi": "secondo",
    "leve": "leva",
    "treni": "treno",
    "punti persi": "punto perso",  # Before "punti", since the first that fits is taken.
    "punti": "punto",
}
_AFTER_A_PREPOSITION = re.compile(r"\b(a|da|di|in|su|per|presso|verso) \{(\w+)\}")
_BEFORE_A_PLURAL = re.compile(rf"\{{(\w+)\}} ({'|'.join(_SINGULARS)})\b")
_NAME_IN_A = re.compile(r"A[a-z]{2}")


def _joining(preposition: str, value: str) -> str:
    """What stands before the value, with its space or its apostrophe."""
    noun, _, rest = value.partition(" ")
    article = _ARTICLES.get(noun) if rest else None
    if article is None:
        return "ad " if preposition == "a" and _NAME_IN_A.match(value) else f"{preposition} "
    if preposition in _STEMS:
        return _STEMS[preposition] + _ENDINGS[article]
    return f"{preposition} {article}" + " " * (article != "l’")


def in_agreement(template: str, values: Mapping[str, str]) -> str:
    """Still a template, so that the values themselves are never changed."""

    def join(found: re.Match[str]) -> str:
        return _joining(found[1], values.get(found[2], "")) + f"{{{found[2]}}}"

    def count(found: re.Match[str]) -> str:
        return f"{{{found[1]}}} {_SINGULARS[found[2]]}" if values.get(found[1]) == "1" else found[0]

    return _BEFORE_A_PLURAL.sub(count, _AFTER_A_PREPOSITION.sub(join, template))
