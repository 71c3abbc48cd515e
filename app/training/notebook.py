"""What a Dirigente could have noted down so far. It is made only of events that reach him."""

from typing import NamedTuple

from interlocking.apparatus.ace.station import Station
from interlocking.events import Event
from interlocking.plan.route import Route

VISIBLE = (
    *("lever", "panel", "train", "passed", "uncoupled"),
    *("pointsman", "maintainer", "driver", "neighbour", "we", "dark_crossing_reported"),
)


class Passing(NamedTuple):
    """A train has gone past a main signal."""

    route: Route
    t: int
    by: str  # aspect, order, chiamata or overrun


class Report(NamedTuple):
    found: str
    t: int


class Notebook:
    def __init__(self, station: Station) -> None:
        self._station = station
        self.levers = {name: lever.rest for name, lever in station.levers.by_id.items()}
        self.moved_at = dict.fromkeys(self.levers, 0)
        self.pulled_at: dict[str, int] = {}  # when each lever last left N
        self.last_from: dict[str, str] = {}  # the train last sent by each line end
        self.dark_since: dict[str, int] = {}
        self.passings: dict[str, list[Passing]] = {}
        self.status_since: dict[str, int] = {}
        self.stood_at: dict[str, int] = {}  # when each train was last at a stand or gone
        self.out: set[str] = set()  # jobs that the pointsman has yet to report on
        self.looks: dict[str, Report] = {}  # by circuit; good until a train runs over it
        self.lies: dict[str, Report] = {}  # by points; good until their lever moves
        self.clamped: set[str] = set()
        self.guarded: set[str] = set()
        self.with_maintainer: list[str] = []
        self.dark_crossings: set[str] = set()
        self.tails: dict[str, str] = {}
        self.asked_where: dict[str, int] = {}
        self.told_to_stay: set[str] = set()
        self.orders: dict[str, str] = {}  # train -> the signal that its M.40 lets it pass
        self.has_left_wagons: set[str] = set()
        self.last_shunt: dict[str, str] = {}  # by train: forward, back, uncouple or couple
        self.warned: set[str] = set()
        self.dead_instruments: set[str] = set()
        self.requests: dict[str, tuple[str, bool]] = {}  # end -> train, and whether by telephone
        self.unused_consents: set[str] = set()  # ends that have sent no train since Mc was turned
        self.we_asked: dict[str, int] = {}  # by telephone, and not yet granted
        self.clear_for: dict[str, str] = {}
        self.granted: dict[str, str] = {}  # end -> the train that we accepted by telephone
        self.reported_in: set[str] = set()

    def note(self, event: Event) -> None:
        if event.kind in VISIBLE:
            getattr(self, f"_on_{event.kind}")(event)

    def _on_lever(self, event: Event) -> None:
        if self.levers[event.id] == "N":
            self.pulled_at[event.id] = event.t
        state = self.levers[event.id] = event.data["state"]
        self.moved_at[event.id] = event.t
        lever = self._station.levers.by_id[event.id]
        for points in lever.works if lever.kind == "points" and state.startswith("mid") else ():
            if points not in self.clamped:
                self.lies.pop(points, None)

    def _on_panel(self, event: Event) -> None:
        if event.data["state"] == "occupied":
            self.dark_since[event.id] = event.t
        else:
            self.dark_since.pop(event.id, None)

    def _on_train(self, event: Event) -> None:
        status = event.data["status"]
        self.status_since[event.id] = event.t
        has_overrun = any(it.by == "overrun" for it in self.passings.get(event.id, ())[-1:])
        if status in ("ready", "held", "departed") or (status == "standing" and not has_overrun):
            self.stood_at[event.id] = event.t
        if status == "on_line":
            self.requests.pop(event.data["where"], None)
            self.unused_consents.discard(event.data["where"])
            self.last_from[event.data["where"]] = event.id

    def is_found_empty(self, circuit: str) -> bool:
        return circuit in self.looks and self.looks[circuit].found == "empty"

    def doubtful_circuits(self, route: Route) -> list[str]:
        """Those before the standing track on which a train could have left its tail."""
        behind = route.circuits[: route.standing_from]
        return [it for it in behind if it in self.dark_since and not self.is_found_empty(it)]

    def route_set_from(self, signal: str) -> Route | None:
        """The route for which the levers lie, whether or not it is locked."""
        levers = self._station.levers

        def lies_right(route: Route) -> bool:
            return all(
                self.levers[levers.of_points[name]] == at for name, at in route.points.items()
            )

        def is_locked(route: Route) -> bool:
            side = levers.route_side[route]
            return self.levers[side.lever].endswith(side.position)

        return max(
            filter(lies_right, self._station.routes_from[signal]), key=is_locked, default=None
        )

    def _on_passed(self, event: Event) -> None:
        if "by" in event.data and (route := self.route_set_from(event.data["signal"])):
            self.passings.setdefault(event.id, []).append(Passing(route, event.t, event.data["by"]))
            self.orders.pop(event.id, None)
            self.told_to_stay.discard(event.id)
            for circuit in route.circuits:
                self.looks.pop(circuit, None)
            if route.to_line:
                self.clear_for.pop(route.exit, None)

    def _on_uncoupled(self, event: Event) -> None:
        self.has_left_wagons.add(event.id)

    def did(self, line: str) -> None:
        """A command of his own has been carried out."""
        match line.split():
            case ["block", end, "consent"]:
                self.unused_consents.add(end)
            case ["shunt", train, deed] | ["uncouple" as deed, train, _]:
                self.last_shunt[train] = deed
            case ["couple", train]:
                self.last_shunt[train] = "couple"
                self.has_left_wagons.discard(train)
            case ["pointsman", *job]:
                self.out.add(" ".join(job))
            case ["maintainer", *device]:
                self.with_maintainer.append(" ".join(device))
                self.dark_crossings -= set(device[1:] if device[0] == "crossing" else ())
            case ["driver", train, "stay"]:
                self.told_to_stay.add(train)
            case ["driver", train, "go"] | ["depart", train]:
                self.told_to_stay.discard(train)
            case ["m40", train, *clauses]:
                self.told_to_stay.discard(train)
                if "pass" in clauses:
                    self.orders[train] = clauses[clauses.index("pass") + 1]
            case ["phone", _, "warn", train]:
                self.warned.add(train)

    def _on_pointsman(self, event: Event) -> None:
        self.out.discard(event.id)
        job, place, *_ = event.id.split()
        report = Report(event.data["found"], event.t)
        if job in ("look", "clear"):
            self.looks[place] = report
        elif job == "guard":
            self.guarded.add(place)
        elif job == "unclamp":
            self.clamped.discard(place)
        elif report.found in ("N", "R", "moving"):
            self.lies[place] = report
            self.clamped |= {place} if job == "clamp" and report.found != "moving" else set()

    def _on_maintainer(self, event: Event) -> None:
        self.with_maintainer.remove(event.id)

    def _on_driver(self, event: Event) -> None:
        if event.data["says"] in ("complete", "incomplete"):
            self.tails[event.id] = event.data["says"]
        elif event.data["says"] != "understood":
            self.asked_where[event.id] = event.t

    def _on_dark_crossing_reported(self, event: Event) -> None:
        self.dark_crossings.add(event.data["crossing"])

    def _on_neighbour(self, event: Event) -> None:
        end, says, train = event.id, event.data["says"], event.data["train"]
        if says in ("rings_twice", "rings_three", "asks_by_telephone"):
            self.requests[end] = (train, says == "asks_by_telephone")
        elif says == "grants_by_telephone":
            self.clear_for[end] = train
            self.we_asked.pop(end, None)
            self.requests.pop(end, None)
        elif says in ("instrument_dead", "instrument_back"):
            (
                self.dead_instruments.add
                if says == "instrument_dead"
                else self.dead_instruments.discard
            )(end)
            self.requests.pop(end, None)
        elif says == "consents":
            self.requests.pop(end, None)

    def _on_we(self, event: Event) -> None:
        end, says, train = event.id, event.data["says"], event.data["train"]
        if says == "asks_by_telephone":
            self.we_asked[end] = event.t
        elif says == "arrived_by_telephone":
            self.reported_in.add(train)
            if self.granted.get(end) == train:
                del self.granted[end]
        elif says in ("grants_by_telephone", "refuses_by_telephone"):
            self.requests.pop(end, None)
            self.granted |= {end: train} if says == "grants_by_telephone" else {}
