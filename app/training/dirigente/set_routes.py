"""Sets the wanted routes, and gives the orders that need no route."""

from collections.abc import Iterator

from app.training.dirigente import regulating, shunting
from app.training.dirigente.intentions import Intentions
from app.training.dirigente.route_setter import RouteSetter
from app.training.dirigente.sight import Sight, Step
from app.training.dirigente.turn_levers import LeverTurner
from app.training.dirigente.whereabouts import line_lacked_by, unfinished
from interlocking.model import facts
from interlocking.terms import (
    Depart,
    Status,
    Uncouple,
)
from interlocking.wording import Text


def set_routes(sight: Sight, intentions: Intentions) -> Iterator[Step]:
    setter = LeverTurner if sight.has_aceli else RouteSetter
    for route, train in intentions.wanted.items():
        yield from setter(sight, intentions, route, train).steps()
    for train in sight.trains:
        if undoing := shunting.undoing(sight, train):
            why = Text("that undoes a shunt that train {train} did not need", train=train.name)
            yield Step(undoing, why)
        elif (
            train.service.leaves
            and shunting.is_in_its_siding(train)
            and shunting.has_wagons_to_leave(sight, train)
        ):
            why = Text("train {train} leaves its wagons here", train=train.name)
            yield Step(Uncouple(train.name, train.service.leaves), why)
        elif end := line_lacked_by(sight, train):
            name = sight.station.plan.track.ends[end].name
            why = Text("there is no block consent from {name}", name=name)
            yield Step(None, why, facts.instrument(end))
        elif train.status is Status.STANDING and (running := unfinished(sight, train)):
            why = Text(
                "train {train} has run past its signal, and its route is safe", train=train.name
            )
            steps = list(setter(sight, intentions, running[-1].route, train).after_an_overrun())
            yield from steps or [Step(Depart(train.name), why)]
        elif train.status is Status.READY and (running := unfinished(sight, train)):
            must_wait = regulating.must_stay(sight, train) or intentions.is_too_early(train)
            ends_here = train.service.destination is None and sight.is_timetabled
            if running[-1].route.stops_within and not (must_wait or ends_here):
                why = Text("train {train} has its route", train=train.name)
                steps = list(
                    setter(sight, intentions, running[-1].route, train).before_it_goes_on()
                )
                yield from steps or [Step(Depart(train.name), why)]
