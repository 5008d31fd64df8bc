"""The library's own exceptions, and diagnostics as plain values."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from rulefold import diagnostics
from rulefold.diagnostics.render import as_json
from rulefold.runtime.errors import NotInForce


@dataclass(frozen=True, slots=True, kw_only=True)
class Diagnostic:
    """An error or a warning, with the fields of `check --format json`."""

    severity: str
    code: str
    message: str
    hint: str | None
    path: str | None
    line: int | None
    column: int | None
    related: Mapping[str, Any] | None
    accept: str | None

    def __str__(self) -> str:
        place = f"{self.path}:{self.line}:{self.column}: " if self.path else ""
        return f"{place}{self.severity}[{self.code}]: {self.message}"


class ProjectError(Exception):
    """The rules have an error, or exceed a limit. `diagnostics` holds the errors, and any warnings."""

    def __init__(self, diagnostics: tuple[Diagnostic, ...]) -> None:
        super().__init__(diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(str(found) for found in self.diagnostics if found.severity == "error")


class NotFound(LookupError):
    """There is no such book, address or definition, on any date."""


_EXCEPTIONS: dict[str, type[Exception]] = {
    "unknown-book": NotFound,
    "unknown-address": NotFound,
    "unknown-name": NotFound,
    "not-in-force": NotInForce,
}


def public_diagnostics(found: Iterable[diagnostics.Diagnostic]) -> tuple[Diagnostic, ...]:
    """Reads them from the JSON of `check`, so that the two cannot differ."""
    return tuple(Diagnostic(**record) for record in json.loads(as_json(found))["diagnostics"])


@contextmanager
def public_errors() -> Iterator[None]:
    """Raises the library's exception for a `Fault`, which stays as its cause for the command line to print."""
    try:
        yield
    except diagnostics.Fault as fault:
        found = fault.diagnostic
        if found.code not in _EXCEPTIONS:
            raise ProjectError(public_diagnostics([found])) from fault
        raise _EXCEPTIONS[found.code](" ".join(filter(None, (found.message, found.hint)))) from fault
