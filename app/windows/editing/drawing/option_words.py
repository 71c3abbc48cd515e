"""What the form calls each key and each choice. One that is not here goes by its own name."""

from app.authoring.sketch.options import Option
from interlocking.wording import Text, tr

# A key with its section comes before the key alone.
_KEYS = {
    "name": Text("Name"),
    "ends.name": Text("Next station"),
    "barriers.name": Text("Place"),
    "description": Text("Description"),
    "rules": Text("Signals of"),
    "apparatus": Text("Apparatus"),
    "speed": Text("Speed, km/h"),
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
EXAMPLES = {"flank": '{ 5 = "N", 6 = "none" }'}  # of what must be typed as TOML


def label_of(section: str, option: Option) -> str:
    key = option.path[-1]
    if option.path[0] == "on":
        return tr("Metres along {track}", track=key)
    return str(
        _KEYS.get(f"{section}.{key}") or _KEYS.get(key) or key.replace("_", " ").capitalize()
    )


def choice_of(option: Option, choice: object) -> str:
    return str(_CHOICES.get((option.path[-1], str(choice)), choice))
