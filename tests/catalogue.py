"""Brings assets/locales/it.po up to date with the code: ./run strings"""

from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).parents[1]
ITALIAN = ROOT / "assets" / "locales" / "it.po"


def templates():
    found = {}
    for package in ("interlocking", "widgets", "app"):
        for _, _, template, *_ in extract_from_dir(
            ROOT / package, keywords={"Text": None, "tr": None}
        ):
            found[template] = None
    return list(found)


def translations():
    with ITALIAN.open("rb") as file:
        return {entry.id: entry.string for entry in read_po(file) if entry.id}


def write(known):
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
