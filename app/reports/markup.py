"""Tables as HTML, for windows and paper. Users' text is always escaped."""

from html import escape

from app.reports.locking import Sheet
from interlocking.model import UNDERLINED


def _term(term: str) -> str:
    words = (escape(word) for word in term.split(" "))
    return " ".join(f"<u>{it[1:]}</u>" if it.startswith(UNDERLINED) else it for it in words)


def sheet_html(sheet: Sheet, rule_colour: str) -> str:
    heads = "".join(f'<th align="left">{escape(heading)}</th>' for heading in sheet.headings)
    rows = "".join(
        "<tr>" + "".join(f"<td>{', '.join(map(_term, cell))}</td>" for cell in row) + "</tr>"
        for row in sheet.rows
    )
    style = f"border-collapse: collapse; border-color: {rule_colour}"
    return (
        f"<p>{escape(sheet.note)}</p>" * bool(sheet.note)
        + f'<table border="1" cellpadding="4" width="100%" style="{style}">'
        + f"<thead><tr>{heads}</tr></thead>{rows}</table>"
    )
