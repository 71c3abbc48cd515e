"""Sets one route lever by lever, and gets a train on when its signal will not clear."""

from collections.abc import Iterator

from app.training.dirigente import hand_points
from app.training.dirigente.actions import make_sure_empty, report, send_pointsman, use_key
from app.training.dirigente.choose_track import goes_onto_wagons
from app.training.dirigente.intentions import Intentions
from app.training.dirigente.sight import SeenTrain, Sight, Step, circuits_in
from interlocking import parameters
from interlocking.model import Lever, Need, Route, facts, levers_held_on, levers_wanted, rules
from interlocking.terms import (
    CallDriver,
    CircuitId,
    Depart,
    ElementId,
    Equipment,
    EquipmentKind,
    Errand,
    GiveOrder,
    Job,
    Key,
    KeyKind,
    Lie,
    MoveLever,
    Position,
    Side,
    Status,
    ToDriver,
    WrittenOrder,
)
from interlocking.wording import Text

GRACE = 2 * parameters.SECOND


class RouteSetter:
    """The steps that set one route for one train."""

    def __init__(
        self, sight: Sight, intentions: Intentions, route: Route, train: SeenTrain
    ) -> None:
        self._sight, self._intentions, self._route, self._train = sight, intentions, route, train
        self._notebook, self._levers = sight.notebook, sight.station.levers
        self._for = Text("for train {train}: {route}", train=train.name, route=route.description)

    def steps(self) -> Iterator[Step]:
        """Each stage begins only when those before it have nothing left to do or to wait for."""
        for stage in (self.devices, self._route_levers, self._signal, self._order):
            if steps := list(stage()):
                yield from steps
                return

    def devices(self) -> Iterator[Step]:
        routes = (self._route, *self._intentions.companions(self._route))
        wanted = (side for it in routes for _, side in levers_wanted(it, self._levers))
        for side in dict.fromkeys(wanted):
            yield from self._device(side)

    def _device(self, side: Side) -> Iterator[Step]:
        lever, position = self._levers.by_id[side.lever], self._sight.lever(side.lever)
        if lever.frees_a_key and (steps := list(self._by_its_key(lever, side))):
            yield from steps
        elif position == side.position:
            yield from self._secure_by_hand(lever, side.position.lie)
        elif position is side.position.mid_stroke:
            yield from self._finish_stroke(lever, side.position.lie)
        else:
            yield from list(self._unclamp(lever)) or self._pull(side)

    def after_an_overrun(self) -> Iterator[Step]:
        yield from list(self.devices()) or self._secure_reported_points()

    def before_it_goes_on(self) -> Iterator[Step]:
        """For a train that has stopped within the route: no signal will now guard what is ahead."""
        sight, ahead = self._sight, self._route.beyond_its_stop
        for side in dict.fromkeys(
            it for on in ahead for it in levers_held_on(self._route, on, self._levers)
        ):
            yield from self._device(side)
        for circuit in ahead:
            is_under_it = circuit in sight.circuits_stood_on(self._train.name)
            if circuit in self._notebook.ground.dark_since and not is_under_it:
                yield from make_sure_empty(sight, circuit, set())

    def _by_its_key(self, lever: Lever, side: Side) -> Iterator[Step]:
        """Nothing, once the lever and the order to the pointsman are both as wanted."""
        sight, lie = self._sight, side.position.lie
        handle, sent_to = self._notebook.levers.handles[lever.id], sight.lever(lever.id)
        if hand_points.is_being_thrown(sight, lever):
            yield Step(None, Text("wait for the pointsman's report"), facts.lever(lever.id))
        elif sent_to.lie != lie and handle is Position.R:
            order = hand_points.throw(sight, lever, lie)
            unmet = sight.against_throwing(lever, lie)
            yield from list(self._unclamp(lever)) or self._when_free(order, lever, unmet)
        elif handle is not side.position and not sent_to.is_mid_stroke:
            yield from self._pull(side)

    def _unclamp(self, lever: Lever) -> Iterator[Step]:
        if clamped := [it for it in lever.points if it in self._notebook.ground.clamped]:
            why = Text("points {points} are clamped the other way", points=clamped[0])
            yield send_pointsman(
                self._sight, Errand(Job.UNCLAMP, clamped[0]), why, facts.detection(clamped[0])
            )

    def _secure_by_hand(self, lever: Lever, lie: Lie) -> Iterator[Step]:
        """Nothing, if each device is detected, or has been made safe on the spot."""
        sight, ground = self._sight, self._notebook.ground
        if not sight.habits.checks:
            return
        for barrier in (
            () if sight.habits.prefers_paper and not self._is_under_way() else lever.barriers
        ):
            if sight.beliefs.barrier(barrier) != "closed" and barrier != ground.guarded:
                if ground.errands:  # he would leave the crossing for them
                    yield Step(None, Text("wait for the pointsman's report"))
                    continue
                why = Text(
                    "the barriers of P.L. {barrier} are not detected closed", barrier=barrier
                )
                yield send_pointsman(sight, Errand(Job.GUARD, barrier), why, facts.barrier(barrier))
        for points in lever.points:
            if errand := self._errand_to(points, lie):
                why = Text("points {points} are not detected at {lie}", points=points, lie=lie)
                yield send_pointsman(sight, errand, why, facts.detection(points))

    def _errand_to(self, points: ElementId, lie: Lie, trusts_lamp: bool = True) -> Errand | None:
        ground = self._notebook.ground
        if cranking := [it for it in ground.errands if (it.job, it.place) == (Job.CRANK, points)]:
            return cranking[0]
        if trusts_lamp and self._sight.beliefs.detection(points) == lie:
            return None
        report = ground.lies.get(points)
        lies_right = report is not None and report.found.lie == lie
        if points in ground.clamped:
            return None if lies_right else Errand(Job.UNCLAMP, points)
        is_facing = self._route.is_facing(points)
        is_trapped = self._sight.lever(self._levers.of_points[points]).is_mid_stroke
        if report is None and points not in self._route.points and not is_trapped:
            return None  # on the flank: the train does not run over them
        if report is None:
            return Errand(Job.CLAMP if is_facing and not is_trapped else Job.INSPECT, points)
        if not lies_right:
            return Errand(Job.CRANK, points, lie)
        return Errand(Job.CLAMP, points) if is_facing else None

    def _is_under_way(self) -> bool:
        """It has run past its signal, so no order can tell it of a crossing in time."""
        return self._route in self._intentions.in_use

    def _finish_stroke(self, lever: Lever, lie: Lie) -> Iterator[Step]:
        sight = self._sight
        if sight.now <= sight.stroke_began(lever) + lever.stroke_time + GRACE:
            yield Step(
                None,
                Text("lever {lever} is waiting for detection", lever=lever.id),
                facts.lever(lever.id),
            )
        elif steps := list(self._secure_by_hand(lever, lie)):
            yield from steps
        else:
            why = Text(
                "lever {lever} is trapped, and its device has been made safe", lever=lever.id
            )
            yield use_key(sight, lever.key(KeyKind.TF), "k " + " ".join(lever.works), why)

    def _pull(self, side: Side, unmet: list[Need] | None = None) -> Iterator[Step]:
        move = Step(MoveLever(*side), self._for, facts.lever(side.lever))
        unmet = self._sight.against(*side) if unmet is None else unmet
        yield from self._when_free(move, self._levers.by_id[side.lever], unmet)

    def _when_free(self, move: Step, lever: Lever, unmet: list[Need]) -> Iterator[Step]:
        circuits = circuits_in(unmet)
        if not unmet:
            yield move
        elif len(circuits) < len(unmet):
            yield Step(
                None, next(it.text for it in unmet if it.rule is not rules.OCCUPIED), move.mark
            )
        elif steps := list(self._make_sure_of(circuits)):
            yield from steps
        else:
            why = Text("the dark circuit has been looked at, so Tb may pass it")
            yield use_key(self._sight, lever.key(KeyKind.TB), "cdb " + " ".join(circuits), why)

    def _make_sure_of(self, circuits: list[CircuitId]) -> Iterator[Step]:
        route, explained = self._route, self._intentions.circuits_explained()
        shared = (
            route.circuits[route.standing_from :]
            if goes_onto_wagons(self._sight, route, self._train)
            else ()
        )
        under_it = self._sight.circuits_stood_on(self._train.name).intersection(route.before_signal)
        for circuit in circuits:
            if circuit not in (*shared, *under_it):
                yield from make_sure_empty(self._sight, circuit, explained)

    def _route_levers(self) -> Iterator[Step]:
        levers = self._levers
        sides = [
            side
            for it in self._intentions.companions(self._route)
            for side in (levers.route_side[it], levers.signal_side[it])
        ]
        if levers.route_side[self._route] != levers.signal_side[self._route]:
            sides.append(levers.route_side[self._route])
        for side in sides:
            if self._sight.lever(side.lever) != side.position:
                yield from self._pull(side)
                return

    def _signal(self) -> Iterator[Step]:
        sight, route, side = self._sight, self._route, self._levers.signal_side[self._route]
        if sight.is_clear(route):
            yield from self._protect()
            last = sight.station.lever_sequence(route)[-1]  # the avviso's lever, if it has one
            if sight.lever(last.lever) != last.position:
                yield from self._pull(last)
            return
        if (
            self._notebook.trains.orders.get(self._train.name) == route.entry.id
            or self._by_telephone()
        ):
            return
        if sight.lever(side.lever).is_notch and sight.habits.prefers_paper:
            return
        if sight.lever(side.lever) != side.position:
            unmet = [
                it
                for it in sight.against(*side)
                if not (it.rule is rules.NO_CONSENT and sight.has_assistant)
            ]
            dark = [
                it for it in route.circuits_wanted_free if it in self._notebook.ground.dark_since
            ]
            if not unmet and (doubts := list(self._make_sure_of(dark))):
                yield from doubts  # the frame would let it go, but the panel says otherwise
                return
            locks_it = side == self._levers.route_side[route]
            is_only_dark = unmet and all(it.rule is rules.OCCUPIED for it in unmet)
            is_for_the_chiamata = route.kind == "arrival" and not sight.habits.prefers_paper
            if not is_only_dark or is_for_the_chiamata or locks_it:
                yield from self._pull(side, unmet)

    def _protect(self) -> Iterator[Step]:
        """The frame finds the route free, but a circuit has gone dark on the panel."""
        sight, route = self._sight, self._route
        doubtful = self._notebook.ground.doubtful_among(route.circuits_wanted_free)
        if (
            doubtful
            and sight.habits.checks
            and not set(doubtful) <= self._intentions.circuits_explained()
        ):
            side = self._levers.signal_side[route]
            back = Position.N if sight.has_aceli else side.position.notch
            why = Text(
                "circuit {circuit} is dark, and no train is known to be on it", circuit=doubtful[0]
            )
            yield Step(MoveLever(side.lever, back), why, facts.lever(side.lever))

    def _by_telephone(self) -> bool:
        route = self._route
        return route.to_line and self._notebook.lines.clear_for.get(route.line) == self._train.name

    def _order(self) -> Iterator[Step]:
        sight, route, train = self._sight, self._route, self._train
        is_waiting = train.status in (Status.READY, Status.STANDING)
        if not route.is_for_trains:
            if sight.is_clear(route) and (shunt := sight.shunt_towards(train.name, route)):
                yield Step(shunt, self._for)
        elif not (
            sight.is_clear(route) or self._notebook.trains.orders.get(train.name) == route.entry.id
        ):
            yield from self._past_danger()
        elif is_waiting and not route.stops_within and self._intentions.is_next_for(train, route):
            yield Step(Depart(train.name), Text("train {train} has its route", train=train.name))
        elif train.name in self._notebook.trains.told_to_stay:
            yield Step(
                CallDriver(train.name, ToDriver.GO),
                Text("train {train} has its route", train=train.name),
            )

    def _has_dropped_unexplained(self, unmet: list[Need]) -> bool:
        """With its lever untouched and nothing amiss: a lamp may have failed for a moment."""
        notebook, lever = self._notebook, self._levers.signal_side[self._route].lever
        is_untouched = notebook.levers.moved_at[lever] == notebook.levers.pulled_at.get(lever)
        is_only_spent = [it.rule for it in unmet] == [rules.SPENT]
        return is_only_spent and is_untouched and not notebook.ground.with_maintainer

    def _secure_reported_points(self) -> Iterator[Step]:
        """Their detection may go again, and no signal will then stop the train."""
        sight, reported = self._sight, self._notebook.ground.with_maintainer
        for points, lie in self._route.points.items() if sight.habits.checks else ():
            is_suspect = Equipment(EquipmentKind.POINTS, points) in reported
            if is_suspect and (errand := self._errand_to(points, lie, trusts_lamp=False)):
                why = Text("points {points} have been reported, and may fail again", points=points)
                yield send_pointsman(sight, errand, why, facts.detection(points))

    def _past_danger(self) -> Iterator[Step]:
        sight, route, train = self._sight, self._route, self._train
        unmet, signal = sight.against_signal(route), facts.signal(route.entry.id)
        for need in unmet:
            if need.rule is rules.BI_UNPROVED and self._notebook.levers.is_signalled(route):
                yield from report(
                    sight, Equipment(EquipmentKind.BI, need.marks[0].id), need.marks[0]
                )
        if not unmet or self._has_dropped_unexplained(unmet):
            yield from report(sight, Equipment(EquipmentKind.SIGNAL, route.entry.id), signal)
        held = [
            it
            for it in unmet
            if it.rule is rules.DIRECTION
            or (it.rule is rules.NO_CONSENT and not self._by_telephone())
        ]
        steps = [Step(None, it.text, signal) for it in held]
        steps = steps or list(self._make_sure_of(circuits_in(unmet)))
        if steps := steps or list(self._secure_reported_points()):
            yield from steps
            return
        stands = (train.status, train.where) == (Status.HELD, route.entry.id) or train.status in (
            Status.READY,
            Status.STANDING,
            Status.ORDERED,
        )
        side = self._levers.signal_side[route]
        onto_wagons = goes_onto_wagons(self._sight, route, train) and not route.onto_occupied
        why = Text(
            "signal {signal} will not clear, and its route has been made sure of",
            signal=route.entry.id,
        )
        if not stands or not self._intentions.is_next_for(train, route):
            yield Step(
                None, Text("wait for train {train} to stop at the signal", train=train.name), signal
            )
        elif (
            route.kind == "arrival"
            and not sight.habits.prefers_paper
            and sight.lever(side.lever) == side.position
            and not route.to_line
            and (not onto_wagons or train.name in self._notebook.trains.warned)
        ):
            if sight.shows(facts.call(route.entry.id)) != "lit":
                yield use_key(sight, Key(KeyKind.TZ, side.lever), f"tr. {train.name}", why)
            elif train.name in self._notebook.trains.told_to_stay:
                yield Step(CallDriver(train.name, ToDriver.GO), why)
        else:
            crossings = (it for it in route.barriers if sight.beliefs.barrier(it) != "closed")
            on_foot = tuple(crossings) if sight.habits.prefers_paper else ()
            order = WrittenOrder(route.entry.id, True, on_foot, onto_wagons or route.onto_occupied)
            yield Step(GiveOrder(train.name, order), why, signal)
