"""The verbs with which tests work a station."""

from app.reports.snapshots import state_json, truth_json
from app.training import dirigente
from app.training.scenario import Scenario
from app.training.shift import Shift
from app.training.shift_post import ShiftPost
from interlocking.apparatus.build import read_station
from interlocking.files.document import Document
from interlocking.logic.explain import flatten
from interlocking.parameters import KMH, SECOND
from interlocking.vocabulary.commands import Wait
from tools.shipped import STATIONS, edited, scenario_with, shipped

__all__ = [
    "STATIONS",
    "Cabin",
    "advice_in",
    "codes",
    "edited",
    "scenario_with",
    "script_of",
    "shipped",
    "station_from",
]


def station_from(text):
    return read_station(Document(text, "station.toml"))


def codes(outcome):
    return [cause.rule.code for _, cause in flatten(outcome.why)]


class Cabin:
    def __init__(self, target, seed=0):
        """`target` is a shipped id, the text of a station, a Station or a Scenario."""
        if isinstance(target, str):
            target = station_from(target) if "\n" in target else shipped(target)
        self.shift = Shift(
            target if isinstance(target, Scenario) else Scenario.practice(target), seed
        )
        self.railway = self.shift.railway
        self.station = self.railway.station

    def do(self, *lines):
        for line in lines:
            outcome = self.shift.do(line)
            assert outcome.ok, (line, [str(cause.text) for cause in outcome.why])

    def attempt(self, *lines):
        return [self.shift.do(line).ok for line in lines][-1]

    def refusal(self, line):
        outcome = self.shift.do(line)
        assert not outcome.ok, f"{line} was allowed"
        return outcome

    def set(self, *routes):
        for route in routes:
            self.do(*self.station.setup(self.station.routes[route]))

    def put_back(self, route):
        for side in reversed(self.station.lever_sequence(self.station.routes[route])):
            lever = self.station.levers.by_id[side.lever]
            if lever.frees_a_key and side.position != lever.rest:
                self.do(f"pointsman throw {lever.points[0]} N", "wait 31")
            self.do(f"lever {side.lever} {lever.rest}")
        self.do("wait 11")

    def use(self, key):
        self.attempt(f"unseal {key}")
        self.do(f"key {key}")

    def walk(self, *circuits):
        """A short vehicle comes along these circuits, and stays on the last."""
        for behind, ahead in zip((None, *circuits), circuits, strict=False):
            self.do(f"occupy {ahead}")
            if behind:
                self.do(f"vacate {behind}")

    def until(self, condition, seconds=3600):
        """Run event by event, and stop at the first after which the condition holds."""
        limit = min(self.shift.now + seconds * SECOND, self.shift.end)
        while not condition():
            assert self.shift.step(limit), "it never happened"

    def until_train(self, number, status):
        self.until(lambda: self.train(number).status == status)

    @property
    def seen(self):
        return state_json(self.railway)

    @property
    def truth(self):
        return truth_json(self.railway)

    @property
    def seconds(self):
        return self.shift.now / SECOND

    def lever(self, name):
        return self.seen["levers"][name]

    def aspect(self, name):
        return self.railway.showing[name].code

    def aspects(self, *names):
        return tuple(map(self.aspect, names))

    def occupied(self):
        return {name for name, state in self.seen["circuits"].items() if state == "occupied"}

    def train(self, number):
        return self.railway.traffic.trains[number]

    def speed(self, number):
        return self.train(number).speed / KMH

    def events(self, kind):
        return [event for event in self.shift.events.as_events() if event.kind == kind]

    def has_passed(self, name):
        return any(name in event.data.values() for event in self.events("passed"))

    @property
    def violations(self):
        return [event.id for event in self.events("violation")]


def advice_in(shift):
    command = dirigente.advice(ShiftPost(shift)).command
    return command and str(command)


def script_of(shift):
    now = 0
    for time, command in shift.journal:
        yield from ([Wait(time - now)] if time > now else [])
        yield command
        now = time
