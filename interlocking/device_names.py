"""Devices and lamps in words. Scripts name them in English, whatever the language."""

from interlocking.wording import Text

_LAMPS = {
    "upper": Text("upper lamp"),
    "middle": Text("middle lamp"),
    "lower": Text("lower lamp"),
    "pivot": Text("pivot lamp"),
    "level": Text("level lamp"),
    "upright": Text("upright lamp"),
    "indicator": Text("direction indicator"),
    "left": Text("left lamp"),
    "right": Text("right lamp"),
}


def device_name(kind: str, name: str = "") -> Text:
    """From the words that follow `maintainer` in a script."""
    return {
        "circuit": Text("circuit {name}", name=name),
        "points": Text("points {name}", name=name),
        "signal": Text("signal {name}", name=name),
        "lever": Text("lever {name}", name=name),
        "bi": Text("bi relay {name}", name=name),
        "barrier": Text("P.L. {name}", name=name),
        "crossing": Text("automatic crossing {name}", name=name),
        "block": Text("block instrument {name}", name=name),
        "supply": Text("the supply"),
        "seals": Text("the seals"),
    }[kind]


def lamp_name(lamp: str) -> Text:
    head, _, place = lamp.rpartition("-")
    return Text("{lamp} of head {head}", lamp=_LAMPS[place], head=head) if head else _LAMPS[place]
