"""A new book from the Existing column."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from rulefold.authoring.yaml import Prose, provision_form, yaml_text
from rulefold.importers.annexure.ordering import natural, stem
from rulefold.importers.annexure.outline import CellProvision
from rulefold.importers.annexure.plans import new_provision, own_label
from rulefold.importers.annexure.standing import Sides
from rulefold.model import Provision, address_key
from rulefold.model.slugs import Slugs


def base_files(sides: Sequence[Sides], name: str, number: str, start: date) -> dict[str, str]:
    """By path in the book's folder."""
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
        provision = new_provision(quoted[address], address)
        return replace(provision, children=(*provision.children, *(child for _, child in under(address))))

    return under("")
