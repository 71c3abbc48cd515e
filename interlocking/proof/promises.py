"""The property `aspects_agree` (circular 549 of 1961, art. 41 and 42)."""

from collections.abc import Iterator

from interlocking import parameters
from interlocking.grouping import grouped
from interlocking.logic.guards import FALSE, TRUE, Guard, any_of
from interlocking.plan.signals import Signal
from interlocking.proof.hazard import Hazard
from interlocking.proof.movements import Movements, is_set
from interlocking.proof.paths import Path
from interlocking.proof.reading import WARNINGS
from interlocking.vocabulary.aspects import Aspect
from interlocking.vocabulary.events import SafetyProperty
from interlocking.wording import Text

_PROPERTY = SafetyProperty.ASPECTS_AGREE
_FULL_SPEED = parameters.TOP_SPEED
Ahead = tuple[Path, ...]  # the paths by which a train may go on


class Promises:
    """What each aspect promises, set against the rails and the next signal."""

    def __init__(self, movements: Movements) -> None:
        self._movements, self._paths = movements, movements.paths
        self._allowing: dict[tuple[Ahead, int], Guard] = {}

    def of_avviso(self, avviso: Signal) -> Hazard:
        assert avviso.options.announces
        main = self._movements.plan.signals[avviso.options.announces]
        text = Text(
            "signal {signal} promises more than {next} allows", signal=avviso.id, next=main.id
        )
        broken = self._broken(avviso, tuple(self._paths.of(main)))
        return Hazard(_PROPERTY, avviso.id, broken, text, tuple(self._paths.of(main)))

    def of_path(self, path: Path) -> Iterator[Hazard]:
        signal, allowed = path.signal, self._movements.allowed(path)
        plan, ahead = self._movements.plan, path.next_signal
        is_silent = ahead is not None and plan.has_avviso_between(signal, ahead, path.length)
        if not (path.line or is_silent):  # a separate avviso has a hazard of its own
            end = path.next_signal.id if path.next_signal else path.rails[-1].element.id
            text = Text(
                "signal {signal} promises more than {next} allows", signal=signal.id, next=end
            )
            broken = self._broken(signal, self._ahead_of(path)) & allowed
            concerned = (path, *self._paths.onward(path))
            yield Hazard(_PROPERTY, f"{signal.id} {path.name}", broken, text, concerned)
        if self._paths.speed(path):
            text = Text("signal {signal} does not show its route's restriction", signal=signal.id)
            hidden = self._movements.reading(signal).hides_restriction & allowed
            yield Hazard(_PROPERTY, path.name, hidden, text, (path,))
        if (lacking := self._lacks_double_yellow(path)) is not FALSE:
            text = Text(
                "signal {signal} does not show the double yellow that route {route} needs",
                signal=signal.id,
                route=path.name,
            )
            yield Hazard(_PROPERTY, f"{path.name} GG", lacking & allowed, text, (path,))

    def _ahead_of(self, path: Path) -> Ahead:
        return tuple(self._paths.onward(path))

    def _broken(self, herald: Signal, ahead: Ahead) -> Guard:
        """A signal warns of more than the next allows. Where there is none, a train must stop."""
        warns = self._movements.reading(herald).warns
        if not ahead:
            return warns(Aspect.GV, Aspect.GVX, Aspect.GX, Aspect.V)
        has_flashing_yellow = self._movements.plan.has_1961_aspects(herald)
        return any_of(
            [
                warns(Aspect.GV) & ~self._allows(ahead, 30),
                warns(Aspect.GVX) & ~self._allows(ahead, 60),
                warns(Aspect.GX, Aspect.V) & ~self._allows(ahead, _FULL_SPEED),
                warns(Aspect.V) & ~self._leaves_room(ahead) if has_flashing_yellow else FALSE,
            ]
        )

    def _allows(self, ahead: Ahead, speed: int) -> Guard:
        """A signal is clear, and both its aspect and the rails beyond it allow this speed."""
        if (ahead, speed) not in self._allowing:
            fast_enough = (it for it in ahead if (self._paths.speed(it) or speed) >= speed)
            self._allowing[ahead, speed] = any_of(
                self._shows_speed(signal, speed) & any_of(map(is_set, paths))
                for signal, paths in grouped((it.signal, it) for it in fast_enough).items()
            )
        return self._allowing[ahead, speed]

    def _shows_speed(self, signal: Signal, speed: int) -> Guard:
        reading = self._movements.reading(signal)
        slower = {
            30: FALSE,
            60: reading.restricts & reading.warns(Aspect.GG),  # RGG confirms 30 only
            _FULL_SPEED: reading.restricts,
        }
        return reading.is_surely_clear & ~slower[speed]

    def _leaves_room(self, ahead: Ahead) -> Guard:
        """After plain green, a driver has the full distance before he must stop or slow."""

        def has_room(path: Path) -> Guard:
            if path.line or path.length >= parameters.FULL_SIGNAL_DISTANCE:
                return TRUE
            return self._allows(self._ahead_of(path), _FULL_SPEED)

        return any_of(
            is_set(path) & has_room(path) & ~self._movements.reading(path.signal).warns(Aspect.GG)
            for path in ahead
        )

    def _lacks_double_yellow(self, path: Path) -> Guard:
        """It is owed onto an occupied track, and before a stop that comes early."""
        signal, reading = path.signal, self._movements.reading(path.signal)
        if path.is_onto_occupied:
            return reading.warns(*(warning for warning in WARNINGS if warning is not Aspect.GG))
        is_short = path.length < parameters.REDUCED_SIGNAL_DISTANCE or any(
            way.element.short for way in path.standing_track
        )
        is_reception = signal.kind == "home" and not path.line
        if not (is_short and is_reception and self._movements.plan.has_1961_aspects(signal)):
            return FALSE
        goes_on = self._allows(self._ahead_of(path), 30)
        return reading.warns(Aspect.G) & ~goes_on
