"""The commands and their flags. docs/command-line.md is their manual."""

import argparse
import datetime
import re
from collections.abc import Callable
from importlib import metadata

from interlocking.wording import LANGUAGES, tr


def _size(text: str) -> tuple[int, int]:
    parts = re.fullmatch(r"([0-9]{3,4})x([0-9]{3,4})", text.lower())
    if not parts or not (1024 <= int(parts[1]) <= 7680 and 600 <= int(parts[2]) <= 4320):
        raise argparse.ArgumentTypeError(tr("give a size from 1024x600 to 7680x4320"))
    return int(parts[1]), int(parts[2])


def _date(text: str) -> datetime.date:
    from app.timetables.dates import read_date
    from interlocking.inputs import BadValueError

    try:
        return read_date(text)
    except BadValueError as error:
        raise argparse.ArgumentTypeError(str(error.cause)) from None


def _column(text: str) -> tuple[str, str]:
    from app.timetables.columns import read_meaning
    from interlocking.inputs import BadValueError

    column, _, meaning = text.rpartition("=")
    if not column:
        raise argparse.ArgumentTypeError(tr("write it as Orario=departure, or as 1=departure"))
    try:
        return column, read_meaning(meaning)
    except BadValueError as error:
        raise argparse.ArgumentTypeError(str(error.cause)) from None


def _time(text: str) -> int:
    from app.training.times import parse_time  # it brings pydantic, which --help can do without

    try:
        return parse_time(text)
    except ValueError:
        cause = tr('"{value}" is not a time: write it as "07:42"', value=text)
        raise argparse.ArgumentTypeError(cause) from None


