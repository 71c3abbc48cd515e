"""The pointsman, who faces ahead."""

from functools import cache

from widgets.outside.shapes import (
    AHEAD,
    BACK,
    LEFT,
    RIGHT,
    Layer,
    Model,
    bar,
    capsule,
    disc,
    layer,
    rectangle,
    upright,
)

SERGE, DARK, SKIN, FLAG = "#2f4066", "#1d2438", "#e2b48e", "#e02a22"


def _body(half: float, is_front: bool) -> list[Layer]:
    """`half` is half his breadth from this side."""
    legs = [bar((it * half * 0.5, 0), (it * half * 0.42, 0.9), 0.18) for it in (-1, 1)]
    coat = [
        (-half, 0.78),
        (half, 0.78),
        (half + 0.02, 1.4),
        (0.07, 1.5),
        (-0.07, 1.5),
        (-half - 0.02, 1.4),
    ]
    arms = [bar((it * (half + 0.07), 0.85), (it * half, 1.42), 0.11) for it in (-1, 1)]
    hands = [disc(it * (half + 0.07), 0.81, 0.05, 8) for it in (-1, 1)]
    layers = [
        layer(DARK, *legs),
        layer(SERGE, coat, *arms),
        layer(SKIN, capsule(0, 1.57, 1.63, 0.1), *hands),
        layer(DARK, [(-0.11, 1.66), (0.11, 1.66), (0.14, 1.78), (-0.14, 1.78)]),
    ]
    buttons = layer("#d9c27a", *(disc(0, z, 0.018, 6) for z in (1.0, 1.15, 1.3)))
    return [*layers, buttons] if is_front else layers


@cache
def pointsman(shows_flag: bool) -> Model:
    """At a crossing he holds his red flag out; elsewhere he carries it furled."""

    def flag(way: int) -> list[Layer]:
        if not shows_flag:
            return [layer(FLAG, bar((0.3 * way, 0.85), (0.42 * way, 0.35), 0.07))]
        staff = layer("#6d5842", bar((0.28 * way, 0.82), (0.95 * way, 1.45), 0.03), grain=0.2)
        return [staff, layer(FLAG, [(x * way, z) for x, z in rectangle(0.55, 0.85, 1.0, 1.3)])]

    # Two figures that cross: from any side one of them is seen nearly square.
    return Model(
        [
            upright(LEFT, 0, *_body(0.12, False)),
            upright(RIGHT, 0, *_body(0.12, False)),
            upright(AHEAD, 0, *_body(0.2, True), *flag(-1)),
            upright(BACK, 0, *_body(0.2, False), *flag(1)),
        ]
    )
