"""Banco in a process of its own."""

import os
import subprocess
from pathlib import Path

from app.launch import banco_command

ROOT = Path(__file__).parents[2]


def environment(**more):
    return os.environ | {"PYTHONPATH": str(ROOT)} | more


def started(*arguments, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "env": environment()}
    return subprocess.Popen([*banco_command(), *map(str, arguments)], **pipes | options)
