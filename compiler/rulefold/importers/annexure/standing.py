"""The permanent book as the draft will find it, and the Existing / Amended pairs that speak of it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from rulefold.authoring.quoting import Quoter
from rulefold.compare.interpolation import Interpolator
from rulefold.importers.annexure.lines import DIVISIONS, reads_as_address
from rulefold.importers.annexure.outline import TERM, CellProvision, Unplaceable, exact_outline, outline
from rulefold.importers.annexure.passages import Passage
from rulefold.ir.units import Units
from rulefold.model import Definition, FoldedBook, ProvisionVersion, Words, address_key, address_of, plain_words


class BookInForce:
    """`book` is None before there is one."""

    def __init__(self, book: FoldedBook | None, on: date, units: Units) -> None:
        self.book, self.on, self.units = book, on, units
        self.versions = list(book.walk(None, on)) if book else []
        self._by_address = {address_key(each.address): each for each in self.versions if each.address}
        self.definitions: dict[str, tuple[Definition, ProvisionVersion]] = {
            name: (definition, each) for each in self.versions for name, definition in each.definitions.items()
        }

    def at(self, address: str) -> ProvisionVersion | None:
        version = self._by_address.get(address_key(address))
        return None if version is None or version.stub else version

    def address(self, typed: str) -> str:
        """As the book spells it. A bare `101.1` is `Rule 101.1` if nothing else has that number."""
        if version := self._by_address.get(address_key(typed)):
            return version.address or typed
        typed = re.sub(r" (?=\(\w+\))", "", typed) if " / " not in typed else typed
        if not typed[:1].isdigit():
            kind, _, rest = typed.partition(" ")
            return f"{kind.capitalize()} {rest}" if rest and kind.isupper() else typed
        labels = (each.label.split() for each in self.versions if each.label)
        kinds = Counter(words[0] for words in labels if len(words) == 2)
        for number in (typed, re.split(r"[.(]", typed)[0]):
            if held := [kind for kind in kinds if address_key(f"{kind} {number}") in self._by_address]:
                held = [kind for kind in held if not re.fullmatch(DIVISIONS, kind.casefold())] or held
                return f"{held[0]} {typed}" if len(held) == 1 else typed
        return f"Rule {typed}" if "Rule" in kinds else typed

    def children(self, version: ProvisionVersion) -> list[ProvisionVersion]:
        return [each for each in self.versions if each.parent == version.id]

    def headings_in(self, address: str) -> list[str]:
        version = self.at(self.address(address)) if address else None
        return [each.heading for each in self.children(version) if each.heading and not each.label] if version else []

    def headings_at(self, address: str) -> list[str]:
        version = self.at(self.address(address)) if address else None
        family = self.book.walk(version.id, self.on) if version and self.book else ()
        return [each.heading for each in family if each.heading]

    @property
    def quoter(self) -> Quoter:
        assert self.book
        return Quoter(self.book, self.book, self.on, formulas=False)

    def shown(self, name: str) -> str:
        return (self.definitions[name][0].shown if name in self.definitions else None) or f"{{{name}}}"

    def printed(self, words: Words | None) -> str:
        return plain_words(self.quoter.words(words), self.shown) if words else ""

    def showings(self, name: str) -> int:
        """How many times the book's words show a figure."""
        return self._showings[name]

    @cached_property
    def _showings(self) -> Counter[str | None]:
        assert self.book
        contents = (Interpolator(self.book, each, self.on).content for each in self.versions)
        return Counter(span.figure for content in contents for span in content.spans())


@dataclass(eq=False)
class Sides:
    """A passage's provisions, before and after. The outermost have whole addresses for labels."""

    passage: Passage
    old: list[CellProvision] = field(default_factory=list)
    new: list[CellProvision] = field(default_factory=list)
    trouble: str | None = None


def sides_of(passages: Sequence[Passage], standing: BookInForce, *, is_exact: bool) -> list[Sides]:
    numbers = Counter(passage.number for passage in passages)
    found = [Sides(passage, trouble=passage.trouble) for passage in passages]
    for sides in (each for each in found if not each.trouble):
        passage = sides.passage
        try:
            if is_exact and passage.number:
                sides.old, sides.new = ([exact_outline(side, passage.number)] for side in (passage.old, passage.new))
            else:
                sides.old, sides.new = _outlines(passage, standing, is_shared=numbers[passage.number] > 1)
        except Unplaceable as reason:
            sides.trouble = str(reason)
    return found


def _outlines(
    passage: Passage, standing: BookInForce, *, is_shared: bool
) -> tuple[list[CellProvision], list[CellProvision]]:
    number, within = passage.number or None, passage.within
    if number and not (standing.at(number) or reads_as_address(number := number.rstrip("."))):
        raise Unplaceable(f"“{number}” is not a rule number.")
    first = outline(passage.old, number, [])[0]
    known = standing.headings_at(within or first.label or "")
    terms = [found[1].strip() for side in (passage.old, passage.new) for x in side[:2] if (found := TERM.match(x.text))]
    if number and terms and (is_shared or standing.headings_in(number)):
        within, known = number, [*known, *terms]
    for side in (passage.old, passage.new):  # A heading on one side shows where it ends on the other.
        known += [node.heading for top in outline(side, number, known) for node in top.walk() if node.heading]
    old, new = outline(passage.old, number, known), outline(passage.new, number, known)
    if within:
        heading = old[0].heading or new[0].heading
        old[0].label = new[0].label = address_of(None, heading, standing.address(within))
    elif old[0].label and not new[0].label and not (new[0].remark or new[0].is_blank):
        raise Unplaceable(f"The Amended cell does not open with a number, so it may be a remark about {old[0].label}.")
    old[0].label, new[0].label = old[0].label or new[0].label, new[0].label or old[0].label
    if not old[0].label:
        raise Unplaceable("It has no rule number.")
    for node in (node for top in (*old, *new) for node in top.walk()):
        if node.label and (node in old or node in new or not node.label.endswith((")", "."))):
            node.label = standing.address(node.label)
    return old, new
