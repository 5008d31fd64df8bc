"""Follows an extract through the book, paragraph by paragraph, and makes the changes that it shows."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from rulefold.diagnostics import Place
from rulefold.importers.blocks import Block, Piece, SourcePicture, SourceTable
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.revision import Excerpt, Revision
from rulefold.importers.differ.words import printed
from rulefold.importers.extract.amending import Amender
from rulefold.importers.extract.assembly import assemble
from rulefold.importers.extract.cuts import find_cuts, given_in_full
from rulefold.importers.extract.edits import MisfitError
from rulefold.importers.extract.insertions import Cursor, Inserter, groups, label_in
from rulefold.importers.extract.letters import (
    after,
    is_marked,
    is_skip,
    letters_of,
    redline,
    shown,
    words_of,
)
from rulefold.importers.extract.locating import ALIKE, SAME, Locator, Match
from rulefold.importers.extract.marks import DELETED, accepted, paragraphs_of, with_marks
from rulefold.importers.extract.passages import SIDE_HEADING, ExtractPassage, passages
from rulefold.importers.extract.printed_book import Entry, PrintedBook, series_of
from rulefold.importers.extract.tables import TableEditor, cells_of, names_shared
from rulefold.importers.labels import Confidence, Rank, typed_label
from rulefold.importers.outliner.paragraphs import is_title
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.rulebook.wording import paragraphs_in

_INSTRUCTION = re.compile(
    r"(?i)(?=.*\b(?:amend|revis|add|insert|substitut|replac)).{0,400}"
    r"\b(?:to read(?: as follows)?|(?:amended|revised) as follows):?"
)
_ORDER = re.compile(r"(?i)(?:is|are|shall be) (?:hereby )?(?:amended|deleted|repealed|revoked|renumbered|replaced)\b")
_FURNITURE = re.compile(
    r"(?i)\W*(?:end of (?:schedule|annex|appendix|chapter|part|rule)\b.{0,30}|no changes?|unchanged)\W*"
)


def read_extract(blocks: Sequence[Block], book: ExistingBook, omissions: Omissions) -> Revision:
    """`blocks` keep their tracked changes. Titles and instructions go to `omissions`."""
    text = PrintedBook(book, Place(omissions.path))
    marked, has_marks = with_marks(blocks, lambda: text.text)
    items = passages(marked, text.headings, text.unusual_labels)
    is_clean = not (has_marks or any(isinstance(each, ExtractPassage) and each.is_marked for each in items))
    in_full = list(given_in_full(blocks))
    text.is_exact = bool(in_full)
    reader = _ExtractReader(text, omissions, items, is_clean=is_clean)
    reader.read()
    find_cuts(text, in_full, reader.locator.used, reader.skips, is_clean=is_clean)
    return assemble(text, is_clean=is_clean)


class _ExtractReader:
    def __init__(
        self, book: PrintedBook, omissions: Omissions, items: list[ExtractPassage | Block], *, is_clean: bool
    ) -> None:
        self.book, self.omissions, self.items, self.is_clean = book, omissions, items, is_clean
        self.cursor = Cursor(book.root)
        self.locator, self.inserter = (
            Locator(book, self.cursor, is_clean=is_clean),
            Inserter(book, self.cursor, omissions),
        )
        self.new: list[ExtractPassage | Block] = []
        """New paragraphs that wait for the rest of their provision."""
        self.titles: list[str] = []
        self.skips: list[int] = []
        """For each skip, the last line of the book before it. One that ends a paragraph is there twice."""
        self.has_begun = False
        self.lost: str | None = None
        """The last number, if the book lacks it. What follows it has no place either."""

    def read(self) -> None:
        for at, item in enumerate(self.items):
            try:
                self._passage(item, at) if isinstance(item, ExtractPassage) else self._figure(item)
            except MisfitError as reason:
                self._flush()
                self.book.revision.unplaced.append((self._excerpt([item]), str(reason)))
        self._flush()
        if self.titles:
            self.omissions.add("The title", 1, "", " / ".join(self.titles))

    def _excerpt(self, items: Sequence[ExtractPassage | Block]) -> Excerpt:
        lines: list[str] = []
        name = self.lost or self.cursor.entry.name
        for item in items:
            paragraphs = [] if isinstance(item, ExtractPassage) else paragraphs_in([item])
            lines += (
                [redline(item.letters)]
                if isinstance(item, ExtractPassage)
                else (redline(letters_of(x.pieces)) for x in paragraphs)
            )
        if isinstance(first := items[0], ExtractPassage) and first.number:
            name = self.book.book.address(first.number.text)
        elif isinstance(first, ExtractPassage) and (labels := first.old_labels or first.new_labels) and not self.lost:
            name = f"{''.join(each.text for each in labels)} in {self.locator.anchor.name}"
        return Excerpt(self.book.place, name, "\n".join(lines) or "A picture")

    @property
    def _is_in_new_provision(self) -> bool:
        """Its number is new, so all under it is, marked or not."""
        return any(isinstance(each, ExtractPassage) and each.number and each.confidence for each in self.new)

    def _passage(self, passage: ExtractPassage, at: int) -> None:
        text = passage.new or passage.old
        if is_skip(text) or (_FURNITURE.fullmatch(text) and not self._is_in_book(passage)):
            if is_skip(passage.old) and not passage.new:
                raise MisfitError("A skip is struck out. Print the provisions that are to be deleted.")
            self._flush()
            self.cursor.has_skipped = True
            self.skips.append(self.cursor.line)
            return
        if (
            passage.new_labels
            and not passage.old
            and DELETED.fullmatch(shown(passage.body))
            and self._has_struck(passage)
        ):
            return
        near = (each for each in self.items[max(at - 1, 0) : at + 1] if isinstance(each, ExtractPassage))
        is_tabled = any(each.source.style == SIDE_HEADING for each in near)
        if not (passage.is_marked or is_tabled) and self._is_aside(passage):
            return
        cited = passage.number and self.book.numbered(passage.number.text, self.cursor.entry)
        if passage.number and not (cited or self._is_number(passage)):
            passage = passage.unlabelled()
        if cited and len(passage.new_labels) > 1 and self._enters(cited, passage):
            label = letters_of(
                [Piece(f"{passage.new_labels[-1].text} ", frozenset({"ins"} if passage.is_marked else ()))]
            )
            self._add(ExtractPassage(replace(passage.source, number=None), label + passage.body))
        elif passage.is_marked and not words_of(passage.old):
            self._add(passage)
        elif passage.number and not cited and passage.old_labels:
            self._unknown_number(passage)
        elif self._is_in_new_provision and not passage.number:
            self._add(passage)
        elif self.lost and not passage.number:
            raise MisfitError(f"It follows {self.lost}, which is not in the book.")
        else:
            self._existing(passage, at)

    def _has_struck(self, passage: ExtractPassage) -> bool:
        """Whether its label is that of a provision which has just been struck out, so that it is the stub."""
        return any(
            each.is_struck and each.label == passage.new_labels[-1].text for each in self.cursor.entry.ancestry()
        )

    def _enters(self, cited: Entry, passage: ExtractPassage) -> bool:
        """Goes to the list in which a new item belongs, if the item is given with its whole address."""
        is_new = not words_of(passage.old) or (self.is_clean and not self.locator.by_label(passage))
        parent = next(self.locator.under(cited, passage.new_labels[1:-1]), None) if is_new else None
        if parent:
            self._flush()
            self._reach(parent, parent.lines[0])
            self.cursor.has_skipped = True
        return bool(parent)

    def _is_in_book(self, passage: ExtractPassage) -> bool:
        return bool((match := self.locator.locate(passage)) and match.likeness >= SAME)

    def _is_number(self, passage: ExtractPassage) -> bool:
        """Whether a number that the book lacks is a label all the same."""
        is_usual = any(series == series_of(passage.number) for _, series in self.book.nestings)
        if passage.confidence > Confidence.WEAK and (is_usual or not words_of(passage.old)):
            return True
        # The heading of another instrument's provision, whose paragraphs must not go to the last of this book's.
        is_heading = self.has_begun and is_title(shown(passage.body).removesuffix(".")) and passage.new[-1:] != ":"
        is_sure = passage.confidence > Confidence.WEAK or (passage.number and passage.number.text[:2].isupper())
        return bool(is_heading and is_sure and not self.locator.by_words(passage.unlabelled()))

    def _is_aside(self, passage: ExtractPassage) -> bool:
        """An instruction, or the title again at the top of a page."""
        is_repeat = self.has_begun and " " in passage.old and passage.old.casefold() in " ".join(self.titles).casefold()
        if not (is_repeat or _INSTRUCTION.fullmatch(passage.old)) or self._is_in_book(passage):
            return False
        if not is_repeat:
            self._flush()
            self.omissions.add("An instruction", 1, "", passage.old)
            found = (
                typed_label(passage.old[each.start() :].replace(" is ", "\t"))
                for each in re.finditer(r"\b\w", passage.old)
            )
            labels = (each.label.text for each in found if each and each.label.rank < Rank.ITEM)
            if entry := next(filter(None, (self.book.numbered(each, self.cursor.entry) for each in labels)), None):
                self._reach(entry, entry.lines[0], anchor=entry)
                self.cursor.has_skipped = True
        return True

    def _add(self, item: ExtractPassage | Block) -> None:
        if isinstance(item, ExtractPassage) and item.number and item.confidence:
            self.lost = None
        elif self.lost:
            raise MisfitError(f"It follows {self.lost}, which is not in the book.")
        self.has_begun = True
        self.new.append(item)

    def _unknown_number(self, passage: ExtractPassage) -> None:
        assert passage.number
        address = self.book.book.address(passage.number.text)
        stub = self.book.book.holder(address)
        if (
            stub
            and not passage.is_marked
            and passage.old.removeprefix(passage.number.text).strip().startswith("Deleted")
        ):
            return
        if self.is_clean and not stub:
            match = self.locator.locate(passage)
            if match and self._is_displaced(match.labelled):
                self._flush()
                self._change(passage, match)
            else:
                self._add(passage)
            return
        self._flush()
        self.lost, self.has_begun = address, True
        raise MisfitError(f"{address} {'has been deleted or moved' if stub else 'is not in the book'}.")

    def _existing(self, passage: ExtractPassage, at: int) -> None:
        if passage.number and passage.confidence == Confidence.WEAK and not self._is_in_book(passage):
            if _ORDER.match(shown(passage.body)):
                raise MisfitError("It is an instruction, and not the text of a provision.")
            unlabelled = passage.unlabelled()
            cited = self.locator.by_label(passage)
            if self.locator.locate(unlabelled):
                passage = unlabelled
            elif not (cited and cited.likeness >= ALIKE):
                raise MisfitError("It is not clear whether its first words are its number or a citation.")
        match = self.locator.locate(passage)
        if match and self.is_clean and match.labelled and match.likeness < 1:
            match = None if self._comes_later(match, at) else match
        if match and self.is_clean and not match.has_label and not self._is_displaced(match.labelled):
            match = match if match.likeness > 0.95 else self.locator.by_label(passage)
        if not match and self.is_clean and not (passage.old_labels or self.new):
            match = self.locator.rewritten(
                passage, [x for x in self.items[at + 1 : at + 20] if isinstance(x, ExtractPassage)]
            )
        if match:
            self._flush()
            self._change(passage, match)
        elif not self.has_begun and not (passage.is_marked or passage.old_labels):
            self.titles.append(passage.old)
        elif self.is_clean and not is_skip(shown(passage.body)):
            self._add(passage)
        elif passage.is_marked or passage.old_labels:
            raise MisfitError(f"Its old words are not in {self.locator.anchor.name}.")
        else:
            self.omissions.add("An unmarked paragraph that the book lacks", 1, self.cursor.entry.name, passage.old)

    def _is_displaced(self, entry: Entry | None) -> bool:
        """Whether the extract has given its label to another provision."""
        if not (entry and entry.parent):
            return False
        taken = [each.new_labels[-1].text for each in self.new if isinstance(each, ExtractPassage) and each.new_labels]
        return entry.label in [*taken, *(each.label for each in entry.parent.children if each is not entry)]

    def _comes_later(self, match: Match, at: int) -> bool:
        """Whether a later paragraph has this provision's words, so that this one takes its label and is new."""
        entry = match.labelled
        later = (each for each in self.items[at + 1 : at + 40] if isinstance(each, ExtractPassage) and each.old_labels)
        peers = (each for each in later if entry and bool(each.number) == entry.is_numbered and len(each.old) > 20)
        least = max(SAME, match.likeness + 0.1)
        return any(entry and (x := self.locator.at(entry, each)).collation and x.likeness >= least for each in peers)

    def _reach(self, entry: Entry, line: int, anchor: Entry | None = None) -> None:
        self.cursor.entry, self.cursor.line, self.cursor.text = entry, line, self.book.lines[line][1]
        self.cursor.has_skipped, self.has_begun, self.lost = False, True, None
        self.locator.anchor = anchor or next((each for each in entry.ancestry() if each.is_numbered), entry)

    def _change(self, passage: ExtractPassage, match: Match) -> None:
        lines = match.all_lines
        self._reach(self.book.lines[lines[-1]][0], lines[-1])
        self.cursor.has_skipped = is_skip(passage.old[-5:]) or passage.old.endswith("…")
        self.skips += lines[-1:] * 2 * self.cursor.has_skipped
        self.locator.used.update(lines)
        amender = Amender(self.book, self._excerpt([passage]), is_clean=self.is_clean)
        amender.amend(passage, match)
        self.new += amender.designated
        self.cursor.has_skipped &= not amender.designated

    def _figure(self, block: Block) -> None:
        if isinstance(block, SourcePicture) and not self.new:
            self.omissions.add("A picture outside a new provision", 1, self.cursor.entry.name, block.alt)
            return
        letters = [letter for each in paragraphs_of([block]) for letter in letters_of(each.pieces)]
        is_new = not any(each.text.isalnum() and "ins" not in each.styles for each in letters)
        if not isinstance(block, SourceTable) or self._is_in_new_provision or (is_new and self.new):
            self._add(block)
        elif not self.has_begun and not is_marked(letters):
            self.titles += (each.text for each in paragraphs_in([block]))
        elif not self._change_table(block, may_be_new=is_new or self.is_clean):
            self._add(block)

    def _change_table(self, block: SourceTable, *, may_be_new: bool) -> bool:
        rows, around = cells_of(block), [*self.cursor.entry.walk(), *self.locator.anchor.walk()]
        versions = ((each, each.node.original) for each in around)
        tables = [(each, each.table or printed(self.book.book, x).table) for each, x in versions if x and x.table]
        ranked = [(names_shared(rows, table), -at, each, table) for at, (each, table) in enumerate(tables) if table]
        shared, _, entry, table = max(ranked, key=lambda each: each[:2]) if ranked and rows else (0, 0, None, None)
        if self.lost or not (shared and entry and table):
            if may_be_new:
                return False
            raise MisfitError(f"{self.lost or self.locator.anchor.name} has no such table in the book.")
        self._flush()
        editor = TableEditor(self.book, table, is_clean=self.is_clean)
        edited = editor.edited(rows)
        entry.table, entry.loses_table = edited if edited != table else entry.table, not edited
        entry.table_left_out = [x for x in editor.left_out if x in (entry.table_left_out or editor.left_out)]
        entry.node.checks += editor.checks
        entry.is_shown |= bool(edited)
        entry.is_struck |= not (edited or entry.has_words or entry.children)
        entry.credit(self._excerpt([block])._replace(name=entry.name))
        return True

    def _flush(self) -> None:
        items, self.new = self.new, []
        blocks = [each.accepted if isinstance(each, ExtractPassage) else accepted([each], after)[0] for each in items]
        for group in groups(blocks):
            own, items = items[: len(group)], items[len(group) :]
            excerpt = self._excerpt(own)
            try:
                entry = self.inserter.insert(group, excerpt)
            except MisfitError as reason:
                self.book.revision.unplaced.append((excerpt, str(reason)))
                continue
            if not self.is_clean and any(isinstance(each, ExtractPassage) and words_of(each.old) for each in own):
                entry.node.checks.append("Only part of this new provision is marked. All of it was taken to be new.")
            elif self.is_clean and not label_in(group[0]) and entry.node.original:
                entry.node.checks.append("A paragraph was taken to be new. If it replaces one, delete that.")
