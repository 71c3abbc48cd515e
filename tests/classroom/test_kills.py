"""Real processes and a real server, each killed in turn in mid-exam."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from app.classroom.address import read_address
from app.classroom.server import server_program
from app.classroom.sitting import read_sitting
from app.training.demonstration import worked
from app.training.marking import finish
from app.training.records.folder import records_in
from app.training.sparring import Candidate
from app.user_files import folders_under
from interlocking.inputs import InputError
from tests.cabin import script_of
from tests.classroom.school import PATIENCE, commands_in, sitting_of, wait_until

KILL = getattr(signal, "SIGKILL", signal.SIGTERM)
CANDIDATES = {"Anna": Candidate.GOOD, "Bruno": Candidate.RECKLESS, "Carla": Candidate.SLOW}


@pytest.fixture
def start(tmp_path):
    """Runs banco as if on the named computer."""
    with ExitStack() as stack:

        def start(computer, *arguments):
            process = subprocess.Popen(
                [sys.executable, "-m", "app.cli.main", *map(str, arguments)],
                cwd=Path(__file__).parents[2],
                env=os.environ | folders_under(tmp_path / computer),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        yield start


class Pupil:
    def __init__(self, start, name, ticket, paper):
        self.name, self._start, self._ticket = name, start, ticket
        self.model = worked(paper.read(), paper.seed, CANDIDATES[name])
        self.commands = [(t, str(it)) for t, it in self.model.journal]
        self._script = list(script_of(self.model))
        self.sit_at(name)

    def sit_at(self, computer):
        arguments = ("join", self._ticket, "--candidate", self.name, "--script", "-")
        self.process, self._typed = self._start(computer, *arguments), 0

    def work_up_to(self, fifths):
        """Returns once his own Banco has run it all, whatever the network is doing."""
        goal = len(self._script) * fifths // 5
        for line in self._script[self._typed : goal]:
            print(line, file=self.process.stdin, flush=True)
        self._typed = goal
        print("state", file=self.process.stdin, flush=True)
        while "state" not in json.loads(self.process.stdout.readline()):
            pass


def arrived(folder, pupil):
    try:
        return [it for path in folder.glob(f"*{pupil.name}*.banco") for it in commands_in(path)]
    except InputError:  # it is only just begun
        return []


def test_every_record_arrives_whole_whoever_is_killed(start, tmp_path, banco):
    folder = tmp_path / "sitting"
    command = ("class", folder, "--station", "roccalta", "--level", 1, "--seats", 3)

    def open_the_class():
        process = start("instructor", *command, "--listen", "127.0.0.1:0")
        assert json.loads(process.stdout.readline()) == {"ready": True}
        return process

    instructor = open_the_class()
    tickets, sitting = json.loads((folder / "tickets.json").read_text()), read_sitting(folder)
    assert len({it.scenario for it in sitting.seats}) == 3
    anna, *_ = pupils = [
        Pupil(start, name, listed["ticket"], sitting.paper_of(seat))
        for name, listed, seat in zip(CANDIDATES, tickets, sitting.seats, strict=True)
    ]

    def all_work_up_to(fifths):
        for pupil in pupils:
            pupil.work_up_to(fifths)

    all_work_up_to(1)
    wait_until(lambda: all(arrived(folder, it) for it in pupils))
    anna.process.kill()
    anna.sit_at("another computer")
    all_work_up_to(2)

    instructor.kill()
    instructor.wait()
    all_work_up_to(3)
    before = [len(arrived(folder, it)) for it in pupils]
    instructor = open_the_class()
    assert json.loads((folder / "tickets.json").read_text()) == tickets
    wait_until(
        lambda: all(len(arrived(folder, a)) > b for a, b in zip(pupils, before, strict=True))
    )

    os.kill(json.loads((folder / ".class" / "server.json").read_text())[0], KILL)
    all_work_up_to(5)
    for pupil in pupils:
        pupil.process.communicate(timeout=PATIENCE)
        assert pupil.process.returncode == 0
        assert arrived(folder, pupil) == pupil.commands

    graded = json.loads(banco("grade", folder, "--json").out)
    assert len(records_in(folder)) == 3
    for pupil, it in zip(pupils, graded, strict=True):
        result = finish(pupil.model)
        assert (it["candidate"], it["score"]) == (pupil.name, result.mark.score)
        assert (it["digest"], it["intact"], it["reproduced"]) == (result.digest, True, True)
    assert [it["passed"] for it in graded] == [True, False, True]
    assert [it["help"] for it in graded] == [["interrupted"], [], []]

    instructor.terminate()
    instructor.wait(PATIENCE)
    wait_until(lambda: is_free(read_address(tickets[0]["ticket"].partition("/")[0])))


def is_free(address):
    """Only a socket that listens keeps another from its address."""
    try:
        socket.create_server(address).close()
    except OSError:
        return False
    return True


def test_a_server_that_outlived_its_banco_is_ended_when_the_sitting_resumes(school_of):
    first = school_of(sitting_of()).open()
    first.held.close()
    working = first.folder / ".class"
    command = [server_program(), "--config", "server.conf"]
    with subprocess.Popen(command, cwd=working, stderr=subprocess.PIPE, text=True) as orphan:
        try:
            assert any("Server is ready" in line for line in orphan.stderr)
            running = [orphan.pid, socket.gethostname(), *first.tickets[1].address]
            (working / "server.json").write_text(json.dumps(running))
            tickets = first.tickets
            assert first.open().tickets == tickets
            assert orphan.wait(PATIENCE) != 0
        finally:
            orphan.kill()
    assert first.join(1).welcome.seat == 1
