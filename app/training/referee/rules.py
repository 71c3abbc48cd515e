"""The referee's rules. Their weights are the defaults: a scenario may change them."""

from typing import NamedTuple

from interlocking.apparatus.rules import ASSUMPTION, JUNE_1947, PRACTICE
from interlocking.wording import Text

PASS_MARK = 70
SKILLS = {
    "routes": Text("Routes and signals"),
    "keys": Text("Emergency keys"),
    "orders": Text("Orders and block"),
    "paper": Text("Reports and books"),
    "time": Text("Timekeeping"),
}


class Rule(NamedTuple):
    severity: str  # dangerous fails the shift whatever the score; serious; minor
    points: int
    skill: str
    source: Text
    title: Text
    remedy: Text


# fmt: off
RULES = {
    "accident": Rule("dangerous", 100, "routes", PRACTICE,
        Text("An accident"),
        Text("Make sure of the field before you pass a safeguard of the frame.")),
    "unsafe_state": Rule("dangerous", 40, "routes", JUNE_1947,
        Text("An unsafe state of the frame"),
        Text("Leave a route locked until its train has passed, or stands and has been told.")),
    "key_without_check": Rule("dangerous", 40, "keys", ASSUMPTION,
        Text("A key without its check"),
        Text("Before any key, make sure on the spot of what the frame can no longer tell you.")),
    "unsecured_order": Rule("dangerous", 40, "orders", ASSUMPTION,
        Text("An order into an unsecured route"),
        Text("First lock the route, have dark circuits looked at, undetected points clamped and "
             "open crossings guarded, and get line clear; then order the train on at sight.")),
    "false_report": Rule("dangerous", 40, "orders", PRACTICE,
        Text("A false report on the line"),
        Text("Report a train arrived, or the line clear, only once the train is wholly in.")),
    "train_not_worked": Rule("serious", 35, "routes", ASSUMPTION,
        Text("A train not worked"),
        Text("Receive every train, and send it on before the shift ends.")),
    "wrong_way": Rule("serious", 20, "routes", ASSUMPTION,
        Text("A train sent the wrong way"),
        Text("Check the timetable before you set a route.")),
    "signal_thrown_back": Rule("serious", 20, "routes", ASSUMPTION,
        Text("A signal thrown back"),
        Text("Put a signal back only when its train has passed, or stands and has been told.")),
    "needless_seal": Rule("serious", 15, "keys", ASSUMPTION,
        Text("A needless seal"),
        Text("Break a seal only when the frame will not move without that key.")),
    "fault_not_reported": Rule("serious", 15, "paper", ASSUMPTION,
        Text("A fault not reported"),
        Text("Call the maintainer to every fault that shows itself.")),
    "wagons_not_left": Rule("serious", 15, "routes", ASSUMPTION,
        Text("Wagons not left"),
        Text("Shunt the wagons into their siding before the train leaves.")),
    "low_signal_at_stop": Rule("minor", 3, "routes", JUNE_1947,
        Text("A low signal left at stop"),
        Text("Clear the low signals for every train that meets them.")),
    "lever_forced": Rule("minor", 1, "routes", ASSUMPTION,
        Text("A locked lever forced"),
        Text("Read the plates and the yellow lamp before you pull.")),
    "paperwork": Rule("minor", 3, "paper", ASSUMPTION,
        Text("Paperwork"),
        Text("Enter the reason for each broken seal, and call the maintainer to reseal it.")),
    "barriers_down_too_long": Rule("minor", 3, "time", ASSUMPTION,
        Text("Barriers down too long"),
        Text("Open the barriers as soon as no route needs them.")),
    "own_delay": Rule("minor", 5, "time", ASSUMPTION,
        Text("A delay of one's own"),
        Text("Set the route, and give the order, in good time.")),
}
# fmt: on


class Finding(NamedTuple):
    t: int
    rule: str
    text: Text
    points: int = 0

    @property
    def severity(self) -> str:
        return RULES[self.rule].severity


class Mark(NamedTuple):
    score: int
    passed: bool
    findings: list[Finding]

    def points_lost(self) -> dict[str, int]:
        return {
            skill: sum(it.points for it in self.findings if RULES[it.rule].skill == skill)
            for skill in SKILLS
        }
