"""A document that may hold an Existing / Amended table."""

from collections.abc import Iterable, Sequence

from rulefold.diagnostics import Report
from rulefold.importers.annexure.columns import Headings, ImportedRow, read_rows
from rulefold.importers.annexure.passages import passages_of
from rulefold.importers.annexure.remarks import add_other_changes, particulars_of, split_overrides
from rulefold.importers.annexure.revising import AnnexureReviser
from rulefold.importers.annexure.sides import Sides, UnplaceableRow, sides_of
from rulefold.importers.blocks import Block
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.revision import Excerpt, Revision
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.readers.traversal import without_notes_and_pictures


class ImportedAnnexure:
    """`blocks` are read with their tracked changes kept."""

    def __init__(self, blocks: Sequence[Block], headings: Headings | None = None) -> None:
        self.particulars, self._blocks = particulars_of(blocks), blocks
        is_ours = self.particulars.is_ours
        kept = without_notes_and_pictures(blocks, Omissions("", Report()), keeps_notes=is_ours)
        self.rows, outside = read_rows(kept, headings)
        self._overrides, self._outside = split_overrides(outside) if is_ours else ([], outside)
        self._sizes: dict[Excerpt, int] = {}

    @property
    def is_found(self) -> bool:
        return bool(self.rows or self._overrides)

    def sides(self, book: ExistingBook) -> list[Sides]:
        return sides_of(passages_of(self.rows, book.headings_in), book, is_ours=self.particulars.is_ours)

    def amends(self, book: ExistingBook) -> bool:
        """Whether the book has any of its provisions."""
        quoted = (node.label or "" for sides in self.sides(book) for node in sides.old)
        return any(map(book.at, (*quoted, *(each["where"] for each in self._overrides))))

    def revision(self, book: ExistingBook, omissions: Omissions, sides: Sequence[Sides] | None = None) -> Revision:
        """`sides` are those from which the book was started, if it was."""
        is_ours = self.particulars.is_ours
        without_notes_and_pictures(self._blocks, omissions, keeps_notes=is_ours)  # Warns of each.
        reviser = AnnexureReviser(book, self.particulars)
        revision = reviser.revision
        for each in self.sides(book) if sides is None else sides:
            rows, reason = each.passage.rows, None
            excerpt = _excerpt(sound := [row for row in rows if not row.trouble] or rows)
            self._sizes[excerpt] = len(sound)
            try:
                reviser.add(each, excerpt)
            except UnplaceableRow as error:
                reason, self._sizes[excerpt] = str(error), 1
            revision.unplaced += ((_excerpt([row]), why) for row in rows if (why := row.trouble or reason))
        reviser.finish()
        add_other_changes(revision, self._overrides, self._outside, book, self.particulars, omissions)
        revision.is_exact = is_ours
        return revision

    def counts(self, unplaced: Iterable[Excerpt]) -> tuple[int, int]:
        """How many rows are placed, and how many are not. An override counts as a row."""
        left_out = sum(self._sizes.get(each, 1) for each in unplaced)
        return len(self.rows) + len(self._overrides) - left_out, left_out


def _excerpt(rows: Sequence[ImportedRow]) -> Excerpt:
    name = rows[0].number or " ".join(rows[0].whole.split()[:8])
    return Excerpt(rows[0].place, f"the row “{name}”", "\n".join(row.whole for row in rows))
