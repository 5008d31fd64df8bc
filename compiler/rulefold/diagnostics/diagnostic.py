"""A diagnostic, its place, and the report that collects them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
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


class Acceptance(NamedTuple):
    """An `# accept CODE: reason` comment, which suppresses a warning."""

    code: str
    subject: str
    """The text between the code and the colon: the name of a file that is not read."""
    reason: str
    place: Place
    lines: range
    """The lines of its file that it covers."""
    stands_alone: bool
    may_be_prose: bool
    """Whether it may be an ordinary comment, such as `# Accept pre-trade orders`."""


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


class Report:
    """The diagnostics of one run, each once."""

    def __init__(self, *, needs_warnings: bool = True) -> None:
        self._found: dict[Diagnostic, None] = {}
        self.needs_warnings = needs_warnings
        """False if only the errors will be read, so that a slow search for a warning may be skipped."""
        self.has_errors = False
        self.acceptances: dict[Acceptance, bool] = {}
        """Each `# accept` comment, and whether it has matched a diagnostic."""
        self.accepted: set[tuple[str, Place | None]] = set()

    def add(self, diagnostic: Diagnostic) -> None:
        self._found[diagnostic] = None
        self.has_errors |= diagnostic.severity == "error"

    def extend(self, diagnostics: Iterable[Diagnostic]) -> None:
        for diagnostic in diagnostics:
            self.add(diagnostic)
        if isinstance(diagnostics, Report):
            for acceptance in diagnostics.acceptances:
                self.acceptances.setdefault(acceptance, False)

    def discard(self, diagnostic: Diagnostic) -> None:
        """`has_errors` stays as it is."""
        del self._found[diagnostic]

    def rehint(self, diagnostic: Diagnostic, hint: str) -> None:
        self.discard(diagnostic)
        self.add(replace(diagnostic, hint=hint))

    def error(
        self, code: str, message: str, place: Place | None, hint: str | None = None, related: Related | None = None
    ) -> None:
        self.add(Diagnostic("error", code, message, place, hint, related))

    def warning(
        self, code: str, message: str, place: Place | None, hint: str | None = None, related: Related | None = None
    ) -> None:
        self.add(Diagnostic("warning", code, message, place, hint, related))

    @contextmanager
    def catching(self) -> Iterator[None]:
        try:
            yield
        except Fault as fault:
            self.add(fault.diagnostic)

    def __iter__(self) -> Iterator[Diagnostic]:
        """Sorted by place, so that the output is deterministic."""
        return iter(sorted(self._found, key=lambda found: (found.place or Place(""), found.code, found.message)))

    def __len__(self) -> int:
        return len(self._found)
