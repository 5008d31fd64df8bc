"""What one passage asks of the book, before the changes are put in order."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from rulefold.authoring.yaml import Form
from rulefold.importers.annexure.grids import new_table
from rulefold.importers.annexure.outline import CellProvision
from rulefold.importers.annexure.standing import Sides
from rulefold.importers.annexure.wording import NOWHERE, plain_typed
from rulefold.model import Provision, Words

Position = tuple[str, str]


class Arrival(NamedTuple):
    """A provision that comes to an address: a new one, or the one that `was` at another."""

    address: str
    position: Position | None
    provision: Provision | None = None
    was: str | None = None
    stays: bool = False
    """Whether it is known to keep its place unless it has a `position`."""


@dataclass(eq=False)
class PassagePlan:
    sides: Sides
    amendments: list[dict[str, Form]] = field(default_factory=list)
    deletions: list[tuple[str, dict[str, Form]]] = field(default_factory=list)
    arrivals: list[Arrival] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    """What a person must look at, though the passage is placed."""
    figures: set[str] = field(default_factory=set)


def new_provision(
    node: CellProvision, address: str | None = None, typed: Callable[[str], Words] = plain_typed
) -> Provision:
    """`address` is given for the outermost, whose label is only the last part of it."""
    label = node.label if address is None else own_label(address)
    named = address.rpartition(" / ")[2].strip('"') if address and not label else None
    text, closing = (typed("\n".join(lines)) if lines else None for lines in (node.text, node.closing))
    children = tuple(new_provision(child, None, typed) for child in node.children if child.remark != "deleted")
    table = new_table(node.table) if node.table else None
    return Provision(NOWHERE, label, node.heading or named, text, table, children, closing)


def own_label(address: str) -> str | None:
    found = re.search(r"\(\w+\)$", address)
    return found[0] if found else None if " / " in address else address
