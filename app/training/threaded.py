"""Makes a `Work` of a library's call that cannot be cut into steps."""

import gc
from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Thread

from app.training.bouts import Made, Work

STEP = 0.01  # seconds


def in_a_thread(make: Callable[[], Made]) -> Work[Made]:
    """`make` must not touch Qt. If the work is abandoned, it runs to its end unheeded."""
    made: Future[Made] = Future()

    def run() -> None:
        try:
            made.set_result(make())
        except Exception as error:
            made.set_exception(error)
        finally:
            gc.enable()

    yield 0
    gc.disable()  # or this thread might find a dead widget, and delete it
    Thread(target=run, daemon=True).start()
    while not wait([made], STEP).done:
        yield 0
    return made.result()
