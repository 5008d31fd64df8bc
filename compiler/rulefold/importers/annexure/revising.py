"""Revises the book so that each passage's Existing side becomes its Amended side."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from rulefold.authoring.yaml import Form
from rulefold.fold.text_equivalence import squeezed
from rulefold.importers.annexure.passages import BLANK
from rulefold.importers.annexure.placing import Arrival, place_all
from rulefold.importers.annexure.quotations import fitted, quotes, require_quotation, reworded
from rulefold.importers.annexure.remarks import Particulars, ProvisionKeys, RowRemarks, row_remarks
from rulefold.importers.annexure.sides import CellProvision, Sides, UnplaceableRow, own_label
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.revision import Excerpt, RevisedProvision
from rulefold.importers.differ.words import printed
from rulefold.model import Link, Provision, ProvisionVersion, address_key, address_of, bracketed_label, plain_words
from rulefold.model.provisions import Kind

# A term that wraps beside its definition comes out of a PDF with its second line after “means”.
_SKIP = re.compile(r"\*(?:\s*\*){2,}|…+|\.(?: ?\.){2,}")
_CUT_TERM = re.compile(r"means ?[:–-] ((?:[A-Z][\w'’-]* ?)+)")


@dataclass
class _Edits:
    """What one passage asks for. None of it is done unless all of it can be."""

    sides: Sides
    wordings: dict[RevisedProvision, Provision] = field(default_factory=dict)
    arrivals: list[Arrival] = field(default_factory=list)
    deleted: list[RevisedProvision] = field(default_factory=list)
    kinds: dict[RevisedProvision, Kind] = field(default_factory=dict)
    checks: list[str] = field(default_factory=list)
    change_keys: dict[str, Form] = field(default_factory=dict)


class AnnexureReviser:
    def __init__(self, book: ExistingBook, particulars: Particulars) -> None:
        self.book, self.particulars, self.is_ours = book, particulars, particulars.is_ours
        self.revision = book.revision()
        self._nodes = {node.original.id: node for node in self.revision.root.walk() if node.original}
        self._done: list[tuple[_Edits, Excerpt]] = []

    def add(self, sides: Sides, excerpt: Excerpt) -> None:
        """Raises `UnplaceableRow`, with nothing changed."""
        if sides.trouble:
            raise UnplaceableRow(sides.trouble)
        edits = self._edits = _Edits(sides, checks=[row.check for row in sides.passage.rows if row.check])
        outermost = self._siblings(sides.old, sides.new, None, None)
        edits.checks += () if self.is_ours else _doubtful_terms([*sides.old, *sides.new])
        for node in edits.wordings:
            if node.excerpt and node.change_keys != edits.change_keys:
                raise UnplaceableRow(f"The same provision is changed on other days by {node.excerpt.name}.")
        touched = [*edits.wordings, *(each.node for each in edits.arrivals)]
        for node in touched:
            node.wording, node.excerpt = edits.wordings.get(node, node.wording), excerpt
            node.change_keys = edits.change_keys
        if edits.checks:
            holder = next(iter(touched), outermost[0])
            holder.excerpt = excerpt
            holder.checks += dict.fromkeys(edits.checks)
        self._done.append((edits, excerpt))

    def finish(self) -> None:
        """A provision that one row renumbers and another deletes only leaves its old number behind."""
        arrivals = [each for edits, _ in self._done for each in edits.arrivals]
        moved, deleted = {each.node for each in arrivals}, dict[RevisedProvision, None]()
        for edits, excerpt in self._done:
            for node in (node for node in edits.deleted if node not in moved):
                node.excerpt, node.change_keys, deleted[node] = excerpt, edits.change_keys, None
        place_all(arrivals, deleted, self.revision, self.book)
        for node in deleted:
            self.revision.delete(node)
        if kinds := {node: kind for edits, _ in self._done for node, kind in edits.kinds.items()}:
            _give_kinds(self.revision.root, "rule", kinds)

    def _siblings(
        self,
        old: Sequence[CellProvision],
        new: Sequence[CellProvision],
        around: ProvisionVersion | None,
        future: str | None,
    ) -> list[RevisedProvision]:
        if len({address_key(node.label or "") for node in new}) < len(new):
            raise UnplaceableRow("The Amended side has two provisions with one number.")
        partners = _partners(old, new)
        for node in (node for node in old if node not in partners.values()):
            self._provision(node, CellProvision(node.label, remark="deleted"), around, future)
        quoted = (self._held(node, around)[1] for node in old)
        first = next((self._nodes[each.id] for each in quoted if each), None)
        position, siblings = ("before", first) if first else None, []
        for node in new:
            start = len(self._edits.arrivals)
            revised = self._provision(partners.get(node, CellProvision(node.label)), node, around, future)
            arrivals = self._edits.arrivals
            if around and arrivals[start:] and arrivals[start].node is revised:
                is_first = position and position[1] is revised
                arrivals[start] = arrivals[start]._replace(
                    position=None if is_first else position, stays=bool(is_first)
                )
            position = "after", revised
            siblings.append(revised)
        return siblings

    def _held(self, node: CellProvision, around: ProvisionVersion | None) -> tuple[str, ProvisionVersion | None]:
        """Its address, and what the book has there."""
        address = self._address(node, around.address if around else None, around)
        held = self.book.at(address)
        if around and not held and bracketed_label(label := node.label or ""):  # `3.` may be cited as `3`.
            held = next((x for x in self.book.children(around) if x.label == label[:-1] and not x.stub), None)
        return address, held

    def _address(self, node: CellProvision, around: str | None, local: ProvisionVersion | None) -> str:
        while local and not local.numbering:
            local = self.book.parent(local)
        return address_of(node.label, node.heading, around, local.address if local else None) or ""

    def _provision(
        self, old: CellProvision, new: CellProvision, around: ProvisionVersion | None, future: str | None
    ) -> RevisedProvision:
        edits, (address, held), target = self._edits, self._held(old, around), self._address(new, future, around)
        before, after = (row_remarks(side.notes, self.particulars) for side in (old, new))
        edits.checks += (f"This remark is not imported: “{note}”" for note in (*before.others, *after.others))
        edits.change_keys |= after.change_keys
        is_renumbered = address_key(self._address(old, future, around)) != address_key(target)
        if new.is_blank and not new.remark and not (self.is_ours and old.is_blank) and not is_renumbered:
            raise UnplaceableRow(BLANK)
        if old.is_blank and new.remark not in ("deleted", "same") and (not held or old.remark == "none" or around):
            return self._insert(old, new, after, target, is_outermost=not around)
        if held is None:
            raise UnplaceableRow(f"There is no {address} in the permanent rulebook on {self.book.on}.")
        if after.is_unnumbered:
            held = self._unnumbered(old, held)
        elif not self.is_ours:
            old, new = fitted(old, held, self.book), fitted(new, held, self.book)
        node = self._nodes[held.id]
        require_quotation(old.wording(), held, self.book)
        if new.remark in ("deleted", "same"):
            for child in old.children:
                self._provision(child, CellProvision(child.label, remark="same"), held, held.address)
        if new.remark == "deleted":
            edits.deleted.append(node)
            return node
        wording = unchanged = node.wording or printed(self.book, held)
        if new.remark != "same":
            if not self.is_ours and _skips(new) > _skips(old):
                raise UnplaceableRow("The Amended side skips words with dots or asterisks. Give them in full.")
            wording = reworded(wording, old.wording(), new.wording(), held, self.book, is_ours=self.is_ours)
            if node.excerpt and _overlap(printed(self.book, held), unchanged, wording):
                raise UnplaceableRow(f"These words are already changed by {node.excerpt.name}.")
        if is_renumbered and not after.keys.address:
            label = new.label if around else own_label(target, wording.heading)
            wording = replace(wording, label=label if label and not _is_same_label(label, held) else held.label)
        if is_renumbered or after.position:
            edits.arrivals.append(Arrival(node, held.address and target, after.position, stays=self.is_ours))
        wording = self._keyed(node, wording, before.keys, after)
        if wording != unchanged or node in edits.kinds:
            edits.wordings[node] = wording
        if new.remark != "same":
            self._siblings(old.children, new.children, held, target if is_renumbered or around else held.address)
        return node

    def _insert(
        self, old: CellProvision, new: CellProvision, remarks: RowRemarks, address: str, *, is_outermost: bool
    ) -> RevisedProvision:
        within = self._edits.sides.passage.within
        if is_outermost and not (old.remark or (within and not self.book.at(within))):
            self._edits.checks.append(f"The Existing cell is blank, so {address} is taken to be new.")
        node, wording = _new_provision(new), new.wording(address if is_outermost else None)
        if remarks.is_unnumbered:
            wording = replace(new.wording(), label=None)
        node.wording = self._keyed(node, wording, None if self.is_ours else remarks.keys, remarks)
        self._edits.arrivals.append(Arrival(node, None if remarks.is_unnumbered else address, remarks.position))
        return node

    def _unnumbered(self, old: CellProvision, around: ProvisionVersion) -> ProvisionVersion:
        """A paragraph with no address goes by that of the nearest provision around it."""
        plain, quoted = [around], old.wording()
        for each in plain:
            plain += (child for child in self.book.children(each) if not (child.address or child.stub))
        found = [x for x in plain[1:] if quotes(quoted.text, x.text, self.book) and bool(x.table) == bool(quoted.table)]
        if len(found) != 1:
            raise UnplaceableRow(f"{around.address} has {'several' if found else 'no'} paragraphs with these words.")
        return found[0]

    def _keyed(
        self, node: RevisedProvision, wording: Provision, old: ProvisionKeys | None, remarks: RowRemarks
    ) -> Provision:
        new, wording = remarks.keys, replace(wording, label=remarks.label or wording.label)
        if not old or old.kind != new.kind:
            self._edits.kinds[node] = new.kind
        if old and old._replace(kind=new.kind) == new:
            return wording
        within = Link(new.within, None, wording.place) if new.within else None
        wording = replace(wording, terms=new.terms, within=within, address=new.address)
        return replace(wording, numbering="local" if new.is_local else None)


def _doubtful_terms(nodes: Sequence[CellProvision]) -> Iterator[str]:
    for node in (node for node in nodes if node.heading and node.text):
        if node.children and (cut := _CUT_TERM.fullmatch(node.text[0].text)):
            yield f"The term may be “{node.heading} {cut[1]}”, cut in two by its definition."
        elif node.text[0].text.startswith("which:"):
            yield f"The term “{node.heading}” may have been mixed with its definition."


def _skips(node: CellProvision) -> int:
    wording = node.wording()
    own = sum(len(_SKIP.findall(plain_words(each))) for each in (wording.text, wording.closing) if each)
    return own + sum(map(_skips, node.children))


def _overlap(*wordings: Provision) -> bool:
    """Whether two rewordings, one after the other, change the same part."""
    parts = zip(*((each.heading, each.text, each.closing) for each in wordings), strict=True)
    return any(first != second != third for first, second, third in parts)


def _is_same_label(label: str, held: ProvisionVersion) -> bool:
    return address_key(label) == address_key(bracketed_label(held.label or "") or held.label or "")


def _new_provision(source: CellProvision) -> RevisedProvision:
    children = [_new_provision(child) for child in source.children if child.remark != "deleted"]
    return RevisedProvision(None, source.wording(), children)


def _give_kinds(parent: RevisedProvision, around: Kind, kinds: dict[RevisedProvision, Kind]) -> None:
    """The annexure prints the kind that a provision has, whether that is its own or comes from around it."""
    for node in parent.children:
        if node in kinds and node.wording:
            node.wording = replace(node.wording, kind=None if kinds[node] == around else kinds[node])
        own = node.wording.kind if node.wording else node.original.own_kind if node.original else None
        _give_kinds(node, own or around, kinds)


def _partners(old: Sequence[CellProvision], new: Sequence[CellProvision]) -> dict[CellProvision, CellProvision]:
    """For each new provision its old one: by its words, then its number, then its place among those left."""

    def words(node: CellProvision) -> str:
        return squeezed("".join([node.heading or "", *(line.text for line in node.text)]))

    def label(node: CellProvision) -> str:
        return address_key(node.label or "")

    partners: dict[CellProvision, CellProvision] = {}
    for key in (lambda node: f"{label(node)} {words(node)}", words, label):
        for node in (node for node in new if node not in partners and key(node)):
            if match := next((x for x in old if key(x) == key(node) and x not in partners.values()), None):
                partners[node] = match
    left = [node for node in old if node not in partners.values()], [node for node in new if node not in partners]
    return partners | dict(zip(left[1], left[0], strict=True)) if len(left[0]) == len(left[1]) else partners
