"""A new book from the Existing column."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from rulefold.authoring.yaml import Prose, provision_form, yaml_text
from rulefold.diagnostics import Diagnostic, Fault, Report
from rulefold.importers.annexure.placing import stem
from rulefold.importers.annexure.sides import CellProvision, Sides, own_label
from rulefold.model import CircularSource, Provision, address_key
from rulefold.model.addresses import natural
from rulefold.model.slugs import Slugs
from rulefold.pipeline import compile_rules
from rulefold.typecheck import Program


class QuotedBook(NamedTuple):
    files: dict[str, str]
    """By path in the book's folder."""
    program: Program
    sides: list[Sides]


def quoted_book(sides: Sequence[Sides], name: str, circular: CircularSource, settings: bytes) -> QuotedBook:
    """`settings` is the project's rulefold.yaml. A quotation that the base cannot hold is left out, with its rows."""
    sides, start = list(sides), max(circular.effective, date(1, 1, 2)) - timedelta(days=1)

    def compiled(quoted: list[Sides]) -> QuotedBook | Diagnostic:
        files, report = _base_files(quoted, name, circular.number, start), Report()
        sources: dict[str, str | bytes] = {f"{name}/{path}": text for path, text in files.items()}
        result = compile_rules({"rulefold.yaml": settings, **sources}, report)
        if result and not report.has_errors:
            return QuotedBook(files, result.programs[0], quoted)
        return next(found for found in report if found.severity == "error")

    if isinstance(book := compiled(sides), QuotedBook):
        return book
    for index, each in enumerate(sides):
        if _quoted([each]) and not isinstance(fault := compiled(sides[: index + 1]), QuotedBook):
            sides[index] = replace(each, trouble=f"The base cannot hold its Existing cell: {fault.message}")
    if isinstance(book := compiled(sides), QuotedBook):
        return book
    raise Fault(book.code, book.message, None, book.hint)


def _base_files(sides: Sequence[Sides], name: str, number: str, start: date) -> dict[str, str]:
    notice = (
        f"This book holds only what circular {number} quotes as existing. It is assumed to have stood so on {start}, "
        "the day before that circular takes effect."
    )
    title = name.replace("_", " ").capitalize()
    files = {"rulebook.yaml": yaml_text({"title": title, "from": start.isoformat(), "notice": Prose(notice)})}
    slugs = Slugs()
    for index, (address, provision) in enumerate(_nested(_quoted(sides)), 1):
        files[f"base/{index}-{slugs.new(address)}.yaml"] = yaml_text(provision_form(provision))
    return files


def _quoted(sides: Sequence[Sides]) -> dict[str, CellProvision]:
    """The first quotation of each provision, and a bare label for each that only an address implies."""
    quoted: dict[str, CellProvision] = {}
    seen: set[str] = set()
    for each in (each for each in sides if not each.trouble):
        for node in each.old:
            address, is_quoted = node.label or "", not node.is_blank
            while address and address_key(address) not in seen:
                if is_quoted or address != node.label:
                    quoted[address] = node if address == node.label else CellProvision(address)
                    seen.update(address_key(x.label or "") for x in quoted[address].walk())
                address = stem(address) if own_label(address) != address and is_quoted else ""
    return quoted


def _nested(quoted: dict[str, CellProvision]) -> list[tuple[str, Provision]]:
    def parent(address: str) -> str:
        while (address := stem(address)) and address not in quoted:
            pass
        return address

    def under(around: str) -> list[tuple[str, Provision]]:
        found = [address for address in quoted if parent(address) == around]
        kinds = list(dict.fromkeys(address.split()[0] for address in found))
        if all(own_label(address) == address for address in found):
            found.sort(key=lambda address: (kinds.index(address.split()[0]), natural(address)))
        return [(address, whole(address)) for address in found]

    def whole(address: str) -> Provision:
        provision = _provision(quoted[address], address)
        return replace(provision, children=(*provision.children, *(child for _, child in under(address))))

    return under("")


def _provision(node: CellProvision, address: str | None = None) -> Provision:
    children = tuple(_provision(child) for child in node.children if child.remark != "deleted")
    return replace(node.wording(address), children=children)
