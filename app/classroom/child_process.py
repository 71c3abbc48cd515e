"""Starts a program that shows no console, and that the system ends if Banco is killed."""

import ctypes
import signal
import subprocess
import sys
from pathlib import Path
from typing import BinaryIO


def start(command: list[str], folder: Path, log: BinaryIO) -> "subprocess.Popen[bytes]":
    """On Linux it lives no longer than the calling thread. macOS has no way to tie it."""
    flags, prepare = 0, None
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW
    elif sys.platform == "linux":
        prctl, set_parent_death_signal = ctypes.CDLL(None).prctl, 1

        def prepare() -> None:
            prctl(set_parent_death_signal, signal.SIGKILL)

    process = subprocess.Popen(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=log,
        stderr=log,
        creationflags=flags,
        preexec_fn=prepare,
    )
    if sys.platform == "win32":
        _put_in_a_job(process.pid)
    return process


if sys.platform == "win32":
    from ctypes import wintypes

    class _JobLimits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which only the flags are set."""

        _fields_ = (
            ("times", ctypes.c_int64 * 2),
            ("flags", wintypes.DWORD),
            ("working_sets", ctypes.c_size_t * 2),
            ("processes", wintypes.DWORD),
            ("affinity", ctypes.c_size_t),
            ("classes", wintypes.DWORD * 2),
            ("counters", ctypes.c_uint64 * 6),
            ("memory", ctypes.c_size_t * 4),
        )

    def _put_in_a_job(pid: int) -> None:
        """Windows ends a job's processes when its last handle closes, so that is left open."""
        extended_limits, kill_on_close, set_quota_and_terminate = 9, 0x2000, 0x0101
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = kernel.OpenProcess.restype = wintypes.HANDLE
        job = wintypes.HANDLE(kernel.CreateJobObjectW(None, None))
        child = wintypes.HANDLE(kernel.OpenProcess(set_quota_and_terminate, False, pid))
        limits = _JobLimits(flags=kill_on_close)
        kernel.SetInformationJobObject(
            job, extended_limits, ctypes.byref(limits), ctypes.sizeof(limits)
        )
        kernel.AssignProcessToJobObject(job, child)
        kernel.CloseHandle(child)
