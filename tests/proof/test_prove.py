import random
from collections import Counter
from dataclasses import replace

import pytest

from interlocking.apparatus.ace import wire_release, wire_signals
from interlocking.apparatus.ace.release import Release
from interlocking.apparatus.aspect_sequence import AspectSequence
from interlocking.logic.guards import FALSE, TRUE, all_of, is_
from interlocking.logic.tables import AUTO
from interlocking.proof import lamps
from interlocking.proof.ace import Ace, display_of
from interlocking.proof.bench import train_passing
from interlocking.proof.movements import Movements
from interlocking.proof.solver import Solver, UndecidedError
from interlocking.proof.steps import System
from interlocking.prove import prove
from interlocking.vocabulary.commands import Occupy
from interlocking.vocabulary.events import SafetyProperty
from tests import plans
from tests.cabin import STATIONS, Cabin, shipped, station_from
from tools.shipped import as_aceli


@pytest.mark.parametrize("name", STATIONS)
def test_every_shipped_station_is_proved(name):
    verdict = prove(shipped(name).station)
    assert (verdict.verdict, verdict.holds) == ("proved", dict.fromkeys(list(SafetyProperty), True))


def replayed(station, script):
    cabin = Cabin(station)
    cabin.attempt(*map(str, script))
    return cabin.violations


@pytest.mark.parametrize(
    ("name", "counts"),
    [("roccalta", {"unsafe": 34, "proved": 21}), ("valmorosa", {"unsafe": 13, "proved": 19})],
)
def test_each_lock_is_either_shown_to_be_needed_or_proved_redundant(name, counts):
    station, verdicts = shipped(name).station, Counter()
    for lock in station.lock_ids:
        verdict = prove(station.without(lock))
        verdicts[verdict.verdict] += 1
        if verdict.verdict == "unsafe":
            assert replayed(station.without(lock), verdict.counterexample), lock
            assert not replayed(station, verdict.counterexample), lock
        elif lock in station.locks and station.locks[lock].kind == "points":
            own = station.locks[lock]
            relays = [
                it.id
                for it in station.locks.values()
                if (it.kind, it.route, it.needs) == ("bi", own.route, own.needs)
            ]
            assert relays, lock
            assert prove(station.without(lock, *relays)).verdict == "unsafe", lock
    assert verdicts == counts  # the figures in docs/proof.md


def test_without_its_direction_lock_a_train_on_the_last_points_is_met_head_on():
    verdict = prove(shipped("portoaurelio").station.without("direction/2-III"))
    assert (verdict.verdict, verdict.holds[SafetyProperty.NO_CONFLICT]) == ("unsafe", False)
    assert Occupy("13") in verdict.counterexample


def test_a_release_derived_too_early_is_caught():
    station = station_from(plans.ladder())
    releases = {**station.releases, station.routes["H-I"]: Release("normal", 0)}
    verdict = prove(replace(station, releases=releases))
    assert (verdict.verdict, verdict.holds[SafetyProperty.POINTS_STILL]) == ("unsafe", False)


def test_a_signal_that_forgets_its_circuits_is_caught(monkeypatch):
    monkeypatch.setattr(wire_signals.conditions, "circuits_free", lambda _: TRUE)
    assert prove(shipped("roccalta").station).holds[SafetyProperty.ROUTE_SECURED] is False


def test_an_avviso_that_promises_too_much_is_caught(monkeypatch):
    monkeypatch.setattr(AspectSequence, "_wants_early_warning", lambda *_: FALSE)
    verdict = prove(shipped("roccalta").station)
    assert (verdict.verdict, verdict.holds[SafetyProperty.ASPECTS_AGREE]) == ("unsafe", False)


def test_figure_5_is_not_proved_without_its_hold_against_a_flicker(monkeypatch):
    monkeypatch.setattr(wire_release, "no_train_approaching", lambda *_: TRUE)
    assert prove(shipped("borgolmo").station).holds[SafetyProperty.POINTS_STILL] is not True


def test_a_frame_that_never_releases_is_safe_but_not_proved(monkeypatch):
    monkeypatch.setattr(wire_release, "has_cleared", lambda *_: FALSE)
    verdict = prove(shipped("roccalta").station)
    assert (verdict.verdict, verdict.holds[SafetyProperty.USABLE]) == ("unknown", False)


