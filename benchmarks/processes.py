"""Runs a command in a process of its own, and measures it."""

import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parent.parent
RULEFOLD = str(Path(sys.executable).with_name("rulefold"))
MEGABYTE = 2**20


class Usage(NamedTuple):
    seconds: float
    memory: float
    """The peak, in megabytes. Linux counts the parent's memory in it, so the parent must stay small."""


def measured(arguments: Sequence[str], folder: Path = ROOT, output: Path = Path(os.devnull)) -> Usage:
    """Elapsed time, start-up included."""
    start = time.perf_counter()
    with (
        output.open("wb") as file,
        subprocess.Popen(arguments, cwd=folder, stdout=file, stderr=subprocess.DEVNULL) as process,
    ):
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if status:
        raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), arguments)
    return Usage(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / MEGABYTE)


def module(name: str, *arguments: object) -> list[str]:
    """The command that runs one of the benchmark's modules."""
    return [sys.executable, "-m", f"benchmarks.{name}", *map(str, arguments)]


def printed(arguments: Sequence[str], environment: Mapping[str, str] | None = None) -> str:
    return subprocess.check_output(arguments, cwd=ROOT, env={**os.environ, **(environment or {})}, encoding="utf-8")
