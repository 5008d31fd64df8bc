"""Finds the lines of the book that a paragraph of an extract prints."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rulefold.importers.extract.edits import Collation
from rulefold.importers.extract.insertions import Cursor
from rulefold.importers.extract.letters import SKIP, before, is_join, is_skip, keys_of, text_of
from rulefold.importers.extract.passages import ExtractPassage
from rulefold.importers.extract.printed_book import Entry, PrintedBook
from rulefold.importers.labels import Label
from rulefold.importers.outliner.paragraphs import is_title
from rulefold.model.addresses import bracketed_label, name_key

ALIKE = 0.5
"""The least likeness of two versions of one paragraph."""
SAME = 0.8
"""The least by which a paragraph is known without its label."""
_LONGEST_RUN = 8


class Match(NamedTuple):
    labelled: Entry | None
    """The provision whose label it prints last."""
    lines: range
    collation: Collation | None
    """None if it prints only labels."""
    has_label: bool = True
    """Whether its labels are the book's."""

    @property
    def all_lines(self) -> list[int]:
        """With that of its label."""
        return [*([self.labelled.lines[0]] if self.labelled else []), *self.lines]

    @property
    def likeness(self) -> float:
        return self.collation.likeness if self.collation else 1.0


class Locator:
    def __init__(self, book: PrintedBook, cursor: Cursor, *, is_clean: bool) -> None:
        self.book, self.cursor, self.is_clean = book, cursor, is_clean
        self.anchor = book.root
        """The last provision that the extract cited by its number."""
        self.used: set[int] = set()

    def locate(self, passage: ExtractPassage) -> Match | None:
        """With a label of the book's, however unlike its words are. Otherwise only if they are alike."""
        if not passage.old_labels:
            return self.by_words(passage)
        best = self.by_label(passage)
        if (best and best.likeness >= SAME) or len(keys_of(text_of(before(passage.body)))) < 4:
            return best
        if passage.number:
            around = self.anchor.parent or self.anchor
            others = [each for each in (*around.children, *self.anchor.children) if each.is_numbered]
            others = [each for each in others if self.is_clean and each.lines and each.lines[0] not in self.used]
        else:
            others = [each for each in self._items() if each.label]
        other = self._best(self.at(each, passage) for each in others)
        is_better = other and other.likeness >= max(SAME, best.likeness + 0.2 if best else 0)
        return other._replace(has_label=False) if other and is_better else best

    def by_label(self, passage: ExtractPassage) -> Match | None:
        if passage.number:
            top = self.book.numbered(passage.number.text, self.cursor.entry)
            entries = [*self.under(top, passage.old_labels[1:])] if top else []
        else:
            entries = [each for each in self._items() if self._has_labels(each, passage.old_labels)]
        return self._best(self.at(each, passage) for each in entries)

    def under(self, top: Entry, labels: Sequence[Label]) -> Iterator[Entry]:
        if not labels:
            yield top
        for child in top.children if labels else ():
            if _is_labelled(child, labels[0]) or not child.label:
                yield from self.under(child, labels[1:] if child.label else labels)

    def _items(self) -> list[Entry]:
        """Those that the extract may print next: in the lists that are open, then further on, then passed."""
        chain = {each: depth for depth, each in enumerate(self.cursor.entry.ancestry())}
        found = [each for each in self.anchor.walk() if each.lines and each.lines[0] not in self.used]

        def distance(entry: Entry) -> tuple[bool, int]:
            is_next = not self.cursor.has_skipped and self._next_line() == entry.lines[0]
            return entry.lines[0] <= self.cursor.line, -1 if is_next else chain.get(entry.parent or entry, len(chain))

        return sorted((each for each in found if not each.is_numbered), key=distance)

    def _next_line(self) -> int:
        lines, at = self.book.lines, self.cursor.line + 1
        while at < len(lines) and not lines[at][1].pieces:
            at += 1
        return at

    def _has_labels(self, entry: Entry, labels: Sequence[Label]) -> bool:
        chain = [each for each in entry.ancestry() if each is entry or each.label]
        return len(chain) >= len(labels) and all(map(_is_labelled, chain, reversed(labels)))

    def at(self, entry: Entry, passage: ExtractPassage) -> Match:
        start = entry.lines[0] + 1
        if not passage.body or not text_of(passage.body).strip():
            return Match(entry, range(start, start), None)
        starts = [start, start + 1] if self.book.lines[start][1].field == "heading" else [start]
        if not is_title(text_of(before(passage.body)).strip().removesuffix(".")):
            starts.reverse()
        best = self._best(match for at in starts for match in self._runs(at, passage))
        assert best
        return best._replace(labelled=entry)

    def _runs(self, start: int, passage: ExtractPassage) -> Iterator[Match]:
        """One paragraph may print a heading, its text and the first item under it, or be several that are joined."""
        lines, keys = self.book.lines, keys_of(text_of(before(passage.body)))
        size, is_joined = 0, any(map(is_join, passage.body))
        for stop in range(start + 1, min(start + _LONGEST_RUN, len(lines)) + 1):
            entry, text = lines[stop - 1]
            is_inside = lines[start][0] in entry.ancestry() and not (text.field == "label" and entry.is_numbered)
            is_inside |= is_joined
            if not is_inside or (size >= len(keys) and SKIP not in keys and stop > start + 1):
                return
            size += len(text.tokens)
            if text.field != "label" and (text.pieces or stop == start + 1):
                match = Match(None, range(start, stop), Collation(passage.body, [x for _, x in lines[start:stop]]))
                if stop == start + 1 or match.likeness >= ALIKE:
                    yield match

    def by_words(self, passage: ExtractPassage) -> Match | None:
        lines, keys = self.book.lines, keys_of(text_of(before(passage.body)))
        is_adrift = self.anchor is self.book.root
        if is_adrift and not passage.is_marked and len(keys) < 12 and not passage.source.heading_level:
            return None
        stop = max(self.anchor.lines.stop, self.cursor.line + 1)
        while stop < len(lines) and lines[stop][1].field != "label":
            stop += 1
        ahead = range(self.cursor.line + 1, stop)
        passed = (at for at in range(self.anchor.lines.start, self.cursor.line + 1))
        wanted = set(keys) - {SKIP}

        def may_be(at: int) -> bool:
            text = lines[at][1]
            shared = len(wanted & {token.key for token in text.tokens})
            return text.field != "label" and shared > 0 and (text.field == "heading" or shared * 3 >= len(wanted))

        starts = (at for span in (ahead, passed) for at in span if at not in self.used and may_be(at))
        matches = (match for at in starts for match in self._runs(at, passage))
        if is_adrift and not passage.source.heading_level:
            alike = [match for match in matches if match.likeness >= SAME]
            best = self._best(iter(alike))
            return best if best and sum(each.likeness == best.likeness for each in alike) == 1 else None
        best = self._best(matches)
        is_heading = best and lines[best.lines[0]][1].field == "heading" and best.collation and best.collation.gaps[:1]
        if best and best.likeness >= (SAME if is_heading and self.is_clean else ALIKE):
            return best
        last = self.cursor.line  # A page break or a tracked change may have cut a paragraph in two.
        for at in (last, self._next_line()) if not self.is_clean else ():
            rest = next(self._runs(at, passage), None) if 0 <= at < len(lines) else None
            if rest and rest.collation and rest.collation.is_contained:
                return rest
        return None

    def rewritten(self, passage: ExtractPassage, later: Sequence[ExtractPassage]) -> Match | None:
        """The book's next paragraph, if the extract neither skips it nor prints it further on."""
        at = self._next_line()
        if (
            self.cursor.has_skipped
            or self.cursor.line < 0
            or at == len(self.book.lines)
            or passage.source.heading_level
        ):
            return None
        entry, text = self.book.lines[at]
        if text.field not in ("text", "closing") or entry not in self.cursor.entry.ancestry():
            return None
        if any(Collation(each.body, [text]).likeness >= ALIKE for each in later if each.body and not is_skip(each.old)):
            return None
        return Match(None, range(at, at + 1), Collation(passage.body, [text]))

    def _best(self, matches: Iterator[Match]) -> Match | None:
        """The first of the most alike."""
        best = None
        for match in matches:
            best = match if best is None or match.likeness > best.likeness else best
            if best.likeness == 1:
                break
        return best


def _is_labelled(entry: Entry, label: Label) -> bool:
    held = entry.node.original.label if entry.node.original else None
    return bool(held) and name_key(bracketed_label(held or "") or "") == name_key(bracketed_label(label.text) or "?")
