"""The things that a Dirigente must be able to do. The pupil knows them as skills."""

from enum import StrEnum
from typing import NamedTuple

from interlocking.terms import FaultKind, KeyKind
from interlocking.wording import Text


class Ability(StrEnum):
    """Finer than the five skills of a mark, and in the order in which they are best learnt."""

    ROUTES = "routes"
    ASPECTS = "aspects"
    BARRIERS = "barriers"
    TWO_TRAINS = "two_trains"
    BLOCK = "block"
    SHUNTING = "shunting"
    DARK_CIRCUIT = "dark_circuit"
    VEHICLES = "vehicles"
    LOST_DETECTION = "lost_detection"
    STUCK_POINTS = "stuck_points"
    FAILED_BARRIERS = "failed_barriers"
    FAILED_SIGNAL = "failed_signal"
    FAILED_RELEASE = "failed_release"
    FAILED_BLOCK = "failed_block"
    FAILED_AUTOMATIC_CROSSING = "failed_automatic_crossing"
    FAILED_SUPPLY = "failed_supply"
    KEY_TB = "key_tb"
    KEY_TF = "key_tf"
    KEY_TL = "key_tl"
    KEY_TZ = "key_tz"
    KEY_BI = "key_bi"
    KEY_TLA = "key_tla"
    M40 = "m40"
    TELEPHONE_BLOCK = "telephone_block"
    BOOKS = "books"
    OTHER_TRACK = "other_track"
    MOVED_CROSSING = "moved_crossing"
    DELAYS = "delays"
    ACELI = "aceli"


class AbilityWords(NamedTuple):
    """An ability's name, and what it comes to in a sentence or two."""

    name: Text
    advice: Text


# fmt: off
ABILITIES = {
    Ability.ROUTES: AbilityWords(Text("Setting a route"),
        Text("Set the points, lock the route, and then clear the signal. Put the levers back "
             "behind the train.")),
    Ability.ASPECTS: AbilityWords(Text("Reading aspects"),
        Text("Say what each signal tells the driver.")),
    Ability.BARRIERS: AbilityWords(Text("Working the barriers"),
        Text("Close the barriers before the route is locked, and open them as soon as the train "
             "has passed.")),
    Ability.TWO_TRAINS: AbilityWords(Text("Crossing and overtaking"),
        Text("Receive one train at a time, each on its own track, and hold the first until the "
             "other is in.")),
    Ability.BLOCK: AbilityWords(Text("The block by hand"),
        Text("Ask for the line before a train leaves, give consent to one that is offered, and "
             "give the line back once it is wholly in.")),
    Ability.SHUNTING: AbilityWords(Text("Shunting wagons"),
        Text("Lock each movement with its istradamento, and leave the wagons in their siding.")),
    Ability.DARK_CIRCUIT: AbilityWords(Text("A dark circuit"),
        Text("The panel cannot tell a fault from wagons. Have the circuit looked at before a "
             "train runs over it.")),
    Ability.VEHICLES: AbilityWords(Text("Vehicles in the way"),
        Text("A circuit may be dark because something stands on it. Find out what, and keep "
             "trains away until it has gone.")),
    Ability.LOST_DETECTION: AbilityWords(Text("Points without detection"),
        Text("Have the points clamped in the right position before a train runs over them.")),
    Ability.STUCK_POINTS: AbilityWords(Text("Points that will not go over"),
        Text("Have the points inspected, and cranked by hand if their motor has failed.")),
    Ability.FAILED_BARRIERS: AbilityWords(Text("Barriers that fail"),
        Text("Have the crossing guarded, or name it in an M.40, before a train runs over it.")),
    Ability.FAILED_SIGNAL: AbilityWords(Text("A signal that fails"),
        Text("Watch the repeaters. Report the signal, and bring the train past it only on a "
             "locked route.")),
    Ability.FAILED_RELEASE: AbilityWords(Text("A release that fails"),
        Text("When the frame has not noticed a train pass, make sure where the train is before "
             "you use a key.")),
    Ability.FAILED_BLOCK: AbilityWords(Text("A block instrument that fails"),
        Text("Report the instrument, and make sure by other means that the line is free.")),
    Ability.FAILED_AUTOMATIC_CROSSING: AbilityWords(Text("An automatic crossing that fails"),
        Text("Listen to what the drivers report from the line, and call the maintainer.")),
    Ability.FAILED_SUPPLY: AbilityWords(Text("A power failure"),
        Text("Call the maintainer, and move no train until the panel is lit again.")),
    Ability.KEY_TB: AbilityWords(Text("The Tb key"),
        Text("Tb frees a lever that a dark circuit holds. Use it only once the circuit has been "
             "found empty.")),
    Ability.KEY_TF: AbilityWords(Text("The Tf key"),
        Text("Tf finishes a lever’s stroke without detection. First have the points clamped, or "
             "the crossing guarded.")),
    Ability.KEY_TL: AbilityWords(Text("The Tl key"),
        Text("Tl frees a signal lever that the train has not released. First make sure that the "
             "train is in and complete.")),
    Ability.KEY_TZ: AbilityWords(Text("The Tz key and the chiamata"),
        Text("When the home signal will not clear, secure the route and call the standing train "
             "in with Tz, in place of an M.40.")),
    Ability.KEY_BI: AbilityWords(Text("The key of a bi relay"),
        Text("When a bi relay stays lit, use its key, but only with no movement on its way.")),
    Ability.KEY_TLA: AbilityWords(Text("The TlA key"),
        Text("When A3 stays red behind a train, check its tail, and then release the block with "
             "TlA.")),
    Ability.M40: AbilityWords(Text("The M.40"),
        Text("Where no signal can be given, secure the route, and then order the train past in "
             "writing, at sight.")),
    Ability.TELEPHONE_BLOCK: AbilityWords(Text("The telephone block"),
        Text("With the instrument dead, ask for and grant the line by telephone, and give the "
             "giunto for each train.")),
    Ability.BOOKS: AbilityWords(Text("Reports and seals"),
        Text("Call the maintainer to every fault, give the reason for each broken seal, and have "
             "it renewed.")),
    Ability.OTHER_TRACK: AbilityWords(Text("Changing a train’s track"),
        Text("When a train’s booked track is taken, receive it on another that suits it.")),
    Ability.MOVED_CROSSING: AbilityWords(Text("Moving a crossing"),
        Text("When one train is very late, ask the next station to take the crossing, and tell "
             "the driver with an M-1.")),
    Ability.DELAYS: AbilityWords(Text("Passing on a delay"),
        Text("Tell the station that a train goes on to of a delay of 15 minutes or more.")),
    Ability.ACELI: AbilityWords(Text("The ACELI"),
        Text("One lever sets and locks the whole route. Watch the panel to see that it has.")),
}
# fmt: on

