"""What an author would most likely change, to be rid of a hazard."""

from interlocking.apparatus.ace.station import Station
from interlocking.proof.hazard import Hazard
from interlocking.vocabulary.events import SafetyProperty
from interlocking.wording import Text


def likely_cure(station: Station, hazard: Hazard) -> Text:
    if station.removed:
        return Text("put back the lock that was taken out: {locks}", locks=station.removed)
    routes = list(dict.fromkeys(path.name for path in hazard.paths[:2])) or [hazard.subject]
    match hazard.property:
        case SafetyProperty.NO_CONFLICT:
            return Text(
                "a train is unseen or unheld between the signals of {routes}: put a joint at each "
                "of them, give the track between a circuit of its own, or omit one route",
                routes=routes,
            )
        case SafetyProperty.POINTS_STILL:
            return Text(
                "the points on {routes} come free too soon: give them a circuit of their own with "
                "plain track after it, or choose a release that holds them longer",
                routes=routes,
            )
        case SafetyProperty.ASPECTS_AGREE:
            return Text(
                "the signal before {routes} cannot tell a driver enough: move the signals farther "
                "apart, or give it a simple head under the 1961 rules",
                routes=routes,
            )
    return Text(
        "something on {routes} is not proved or not held: see that all its track has circuits, "
        "and that its points are not coupled to others that it wants the other way",
        routes=routes,
    )
