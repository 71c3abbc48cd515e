"""The `banco` command: reads its arguments, and turns bad input into FILE:LINE: cause."""

import argparse
import errno
import gc
import importlib
import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from app import crash_report
from app.cli.arguments import build_parser
from app.language import system_language
from interlocking.inputs import InputError, refusal
from interlocking.wording import LANGUAGES, Text, set_language

BAD_INPUT = 2
OUR_FAULT = 70


def _give_up(words: str) -> None:
    print(words, file=sys.stderr)
    sys.exit(OUR_FAULT)


def _protect_inputs(arguments: argparse.Namespace) -> None:
    given = vars(arguments)
    inputs = [*map(given.get, ("target", "file", "script", "station")), *given.get("records", ())]
    for output in filter(None, map(given.get, ("record", "output", "csv", "pdf", "picture"))):
        for name in filter(None, inputs):
            with suppress(OSError, ValueError):  # one of them does not exist
                if Path(output).is_file() and Path(output).samefile(name):
                    raise refusal(output, Text("this file is being read: write to another"))


def _stop_printing() -> None:
    """Or Python would fail again as it flushes on its way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def take_over_process() -> None:
    crash_report.report_to(_give_up)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # looking for them is slow
    gc.set_threshold(50_000)  # starting up makes many objects and no garbage


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:
        take_over_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # an old console must not choke on an accent
            stream.reconfigure(errors="backslashreplace")
    early = argparse.ArgumentParser(prog="banco", add_help=False, allow_abbrev=False)
    early.add_argument("--lang", choices=LANGUAGES)
    chosen, rest = early.parse_known_args(argv)
    set_language(chosen.lang or system_language())
    arguments = build_parser().parse_args(rest)
    arguments.lang = chosen.lang
    # Each command is imported only when it runs: most need neither Qt nor the solver.
    module, function = arguments.handler.split(":")
    try:
        _protect_inputs(arguments)
        status: int = getattr(importlib.import_module(f"app.cli.{module}"), function)(arguments)
        print(end="", flush=True)  # a window started from a menu may have no stdout
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        _stop_printing()
        return 0
    except OSError as error:
        if error.errno != errno.ENOSPC:  # every other file says so by its own name
            raise
        _stop_printing()
        cause = Text("the file cannot be written: {reason}", reason=error.strerror)
        print(refusal("<stdout>", cause), file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
    return status


if __name__ == "__main__":
    sys.exit(main())
