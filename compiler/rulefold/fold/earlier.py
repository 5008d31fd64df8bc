"""Finds what a link or figure `as at` an earlier day shows, during the fold or after it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import NamedTuple, TypeAlias

from rulefold.diagnostics import Fault
from rulefold.model import (
    AsAt,
    Binding,
    DatedTarget,
    Definition,
    Figure,
    FoldedBook,
    Link,
    ProvisionId,
    ProvisionVersion,
    Run,
    Timeline,
    address_key,
)
from rulefold.model.markup import as_at
from rulefold.source.dates import long_date

Holders: TypeAlias = Callable[[str, date], ProvisionId | None]
Versions: TypeAlias = Callable[[ProvisionId, date], ProvisionVersion | None]
Bindings: TypeAlias = Callable[[str, date], Binding | None]


class EarlierBook(NamedTuple):
    """Looks up the book on a day that is already folded."""

    holder: Holders
    version: Versions
    binding: Bindings
    other: Callable[[str], FoldedBook | None]

    @classmethod
    def of(cls, folded: FoldedBook) -> "EarlierBook":
        return cls(
            lambda address, day: folded.holders(address).at(day),
            lambda provision, day: folded.versions[provision].at(day),
            lambda name, day: folded.bindings.get(name, Timeline()).at(day),
            folded.linked_books.get,
        )

    def resolved(self, leaf: AsAt) -> AsAt:
        """Unchanged if the book had no such constant or provision. An override changes no text, so it is ignored."""
        subject, day = leaf.subject, leaf.day
        if isinstance(subject, Figure):
            binding = self.binding(subject.name, day)
            if binding and isinstance(binding.subject, Definition):
                return replace(leaf, shown=binding.subject.shown, target=self.target(binding.address, day))
        elif target := self.target(subject.address, day):
            return replace(leaf, shown=f"{target.address} as at {long_date(day)}", target=target)
        return leaf

    def target(self, address: str, day: date) -> DatedTarget | None:
        """The provision with that address on that day, here or in the book that it names. A stub is none."""
        if (provision := self.holder(address_key(address), day)) is not None:
            version = self.version(provision, day)
            return (
                DatedTarget(None, version.address or address, day, provision) if version and not version.stub else None
            )
        name, colon, rest = (part.strip() for part in address.partition(":"))
        if colon and (other := self.other(name)) and (found := EarlierBook.of(other).target(rest, day)):
            return replace(found, book=found.book or name)
        return None


def dated(run: Run) -> AsAt | None:
    """The run, if it is worded as a link or figure of an earlier day."""
    if isinstance(run, Link):
        with suppress(Fault):  # The type checker reports a wrong date, if the link finds nothing.
            return as_at(run)
    return run if isinstance(run, AsAt) else None


def earlier_in(folded: FoldedBook, run: Run, on: date) -> AsAt | None:
    """As `Linker.earlier`, for words that are not in the book and take effect on that day."""
    book = EarlierBook.of(folded)
    if not (found := dated(run)) or (isinstance(run, Link) and book.target(run.address, on)):
        return None
    return book.resolved(found) if found.day < on else found
