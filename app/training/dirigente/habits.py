"""The ways in which a sparring candidate's working differs from the good Dirigente's."""

from typing import NamedTuple


class Habits(NamedTuple):
    """The defaults are the good Dirigente's."""

    checks: bool = True  # he makes sure on the ground before he passes a safeguard
    regulates: bool = True  # he moves a crossing when that saves time
    prefers_paper: bool = False  # an M.40 in place of the chiamata, and of a guard at a crossing


GOOD_HABITS = Habits()
