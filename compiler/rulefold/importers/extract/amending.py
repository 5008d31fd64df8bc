"""Makes the changes that one paragraph of an extract shows, once it has been found in the book."""

from __future__ import annotations

from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.differ.revision import Excerpt
from rulefold.importers.extract.edits import MisfitError
from rulefold.importers.extract.letters import (
    after,
    is_marked,
    pieces_of,
    shown,
)
from rulefold.importers.extract.locating import ALIKE, Match
from rulefold.importers.extract.marks import DELETED
from rulefold.importers.extract.passages import ExtractPassage
from rulefold.importers.extract.printed_book import Entry, PrintedBook


class Amender:
    def __init__(self, book: PrintedBook, excerpt: Excerpt, *, is_clean: bool) -> None:
        self.book, self.excerpt, self.is_clean = book, excerpt, is_clean
        self.designated: list[Paragraph] = []
        """Words that were given a label, and are to be inserted as a provision."""

    def amend(self, passage: ExtractPassage, match: Match) -> None:
        lines = match.all_lines
        entries = list(dict.fromkeys(self.book.lines[at][0] for at in lines))
        entry, collation = entries[0], match.collation
        if DELETED.fullmatch(shown(passage.body)) and self.is_clean and match.likeness < 1:
            entry.is_struck = True
            entry.credit(self.excerpt)
            return
        differences = collation.differences(is_exact=self.book.is_exact) if collation and not self.is_clean else []
        if not match.has_label and not self.is_clean and not passage.source.number:
            differences.append(
                f"the book has the label {entry.label} where the extract has {passage.old_labels[-1].text}"
            )
        for each in entries:
            each.is_shown |= bool(passage.new) or bool(differences)
        if collation and collation.is_done and passage.is_marked:
            differences = ["the book has these changes already"]
        elif (
            collation and passage.is_marked and match.likeness < ALIKE and not collation.is_contained and collation.ours
        ):
            raise MisfitError(f"Its old words are not those of {entry.name}: {'; '.join(differences)}.")
        elif collation:
            collation.edit(is_clean=self.is_clean)
            for each in entries:
                each.node.has_marked_breaks |= is_marked([x for x in passage.body if x.text == "\n"])
        if differences:
            entry.node.checks.append(
                f"The extract differs from {entry.name}, and the book's words stay: {'; '.join(differences)}."
            )
        if any(
            each.note and (is_marked([each]) or is_marked(each.note)) and "ins" not in each.styles
            for each in passage.letters
        ):
            entry.node.checks.append("A change to a footnote was not brought in. Type it into the draft.")
        if passage.is_marked or self.is_clean or differences:
            for each in entries:
                each.credit(self.excerpt)
        if passage.is_marked and DELETED.fullmatch(shown(after(passage.body))) and self._is_only_words(entry, match):
            entry.is_struck, entry.is_shown = True, False
        elif passage.new:
            self._relabel(passage, match, entry)
            for each in (x for x in entries[1:] if x not in entry.ancestry() and not x.has_words):
                each.is_struck, each.is_shown = True, False
        else:
            for each, text in (self.book.lines[at] for at in lines):
                is_all = not each.label and [x for x in each.texts if x.field != "heading"] == [text]
                is_all = is_all and bool(not each.heading or (each.node.original and each.node.original.terms))
                each.is_struck |= is_all or (text is each.texts[0] and text.field != "text")

    def _is_only_words(self, entry: Entry, match: Match) -> bool:
        """Whether the provision has no other paragraph of text."""
        found = [self.book.lines[at][1] for at in match.lines]
        return bool(found) and all(each in found for each in entry.texts if each.field == "text" and each.pieces)

    def _relabel(self, passage: ExtractPassage, match: Match, entry: Entry) -> None:
        old, new = passage.old_labels, passage.new_labels
        if len(new) > len(old) and match.collation:
            self._designate(entry, new[-1].text, match)
        elif len(new) < len(old):
            entry.label = None
        elif new and not match.has_label and (self.is_clean or (passage.source.number and self._has_shifted(entry))):
            entry.label = self._spelt(new[-1].text, entry)
            entry.credit(self.excerpt)
        else:
            labelled = [each for each in entry.ancestry() if each.label]
            for each, was, now in zip(labelled, reversed(old), reversed(new), strict=False):
                each.label = each.label if was.text == now.text else self._spelt(now.text, each)

    def _has_shifted(self, entry: Entry) -> bool:
        """Automatic numbers change without a mark when an item comes or goes."""
        return any(each.is_struck or not each.node.original for each in (entry.parent or entry).children)

    def _spelt(self, label: str, entry: Entry) -> str:
        """With the book's word before a bare number."""
        word = (entry.label or "").rpartition(" ")[0]
        return f"{word} {label}" if word and label[0].isdigit() else label

    def _designate(self, entry: Entry, label: str, match: Match) -> None:
        """A paragraph that is given a label becomes a provision."""
        text = self.book.lines[match.lines[0]][1]
        if not entry.label and len(entry.texts) == 1:
            entry.label = label
            return
        entry.node.checks.append(f"Its words are given the label {label}. Check that all of them belong under it.")
        moved = Paragraph(pieces_of([Piece(f"{label} "), *text.edited()]))
        text.edits[:] = [(0, len(text.text), [])]
        self.designated.append(moved)
