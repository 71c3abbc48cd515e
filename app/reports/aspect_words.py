"""The name of each aspect, and what it tells a driver."""

from interlocking.terms import Aspect
from interlocking.wording import Text


def aspect_name(code: Aspect) -> Text:
    names = {
        Aspect.R: Text("red"),
        Aspect.G: Text("yellow"),
        Aspect.GX: Text("flashing yellow"),
        Aspect.GG: Text("double yellow"),
        Aspect.GV: Text("yellow and green"),
        Aspect.GVX: Text("flashing yellow and green"),
        Aspect.V: Text("green"),
        Aspect.DARK: Text("dark"),
        Aspect.STOP: Text("stop"),
        Aspect.PROCEED: Text("proceed"),
    }
    if code in names:
        return names[code]
    return Text("reduced speed, {aspect}", aspect=names[code.warning])


def aspect_meaning(code: Aspect, is_main: bool) -> list[Text]:
    whole = {
        Aspect.R: Text("Danger: stop."),
        Aspect.STOP: Text("Shunting movements and departing trains must stop."),
        Aspect.PROCEED: Text("A shunting movement may go on, at sight."),
    }
    warnings = {
        Aspect.G: Text("The next signal is at danger, or the track ends."),
        Aspect.GX: Text(
            "The next signal is clear, but the one after it is close, and is at danger or set "
            "for a diverging route."
        ),
        Aspect.GG: Text("Stop early: the track is short or partly occupied."),
        Aspect.GV: Text("The next signal is clear for 30 km/h."),
        Aspect.GVX: Text("The next signal is clear for 60 km/h."),
        Aspect.V: Text("What follows is clear, with no restriction."),
    }
    if code is Aspect.DARK:
        return [
            Text("A dark signal counts as danger.")
            if is_main
            else Text("A dark avviso is read as yellow.")
        ]
    if code in whole:
        return [whole[code]]
    if code is Aspect.RGG:
        return [Text("Clear, at 30 km/h."), warnings[Aspect.GG]]
    if code.is_restricted:
        restricted = Text(
            "Clear, at the 30 or 60 km/h that was announced; at 30 after a yellow or from a stand."
        )
        return [restricted, warnings[code.warning]]
    return [Text("Clear."), warnings[code]] if is_main else [warnings[code]]
