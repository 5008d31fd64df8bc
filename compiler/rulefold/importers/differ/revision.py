"""The book as it is to read. Each kind of document is read into this, and the differ reads nothing else."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from rulefold.authoring.yaml import Form
from rulefold.diagnostics import Place
from rulefold.model import Provision, ProvisionVersion, address_key


class Excerpt(NamedTuple):
    """The part of a document that asks for a change: a row of an annexure, or some paragraphs."""

    place: Place
    name: str
    """How a message names it: `row 4`, `Rule 101.1`."""
    words: str
    """All of it, so that it can be kept in the draft if it cannot be placed."""


@dataclass(eq=False, slots=True)
class RevisedProvision:
    """A provision as it is to read. One that is in the book and not in the tree is deleted."""

    original: ProvisionVersion | None
    """The provision of the book that it continues, wherever that stood. None if it is new."""
    wording: Provision | None = None
    """Its own label, heading, words, table and keys, as printed; None if all are as in the book.

    The differ puts back the book's figures, links and formatting. It reads no children or definitions from here.
    """
    children: list[RevisedProvision] = field(default_factory=list)
    excerpt: Excerpt | None = None
    checks: list[str] = field(default_factory=list)
    """What a person must look at. Each is a warning, and a comment in the draft."""
    comments: list[str] = field(default_factory=list)
    """Reviewers' comments, which are only copied to the draft."""
    change_keys: dict[str, Form] = field(default_factory=dict)
    """Keys for each change to it, such as its own `effective`."""
    has_marked_breaks: bool = False
    """Whether the document marks a paragraph break as changed. One that only differs is no change."""

    def walk(self) -> Iterator[RevisedProvision]:
        yield self
        for child in self.children:
            yield from child.walk()


@dataclass(eq=False, slots=True)
class Revision:
    root: RevisedProvision
    """Its children are the book's top-level provisions. It starts as a copy of the book, without the stubs."""
    deleted: list[RevisedProvision] = field(default_factory=list)
    """What was taken out of the tree, kept for its excerpt, checks and keys."""
    other_changes: list[tuple[Excerpt, dict[str, Form]]] = field(default_factory=list)
    """Changes that leave the text alone, such as overrides, ready to write."""
    unplaced: list[tuple[Excerpt, str]] = field(default_factory=list)
    """With the reason."""
    pictures: dict[str, bytes] = field(default_factory=dict)
    """New pictures, by file name."""
    remarks: list[str] = field(default_factory=list)
    """Comments for the end of the draft, such as words that are not imported."""
    is_exact: bool = False
    """Whether the document cannot have lost a footnote, a group or a paragraph break, or changed a quotation mark."""
    lettered_stubs: bool = True
    """Whether a lettered paragraph that goes leaves a stub, as a rule does. `stub` in `change_keys` prevails."""
    _by_address: dict[str, RevisedProvision] = field(init=False, repr=False)
    _parents: dict[RevisedProvision, RevisedProvision] = field(init=False, repr=False, default_factory=dict)

    def __post_init__(self) -> None:
        held = ((node.original.address, node) for node in self.root.walk() if node.original)
        self._by_address = {address_key(address): node for address, node in held if address}

    def find(self, address: str) -> RevisedProvision | None:
        """The node that continues the book's provision at this address, even if it has been moved or deleted."""
        return self._by_address.get(address_key(address))

    def parent_of(self, node: RevisedProvision) -> RevisedProvision | None:
        """None for the root, and for a node that is not in the tree. Lists of children may be edited freely."""
        parent = self._parents.get(node)
        if node is not self.root and (parent is None or node not in parent.children):
            self._parents = {child: each for each in self.root.walk() for child in each.children}
        return self._parents.get(node)

    def delete(self, node: RevisedProvision) -> None:
        if parent := self.parent_of(node):
            parent.children.remove(node)
            self.deleted.append(node)
