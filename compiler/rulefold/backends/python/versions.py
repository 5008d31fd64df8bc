"""The version of the generated package."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from datetime import date

from rulefold.model import Project
from rulefold.typecheck import Program

# Nine digits, which fit the 32-bit fields of tools that read versions.
_CONTENT_NUMBERS = 10**9


def package_version(project: Project, programs: Sequence[Program], files: Mapping[str, str], provisional: bool) -> str:
    """The project's own version, or else the latest date of issue, the count of circulars and a number for `files`.

    A provisional build, with drafts or without later circulars, is a development release, which pip does not prefer.
    """
    version = project.version or _default_version(programs, files)
    if not provisional:
        return version
    public, plus, local = version.partition("+")
    return re.sub(r"\.dev[0-9]+$", "", public) + f".dev0{plus}{local}"


def _default_version(programs: Sequence[Program], files: Mapping[str, str]) -> str:
    books = [program.folded for program in programs]
    issued = [circular.issued for folded in books for circular in folded.circulars]
    latest = max([*issued, *(folded.book.start for folded in books)], default=date.min)
    # The code holds all that decides an answer, and nothing of the rules' paths, comments or line endings.
    digest = hashlib.sha256(json.dumps(files, sort_keys=True).encode()).digest()
    return f"{latest.year}.{latest.month}.{latest.day}.{len(issued)}.{int.from_bytes(digest) % _CONTENT_NUMBERS}"
