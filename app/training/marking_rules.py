"""The referee's rules. Their weights are the defaults: a scenario may change them."""

from typing import Literal, NamedTuple

from interlocking.model import ASSUMPTION, JUNE_1947, PRACTICE
from interlocking.wording import Text

# Raised whenever the same commands could give another mark, through the railway or the referee.
EDITION = 2
PASS_MARK = 70
Severity = Literal["dangerous", "serious", "minor"]  # a dangerous finding fails the shift
Skill = Literal["routes", "keys", "orders", "paper", "time"]
RuleId = Literal[
    "accident",
    "unsafe_state",
    "key_without_check",
    "unsecured_order",
    "false_report",
    "train_not_worked",
    "wrong_way",
    "signal_thrown_back",
    "needless_seal",
    "fault_not_reported",
    "wagons_not_left",
    "low_signal_at_stop",
    "lever_forced",
    "paperwork",
    "barriers_down_too_long",
    "own_delay",
    "danger_ignored",
    "second_train",
    "shunt_against_train",
    "no_giunto",
    "needless_order",
    "wrong_track",
    "needless_report",
    "cause_not_sought",
    "meeting_ignored",
    "driver_not_told",
]
TRAIN_RULES_1936 = Text("Regolamento Circolazione Treni of 1936, art. {article}")
SKILLS: dict[Skill, Text] = {
    "routes": Text("Routes and signals"),
    "keys": Text("Emergency keys"),
    "orders": Text("Orders and block"),
    "paper": Text("Reports and books"),
    "time": Text("Timekeeping"),
}


class MarkingRule(NamedTuple):
    """One thing that the referee can find fault with."""

    severity: Severity
    points: int
    skill: Skill
    source: Text
    title: Text
    remedy: Text


def _article(number: str) -> Text:
    return Text(TRAIN_RULES_1936.template, article=number)


# fmt: off
RULES: dict[RuleId, MarkingRule] = {
    "accident": MarkingRule("dangerous", 100, "routes", PRACTICE,
        Text("An accident"),
        Text("Before any key or written order, have the track made sure of on the spot.")),
    "unsafe_state": MarkingRule("dangerous", 40, "routes", JUNE_1947,
        Text("An unsafe state of the frame"),
        Text("Leave a route locked until its train has passed, or stands and has been told.")),
    "key_without_check": MarkingRule("dangerous", 40, "keys", ASSUMPTION,
        Text("A key without its check"),
        Text("Before any key, make sure on the spot of what the frame can no longer tell you.")),
    "unsecured_order": MarkingRule("dangerous", 40, "orders", ASSUMPTION,
        Text("An order into an unsecured route"),
        Text("First lock the route, have dark circuits looked at, undetected points clamped and "
             "open crossings guarded, and get line clear; then order the train on at sight.")),
    "false_report": MarkingRule("dangerous", 40, "orders", PRACTICE,
        Text("A false report on the line"),
        Text("Report a train arrived, or the line clear, only once the train is wholly in.")),
    "train_not_worked": MarkingRule("serious", 35, "routes", ASSUMPTION,
        Text("A train not worked"),
        Text("Receive every train, and send it on before the shift ends.")),
    "wrong_way": MarkingRule("serious", 20, "routes", ASSUMPTION,
        Text("A train sent the wrong way"),
        Text("Check the timetable before you set a route.")),
    "signal_thrown_back": MarkingRule("serious", 20, "routes", ASSUMPTION,
        Text("A signal thrown back"),
        Text("Put a signal back only when its train has passed, or stands and has been told.")),
    "needless_seal": MarkingRule("serious", 15, "keys", ASSUMPTION,
        Text("A needless seal"),
        Text("Break a seal only when the frame will not move without that key.")),
    "fault_not_reported": MarkingRule("serious", 15, "paper", ASSUMPTION,
        Text("A fault not reported"),
        Text("Have every dark circuit looked at, and call the maintainer to every fault.")),
    "wagons_not_left": MarkingRule("serious", 15, "routes", ASSUMPTION,
        Text("Wagons not left"),
        Text("Shunt the wagons into their siding before the train leaves.")),
    "low_signal_at_stop": MarkingRule("minor", 3, "routes", JUNE_1947,
        Text("A low signal left at stop"),
        Text("Clear the low signals for every train that meets them.")),
    "lever_forced": MarkingRule("minor", 1, "routes", ASSUMPTION,
        Text("A locked lever forced"),
        Text("Read the plates and the yellow lamp before you pull.")),
    "paperwork": MarkingRule("minor", 3, "paper", ASSUMPTION,
        Text("Paperwork"),
        Text("Enter the reason for each broken seal, and call the maintainer to reseal it. Answer "
             "each message, quote its number, and pass a delay of 15 minutes on.")),
    "barriers_down_too_long": MarkingRule("minor", 3, "time", ASSUMPTION,
        Text("Barriers down too long"),
        Text("Open the barriers as soon as no route needs them.")),
    "own_delay": MarkingRule("minor", 5, "time", ASSUMPTION,
        Text("A delay of one's own"),
        Text("Set the route, and give the order, in good time.")),
    "danger_ignored": MarkingRule("serious", 20, "routes", ASSUMPTION,
        Text("A danger ignored"),
        Text("Keep trains from a dark circuit until it is found empty, and have stray wagons "
             "taken away.")),
    "second_train": MarkingRule("serious", 20, "routes", _article("26.6"),
        Text("Two trains entering at once"),
        Text("Keep the second train outside until the first is wholly in and at a stand.")),
    "shunt_against_train": MarkingRule("serious", 20, "routes", _article("9.5–9.10"),
        Text("Shunting against a train"),
        Text("Once a train is accepted, do not shunt on its side until it stands at the home "
             "signal, or is in.")),
    "no_giunto": MarkingRule("serious", 15, "orders", PRACTICE,
        Text("The giunto not given"),
        Text("When a train is in, check its tail, and then tell the station that sent it.")),
    "needless_order": MarkingRule("serious", 15, "orders", ASSUMPTION,
        Text("An emergency procedure with no fault"),
        Text("Use the signal and the block instrument. The M.40, the chiamata and the telephone "
             "block are for when they fail.")),
    "wrong_track": MarkingRule("serious", 15, "routes", _article("3.2, 14.12"),
        Text("Another track for no reason"),
        Text("Use the booked track, unless it is taken or a fault is in the way.")),
    "needless_report": MarkingRule("minor", 3, "paper", ASSUMPTION,
        Text("Work ordered on a device with no fault"),
        Text("Call the maintainer, or have a device secured, only when it has shown a fault.")),
    "cause_not_sought": MarkingRule("minor", 3, "keys", ASSUMPTION,
        Text("A cause not sought"),
        Text("Send the pointsman to look or inspect first, and then act on what he finds.")),
    "meeting_ignored": MarkingRule("dangerous", 40, "orders", _article("25, 26.8, 27"),
        Text("A crossing or an overtaking ignored"),
        Text("Hold the train until the other has come, or until the next station has accepted "
             "the move.")),
    "driver_not_told": MarkingRule("serious", 15, "orders", _article("27"),
        Text("A driver not told of a move"),
        Text("Give the train an M-1 with the acceptance’s number. One that is to be held here is "
             "first stopped at the home signal.")),
}
# fmt: on


class Breach(NamedTuple):
    """A rule has been broken."""

    t: int
    rule: RuleId
    text: Text
    share: float = 1  # of the rule's points
