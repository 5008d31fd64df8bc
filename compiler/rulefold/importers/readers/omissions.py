"""Warns of what a document holds that cannot be brought in, so that nothing is lost without a word."""

from dataclasses import dataclass

from rulefold.diagnostics import Fault, Place, Report

MAX_DEPTH = 100
MAX_SPAN = 1000
"""The most columns that one cell is taken to cover, as in a browser."""


@dataclass(frozen=True, slots=True)
class Omissions:
    path: str
    report: Report

    def add(self, what: str, line: int, after: str, words: str = "") -> None:
        """`after` is the text that comes before it, by which a person can find it."""
        after, words = " ".join(after.split())[-60:], " ".join(words.split())
        where = f" after “{after}”" if after else ""
        message = f"{what}{where} was not brought in" + (f": “{words}”" if words else ".")
        hint = "If it is part of the rules, type it into the imported file."
        self.report.warning("not-imported", message, Place(self.path, line), hint)

    def too_deep(self, line: int = 1) -> Fault:
        message = f"This document is nested too deeply: the limit is {MAX_DEPTH} levels, and fewer for Word's tables."
        return Fault("too-deep", message, Place(self.path, line), "Take the inner tables out of the outer ones.")
