"""Compares a book on a date with a published edition of it, provision by provision."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby, zip_longest

from rulefold.compare import Content, Difference, Edition, Reader, Span, redline
from rulefold.compare.differences import Kind, interleaved
from rulefold.diagnostics import Report
from rulefold.fold import fold_book
from rulefold.importers.rulebook.document import Rulebook
from rulefold.ir.units import Units
from rulefold.model import address_key
from rulefold.model.addresses import evened
from rulefold.process import compiler_settings
from rulefold.redline import aligned

_NO_PROVISION = re.compile(r"\W*(?:deleted|repealed|reserved|revoked|omitted)?\W*", re.IGNORECASE)
_BAR = (Span("|"),)


@compiler_settings()
def discrepancies(book: Reader, on: date, published: Rulebook, units: Units) -> list[Difference]:
    """In reading order, with the book's words as the old and the edition's as the new.

    Provisions are matched by address. Each takes with it the paragraphs under it that have no address, so that the
    same words agree however they are divided. A difference's `new` is None, since that side is not in the book.
    """
    base = replace(book.folded.book, base=published.provisions, circulars=(), examples=())
    ours, theirs = _by_address(book, on), _by_address(Reader(fold_book(base, units, Report())), on)
    found = []
    for key in interleaved(ours, theirs):
        old, new = ours.get(key, []), theirs.get(key, [])
        if old and old[0].is_stub and _NO_PROVISION.fullmatch(_all_words(new)):
            continue
        if [each.content for each in old] == [each.content for each in new]:
            continue
        if old and new and _all_words(old) == _all_words(new):
            continue
        for before, after in _unequal_pairs(old, new):
            marked = redline(_printed(before) if before else None, _printed(after) if after else None)
            kind: Kind = "changed" if before and after else "removed" if before else "added"
            found.append(Difference(kind, before, None, (old or new)[0].address, marked, ()))
    return found


def _by_address(reader: Reader, on: date) -> dict[str, list[Edition]]:
    """Each provision that has an address, and then the paragraphs under it that have none."""
    groups: dict[str, list[Edition]] = {}
    keys: dict[object, str] = {}
    for edition in reader.walk(None, on):
        keys[edition.id] = address_key(edition.address) if edition.address else keys[edition.parent]
        if edition.address or not edition.is_stub:
            groups.setdefault(keys[edition.id], []).append(edition)
    return groups


def _unequal_pairs(old: Sequence[Edition], new: Sequence[Edition]) -> Iterator[tuple[Edition | None, Edition | None]]:
    pairs = aligned(*([(bool(each.address), _all_words([each])) for each in side] for side in (old, new)))
    for is_unmatched, group in groupby(pairs, lambda pair: None in pair):
        if is_unmatched:
            hunk = list(group)
            yield from zip_longest(
                [old[at] for at, _ in hunk if at is not None], [new[at] for _, at in hunk if at is not None]
            )


def _printed(edition: Edition) -> Content:
    """What a published edition would print: no formulas, notices, table name or targets of links."""
    own = edition.content
    text, closing = (tuple(each for each in part if not (each.aside and each.url)) for part in (own.text, own.closing))
    return Content(own.address, own.label, own.heading, text, own.table and own.table._replace(name=()), closing)


def _all_words(editions: Sequence[Edition]) -> str:
    """Of a provision and the paragraphs under it, without regard to spacing or the style of quotes and dashes."""
    contents = [_printed(each)._replace(address=(), label=()) for each in editions]
    if contents:
        contents = [contents[0]._replace(closing=()), *contents[1:], Content(closing=contents[0].closing)]
    return " ".join(evened(" ".join(map(_words, contents))).split())


def _words(content: Content) -> str:
    parts = [content.heading, content.text]
    if table := content.table:
        parts += (part for column in table.columns for part in (column.group, column.heading, _BAR))
        parts += (part for row in table.rows for cell in (row.group, *row.cells) for part in (cell, _BAR))
    parts.append(content.closing)
    notes = [span.aside for part in parts for span in part if span.is_footnote]
    return " ".join("".join(span.text for span in part) for part in (*parts, *notes))
