"""The start screen over a year's records, and the making of a drill on each skill."""

import shutil
import time
from collections import Counter
from itertools import pairwise
from pathlib import Path
from statistics import mean

from app.training.demonstration import worked
from app.training.marking import finish
from app.training.progress.abilities import Ability
from app.training.progress.practice import making_drill
from app.training.records.folder import records_folder
from app.training.records.recorder import Recorder
from app.training.records.timeline_capture import timeline_of
from app.training.scenario import Scenario
from app.training.work import to_the_end

SEEDS = range(1, 11)
RECORDS = 500
PUPIL = "Rossi"


def make_drills(seeds: range) -> list[Scenario]:
    """For a pupil who has met everything but the ACELI, and so has fewer stations to go to."""
    drills, known = [], set(Ability) - {Ability.ACELI}
    for ability in (it for it in Ability if it is not Ability.ASPECTS):
        seconds, stations = [], Counter[str]()
        for seed in seeds:
            began = time.process_time()
            drill = to_the_end(making_drill(ability, seed, known))
            seconds.append(time.process_time() - began)
            stations[drill.station_name if drill else "NONE"] += 1
            drills += [drill] if drill else []
        places = ", ".join(f"{name} {count}" for name, count in stations.most_common())
        print(f"{ability}: mean {mean(seconds):.1f} s, most {max(seconds):.1f} s; {places}")
    return drills


def write_records(drills: list[Scenario], count: int) -> None:
    """One of each drill, and then copies."""
    for number, drill in enumerate(drills[:count]):
        shift = worked(drill)
        recorder = Recorder(shift, records_folder() / f"{number}.banco", print).begin(PUPIL)
        recorder.finish(finish(shift), timeline_of(shift))
    for number in range(len(drills), count):
        original = records_folder() / f"{number % len(drills)}.banco"
        shutil.copy(original, original.with_stem(str(number)))


def open_start_screen(title: str) -> None:
    from app.windows.common.application import application
    from app.windows.common.preferences import Preferences
    from app.windows.start.start_screen import StartScreen

    app, preferences = application(), Preferences(remembered=False)
    preferences.put("candidate", PUPIL)
    marks = [time.process_time()]
    screen = StartScreen(preferences)
    screen.resize(1366, 768)
    screen.show()
    while len(marks) == 1 or screen.pupil.is_being_read:
        app.processEvents()
        marks.append(time.process_time())
    holds = [later - earlier for earlier, later in pairwise(marks[1:])]
    print(
        f"{title}: shown in {1000 * (marks[1] - marks[0]):.0f} ms, "
        f"all read in {marks[-1] - marks[0]:.1f} s, "
        f"longest hold {1000 * max(holds, default=0):.0f} ms"
    )
    screen.close()


def report(_: Path, seeds: range = SEEDS, records: int = RECORDS) -> None:
    print("Times are of the processor.")
    records_folder().mkdir(parents=True, exist_ok=True)
    open_start_screen("start screen, first run")
    open_start_screen("start screen, no records")
    write_records(make_drills(seeds), records)
    open_start_screen(f"{records} records, never seen before")
    open_start_screen(f"{records} records, in the index")