class _Version(argparse.Action):
    """Looks the version up only when it is asked for, since that is slow."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object) -> None:
        print("banco", metadata.version("banco-ace"))
        parser.exit()


def _timetable_arguments(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("file", metavar="FILE")
    sub.add_argument("--stop", metavar="NAME", help=tr("the station, if the file has several"))
    sub.add_argument("--date", metavar="DATE", type=_date, help=tr("of a GTFS feed"))
    sub.add_argument("--sheet", metavar="NAME", help=tr("of a workbook that has several"))
    help = tr("say what a column holds, by its heading or its number")
    sub.add_argument(
        "--column", metavar="NAME=KIND", type=_column, action="append", default=[], help=help
    )
    sub.add_argument("--station", help=tr("make a scenario of it, at this station"))
    sub.add_argument("-o", dest="output", metavar="F", help=tr("where to write that scenario"))
    help = tr("take only the trains between these times")
    sub.add_argument("--between", metavar="TIME", nargs=2, type=_time, help=help)


def _read_by(reader: str) -> Callable[[str], object]:
    def read(text: str) -> object:
        from app.classroom import address
        from interlocking.inputs import BadValueError

        try:
            return getattr(address, reader)(text)
        except BadValueError as error:
            raise argparse.ArgumentTypeError(str(error.cause)) from None

    return read


def _seats(text: str) -> int:
    from app.classroom.sitting import MOST_SEATS

    if not (text.isdecimal() and 1 <= int(text[:9]) <= MOST_SEATS):
        raise argparse.ArgumentTypeError(tr("give from 1 to {most} seats", most=MOST_SEATS))
    return int(text)


def _class_arguments(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("folder", metavar="FOLDER", help=tr("for its tickets and its records"))
    source = sub.add_mutually_exclusive_group()
    source.add_argument("--station", metavar="S", help=tr("the id of something shipped, or a file"))
    source.add_argument("--scenario", metavar="F", help=tr("set this, in place of a level"))
    sub.add_argument("--level", type=int, choices=(1, 2, 3))
    sub.add_argument("--seats", type=_seats, metavar="N")
    sub.add_argument("--same-paper", action="store_true", help=tr("one paper for all"))
    sub.add_argument("--practice", action="store_true", help=tr("practice, and not an exam"))
    where = sub.add_mutually_exclusive_group(required=True)
    help = tr("start Banco’s own server at this address")
    where.add_argument("--listen", metavar="HOST:PORT", type=_read_by("read_address"), help=help)
    help = tr("use the school’s own NATS server")
    where.add_argument("--server", metavar="URL", type=_read_by("read_school_server"), help=help)


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="banco",
        description=tr("A trainer for the ACE lever frame. With no command, the start screen."),
    )
    parser.add_argument("--version", action=_Version, nargs=0, help=tr("print the version"))
    parser.add_argument("--lang", choices=LANGUAGES, help=tr("the language, if not the system's"))
    parser.set_defaults(handler="windows:open_window", target=None, script=None, without=[])
    commands = parser.add_subparsers(metavar="COMMAND")

    def command(name: str, handler: str, help: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=help, description=help)
        sub.set_defaults(handler=handler)
        return sub

    def target(sub: argparse.ArgumentParser, name: str = "TARGET") -> None:
        sub.add_argument("target", metavar=name, help=tr("the id of something shipped, or a file"))

    def script(sub: argparse._ActionsContainer) -> None:
        help = tr("commands, one a line; - reads standard input")
        sub.add_argument("--script", metavar="FILE", help=help)

    def without(sub: argparse.ArgumentParser) -> None:
        help = tr("take out one lock, to show why it is there; may be repeated")
        sub.add_argument("--without", metavar="LOCK", action="append", default=[], help=help)

    def json(sub: argparse._ActionsContainer) -> None:
        sub.add_argument("--json", action="store_true", help=tr("print JSON"))

    sub = command("open", "windows:open_window", tr("open a station or a scenario"))
    target(sub)
    script(sub)
    without(sub)

    json(command("list", "listing:list_shipped", tr("list the shipped stations and scenarios")))
    json(
        command("commands", "listing:list_commands", tr("list script commands, faults and reasons"))
    )

    sub = command("check", "listing:check_files", tr("check stations and scenarios"))
    sub.add_argument("files", metavar="FILE", nargs="+")

    sub = command("table", "table:print_table", tr("print the routes and the locking"))
    target(sub, "STATION")
    form = sub.add_mutually_exclusive_group()
    json(form)
    form.add_argument("--pdf", metavar="F", help=tr("write a handout: plan, locking and routes"))

    sub = command(
        "timetable", "timetable:print_timetable", tr("read a CSV, XLSX or GTFS timetable")
    )
    _timetable_arguments(sub)
    json(sub)

    sub = command("equip", "equip:equip_plan", tr("propose circuits and signals for bare track"))
    sub.add_argument("file", metavar="PLAN")
    sub.add_argument("-o", dest="output", metavar="F", required=True)

    sub = command("edit", "windows:open_editor", tr("edit a station or a scenario in a window"))
    target(sub)

    sub = command("run", "run:run_shift", tr("run a script with no window, and print JSON lines"))
    target(sub)
    who = sub.add_mutually_exclusive_group(required=True)
    script(who)
    who.add_argument(
        "--auto", action="store_true", help=tr("the built-in Dirigente works the shift")
    )
    sub.add_argument("--record", metavar="F", help=tr("write the shift's record to this file"))
    sub.add_argument("--candidate", metavar="NAME", default="", help=tr("the name in the record"))
    sub.add_argument(
        "--seed", type=int, default=0, metavar="N", help=tr("for all that is left to chance")
    )
    without(sub)

    sub = command("prove", "prove:prove_station", tr("prove a station safe"))
    target(sub, "STATION")
    json(sub)
    without(sub)

    sub = command("exam", "grade:write_exam", tr("write a fresh exam"))
    target(sub, "STATION")
    sub.add_argument("--seed", type=int, required=True, metavar="N")
    sub.add_argument("--level", type=int, choices=(1, 2, 3), default=1)
    sub.add_argument("-o", dest="output", metavar="F", required=True)

    sub = command("grade", "grade:grade_records", tr("replay records, and mark them"))
    sub.add_argument(
        "records", metavar="RECORD", nargs="+", help=tr("a record, or a folder of them")
    )
    form = sub.add_mutually_exclusive_group()
    json(form)
    form.add_argument("--csv", metavar="F", help=tr("write a class table"))
    form.add_argument("--xlsx", metavar="F", help=tr("write the class's results as a workbook"))
    form.add_argument("--pdf", metavar="F", help=tr("write each candidate's report"))

    _class_arguments(command("class", "hold_class:hold_class", tr("hold a sitting with no window")))

    sub = command("join", "join:join_class", tr("take a seat in a class"))
    sub.add_argument("ticket", metavar="TICKET", help=tr("a ticket, or its file"))
    sub.add_argument("--candidate", metavar="NAME", default="", help=tr("the name in the record"))
    who = sub.add_mutually_exclusive_group()
    script(who)
    who.add_argument(
        "--auto", action="store_true", help=tr("the built-in Dirigente works the shift")
    )

    sub = command("shot", "windows:take_picture", tr("save a picture of the main window"))
    target(sub)
    sub.add_argument("picture", metavar="OUT.png")
    script(sub)
    without(sub)
    sub.add_argument("--size", type=_size, default=(1600, 900), metavar="WxH")
    help = tr("the whole cabin, or the outside view alone")
    sub.add_argument("--view", choices=("cabin", "outside"), default="cabin", help=help)
    help = tr("what the outside view looks at: points, signal, barrier, circuit, train or cab")
    sub.add_argument("--at", nargs=2, metavar=("KIND", "ID"), help=help)
    command("shortcut", "shortcut:add_to_menu", tr("put Banco in the desktop's menu"))
    command("selftest", "selftest:try_everything", tr("try whether Banco works on this computer"))
    return parser
