"""Stations and timetables of any size."""

import tomlkit

from app.training.times import clock_face
from interlocking.parameters import MINUTE

TRACKS = 7  # which makes 36 levers to a line
PITCH = 2.4


def _line(plan: dict[str, dict[str, object]], n: int, top: float) -> None:
    """A single line with a fan of tracks, every name ending in its number."""

    def track(name: str, start: str, end: str, length: int, circuit: str, **more: object) -> None:
        entry = {"from": start, "to": end, "length": length, "circuit": f"{circuit}{n}"}
        plan["tracks"][f"{name}{n}"] = entry | more

    for side, x, way in (("W", 0, 1), ("E", 64, -1)):
        end, home, fan = f"{side}{n}", f"{side}h{n}", f"{side}f{n}"
        plan["ends"][end] = {"at": [x, top]}
        plan["joints"] |= {home: [x + 7 * way, top], fan: [x + 9 * way, top]}
        track(f"{side}line", end, home, 9000, f"{side}l")
        track(f"{side}entry", home, fan, 150, f"{side}e")
        plan["signals"] |= {
            f"A{end}": {"kind": "distant", "announces": f"H{end}", "distance": 1000},
            f"H{end}": {"kind": "home", "on": f"{side}line{n}", "towards": home},
        }
        behind = fan
        for k in range(TRACKS):
            joint, y = f"{side}{k}j{n}", top + k * PITCH
            plan["joints"][joint] = [x + 27 * way, y]
            corner = [x + (10 + k * PITCH) * way, y]
            if k < TRACKS - 1:
                plan["points"][points := f"{side}{k}p{n}"] = {"at": corner}
                track(f"{side}{k}toe", behind, f"{points}.toe", 10, f"{side}t")
                track(f"{side}{k}leg", f"{points}.normal", joint, 60, f"{side}t")
                behind = f"{points}.reverse"
            else:
                track(f"{side}{k}leg", behind, joint, 60, f"{side}t", via=[corner])
            signal = {"kind": "starting", "on": f"t{k}_{n}", "towards": joint}
            plan["signals"][f"S{side}{k}_{n}"] = signal
    for k in range(TRACKS):
        track(f"t{k}_", f"W{k}j{n}", f"E{k}j{n}", 500, f"t{k}_", number=f"{k + 1}/{n}")


def station_of(lines: int) -> str:
    sections = ("ends", "joints", "points", "tracks", "signals")
    plan: dict[str, dict[str, object]] = {it: {} for it in sections}
    for n in range(lines):
        _line(plan, n, n * (TRACKS + 1) * PITCH)
    return tomlkit.dumps({"format": 1, "name": "Generated", **plan})


def crossings_at_roccalta(pairs: int) -> str:
    """Two trains cross every twelve minutes."""
    trains = [
        {"number": 2 * n + index, "from": origin, "to": to, "track": track}
        | {
            "arrival": clock_face((12 * n + 6) * MINUTE),
            "departure": clock_face((12 * n + 9) * MINUTE),
        }
        for n in range(pairs)
        for index, (origin, to, track) in enumerate((("SF", "MO", "II"), ("MO", "SF", "I")), 1)
    ]
    end = clock_face((12 * pairs + 3) * MINUTE)
    heading = {
        "format": 1,
        "station": "roccalta",
        "title": "Crossings",
        "start": "0:00",
        "end": end,
    }
    return tomlkit.dumps(heading | {"trains": trains})
