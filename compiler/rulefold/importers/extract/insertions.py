"""Outlines the new paragraphs of an extract, and finds each new provision its place by the book's numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rulefold.importers.blocks import Block, Paragraph
from rulefold.importers.differ.revision import Excerpt, RevisedProvision
from rulefold.importers.extract.edits import BookText, MisfitError
from rulefold.importers.extract.letters import letters_of
from rulefold.importers.extract.passages import SIDE_HEADING
from rulefold.importers.extract.printed_book import Entry, PrintedBook, series_of
from rulefold.importers.labels import Confidence, Label, Rank, Reading, typed_label
from rulefold.importers.outline import OutlineProvision
from rulefold.importers.outliner import outline
from rulefold.importers.outliner.paragraphs import is_title, leads_in
from rulefold.importers.outliner.terms import defined_terms
from rulefold.importers.readers.omissions import Omissions
from rulefold.importers.rulebook.addressing import Addresses
from rulefold.importers.rulebook.links import CitationResolver
from rulefold.importers.rulebook.provisions import ProvisionMaker
from rulefold.importers.rulebook.terms import defined_terms as terms_in
from rulefold.model import Link, Provision
from rulefold.model.addresses import name_key


@dataclass
class Cursor:
    """How far the extract has come through the book."""

    entry: Entry
    line: int = -1
    """The last line of the book that it printed."""
    text: BookText | None = None
    has_skipped: bool = False


def label_in(block: Block) -> Label | None:
    found = typed_label(block.text + "\t" * block.ends_in_tab) if isinstance(block, Paragraph) else None
    return found.label if found and found.confidence > Confidence.WEAK else None


def groups(blocks: Sequence[Block]) -> Iterator[list[Block]]:
    """Cuts new paragraphs wherever the book, and not what came just before, must say where the next belongs."""
    group: list[Block] = []
    seen: list[Label] = []
    for block in blocks:
        label = label_in(block)
        if group and _begins_group(block, label, group[0], seen):
            yield group
            group, seen = [], []
        group.append(block)
        seen += [label] if label else []
    yield from [group] if group else []


def _is_named(block: Block) -> bool:
    return isinstance(block, Paragraph) and bool(block.heading_level or defined_terms(block))


def _begins_group(block: Block, label: Label | None, opening: Block, seen: list[Label]) -> bool:
    first = label_in(opening)
    if not label:
        return isinstance(block, Paragraph) and _is_named(block) and (not first or block.style == SIDE_HEADING)
    if first and first.rank <= Rank.DIVISION:
        is_inside = label.readings[0].stem[:1] == first.readings[0].number[:1] or label.is_first or len(seen) > 1
        return series_of(label) == series_of(first) or not (is_inside or label.rank > Rank.DIVISION)
    if label.rank < Rank.ITEM or not (first or (isinstance(opening, Paragraph) and defined_terms(opening))):
        return True
    is_open = label.is_first or any(map(label.follows, seen))
    return not is_open and not (first and first.rank < Rank.ITEM)


def _reach_of_definitions(parent: Entry) -> str | None:
    """The address to which all the definitions in a list are limited, and so a new one among them."""
    held = [version for each in parent.children if (version := each.node.original) and version.terms]
    reaches = {version.within and version.within.target for version in held}
    around = (version for each in parent.ancestry() if (version := each.node.original))
    return next((version.address for version in around if reaches == {version.id}), None)


class Inserter:
    def __init__(self, book: PrintedBook, cursor: Cursor, omissions: Omissions) -> None:
        self.book, self.cursor, self.omissions = book, cursor, omissions

    def insert(self, blocks: Sequence[Block], excerpt: Excerpt) -> Entry:
        """Returns the first provision that it adds to or makes."""
        if not (label_in(blocks[0]) or _is_named(blocks[0])):
            return self._add_words(blocks, excerpt)
        made = [self._place(provision, excerpt) for provision in self._provisions(blocks)]
        return made[0]

    def _provisions(self, blocks: Sequence[Block]) -> tuple[Provision, ...]:
        root = outline(blocks, self.omissions)
        if root.text or root.table or root.picture or not root.children:
            raise MisfitError("It is not clear where this new provision begins.")
        root.children[-1].closing += root.closing
        if (label := label_in(blocks[0])) and label.rank == Rank.ITEM:
            for child in root.children:  # Standing alone, the `3.` of a list is taken for section 3.
                if child.label and child.label.isalnum() and self.cursor.entry.parent:
                    child.label += "."
        elif label and not (top := root.children[0]).heading and top.text and is_title(top.text[0].text, 20):
            top.heading = top.text.pop(0)
        return self._made(root)

    def _made(self, root: OutlineProvision) -> tuple[Provision, ...]:
        """The differ finds the links, since it knows the whole book."""
        addresses = Addresses(root)
        linker = CitationResolver(Addresses(OutlineProvision()), "", self.book.place)
        maker = ProvisionMaker(self.book.place, linker, terms_in(addresses.root))
        provisions = maker.provisions(addresses.root)
        self.book.revision.pictures |= maker.pictures
        return provisions

    def _add_words(self, blocks: Sequence[Block], excerpt: Excerpt) -> Entry:
        entry, text = self.cursor.entry, self.cursor.text
        paragraphs = [block for block in blocks if isinstance(block, Paragraph)]
        if not entry.parent:
            raise MisfitError("No number before it says which provision it belongs to.")
        if len(paragraphs) < len(blocks) or not entry.node.original:
            holder = OutlineProvision()
            for block in blocks:
                holder.add_words(block) if isinstance(block, Paragraph) else holder.add_figure(block)
            (provision,) = self._made(OutlineProvision(children=[holder]))
            made = self._attach(provision, entry, 0 if entry.node.original else len(entry.children), excerpt)
            self.cursor.entry = entry
            return made
        key = text.field if text and text.field == "closing" else "text"
        at = entry.texts.index(text) + 1 if text in entry.texts else len(entry.texts)
        if self.cursor.has_skipped:
            at, key = len(entry.texts), "closing" if entry.children else "text"
            entry.node.checks.append("New words follow a skip, so they were put at the end of the provision.")
        added = [BookText([], key, [(0, 0, letters_of(each.pieces))]) for each in paragraphs]
        entry.texts[at:at] = added
        entry.is_shown, self.cursor.text = True, added[-1]
        entry.credit(excerpt)
        return entry

    def _place(self, provision: Provision, excerpt: Excerpt) -> Entry:
        label = Entry(RevisedProvision(None), None, provision.label).parsed
        if not label:
            parent, at = self._among_headings(provision)
        elif label.rank < Rank.ITEM:
            parent, at = self._by_number(label)
        else:
            parent, at = self._in_list(label, provision)
        return self._attach(provision, parent, at, excerpt)

    def _attach(self, provision: Provision, parent: Entry, at: int, excerpt: Excerpt) -> Entry:
        def made(each: Provision, around: Entry) -> Entry:
            entry = Entry(
                RevisedProvision(None, replace(each, children=()), excerpt=excerpt), around, self.book.spelt(each.label)
            )
            entry.node.wording = self.book.own_wording(entry)
            entry.children = [made(child, entry) for child in each.children]
            return entry

        if provision.terms and not provision.within and (reach := _reach_of_definitions(parent)):
            provision = replace(provision, within=Link(reach, None, provision.place))
        entry = made(provision, parent)
        parent.children.insert(at, entry)
        last = entry
        while last.children:
            last = last.children[-1]
        self.cursor.entry, self.cursor.text, self.cursor.has_skipped = last, None, False
        return entry

    def _among_headings(self, provision: Provision) -> tuple[Entry, int]:
        """Straight after the last one shown, or after a skip in the order of the alphabet."""
        entry = self.cursor.entry
        if not entry.parent:
            raise MisfitError("No number before it says which provision it belongs to.")
        peer = next((each for each in entry.ancestry() if each.is_numbered or (each.heading and not each.label)), entry)
        parent = peer if peer.label or not peer.parent else peer.parent
        at = 0 if parent is peer else parent.children.index(peer) + 1
        if self.cursor.has_skipped:
            later = [each.heading if not each.label else None for each in parent.children[at:]]
            is_sorted = (names := [name_key(each) for each in later if each]) == sorted(names)
            ahead = (n for n, each in enumerate(later) if each and name_key(each) > name_key(provision.heading or ""))
            if not names and entry.label:
                parent = next((each for each in entry.walk() if any(x.heading for x in each.children)), entry)
                return parent, len(parent.children)
            at += next(ahead, len(later)) if is_sorted else len(later)
        return parent, at

    def _by_number(self, label: Label) -> tuple[Entry, int]:
        """Under the provision that its number extends, or else beside the one with the nearest lower number."""
        mine, chain = label.readings[0], list(self.cursor.entry.ancestry())
        local = (each for each in chain if (source := each.node.wording or each.node.original) and source.numbering)
        scope = self.book.root if label.rank == Rank.ANNEX else next(local, self.book.root)
        numbered = [(each, parsed) for each in scope.walk() if (parsed := each.parsed) and parsed.rank < Rank.ITEM]
        kin = [(each, parsed.readings[0]) for each, parsed in numbered if _word(parsed.readings[0]) == _word(mine)]
        shown = next((each for each in chain if each.is_numbered), scope)
        holders = [each for each, reading in kin if reading.number == mine.stem]
        is_container = (series_of(shown.parsed), mine.series) in self.book.nestings or not kin
        if is_container and shown.parsed and series_of(shown.parsed) != mine.series and label.rank >= shown.parsed.rank:
            holders += [shown] if shown.parsed.rank <= Rank.DIVISION else []
        within = holders[0] if holders else scope
        inside = [(each, reading) for each, reading in kin if each is not within and within in each.ancestry()]
        lower = [(each, reading) for each, reading in inside if _order(reading) <= _order(mine)]
        if not lower:
            first = inside[0][0] if inside else None
            if first and first.parent:
                return first.parent, first.parent.children.index(first)
            return within, len(within.children)
        previous = max(lower, key=lambda each: _order(each[1]))[0]
        cousins = {each for each, _ in inside}
        while previous.parent in cousins and previous.parent:
            previous = previous.parent
        assert previous.parent
        return previous.parent, previous.parent.children.index(previous) + 1

    def _in_list(self, label: Label, provision: Provision) -> tuple[Entry, int]:
        """After the item that it follows. If it is the first of its list, under the last provision shown."""
        entry = self.cursor.entry
        if not entry.parent:
            raise MisfitError("No number before it says which provision it belongs to.")
        places: list[tuple[Entry, int]] = []  # Where the extract may have reached, from the innermost list out.
        for parent, start in self._open_lists():
            stop = len(parent.children) if self.cursor.has_skipped else start
            places += [(parent, at) for at in range(start, stop + 1)]
        earlier = [(place, _label_before(*place)) for place in places]
        following = [place for place, other in earlier if other and (label.follows(other) or _is_struck(label, *place))]
        own = entry.texts[-1].text if entry.texts else ""
        is_open = any(series_of(each.parsed) == series_of(label) for each in entry.ancestry())
        if label.is_first and not (following and (is_open or len(label.readings) > 1) and not leads_in(own)):
            return entry, 0
        if following:
            return following[0]
        lower = [place for place, other in earlier if other and _precedes(other, label)]
        if lower:
            return [place for place in lower if place[0] is lower[0][0]][-1]
        deeper = [each for each in entry.walk() if each.parent and each.parsed and label.follows(each.parsed)]
        if self.cursor.has_skipped and len(deeper) == 1 and (parent_ := deeper[0].parent):
            return parent_, parent_.children.index(deeper[0]) + 1
        if entry.children and not any(each.parsed and _precedes(label, each.parsed) for each in entry.children):
            raise MisfitError(f"No list in {entry.name} has a place for {provision.label}.")
        return entry, 0

    def _open_lists(self) -> Iterator[tuple[Entry, int]]:
        """Each provision around the cursor, as far as the one with a number, and how many children are passed."""
        child = None
        for parent in self.cursor.entry.ancestry():
            yield parent, parent.children.index(child) + 1 if child else 0
            if parent.is_numbered:
                return
            child = parent


def _label_before(parent: Entry, at: int) -> Label | None:
    return parent.children[at - 1].parsed if at else None


def _is_struck(label: Label, parent: Entry, at: int) -> bool:
    """Whether it comes after struck-out items of its own list."""
    last = parent.children[at - 1]
    return last.is_struck and bool(last.parsed and (last.label == label.text or _precedes(label, last.parsed)))


def _precedes(first: Label, second: Label) -> bool:
    return any(a.series == b.series and a.order < b.order for a in first.readings for b in second.readings)


def _word(reading: Reading) -> str:
    return reading.series.rpartition(" ")[0]


def _order(reading: Reading) -> list[tuple[int, str]]:
    return [(int(digits or 0), part[len(digits) :]) for part in reading.number for digits in [_digits(part)]]


def _digits(part: str) -> str:
    return part[: len(part) - len(part.lstrip("0123456789"))]
