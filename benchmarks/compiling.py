"""Times `rulefold check` and `rulefold build` from cold, each in a process of its own."""

import shutil
import timeit
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import yaml

from benchmarks.large_project import write_project
from benchmarks.processes import MEGABYTE, RULEFOLD, measured
from benchmarks.report import Row


class Cost(NamedTuple):
    seconds: float
    memory: float
    output: float
    """Memory and output are in megabytes."""


def beside_bare_read(root: Path, provisions: int, rounds: int) -> Iterator[Row]:
    write_project(root / "rules", provisions)
    turns = [(_bare_read(root), timed(root, "check"), timed(root, "build")) for _ in range(rounds)]
    read, check, build = map(min, zip(*turns, strict=True))
    size = f"{provisions:,} provisions and {len(list(root.glob('rules/*/circulars/*'))):,} circulars"
    yield Row(f"Bare read of {size}", "1.0×", "", f"{read:.2f} s; {_megabytes(root / 'rules'):.1f} MB of YAML")
    yield Row("`check` ÷ bare read", f"{check.seconds / read:.1f}×", "at most 10", f"{check.seconds:.2f} s")
    written = f"{build.seconds:.2f} s; {build.output:.1f} MB written"
    yield Row("`build` ÷ bare read", f"{build.seconds / read:.1f}×", "at most 20", written)
    yield Row("Peak memory of `build`", f"{build.memory:.0f} MB", "at most 400", f"`check`: {check.memory:.0f} MB")


def growth(root: Path, provisions: int) -> Iterator[Row]:
    costs = []
    for size in (provisions, provisions * 10):
        write_project(root / str(size) / "rules", size)
        costs.append(timed(root / str(size), "build"))
    for name, unit, small, large in zip(("time", "memory", "output"), ("s", "MB", "MB"), *costs, strict=True):
        yield Row(f"`build` {name} at ten times the size", f"{large / small:.1f}×", "at most 12", f"{large:.1f} {unit}")


def _bare_read(root: Path) -> float:
    texts = [path.read_text(encoding="utf-8") for path in (root / "rules").rglob("*.yaml")]
    # timeit stops the garbage collector, as rulefold does. A search of the peers' objects would flatter us.
    return min(timeit.repeat(lambda: [yaml.load(text, yaml.CSafeLoader) for text in texts], number=1, repeat=3))


def timed(root: Path, *command: str) -> Cost:
    shutil.rmtree(root / "generated", ignore_errors=True)
    return Cost(*measured([RULEFOLD, *command], root), _megabytes(root / "generated"))


def _megabytes(folder: Path) -> float:
    return sum(file.stat().st_size for file in folder.rglob("*") if file.is_file()) / MEGABYTE
