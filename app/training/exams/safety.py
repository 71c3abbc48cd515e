"""Has a station proved before an exam is set on it. Another process does it, so no window waits."""

import json
import subprocess
import tempfile
from contextlib import suppress

from app.launch import WITH_NO_WINDOW, child_command
from app.training.work import Work
from interlocking.model import Station
from interlocking.wording import language

GLANCE = 0.01  # seconds
_dangers: dict[str, str] = {}  # by the request that was made


def danger_at(station: Station) -> Work[str]:
    """Why it is unsafe, with the likely cure. It is empty if the prover shows no danger."""
    request = json.dumps([language(), station.source, station.removed])
    if request not in _dangers:
        _dangers[request] = yield from _ask_the_prover(request)
    return _dangers[request]


def _ask_the_prover(request: str) -> Work[str]:
    with tempfile.TemporaryFile() as asked, tempfile.TemporaryFile() as answer:
        asked.write(request.encode())
        asked.seek(0)
        command = child_command("prover")
        prover = subprocess.Popen(command, stdin=asked, stdout=answer, creationflags=WITH_NO_WINDOW)
        try:
            while prover.poll() is None:
                yield 0
                with suppress(subprocess.TimeoutExpired):
                    prover.wait(GLANCE)
        finally:  # the work may be abandoned
            prover.kill()
            prover.wait()
        if prover.returncode:
            raise subprocess.CalledProcessError(prover.returncode, command)
        answer.seek(0)
        return str(json.loads(answer.readlines()[-1])[-1])
