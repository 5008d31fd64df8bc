"""An outline as provisions, each with an address of its own."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from rulefold.diagnostics import Place, Report
from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.labels import Label
from rulefold.importers.rulebook.outline import OutlineNode
from rulefold.importers.rulebook.wording import Wording, is_plain, paragraphs_in, plain_line
from rulefold.model import Provision
from rulefold.model.addresses import address_key, address_of, bracketed_label

_ROUND = str.maketrans("{}[]", "()()")


def provisions_of(nodes: list[OutlineNode], place: Place, report: Report) -> list[Provision]:
    addresses = _Addresses(place, report)
    for node in nodes:
        addresses.give(node, None)
    linkable = {key: address for key, address in addresses.taken.items() if key not in addresses.repeated}
    return [_provision(node, Wording(place, linkable)) for node in nodes]


def _provision(node: OutlineNode, wording: Wording) -> Provision:
    has_rows = node.table is not None and len(node.table.rows) > 1
    text = [*node.text, *(paragraphs_in([node.table]) if node.table and not has_rows else ())]
    return Provision(
        wording.place,
        node.label.text if node.label else None,
        _heading(node),
        wording.words(text) if text else None,
        wording.table(node.table) if node.table and has_rows else None,
        tuple(_provision(child, wording) for child in node.children),
        wording.words(node.closing) if node.closing else None,
    )


def _heading(node: OutlineNode) -> str | None:
    return plain_line(node.heading.pieces) if isinstance(node.heading, Paragraph) else node.heading


class _Addresses:
    def __init__(self, place: Place, report: Report) -> None:
        self.place, self.report = place, report
        self.taken: dict[str, str] = {}
        self.repeated: set[str] = set()
        self.spares: dict[str, Iterator[str]] = {}

    def give(self, node: OutlineNode, around: str | None) -> None:
        self._keep_plain(node)
        address = self._address(node, around)
        if address and address_key(address) in self.taken:
            address = self._rename(node, address, around)
        if address:
            self.taken[address_key(address)] = address
        for child in node.children:
            self.give(child, address or around)

    def _address(self, node: OutlineNode, around: str | None) -> str | None:
        return address_of(node.label.text if node.label else None, _heading(node), around)

    def _keep_plain(self, node: OutlineNode) -> None:
        heading = _heading(node) or ""
        if not is_plain(heading):
            node.text.insert(0, Paragraph((Piece(heading),)))
            node.heading = None if node.label else heading.translate(_ROUND)

    def _rename(self, node: OutlineNode, first: str, around: str | None) -> str:
        self.repeated.add(address_key(first))
        address = first
        for name in self.spares.setdefault(f"{around}\n{first}", _other_names(node.label, _heading(node), around)):
            if node.label:
                node.label = Label(name)
            else:
                node.heading = name
            if address_key(address := self._address(node, around) or name) not in self.taken:
                break
        message = f"The document has {first} more than once, so a later one is now {address}."
        hint = "Each provision needs an address of its own. Change it in the base if another would suit."
        self.report.warning("label-repeated", message, self.place, hint)
        return address


def _other_names(label: Label | None, heading: str | None, around: str | None) -> Iterator[str]:
    bracketed = label and bracketed_label(label.text)
    if label and around and not bracketed:
        yield f"{around} {label.text}"
    for turn in count(2):
        if label:
            yield f"{bracketed[:-1]}-{turn})" if bracketed else f"{label.text}-{turn}"
        else:
            yield f"{heading} ({turn})"
