"""Pictures of a station being drawn, for docs/own-station.md and its Italian twin."""

from app.authoring.station_draft import first_text
from app.windows.editing.workshop import Workshop
from tools.draughtsman import Draughtsman
from tools.pictures.studio import SIZE, Studio


def take_workshop(studio: Studio) -> None:
    workshop = Workshop(first_text(None, "Pianella"), None)
    workshop.resize(*SIZE)
    workshop.show()
    hand = Draughtsman(workshop)
    hand.drag((0, 0), (60, 0))
    hand.take("loop")
    hand.drag((30, -1.5))
    hand.drag((30, 1.5))
    hand.take("siding")
    hand.hold((36, -2.4))
    hand.hover((46, -4.6))
    studio.take("workshop-drawing", workshop.drawing, size=None)
    hand.let_go((46, -4.6))
    hand.press(workshop.equip)
    hand.wait_for_proof()
    hand.drag((27, 0))
    studio.take("workshop", workshop)
    signals = workshop.draft.sketch.entries("signals")
    avviso = next(name for name, it in signals.items() if "announces" in it)
    hand.drag(hand.place("signals", avviso))
    hand.fill_in("distance", "400")
    hand.wait_for_check()
    studio.take("workshop-problems", workshop)
    workshop.discard()
