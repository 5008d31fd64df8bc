"""Renders diagnostics as text, JSON, GitHub annotations or Markdown."""

import codecs
import json
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate
from pathlib import Path, PureWindowsPath

from rulefold.diagnostics.accepting import how_to_accept
from rulefold.diagnostics.diagnostic import Diagnostic, Place

_LARGEST_FILE = 10_000_000
_WIDEST_EXCERPT = 120
_LONGEST_MESSAGE = 8000
_LONGEST_SUMMARY = 1_000_000  # GitHub drops a step's summary that is over 1 MiB.
_LINE_BREAK = re.compile(r"\r{0,2}\n|\r")
_INVISIBLE = re.compile("[\xad\u200b\u2060\ufeff]")  # Columns are counted without these.
# Control characters, and those that turn the direction of the text around them.
_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """The text with each control character replaced, except newlines. Its length does not change."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0] == "\t" else "\ufffd", text)


def printed_width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def as_text(diagnostics: Iterable[Diagnostic], files: Mapping[str, str | bytes] | None = None) -> str:
    """Each with its source line, hint and related place. The lines come from `files` if given, or else from disk."""
    sources = _Sources(files)
    return "\n".join("".join(f"{printable(line)}\n" for line in _lines(found, sources)) for found in diagnostics)


def as_json(diagnostics: Iterable[Diagnostic]) -> str:
    return json.dumps({"diagnostics": [_record(found) for found in diagnostics]}, indent=2) + "\n"


def as_github(diagnostics: Iterable[Diagnostic]) -> str:
    """Workflow commands, which GitHub Actions shows as annotations."""
    return "".join(f"{_annotation(found)}\n" for found in diagnostics)


def as_markdown(diagnostics: Iterable[Diagnostic]) -> str:
    """A job summary, errors first. The faults are an indented code block, in which nothing is markup.

    If they do not fit in full, each gets one line.
    """
    faults, sources = sorted(diagnostics, key=lambda found: found.severity != "error"), _Sources()
    if not faults:
        return "## Faults\n\nNo faults found.\n"
    errors = sum(found.severity == "error" for found in faults)
    head = f"## Faults\n\nErrors: {errors}. Warnings: {len(faults) - errors}.\n\n"
    blocks = [_code_block(_lines(found, sources)) + "\n" for found in faults]
    if sum(len(block.encode()) for block in blocks) > _LONGEST_SUMMARY:
        blocks = [_code_block([_headline(found)]) for found in faults]
    fitting = sum(size <= _LONGEST_SUMMARY for size in accumulate(len(block.encode()) for block in blocks))
    rest = f"\nThe other {len(faults) - fitting} do not fit here. `rulefold check` prints them all.\n"
    return head + "".join(blocks[:fitting]) + (rest if fitting < len(faults) else "")


def _code_block(lines: Iterable[str]) -> str:
    return "".join(f"    {part}\n" for line in lines for part in printable(line).split("\n"))


class _Sources:
    """The lines of the files that diagnostics point into, each file read once."""

    def __init__(self, files: Mapping[str, str | bytes] | None = None) -> None:
        self._files = files and {PureWindowsPath(path).as_posix(): content for path, content in files.items()}
        self._lines: dict[str, list[str]] = {}

    def line(self, place: Place) -> str:
        if place.path not in self._lines:
            content = _read(Path(place.path)) if self._files is None else self._files.get(place.path, "")
            text = content if isinstance(content, str) else _decoded(content)
            self._lines[place.path] = _LINE_BREAK.split(_INVISIBLE.sub("", text))
        lines = self._lines[place.path]
        return lines[place.line - 1] if 0 < place.line <= len(lines) else ""


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes() if path.is_file() and path.stat().st_size <= _LARGEST_FILE else b""
    except (OSError, ValueError):
        return b""


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if data[:2].count(0) == 1:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", "replace")
    if b"\0" in data or data.startswith(b"%PDF-"):  # A Word file, say, has no lines to show.
        return ""
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _headline(found: Diagnostic) -> str:
    where = _one_line(str(found.place)) if found.place else "rulefold"
    return f"{where}: {found.severity}[{found.code}]: {_hanging(found.message)}"


def _lines(found: Diagnostic, sources: _Sources) -> Iterator[str]:
    yield _headline(found)
    if found.place:
        yield from _excerpt(found.place, sources)
    if found.hint:
        yield f"  hint: {_hanging(found.hint)}"
    if found.related:
        yield f"  {_one_line(str(found.related.place))}: note: {_hanging(found.related.note)}"
        yield from _excerpt(found.related.place, sources)
    if accept := how_to_accept(found):
        yield f"  {_one_line(accept)}"


def _one_line(text: str) -> str:
    return text.replace("\n", "\ufffd")


def _hanging(message: str) -> str:
    if len(message) > _LONGEST_MESSAGE:
        message = f"{message[: _LONGEST_MESSAGE // 2]} … {message[-_LONGEST_MESSAGE // 2 :]}"
    return message.replace("\n", "\n    ")


def _excerpt(place: Place, sources: _Sources) -> Iterator[str]:
    line = sources.line(place)
    if not line.strip():
        return
    column = min(max(place.column - 1, 0), len(line))
    start = max(0, min(column - _WIDEST_EXCERPT // 2, len(line) - _WIDEST_EXCERPT))
    end = start + _WIDEST_EXCERPT
    before = printable(("…" if start else "") + line[start:column])
    number = f"{place.line:>5}"
    yield f"{number} | {before}{line[column:end]}{'…' if end < len(line) else ''}".rstrip(" ")
    yield f"{' ' * len(number)} | {' ' * printed_width(before)}^"


def _record(found: Diagnostic) -> dict[str, object]:
    related = found.related and {"note": found.related.note, **found.related.place._asdict()}
    place = found.place._asdict() if found.place else dict.fromkeys(Place._fields)
    head = {"severity": found.severity, "code": found.code, "message": found.message, "hint": found.hint}
    return {**head, **place, "related": related, "accept": how_to_accept(found)}


def _annotation(found: Diagnostic) -> str:
    place = dict(zip(("file", "line", "col"), found.place or (), strict=False))
    properties = ",".join(f"{key}={_property(str(value))}" for key, value in {**place, "title": found.code}.items())
    parts = (found.message, found.hint, found.related and f"{found.related.place}: {found.related.note}")
    message = "\n".join(part for part in (*parts, how_to_accept(found)) if part)
    return f"::{found.severity} {properties}::{_escaped(message)}"


def _escaped(text: str) -> str:
    return printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))


def _property(text: str) -> str:
    return _escaped(text).replace(":", "%3A").replace(",", "%2C")
