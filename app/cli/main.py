"""Where `banco` starts. It imports little, so that even a damaged installation can say so."""

import gc
import importlib
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout

from app import current_folder
from app.launch import CHILD_FLAG

OUR_FAULT = 70


def _give_up(words: str) -> None:
    print(words, file=sys.stderr)
    sys.exit(OUR_FAULT)


def take_over_process() -> None:
    current_folder.shut_out()
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # looking for them is slow
    gc.set_threshold(50_000)  # starting up makes many objects and no garbage
    from app import crash_report

    crash_report.report_to(_give_up)


def main(argv: Sequence[str] | None = None) -> int:
    """With no `argv`, the process is Banco's own."""
    if argv is not None:
        return _run(argv)
    current_folder.shut_out()
    if len(sys.argv) == 3 and sys.argv[1] == CHILD_FLAG:
        take_over_process()
        with redirect_stdout(sys.stderr):  # z3 prints why it cannot load, and that is no answer
            job = importlib.import_module(f"app.cli.{sys.argv[2]}_process")
        job.main()
        return 0
    from app.cli.no_console import errors_in_a_dialog

    with errors_in_a_dialog(sys.argv[1:]) as ending:
        try:
            take_over_process()
            ending.status = _run(sys.argv[1:])
        except Exception as error:
            ending.status = OUR_FAULT
            sys.excepthook(type(error), error, error.__traceback__)
    return ending.status


def _run(argv: Sequence[str]) -> int:
    from app.cli.dispatch import run_command

    return run_command(argv)


if __name__ == "__main__":
    sys.exit(main())
