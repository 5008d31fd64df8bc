"""The table of results."""

import os
import platform
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

_RECORDED = re.compile(r"(?<=<!-- figures -->\n).*(?=\n<!-- end of figures -->)", re.DOTALL)


class Row(NamedTuple):
    measure: str
    result: str
    target: str = ""
    detail: str = ""


def table(rows: Sequence[Row]) -> str:
    head, *body = (f"| {' | '.join(row)} |" for row in [Row("Measure", "Result", "Target", "Measured"), *rows])
    return "\n".join([head, "|---|--:|---|---|", *body, "", _hardware()])


def record(text: str, page: Path) -> None:
    before, after = _RECORDED.split(page.read_text(encoding="utf-8"))
    page.write_text(f"{before}\n{text}\n{after}", encoding="utf-8")


def _hardware() -> str:
    about = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", about.read_text(encoding="utf-8")) if about.exists() else None
    processor = named[1] if named else platform.processor() or platform.machine()
    python = f"{platform.python_implementation()} {platform.python_version()}"
    return f"{processor}, {os.cpu_count()} cores, {platform.system()}, {python}."
