"""The help page of the cabin."""

from interlocking.wording import tr


def _of_an_aceli() -> list[str]:
    return [
        tr(
            "To set a route: turn its red lever. The points and barriers follow by themselves, and "
            "the signal clears. When the train has passed, bring the lever upright."
        ),
        tr(
            "Click beside a lever to turn it that way, and again to bring it upright. Every lever "
            "always turns. One that has had no effect must be put back and turned again."
        ),
        tr(
            "On the panel a locked route is a white strip, and an occupied circuit is red. Above a "
            "route lever, the yellow lamp says registered and the blue lamp says locked."
        ),
        tr(
            "A route set by mistake: bring its lever upright, break the seal of its Tl key, and "
            "press the key. Leave the point and barrier levers at auto."
        ),
    ]


def help_text(keys_only: bool = False, has_aceli: bool = False) -> str:
    paragraphs = [
        tr(
            "To set a route: move the black point levers and close the barriers (sky blue, to "
            "N); pull the blue itinerary lever; pull the red signal lever. When the train has "
            "gone in, put them back in the opposite order."
        ),
        tr(
            "Drag a lever, or click the position that you want. If it will not move, the bar "
            "under the frame says why, and what holds it is marked in yellow."
        ),
        tr(
            "On the panel a free circuit is lit white, and an occupied one is dark. Above a lever, "
            "the yellow lamp says that its magnet would let it move, and the blue lamp that its "
            "device agrees with it."
        ),
        tr(
            "Click a circuit, points, a signal, a crossing or a train for what can be done about "
            "it. Over a long frame, a strip shows every lever: click one to go to it."
        ),
        tr(
            "A route set by mistake: put the signal lever back to the waiting notch, break the "
            "seal of its Tl key, press the key, and move the lever to N within 10 seconds."
        ),
        tr(
            "Keyboard\n"
            "← →, or a lever's number: choose a lever\n"
            "↑ ↓: move it; Space: move it the other way\n"
            "B, F, L, Z: its Tb, Tf, Tl or Tz key\n"
            "C: telephone; O: form M.40; R: books; H: what now?\n"
            "I: form M-1; G: the train graph\n"
            "D: departure order to the chosen train; M: shunting orders; T: call a train\n"
            "P: pause; Ctrl+1 to Ctrl+4: speed; N: next event; S: silence the bell\n"
            "W: show why; V: see a signal; F2: locking table; F10: menu; Tab: next control\n"
            "E: the outside view; Shift+E: it takes the panel's place\n"
            "Ctrl + and Ctrl -: zoom; Ctrl+0: show the whole"
        ),
    ]
    if has_aceli:
        paragraphs = [*_of_an_aceli(), paragraphs[-1]]
    return "\n\n".join(paragraphs[-1:] if keys_only else paragraphs)
