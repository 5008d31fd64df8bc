"""The comments by which an author accepts a warning: `# accept CODE: reason`."""

import re
from collections.abc import Iterator
from contextlib import suppress

import yaml

from rulefold.diagnostics import Acceptance, Place, Report
from rulefold.diagnostics.accepting import STRAY_FILE
from rulefold.source import Document
from rulefold.source.parsing import PARSER

_COMMENT = re.compile(
    r"#+[ \t]*accept:?[ \t]+(?:warning)?\[?(?P<code>[a-z]+(?:-[a-z]+)+)\]?(?P<subject>[^:\n]*):?(?P<reason>.*)",
    re.IGNORECASE,
)

_LineColumn = tuple[int, int]


def read_acceptances(document: Document, report: Report) -> None:
    if "#" not in document.text or not _COMMENT.search(document.text):
        return
    values = list(_values(document))
    for index, line in enumerate(document.lines):
        if not (found := _COMMENT.search(line)):
            continue
        code, subject, alone = found["code"].lower(), found["subject"].strip(), not line[: found.start()].strip()
        place = Place(document.path, index + 1, found.start() + 1)
        may_be_prose = bool(subject) and code != STRAY_FILE
        if not any(start <= (index, found.start()) < end for start, end in values):
            lines = _covered(document.lines, index) if alone else range(place.line, place.line + 1)
            acceptance = Acceptance(code, subject, found["reason"].strip(), place, lines, alone, may_be_prose)
            report.acceptances.setdefault(acceptance, False)
        elif not may_be_prose:
            message = "This line is inside the text, so it would be printed and not read as a comment."
            hint = "Move it to a line of its own above their key, and line it up with that key."
            report.error("accept-in-words", message, place, hint)


def _values(document: Document) -> Iterator[tuple[_LineColumn, _LineColumn]]:
    """Where each scalar starts and ends. A comment after `>-` is on the scalar's first line, but no part of it."""
    with suppress(yaml.YAMLError):
        for event in yaml.parse(document.text.replace("\t", " "), PARSER):
            if isinstance(event, yaml.ScalarEvent) and (start := event.start_mark) and (end := event.end_mark):
                first = (start.line + 1, 0) if event.style in ("|", ">") else (start.line, start.column)
                yield first, (end.line, end.column)


def _covered(lines: list[str], comment: int) -> range:
    """The numbers of the lines of the next key or list item, with all that is indented under it."""
    filled = (index for index in range(comment + 1, len(lines)) if lines[index].strip()[:1] not in ("", "#"))
    if (first := next(filled, None)) is None:
        return range(0)
    # A warning about a whole file is placed on line 1, so a comment before the first key covers that line.
    start = comment + 1 if any(line.strip()[:1] not in ("", "#") for line in lines[:comment]) else 1
    depth = _depth(lines[first])
    return range(start, next((index for index in filled if _depth(lines[index]) <= depth), len(lines)) + 1)


def _depth(line: str) -> tuple[int, bool]:
    """A list may stand level with its key."""
    words = line.lstrip()
    return len(line) - len(words), words[:2].rstrip() == "-"
