"""The pictures of docs/own-station.md and its Italian twin: `python -m tools.workshop_pictures`."""

import json
import os
import sys
import tempfile
from pathlib import Path

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from app.authoring.station_draft import first_text
from app.windows.common.application import application, translate_qt
from app.windows.editing.workshop import Workshop
from interlocking.wording import set_language
from tools.draughtsman import Draughtsman

SIZE = (1366, 768)


def take_workshop(folder: Path, suffix: str = "", size: tuple[int, int] = SIZE) -> None:
    workshop = Workshop(first_text(None, "Pianella"), None)
    workshop.resize(*size)
    workshop.show()
    hand = Draughtsman(workshop)

    def take(name: str, part: QWidget = workshop) -> None:
        QTest.qWait(50)
        part.grab().save(str(folder / f"{name}{suffix}.png"))

    hand.drag((0, 0), (60, 0))
    hand.take("loop")
    hand.drag((30, -1.5))
    hand.drag((30, 1.5))
    hand.take("siding")
    hand.hold((36, -2.4))
    hand.hover((46, -4.6))
    take("workshop-drawing", workshop.drawing)
    hand.let_go((46, -4.6))
    hand.press(workshop.equip)
    hand.wait_for_proof()
    hand.drag((27, 0))
    take("workshop")
    signals = workshop.draft.sketch.entries("signals")
    avviso = next(name for name, it in signals.items() if "announces" in it)
    hand.drag(hand.place("signals", avviso))
    hand.fill_in("distance", "400")
    hand.wait_for_check()
    take("workshop-problems")
    workshop.discard()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        screen = {"name": "", "x": 0, "y": 0, "width": SIZE[0], "height": SIZE[1]}
        (screens := Path(home, "screens.json")).write_text(json.dumps({"screens": [screen]}))
        os.environ["QT_QPA_PLATFORM"] = f"offscreen:configfile={screens}"
        os.environ["XDG_STATE_HOME"] = home
        application()
        pictures = (
            Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "docs" / "pictures"
        )
        for code, ending in (("en", ""), ("it", "-it")):
            set_language(code)
            translate_qt()
            take_workshop(pictures, ending)
