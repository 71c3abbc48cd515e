"""How long a GTFS feed holds the import's window, and the memory that the largest one takes.

`python -m tools.benchmarks.timetables FEED` measures one feed, in a process of its own.
"""

import json
import resource
import subprocess
import sys
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from app.timetables.gtfs.tables import MOST_FEED_ROWS

SIZES = (50_000, MOST_FEED_ROWS)  # rows of stop_times.txt; the first is about 2 MB
STOPS_A_LINE = 20
TRIPS_A_LINE = 500  # half of which run on any one day
CHANGES = 10  # of stop, and of day
TRYING_FOR = 3  # seconds for which the built-in Dirigente is watched at work


def _stop_times(trips: int) -> Iterator[str]:
    yield "trip_id,arrival_time,departure_time,stop_id,stop_sequence,shape_dist_traveled"
    for trip in range(trips):
        line, turn = divmod(trip, TRIPS_A_LINE)
        stops = range(STOPS_A_LINE)[:: 1 if turn % 4 < 2 else -1]
        for order, stop in enumerate(stops):
            hour, minute = divmod(300 + 2 * turn + 6 * order, 60)
            times = f"{hour:02}:{minute:02}:00,{hour:02}:{minute:02}:30"
            yield f"trip-{trip:07},{times},S{line}-{stop},{order},{order * 5000 + trip / 100}"


def write_feed(path: Path, rows: int) -> None:
    trips = rows // STOPS_A_LINE
    stops = [(line, n) for line in range(-(-trips // TRIPS_A_LINE)) for n in range(STOPS_A_LINE)]
    tables: dict[str, Iterable[str]] = {
        "stops": [
            "stop_id,stop_name,stop_lat,stop_lon",
            *(f"S{a}-{b},Stop {a}.{b},{40 + a / 50},{9 + b / 20}" for a, b in stops),
        ],
        "routes": ["route_id,route_type", "R,2"],
        "calendar_dates": [
            "service_id,date,exception_type",
            *(f"{day % 2},202603{day:02},1" for day in range(1, 29)),
        ],
        "trips": [
            "route_id,service_id,trip_id,trip_short_name",
            *(f"R,{it % 2},trip-{it:07},{1000 + it}" for it in range(trips)),
        ],
        "stop_times": _stop_times(trips),
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, lines in tables.items():
            with archive.open(f"{name}.txt", "w") as file:
                file.writelines(f"{it}\n".encode() for it in lines)


def measure(feed: Path, clock: Callable[[], float] = time.perf_counter) -> dict[str, float]:
    from PySide6.QtWidgets import QApplication, QWidget

    from app.training.catalogue import open_target
    from app.windows.editing.import_dialog import ImportDialog

    application, station = QApplication([]), open_target("trevalli").station

    def held(deed: Callable[..., object], *values: object) -> float:
        started = clock()
        deed(*values)
        application.processEvents()
        return (clock() - started) * 1000

    def type_day(day: int) -> None:
        dialog.day.setText(f"{day}/03/2026")
        dialog.day.textEdited.emit(dialog.day.text())

    parent, turns = QWidget(), []
    dialog = ImportDialog(parent, feed, station, print)
    dialog.show()
    while not dialog.stop.count():
        assert dialog.work.is_busy, dialog.notes.toPlainText()
        turns.append(held(lambda: None))
    stops = [held(dialog.stop.setCurrentIndex, 1 + it) for it in range(CHANGES)]
    days = [held(type_day, 2 + it) for it in range(CHANGES)]
    trying, until = [], time.monotonic() + TRYING_FOR
    while dialog.work.is_busy and time.monotonic() < until:
        trying.append(held(lambda: None))
    return {
        "seconds": sum(turns) / 1000,
        "reading": max(turns),
        "stop": max(stops),
        "day": max(days),
        "trying": max(trying),
        "trains": dialog.trains.rowCount(),
        "peak": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024,
    }


def report(home: Path) -> None:
    for rows in SIZES:
        write_feed(feed := home / "feed.zip", rows)
        command = [sys.executable, "-m", "tools.benchmarks.timetables", str(feed)]
        run = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        print(f"a feed of {rows} stop times, with {run['trains']} trains a day at a stop")
        print(f"  read in {run['seconds']:.1f} s; peak memory {run['peak']:.0f} MiB (target 500)")
        print(
            f"  the window is held for at most (target 200 ms): {run['reading']:.0f} ms in reading,"
            f" {run['stop']:.0f} at a change of stop, {run['day']:.0f} at a change of day,"
            f" {run['trying']:.0f} while the trains are tried"
        )


if __name__ == "__main__":
    print(json.dumps(measure(Path(sys.argv[1]))))
