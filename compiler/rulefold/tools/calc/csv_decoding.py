"""Decodes a CSV file line by line, in the encodings that spreadsheets save."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterator
from typing import IO, Any

from rulefold.diagnostics import Fault, Place, Report
from rulefold.source.decoding import encoding_of, is_western

LONGEST_LINE = 1_000_000

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
_SAVE_AS = "In the spreadsheet, choose Save As and then CSV UTF-8."
_ENCODING_HINT = f"{_SAVE_AS} Or name its encoding, such as --encoding cp1251."


class CsvText:
    """The lines of a file, with their endings. It never seeks, so that a pipe will do."""

    def __init__(self, stream: IO[bytes], path: str, encoding: str | None, report: Report) -> None:
        self.path, self.report, self.is_encoding_given = path, report, encoding is not None
        head = stream.read(4096)
        if head.startswith(_WORKBOOKS):
            raise Fault("not-csv", "This is a workbook or an archive, not a CSV file.", Place(path), _SAVE_AS)
        marked = encoding_of(head)
        self.encoding = codecs.lookup(encoding).name if encoding and marked == "utf-8" else marked
        self.is_plain_utf8 = self.encoding == "utf-8"
        """Whether the lines so far are UTF-8 with no byte order mark."""
        self._bytes = io.BufferedReader(_PrefixedStream(head, stream))

    def __iter__(self) -> Iterator[str]:
        text = io.TextIOWrapper(self._bytes, self.encoding, "surrogateescape", newline="")
        number, readline = 1, text.readline
        try:
            while line := readline(LONGEST_LINE):
                # Nearly every line is seen at a glance to pass the checks.
                is_plain = line.isascii() and "\0" not in line and line[-1] == "\n" and line[0] != "%"
                yield line if is_plain and len(line) < LONGEST_LINE else self._checked(line, number)
                number += 1
        except UnicodeError:
            raise self._unreadable(number) from None

    def _checked(self, line: str, number: int) -> str:
        if "\0" in line or line.startswith("%PDF-"):
            raise Fault("not-csv", "This is not a CSV file.", Place(self.path), _SAVE_AS)
        if len(line) == LONGEST_LINE:
            message = f"This line reaches the limit of {LONGEST_LINE:,} characters."
            raise Fault("not-csv", message, Place(self.path), _SAVE_AS)
        if line.isascii() or not _NOT_UTF8.search(line):
            return line.removesuffix("\x1a")
        data = line.encode(errors="surrogateescape")
        if self.is_encoding_given or not self.encoding.startswith("utf-8") or not is_western(data):
            raise self._unreadable(number)
        message = f"{self.path} is not in UTF-8, and was read as Windows-1252."
        self.report.warning("assumed-encoding", message, None, "If its letters look wrong, add --encoding.")
        self.is_plain_utf8 = False
        return data.decode("cp1252")

    def _unreadable(self, number: int) -> Fault:
        tried = (
            self.encoding
            if self.is_encoding_given or not self.encoding.startswith("utf-8")
            else "UTF-8 or Windows-1252"
        )
        return Fault("not-text", f"Line {number} of {self.path} cannot be read as {tried}.", None, _ENCODING_HINT)


class _PrefixedStream(io.RawIOBase):
    """A stream with its first bytes put back."""

    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self.head, self.rest = io.BytesIO(head), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self.head.read(len(buffer)) or self.rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)
