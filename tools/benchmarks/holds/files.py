"""The worst case that ships, as files: Porto Aurelio for two hours, and a class of 30."""

import json
import shutil
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from app.training.paper_mark import PAPER_SUFFIX

if TYPE_CHECKING:
    from app.classroom.messages import Line

STATION, SEATS = "portoaurelio", 30
RUSHES, MINUTES_APART = 3, 35  # the shipped rush, over and over
BUSY_SEATS, LINES_OF_THE_REST = 2, 40  # in the live class
WORKBOOK_ROWS, FEED_ROWS = 19_000, 50_000


class Files:
    """Where each is, so that one process can write them and another open them."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.records = folder, folder / "class"
        self.shift, self.unfinished = folder / "shift.toml", folder / "unfinished.banco"
        # All but one did nothing. An export first replays each, which for `records` takes minutes.
        self.light_records = folder / "light-class"
        self.finished = self.records / "0.banco"
        self.paper = folder / f"paper{PAPER_SUFFIX}"
        self.sitting = folder / "sitting"
        self.workbook, self.feed = folder / "timetable.xlsx", folder / "feed.zip"

    def lines(self) -> list["Line"]:
        """The commands of the unfinished shift."""
        from app.classroom.messages import Line
        from app.training.records.record import read_record

        return [Line(t=it.t, do=it.do) for _, it in read_record(self.unfinished).moments if it.do]

    def write(self) -> None:
        from tools.benchmarks.timetables import write_feed

        self.folder.mkdir(parents=True)
        self._write_shift()
        self._write_records()
        self._write_paper()
        self._write_sitting()
        self._write_workbook()
        write_feed(self.feed, FEED_ROWS)

    def _write_shift(self) -> None:
        import tomlkit

        from app.training.catalogue import open_target

        def later(time: str, minutes: int) -> str:
            hour, minute = divmod(int(time[:2]) * 60 + int(time[3:]) + minutes, 60)
            return f"{hour:02}:{minute:02}"

        shift = tomlkit.parse(open_target(f"{STATION}-shift").source).unwrap()
        shift["end"] = later(shift["start"], 120)
        shift["trains"] = [
            train
            | {"number": train["number"] + 10 * rush}
            | {
                key: later(train[key], rush * MINUTES_APART)
                for key in train.keys() & {"arrival", "departure", "passes"}
            }
            for rush in range(RUSHES)
            for train in shift["trains"]
            if train.get("from") or not rush  # one that stands here at the start does so once
        ]
        self.shift.write_text(tomlkit.dumps(shift), encoding="utf-8")

    def _write_records(self) -> None:
        """Of a candidate who oversleeps, so that there are findings, and the mark needs the par."""
        from app.training.catalogue import open_target
        from app.training.demonstration import worked
        from app.training.marking import finish
        from app.training.records.recorder import Recorder
        from app.training.records.timeline_capture import timeline_of
        from app.training.shift import Shift
        from app.training.sparring import Candidate

        scenario = open_target(str(self.shift))
        late, idle = worked(scenario, candidate=Candidate.SLEEPER), Shift(scenario)
        for shift, folder in ((idle, self.light_records), (late, self.records)):
            folder.mkdir()
            result, timeline = finish(shift), timeline_of(shift)
            for seat in range(SEATS):
                shift.scenario = replace(scenario, source=f"{scenario.source}\n# {seat}\n")
                recorder = Recorder(shift, folder / f"{seat}.banco", print)
                recorder.begin(f"Pupil {seat}").finish(result, timeline)
        shutil.copy(self.finished, self.light_records)
        heading, *moments, _ = self.finished.read_text(encoding="utf-8").splitlines()
        kept = [it for it in moments if json.loads(it)["t"] < shift.end * 0.9]
        self.unfinished.write_text("\n".join([heading, *kept, ""]), encoding="utf-8")

    def _write_paper(self) -> None:
        from app.classroom.paper import Paper
        from app.classroom.paper_file import save_paper
        from app.training.catalogue import open_target

        paper = Paper.of(open_target(str(self.shift)))
        exam = paper.scenario.replace('kind = "drill"', 'kind = "exam"')
        save_paper(paper.model_copy(update={"scenario": exam}), self.paper)

    def _write_sitting(self) -> None:
        from app.classroom.setting import plan_of, setting
        from app.training.catalogue import open_target
        from app.training.work import to_the_end

        shift = open_target(str(self.shift))
        plan = plan_of(shift, None, [""] * SEATS, is_exam=False, is_one_paper=True)
        to_the_end(setting(plan)).save(self.sitting)

    def _write_workbook(self) -> None:
        from openpyxl import Workbook

        book = Workbook(write_only=True)
        sheet = book.create_sheet()
        sheet.append(["Treno", "Stazione", "Arrivo", "Partenza"])
        for row in range(WORKBOOK_ROWS):
            train, stop = divmod(row, 20)
            hour, minute = divmod(240 + train + 5 * stop, 60)
            sheet.append([1000 + train, f"Stop {stop}", *[f"{hour:02}:{minute:02}"] * 2])
        book.save(self.workbook)