ABILITY_FOR_FAULT = {
    FaultKind.CIRCUIT: Ability.DARK_CIRCUIT,
    FaultKind.CIRCUIT_STICKS: Ability.DARK_CIRCUIT,
    FaultKind.PANEL_LAMP: Ability.DARK_CIRCUIT,
    FaultKind.WAGONS: Ability.VEHICLES,
    FaultKind.TAIL: Ability.VEHICLES,
    FaultKind.STALL: Ability.VEHICLES,
    FaultKind.DETECTION: Ability.LOST_DETECTION,
    FaultKind.OBSTRUCTION: Ability.STUCK_POINTS,
    FaultKind.MOTOR: Ability.STUCK_POINTS,
    FaultKind.BARRIER: Ability.FAILED_BARRIERS,
    FaultKind.BARRIER_DETECTION: Ability.FAILED_BARRIERS,
    FaultKind.LAMP: Ability.FAILED_SIGNAL,
    FaultKind.FLASHER: Ability.FAILED_SIGNAL,
    FaultKind.RELEASE: Ability.FAILED_RELEASE,
    FaultKind.BI_DROP: Ability.FAILED_RELEASE,
    FaultKind.BI_PICKUP: Ability.FAILED_RELEASE,
    FaultKind.BLOCK: Ability.FAILED_BLOCK,
    FaultKind.BLOCK_RELEASE: Ability.FAILED_BLOCK,
    FaultKind.PEDAL: Ability.FAILED_AUTOMATIC_CROSSING,
    FaultKind.ROAD_LAMP: Ability.FAILED_AUTOMATIC_CROSSING,
    FaultKind.ROAD_FLASHER: Ability.FAILED_AUTOMATIC_CROSSING,
    FaultKind.RAIL_LAMP: Ability.FAILED_AUTOMATIC_CROSSING,
    FaultKind.SUPPLY: Ability.FAILED_SUPPLY,
}
# By a key's effect, so that the ACELI's keys count as the ACE's.
ABILITY_FOR_KEY = {
    KeyKind.TB: Ability.KEY_TB,
    KeyKind.TF: Ability.KEY_TF,
    KeyKind.TL: Ability.KEY_TL,
    KeyKind.TZ: Ability.KEY_TZ,
    KeyKind.BI: Ability.KEY_BI,
    KeyKind.TLA: Ability.KEY_TLA,
}
OF_FAULTS = frozenset(ABILITY_FOR_FAULT.values())
OF_KEYS = frozenset(ABILITY_FOR_KEY.values())
# No command of their own shows these: the traffic calls for them.
OF_TRAFFIC = frozenset({Ability.TWO_TRAINS, Ability.OTHER_TRACK})


def in_order(abilities: frozenset[Ability] | set[Ability]) -> list[Ability]:
    return [it for it in Ability if it in abilities]
