"""A whole book, as it is to read. What it leaves out is deleted."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from rulefold.diagnostics import Place
from rulefold.importers.blocks import Block
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.revision import Revision
from rulefold.importers.edition.merging import merged
from rulefold.importers.edition.printed import PrintedEdition
from rulefold.importers.edition.starting_text import starting_text
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.rulebook.document import rulebook_of
from rulefold.model import FoldedBook


def read_edition(
    blocks: Sequence[Block], book: ExistingBook, omissions: Omissions, whole: FoldedBook, levels: str | None = None
) -> Revision:
    """`blocks` have their tracked changes accepted. `whole` is the book with its temporary and later changes too."""
    left_out = replace(omissions, warns=False, items=[])
    rulebook = rulebook_of(blocks, left_out, levels)
    start = starting_text(rulebook, book, whole, omissions)
    edition = PrintedEdition(rulebook, start.book, left_out, is_export=start.is_export)
    revision = merged(edition, book)
    _warn_of_omissions(left_out, omissions, is_export=start.is_export)
    _warn_if_partial(revision, book, omissions)
    return revision


def _warn_of_omissions(left_out: Omissions, omissions: Omissions, *, is_export: bool) -> None:
    """Once for each sort of thing. The remarks in our own export are no part of the text."""
    counts = Counter(each.what for each in left_out.items if not (is_export and each.what == "A remark"))
    for each in left_out.items:
        if count := counts.pop(each.what, 0):
            words = each.words if len(each.words) <= 200 else f"{each.words[:200]} …"
            omissions.add(each.what + (f" (and {count - 1:,} more)" if count > 1 else ""), each.line, each.after, words)


def _warn_if_partial(revision: Revision, book: ExistingBook, omissions: Omissions) -> None:
    live = [each for each in book.versions if not each.stub]
    gone = len(live) - sum(bool(node.original) for node in revision.root.walk())
    if gone * 2 > len(live):
        message = f"This edition leaves out {gone:,} of the book's {len(live):,} provisions, so the draft deletes them."
        hint = "If the file has only part of the book, delete the draft and import it with --as extract."
        omissions.report.warning("edition-partial", message, Place(omissions.path), hint)
