"""Brings assets/locales/it.po up to date with the code: ./run strings"""

import ast
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).parents[1]
ITALIAN = ROOT / "assets" / "locales" / "it.po"


def templates() -> list[str]:
    """The first argument of every Text() and tr(). Babel's own reader misses those in f-strings."""
    found: dict[str, None] = {}
    for package in ("interlocking", "widgets", "app"):
        for path in sorted((ROOT / package).rglob("*.py")):
            calls = (
                it for it in ast.walk(ast.parse(path.read_bytes())) if isinstance(it, ast.Call)
            )
            for call in sorted(calls, key=lambda it: (it.lineno, it.col_offset)):
                if getattr(call.func, "id", "") in ("Text", "tr") and isinstance(
                    call.args[0], ast.Constant
                ):
                    found[str(call.args[0].value)] = None
    return list(found)


def translations() -> dict[str, str]:
    with ITALIAN.open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id}


def write(known: dict[str, str]) -> list[str]:
    catalogue = Catalog(
        locale="it", project="Banco", header_comment="# Banco in Italian.", fuzzy=False
    )
    for template in templates():
        catalogue.add(template, known.get(template, ""))
    with ITALIAN.open("wb") as file:
        file.write(
            b'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\nLanguage: it\\n"\n\n'
        )
        write_po(file, catalogue, width=100, omit_header=True)
    return [template for template in templates() if not known.get(template)]


if __name__ == "__main__":
    print(f"{len(write(translations()))} strings to translate in {ITALIAN}")
