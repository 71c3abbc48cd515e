"""The letter of January 1947, and art. 58 of the 1961 rules."""

import pytest

from interlocking.apparatus import facts
from interlocking.field.aspect_reading import read_distant, read_low, read_main
from interlocking.vocabulary.faults import Fault, FaultKind
from tests.cabin import STATIONS, Cabin, shipped

# The speed at which each warning lets a driver come up to the next signal.
ALLOWS = {"GG": -1, "G": 0, "GV": 30, "GVx": 60, "Gx": 100, "V": 200}


@pytest.mark.parametrize(
    ("route", "lamp", "before", "after"),
    [
        ("2-III", "upper", ["G", "V"], []),  # the green alone would read as unrestricted
        ("2-III", "lower", ["G", "V"], ["G"]),
        ("2-II", "upper", ["V"], ["V"]),
        ("2-II", "lower", ["V"], ["G"]),
    ],
)
def test_january_1947_an_avviso_loses_a_lamp(route, lamp, before, after):
    cabin = Cabin("valmorosa")
    cabin.set(route)
    assert cabin.seen["lamps"]["Avv2"] == before
    cabin.do(f"fault lamp Avv2 {lamp}")
    assert cabin.seen["lamps"]["Avv2"] == after


@pytest.mark.parametrize(("lamp", "left"), [("upper", "dark"), ("middle", "R"), ("lower", "RG")])
def test_a_failed_lamp_of_the_aspect_drops_a_main_signal(cabin, lamp, left):
    cabin.set("1-II")
    cabin.do(f"fault lamp 1 {lamp}")
    assert cabin.aspects("1", "Avv1") == (left, "GV" if left == "RG" else "G")


def test_a_dead_flasher_leaves_the_steady_and_more_restrictive_aspect(cabin):
    cabin.set("1-I")
    cabin.do("fault flasher Avv1")
    assert cabin.aspect("Avv1") == "G"


def test_art_58_a_dark_signal_counts_as_danger(cabin):
    cabin.do("fault lamp 1 upper", "train 1 at SF")
    cabin.until_train("1", "held")
    assert cabin.occupied() == {"10"}


def test_art_58_with_one_head_dark_the_driver_stops_and_goes_on_once_sure():
    cabin = Cabin("trevalli")
    cabin.set("1-I")
    cabin.do("fault lamp 1 3-upper", "train 1 at CV")
    assert cabin.aspects("Avv1", "1") == ("G", "G")
    cabin.until_train("1", "in_doubt")
    stopped = cabin.seconds
    cabin.until(lambda: cabin.has_passed("1"))
    assert cabin.seconds > stopped + 30
    assert cabin.events("passed_at_danger") == []


def permissions(cabin):
    """For each signal and each warning before it: the speed here, and at the next."""
    found = {}
    for name, mast in cabin.railway.frame.masts.items():
        lit = cabin.railway.showing[name].lit
        if mast.signal.kind == "low":
            found[name] = (read_low(lit),)
        elif mast.signal.kind == "distant":
            found[name] = (ALLOWS[read_distant(mast, lit)],)
        for before in ALLOWS if mast.signal.is_main else ():
            reading = read_main(cabin.station, mast, lit, before)
            stops = reading.stop or reading.in_doubt
            found[name, before] = (
                (0, -1) if stops else (reading.speed or 200, ALLOWS[reading.warning])
            )
    return found


def settings_of(station):
    """Rest, each route alone, and each with every run of routes beyond it."""
    yield ()
    pending = [(route,) for route in station.routes.values()]
    while pending:
        yield (chain := pending.pop())
        if chain[-1].is_for_trains:
            pending += [(*chain, it) for it in station.onward[chain[-1]]]


@pytest.mark.parametrize("name", STATIONS)
def test_no_single_lamp_failure_lets_a_driver_read_more(name):
    shown = set()
    for chain in settings_of(shipped(name).station):
        cabin = Cabin(name)
        cabin.set(*(route.id for route in chain))
        railway = cabin.railway
        sound, allowed = dict(railway.state), permissions(cabin)
        shown |= {(signal, it.code) for signal, it in railway.showing.items()}
        concerned = [signal for signal, it in railway.showing.items() if it.route or not chain]
        concerned += [route.exit for route in chain if route.exit in railway.showing]
        for signal in concerned:
            for lamp in railway.frame.masts[signal].lamps:
                cabin.do(f"fault lamp {signal} {lamp}")
                for place, speeds in permissions(cabin).items():
                    assert all(a <= b for a, b in zip(speeds, allowed[place], strict=True)), (
                        chain,
                        signal,
                        lamp,
                        place,
                    )
                railway.network.state.update(sound)  # puts the latches back, as a new pull would
                railway.network.state[facts.health(Fault(FaultKind.LAMP, signal, lamp))] = "failed"
                cabin.do(f"repair lamp {signal} {lamp}")
                railway.showing.update(
                    {n: m.showing(sound) for n, m in railway.frame.masts.items()}
                )
    possible = {(n, it.code) for n, mast in railway.frame.masts.items() for it in mast.aspects}
    needs_a_dead_flasher = {(signal, "G") for signal, _ in possible} | {
        (signal, code) for signal, code in possible if (signal, code + "x") in shown
    }
    assert possible - shown <= needs_a_dead_flasher
