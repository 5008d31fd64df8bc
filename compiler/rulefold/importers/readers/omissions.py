"""Records what a document holds that cannot be brought in, so that nothing is lost without a word."""

from dataclasses import dataclass, field
from typing import NamedTuple

from rulefold.diagnostics import Fault, Place, Report

MAX_DEPTH = 100
MAX_SPAN = 1000
"""The most columns that one cell is taken to cover, as in a browser."""


class Omission(NamedTuple):
    what: str
    line: int
    after: str
    """The text that comes before it, by which a person can find it."""
    words: str

    @property
    def message(self) -> str:
        where = f" after “{self.after}”" if self.after else ""
        return f"{self.what}{where} was not brought in" + (f": “{self.words}”" if self.words else ".")


@dataclass(frozen=True, slots=True)
class Omissions:
    path: str
    report: Report
    warns: bool = True
    """Whether each is a warning too. A whole rulebook has too many for that."""
    items: list[Omission] = field(default_factory=list)

    def add(self, what: str, line: int, after: str, words: str = "") -> None:
        self.items.append(omission := Omission(what, line, " ".join(after.split())[-60:], " ".join(words.split())))
        if self.warns:
            hint = "If it is part of the rules, type it into the imported file."
            self.report.warning("not-imported", omission.message, Place(self.path, line), hint)

    def too_deep(self, line: int = 1) -> Fault:
        message = f"This document is nested too deeply: the limit is {MAX_DEPTH} levels, and fewer for Word's tables."
        return Fault("too-deep", message, Place(self.path, line), "Take the inner tables out of the outer ones.")
