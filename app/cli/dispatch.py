"""Reads the arguments, runs the command, and turns bad input into FILE:LINE: cause."""

import argparse
import importlib
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from app.cli.arguments import build_parser
from app.cli.file_names import expand_wildcards, with_command, without_stray_quotes
from app.cli.streams import safe_streams
from app.language import system_language
from app.launch import NO_CONSOLE_FLAG
from interlocking.inputs import InputError, refusal
from interlocking.wording import LANGUAGES, Text, set_language

BAD_INPUT = 2
INTERRUPTED = 130
_OUTPUTS = ("output", "csv", "xlsx", "pdf", "picture")  # the arguments for all but a record


def run_command(argv: Sequence[str]) -> int:
    with safe_streams():
        try:
            try:
                return _run(_read(argv))
            finally:
                print(end="", flush=True)  # a full disk may show only now
        except InputError as error:
            print(error, file=sys.stderr)
            return BAD_INPUT
        except KeyboardInterrupt:
            return INTERRUPTED


def _read(argv: Sequence[str]) -> argparse.Namespace:
    early = argparse.ArgumentParser(prog="banco", add_help=False, allow_abbrev=False)
    early.add_argument("--lang", choices=LANGUAGES)
    early.add_argument(NO_CONSOLE_FLAG, action="store_true")
    chosen, rest = early.parse_known_args(without_stray_quotes(argv))
    set_language(chosen.lang or system_language())
    parser = build_parser()
    arguments = parser.parse_args(with_command(rest, _commands_of(parser)))
    arguments.lang = chosen.lang
    expand_wildcards(arguments)
    return arguments


def _commands_of(parser: argparse.ArgumentParser) -> list[str]:
    (commands,) = (it for it in parser._actions if it.nargs == argparse.PARSER)
    return list(commands.choices or ())


def _run(arguments: argparse.Namespace) -> int:
    _protect_inputs(arguments)
    _protect_records(arguments)
    # Each command is imported only when it runs: most need neither Qt nor the solver.
    module, function = arguments.handler.split(":")
    status: int = getattr(importlib.import_module(f"app.cli.{module}"), function)(arguments)
    return status


def _protect_inputs(arguments: argparse.Namespace) -> None:
    given = vars(arguments)
    inputs = [*map(given.get, ("target", "file", "script", "station")), *given.get("records", ())]
    for output in filter(None, map(given.get, ("record", *_OUTPUTS))):
        for name in filter(None, inputs):
            with suppress(OSError, ValueError):  # one of them does not exist
                if Path(output).is_file() and Path(output).samefile(name):
                    raise refusal(output, Text("this file is being read: write to another"))


def _protect_records(arguments: argparse.Namespace) -> None:
    """A shell makes `--csv *.banco` into `--csv Anna.banco Bruno.banco`."""
    for output in map(Path, filter(None, map(vars(arguments).get, _OUTPUTS))):
        from app.training.records.folder import SUFFIX

        with suppress(OSError):
            if output.suffix.lower() == SUFFIX and output.is_file():
                raise refusal(output, Text("this is the record of a shift: write to another file"))
