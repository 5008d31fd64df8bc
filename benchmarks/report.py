"""The table of results, and its copy in the docs."""

import os
import platform
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

PARTS = ("compile", "growth", "import", "call", "peers", "javascript", "frames", "sheet", "preview")
"""In the order of the table."""
_RECORDED = re.compile(r"(?<=<!-- figures -->\n)(.*)(?=\n<!-- end of figures -->)", re.DOTALL)
_PART = re.compile(r"`(\w+)`")


class Row(NamedTuple):
    measure: str
    result: str
    target: str = ""
    detail: str = ""


class Figures(NamedTuple):
    """Those of one part."""

    rows: Sequence[Row]
    hardware: str


def table(parts: Mapping[str, Figures]) -> str:
    lines, machines = list[str](), dict[str, list[str]]()
    for part in sorted(parts, key=PARTS.index):
        lines += (f"| `{part}` | {' | '.join(row)} |" for row in parts[part].rows)
        machines.setdefault(parts[part].hardware, []).append(f"`{part}`")
    notes = [f"{', '.join(names)}: {machine}" if len(machines) > 1 else machine for machine, names in machines.items()]
    head = ["| Part | Measure | Result | Target | Measured |", "|---|---|--:|---|---|"]
    return "\n\n".join(["\n".join([*head, *lines]), *notes])


def record(parts: Mapping[str, Figures], page: Path) -> None:
    """Any other part keeps the rows that it has on the page."""
    before, figures, after = _RECORDED.split(page.read_text(encoding="utf-8"))
    page.write_text(f"{before}\n{table({**_parsed(figures), **parts})}\n{after}", encoding="utf-8")


def _parsed(text: str) -> dict[str, Figures]:
    """The inverse of `table`."""
    grid, *notes = text.strip().split("\n\n")
    rows: dict[str, list[Row]] = {}
    for line in grid.splitlines()[2:]:
        part, *cells = (cell.strip() for cell in line.strip("|").split("|"))
        rows.setdefault(part.strip("`"), []).append(Row(*cells))
    machines = {part: note.partition(": ")[2] for note in notes for part in _PART.findall(note)}
    return {part: Figures(rows[part], machines.get(part, notes[0])) for part in rows}


def hardware() -> str:
    about = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", about.read_text(encoding="utf-8")) if about.exists() else None
    processor = named[1] if named else platform.processor() or platform.machine()
    python = f"{platform.python_implementation()} {platform.python_version()}"
    return f"{processor}, {os.cpu_count()} cores, {platform.system()}, {python}."
