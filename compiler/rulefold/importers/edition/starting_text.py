"""Finds the text from which an edition was made. Only what differs from that text is a change."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from rulefold.compare.notices import amending
from rulefold.diagnostics import Fault, Place, Report, listed
from rulefold.fold import fold_book
from rulefold.importers.blocks import Paragraph
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.matching import Comparand
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.rulebook.document import Rulebook
from rulefold.model import FoldedBook, Override, Provision, Waive
from rulefold.source import Text
from rulefold.source.dates import read_date

_DATED, _APPLIED = "As at ", "Circulars applied: "


class StartingText(NamedTuple):
    book: ExistingBook
    is_export: bool


def starting_text(rulebook: Rulebook, book: ExistingBook, whole: FoldedBook, omissions: Omissions) -> StartingText:
    """Our export gives its date and its circulars. Any other edition may or may not show the temporary changes."""
    paragraphs = [block for block in rulebook.blocks if isinstance(block, Paragraph) and not block.in_contents]
    day = _export_date(paragraphs)
    if day is None or day < whole.book.start:
        return StartingText(_best_fitting(rulebook.provisions, book, whole), False)
    notes = (each.text for each in paragraphs if each.style == "Annexure Note" and each.text.startswith(_APPLIED))
    applied = set(next(notes, "").removeprefix(_APPLIED).removesuffix(".").split("; "))
    if unseen := {each.number for each in amending(whole, day)} - applied:
        circulars = tuple(each for each in whole.book.circulars if each.number not in unseen)
        others = whole.linked_books.get
        shorter = replace(whole.book, circulars=circulars)
        whole = fold_book(shorter, book.units, Report(), lenient_existing=True, others=others)
    then = ExistingBook(whole, day, book.units)
    if missed := {number for number, _ in _changes(book) - _changes(then)}:
        numbers = f"circular{'s' * (len(missed) > 1)} {listed(sorted(missed))}"
        message = f"This is the book as at {day}, without {numbers}. The draft has only the changes made to that text."
        hint = "Check that they still suit the book as it now reads."
        omissions.report.warning("edition-out-of-date", message, Place(omissions.path), hint)
    return StartingText(book if _changes(then) == _changes(book) else then, True)


def _export_date(paragraphs: Sequence[Paragraph]) -> date | None:
    for each in paragraphs[:2]:
        if each.style == "Subtitle" and each.text.startswith(_DATED):
            try:
                return read_date(Text(each.text.removeprefix(_DATED).strip(), Place("")))
            except Fault:
                return None
    return None


def _changes(book: ExistingBook) -> set[tuple[str, Place]]:
    """Those that shape its text on its day, each with its circular's number."""
    return {
        (each.circular.number, each.change.place)
        for each in (book.book.changes if book.book else ())
        if each.effective <= book.on <= (each.through or book.on) and not isinstance(each.change, Override | Waive)
    }


def _best_fitting(provisions: Sequence[Provision], book: ExistingBook, whole: FoldedBook) -> ExistingBook:
    """The permanent book, or the book with the temporary changes of the day or of the day before."""
    days = [day for day in (book.on, book.on - timedelta(1)) if day >= whole.book.start]
    days = [day for day in days if any(x.through and x.effective <= day <= x.through for x in whole.changes)]
    if not days:
        return book
    waiting, printed = list(provisions), set[tuple[str, str]]()
    for provision in waiting:
        waiting += provision.children
        printed.add((provision.label or "", Comparand(provision, book).opening))

    def differences(text: ExistingBook) -> int:
        return len(printed ^ {(x.label or "", Comparand(x, text).opening) for x in text.versions if not x.stub})

    return min([book, *(ExistingBook(whole, day, book.units) for day in days)], key=differences)
