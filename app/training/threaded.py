"""Makes a `Work` of a library's call that cannot be cut into steps."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Thread
from threading import enumerate as all_threads

from app.training.work import Made, Work

STEP = 0.01  # seconds
NAME = "long call"


def is_a_call_running() -> bool:
    return any(it.name == NAME for it in all_threads())


def in_a_thread(make: Callable[[], Made]) -> Work[Made]:
    """`make` must not touch Qt. If the work is abandoned, it runs to its end unheeded."""
    made: Future[Made] = Future()

    def run() -> None:
        try:
            made.set_result(make())
        except Exception as error:
            made.set_exception(error)

    yield 0
    Thread(target=run, name=NAME, daemon=True).start()
    while not wait([made], STEP).done:
        yield 0
    return made.result()