def test_a_proof_that_runs_out_of_time_is_never_proved(monkeypatch):
    ask = Solver._ask
    monkeypatch.setattr(Solver, "_ask", lambda *it: ask(*it) and "unknown")
    assert prove(shipped("roccalta").station).verdict == "unknown"


def test_a_proof_can_be_stopped():
    def stop(_):
        raise UndecidedError

    assert prove(shipped("roccalta").station, stop).verdict == "unknown"


def as_the_solver_sees(cabin, system):
    state, faults = cabin.railway.state, set(map(str, cabin.railway.injector.faults))
    values = {fact: state[fact] for fact in system.states if fact.kind != "train_on"}
    for fact in system.inputs:
        fault = fact.id.replace("points ", "detection ")
        values[fact] = state.get(fact) or ("failed" if fault in faults else "sound")
    return values


@pytest.mark.parametrize(
    ("name", "build"),
    [
        *(
            (it, shipped)
            for it in ("roccalta", "valmorosa", "borgolmo", "rivalunga", "fontechiara")
        ),
        # The larger ones are left out, since they would take longer than all the rest.
        *((it, as_aceli) for it in ("roccalta", "serracupa", "valmorosa", "fontechiara")),
    ],
)
def test_engine_and_solver_agree_step_by_step_on_the_lamps_and_the_moves_allowed(name, build):
    cabin, chance = Cabin(build(name)), random.Random(1952)
    station, network = cabin.station, cabin.railway.network
    apparatus = Ace(cabin.railway.frame)
    system = System(Movements(apparatus))
    solver = Solver(system, patience=60)
    of_the_field = ("vehicles", "blades", "booms", "train_on")
    steps = [step for step in system.steps() if step.fact.kind not in of_the_field]

    def do(line):
        cabin.attempt(line)
        values = as_the_solver_sees(cabin, system)
        solver.start_afresh()
        for fact, state in values.items():
            solver.assume(is_(fact, state))
        as_lit = [
            is_(fact, state)
            for name, showing in cabin.railway.showing.items()
            for fact, state in lamps.facts_of(apparatus, name, display_of(showing)).items()
        ]
        assert not solver.possible([solver.term(~all_of(as_lit))]), line
        candidates = [it for it in steps if values[it.fact] == it.row.source]
        possible = solver.each_possible([solver.term(it.enabled) for it in candidates])
        allowed = {(candidates[index].fact, candidates[index].row) for index in possible}
        by_engine = set()
        for step in (it for it in candidates if it.row.trigger != AUTO):
            before = dict(network.values)
            if network.fire(step.fact, step.row.trigger):
                by_engine.add((step.fact, step.row))
                after = (
                    solver.term(is_(it, network.state[it]), after=step)
                    for it in step.effects
                    if it in network.devices
                )
                assert solver.possible(after)
                network.state.update(before)
                network.settle()
        assert allowed == by_engine, line

    routes, is_aceli = list(station.routes.values()), build is as_aceli or name == "rivalunga"
    for route in chance.sample(routes, len(routes)):
        # An ACELI's route lever always turns, and what it has locked only a key would free.
        strays = [it for it in station.levers.by_id.values() if not (is_aceli and it.routes)]
        stray = chance.choice(strays)
        circuit, points = (
            chance.choice(route.circuits),
            chance.choice(list(station.plan.track.points)),
        )
        for line in (
            *(
                f"{verb} {it}"
                for it in (f"circuit {circuit}", f"detection {points}")
                for verb in ("fault", "repair")
            ),
            f"lever {stray.id} {chance.choice(stray.positions)}",
            f"lever {stray.id} {stray.rest}",
            "wait 11",
            *station.setup(route),
        ):
            do(line)
        assert cabin.railway.showing[route.entry.id].route is route
        for rival in sorted(station.conflicts[route.id])[:2] if is_aceli else ():
            lever, position = station.levers.route_side[station.routes[rival]]
            if lever != station.levers.route_side[route].lever:
                do(f"lever {lever} {position}")
                do(f"lever {lever} N")
        for line in map(str, train_passing(route)):
            do(line)
        cabin.put_back(route.id)
        do("wait 1")
