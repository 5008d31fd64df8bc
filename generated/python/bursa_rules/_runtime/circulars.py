"""How current a book is."""

from datetime import date
from typing import NamedTuple


class Circular(NamedTuple):
    """A circular that has been folded into a book. `effective` is its date after any rescheduling."""

    number: str
    issued: date
    effective: date
    caveat: str | None


class PendingCircular(NamedTuple):
    """A circular, or one of its parts, whose date is to be notified. No answer takes account of it."""

    number: str
    issued: date
    part: str | None


class RuleChange(NamedTuple):
    """A day on which a function, or something that it uses, changes."""

    on: date
    circulars: tuple[str, ...]
    """The numbers of the circulars whose changes begin on that day, or ended the day before."""
