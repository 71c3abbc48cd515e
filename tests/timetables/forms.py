"""Ways of saving one table, and of saying briefly what was read from it."""

import datetime
import re

import openpyxl


def brief(answer):
    """Each train as "number from arrival/departure to", or with "(time)" if it passes."""
    assert answer.status == 0, answer.err
    return [_brief(it) for it in answer.lines[0]["trains"]]


def _brief(train):
    arrival, departure, passes = (
        (train.get(key) or "")[:5] for key in ("arrival", "departure", "passes")
    )
    times = f"({passes})" if passes else f"{arrival}/{departure}"
    return " ".join(filter(None, [train["number"], train.get("from"), times, train.get("to")]))


def as_workbook(text, merged=()):
    """As if typed into Excel, with real times and real numbers."""

    def typed(words):
        if time := re.fullmatch(r"(\d\d?)[.:](\d\d)", words):
            return datetime.time(int(time[1]) % 24, int(time[2]))
        return int(words) if words.isdigit() else words or None

    book = openpyxl.Workbook()
    for line in text.split("\n"):
        book.active.append(list(map(typed, line.split(";"))))
    for place in merged:
        book.active.merge_cells(place)
    return book


SAVED = {
    "csv": lambda text: text,
    "commas and colons": lambda text: re.sub(
        r"(?<=\d)\.(?=\d\d\b)", ":", text.replace(",", ".")
    ).replace(";", ","),
    "xlsx": as_workbook,
}
