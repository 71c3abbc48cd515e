"""Writes the manual's glossary in both languages, from assets/glossary: ./run glossary"""

import textwrap
from pathlib import Path

from app.windows.help.glossary_text import topic_markdown
from interlocking.wording import language, set_language
from widgets.glossary.terms import topics

DOCS = Path(__file__).parents[1] / "docs"
PAGES = {"en": DOCS / "glossary.md", "it": DOCS / "glossario.md"}
_OPENINGS = {
    "en": "# Glossary\n\n"
    "These are the words and signs that Banco shows, each with its Italian name. In the window, "
    "point at any of them to read the same explanation, or press F1 to search. The "
    "[trainee’s guide](trainee.md) says how to work a station. "
    "This page is also [in Italian](glossario.md).",
    "it": "# Glossario\n\n"
    "Queste sono le parole e le sigle che Banco mostra, ciascuna con il suo nome inglese. Nella "
    "finestra, puntane una per leggere la stessa spiegazione, o premi F1 per cercarla. La "
    "[guida dell’allievo](allievo.md) spiega come si lavora in stazione. "
    "Questa pagina esiste anche [in inglese](glossary.md).",
}
_NOTICE = "<!-- Made from assets/glossary by ./run glossary -->"


def page(code: str) -> str:
    chosen = language()
    set_language(code)
    try:
        text = "\n\n".join([_OPENINGS[code], *map(topic_markdown, topics()), _NOTICE])
    finally:
        set_language(chosen)
    lines = (textwrap.fill(it, 100, break_on_hyphens=False) for it in text.split("\n"))
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    for code, path in PAGES.items():
        path.write_text(page(code), "utf-8", newline="\n")
