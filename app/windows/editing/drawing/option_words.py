"""What the form calls each key and each choice. One that is not here goes by its own name."""

from app.authoring.sketch.options import Option
from interlocking.wording import Text, tr

# A key with its section comes before the key alone.
_KEYS = {
    "name": Text("Name"),
    "id": Text("Name"),
    "ends.id": Text("Short name"),
    "ends.name": Text("Next station"),
    "barriers.name": Text("Place"),
    "description": Text("Description"),
    "rules": Text("Signals of"),
    "apparatus": Text("Apparatus"),
    "speed": Text("Speed, km/h"),
    "hand_signals": Text("Hand signals where a side has no starting signals"),
    "levers": Text("Size of the frame"),
    "itinerary_levers": Text("Itinerary levers"),
    "shunting_levers": Text("Shunting levers"),
    "itinerary_needs_istradamento": Text("An itinerary needs its istradamento"),
    "arrivals_clear_low_signals": Text("Arrivals clear the low signals"),
    "release": Text("Release"),
    "numbering": Text("Number levers"),
    "way": Text("Trains run"),
    "minutes": Text("Minutes away"),
    "numbers": Text("Trains from it"),
    "circuit": Text("Circuit"),
    "length": Text("Length, m"),
    "normal": Text("Normal, km/h"),
    "reverse": Text("Reverse, km/h"),
    "lever": Text("Lever"),
    "aceli_lever": Text("Lever"),
    "coupled": Text("Coupled with"),
    "hand": Text("Worked by hand"),
    "number": Text("Track number"),
    "use": Text("Use"),
    "platform": Text("Platform"),
    "short": Text("Short (double yellow)"),
    "independent": Text("No overlap beyond it"),
    "kind": Text("Kind"),
    "announces": Text("Announces"),
    "distance": Text("Distance, m"),
    "to": Text("Only to"),
    "candeliere": Text("Candeliere"),
    "arms": Text("Semaphore arms"),
    "indicator": Text("Direction indicator"),
    "double_yellow": Text("Double yellow"),
    "plate": Text("Speed plate"),
    "prescribed": Text("Prescribed speed"),
    "at": Text("Metres along"),
    "pedal": Text("Pedal, m"),
    "board": Text("Board, m"),
    "omit": Text("Leave this route out"),
    "occupied": Text("Also onto an occupied track"),
    "flank": Text("Flank protection"),
    "width": Text("Width"),
}
_CHOICES = {
    ("way", "both"): Text("both ways"),
    ("way", "in"): Text("towards the station"),
    ("way", "out"): Text("away from the station"),
    ("numbers", "odd"): Text("odd numbers"),
    ("numbers", "even"): Text("even numbers"),
    ("normal", "full"): Text("line speed"),
    ("reverse", "full"): Text("line speed"),
    ("use", "running"): Text("for trains"),
    ("use", "siding"): Text("for shunting only"),
    ("use", "yard"): Text("yard (figure 5)"),
    ("kind", "home"): Text("home signal"),
    ("kind", "starting"): Text("starting signal"),
    ("kind", "distant"): Text("avviso"),
    ("kind", "low"): Text("low signal"),
    ("kind", "marker"): Text("end of train routes"),
    ("kind", "limit"): Text("limit of shunting"),
    ("release", "normal"): Text("ordinary"),
    ("shunting_levers", "mixed"): Text("mixed"),
    ("shunting_levers", "separate"): Text("separate"),
    ("numbering", "position"): Text("by position"),
    ("numbering", "points"): Text("after the points"),
}
# What an empty field means, or an example of what must be typed as TOML.
_PLACEHOLDERS: dict[str, Text | str] = {
    "flank": '{ 5 = "N", 6 = "none" }',
    "lever": Text("Banco chooses"),
    "aceli_lever": Text("Banco chooses"),
    "levers": Text("Banco chooses"),
    "points.circuit": Text("as at its toe"),
}


def label_of(section: str, option: Option) -> str:
    key = option.path[-1]
    if option.path[0] == "on":
        track = option.subject
        return tr("Metres along {track}", track=track) if track else str(_KEYS["at"])
    if option.subject:
        return tr("Lever on an {apparatus}", apparatus=option.subject)
    return str(
        _KEYS.get(f"{section}.{key}") or _KEYS.get(key) or key.replace("_", " ").capitalize()
    )


def placeholder_of(section: str, option: Option, chosen: str) -> str:
    """`chosen` is what Banco has made of the empty field, if the station loads."""
    key = option.path[-1]
    if chosen:
        return tr("{value} (automatic)", value=chosen)
    return str(_PLACEHOLDERS.get(f"{section}.{key}") or _PLACEHOLDERS.get(key, ""))


def choice_of(option: Option, choice: object) -> str:
    return str(_CHOICES.get((option.path[-1], str(choice)), choice))
