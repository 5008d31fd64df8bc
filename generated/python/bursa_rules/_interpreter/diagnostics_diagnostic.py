"""A diagnostic, its place, and the report that collects them."""

# isort: skip_file
from __future__ import annotations
from dataclasses import dataclass
from typing import Literal, NamedTuple


class Place(NamedTuple):
    """A position in a file. Lines and columns count from 1; the path is as the user would type it."""

    path: str
    line: int = 1
    column: int = 1

    def __str__(self) -> str:
        return f"{self.path}:{self.line}:{self.column}"


class Related(NamedTuple):
    """A second place that a diagnostic points to, with a note."""

    place: Place
    note: str


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """An error or a warning. It has no place when it is about the command line."""

    severity: Literal["error", "warning"]
    code: str
    message: str
    place: Place | None
    hint: str | None = None
    related: Related | None = None
    bare_name: str | None = None
    """A name typed without its module, for a later stage that knows the book's names to complete."""


class Fault(Exception):
    """An error raised as an exception. `Report.catching` records it and continues."""

    def __init__(
        self,
        code: str,
        message: str,
        place: Place | None,
        hint: str | None = None,
        related: Related | None = None,
        *,
        bare_name: str | None = None,
    ) -> None:
        super().__init__(message)
        self.diagnostic = Diagnostic("error", code, message, place, hint, related, bare_name)
