"""Provisions, whole as in the base and in `insert`, or in part as in `existing` and `amended`."""

from __future__ import annotations

import re
from typing import Literal, cast

from rulefold.diagnostics import Fault, Place, listed
from rulefold.ir.units import Units
from rulefold.loader.definitions import read_definition
from rulefold.loader.pictures import PictureFolder
from rulefold.loader.source_file import SourceFile, entries, items, line, text
from rulefold.loader.tables import read_partial_table, read_table
from rulefold.model import (
    DELETED,
    Definition,
    Deleted,
    Kind,
    Link,
    PartialProvision,
    Picture,
    Provision,
    Words,
    name_key,
    parse_words,
)
from rulefold.source import Entries, Text, YamlNode

_SUBLABEL = re.compile(r"\((\w+)\)|(\w+)[.)]")
_TAKE_WORDS = ("label", "heading", "text", "closing", "term", "address")
_COMPANIONS = {"within": ("term",), "numbering": ("label", "heading", "address")}


class ProvisionReader:
    """Reads the provisions of one file. `names` gathers where each definition and table is first named."""

    def __init__(self, source: SourceFile, units: Units, names: dict[str, Place], pictures: PictureFolder) -> None:
        self.source, self.units, self.names, self.pictures = source, units, names, pictures

    def top_level(self) -> Provision | None:
        node = self.source.top
        provision = self.whole(node) if self.source.root else None
        if provision and not (provision.label or provision.heading):
            hint = "Start the file with a line such as label: Chapter 1."
            message = "A top-level provision needs a label or a heading."
            self.source.report.error("missing-key", message, node.place, hint)
            provision = None
        if provision is None:
            self.source.skip_all()
        return provision

    def whole(self, node: Entries, parent: str = "", allows_was: bool = False) -> Provision | None:
        """The provision without its invalid keys, or None if its address cannot be determined."""
        source, skip_count = self.source, self.source.skip_count
        label, heading = source.plain(node, "label"), source.plain(node, "heading")
        own_address = self.address(node)
        address = own_address or _address(parent, label, heading)
        if "was" in node.entries and not allows_was:
            message = "“was” belongs only in the amended list of provisions of a circular."
            source.reject(Fault("unknown-key", message, node.keys["was"], "Remove it."), node.keys["was"])
        if "continues" in node.entries:
            message, place = "“continues” belongs only at the top of a base file.", node.keys["continues"]
            source.reject(Fault("unknown-key", message, place, "Remove it."), place)
        words, closing = self.words(node, "text"), self.words(node, "closing")
        table = read_table(entries(node, "table"), source) if "table" in node.entries else None
        if table and table.name:
            self.note_name(table.name, table.place)
        definitions = self.definitions(entries(node, "define")) if "define" in node.entries else {}
        terms, picture = self.terms(node), self.picture(node)
        self.check_companions(node)
        if node.incomplete or source.skip_count > skip_count:
            source.note_incomplete(address)
        children = self.children(node, address, allows_was) if "provisions" in node.entries else ()
        if node.incomplete and not label and (not heading or "label" in node.keys) and _may_lack_name(node):
            source.skip(node.place)
            return None
        was = line(node, "was") if allows_was else None
        return Provision(
            node.place,
            label,
            heading,
            words,
            table,
            children,
            closing,
            definitions,
            was,
            kind=cast("Kind | None", line(node, "kind")),
            terms=terms,
            within=_within(node) if terms else None,
            numbering="local" if "numbering" in node.entries else None,
            address=own_address,
            picture=picture,
        )

    def check_companions(self, node: Entries) -> None:
        """Reports a key that means nothing without another."""
        for key, needed in _COMPANIONS.items():
            if key in node.entries and node.keys.keys().isdisjoint(needed) and not node.incomplete:
                message = f"A provision with “{key}” needs {listed((f'“{other}”' for other in needed), 'or')}."
                self.source.report.error("missing-key", message, node.keys[key], f"Add one, or remove “{key}”.")

    def address(self, node: Entries) -> str | None:
        if (address := line(node, "address")) and re.search(r"[][{}|]", address):
            message, hint = "An address cannot hold [, ], {, } or |.", "Write it as it is to be cited, in plain words."
            self.source.reject(Fault("wrong-value", message, text(node, "address").place, hint), node.keys["address"])
            return None
        return address

    def terms(self, node: Entries) -> tuple[str, ...]:
        if "term" not in node.entries:
            return ()
        forms = [cast(Text, form) for form in items(node, "term")]
        for form in forms:
            self.source.report_markup(form, "A term")
            if not name_key(form.value):
                self.source.report.error("empty-value", "This term is blank.", form.place, "Fill it in or remove it.")
        return tuple(dict.fromkeys(filter(None, (" ".join(form.value.split()) for form in forms))))

    def picture(self, node: Entries) -> Picture | None:
        keys = node.entries.get("picture")
        if not isinstance(keys, Entries) or not {"file", "alt"} <= keys.entries.keys():
            return None
        file = self.source.attempt(self.pictures.load, text(keys, "file"), node.keys["picture"])
        return Picture(file, line(keys, "alt") or "", keys.place) if file else None

    def partial(self, node: Entries) -> PartialProvision:
        """The keys under `existing` or `amended`. The caller must discard the result if anything was skipped."""
        table, define = node.entries.get("table"), node.entries.get("define")
        places = dict(node.keys) | (define.keys if isinstance(define, Entries) else {})
        part = read_partial_table(table, self.source) if isinstance(table, Entries) else None
        if part and isinstance(part.name, str):
            self.note_name(part.name, part.place)
        deleted = {key for key, value in node.entries.items() if _says_deleted(key, value)}
        children = self.children(node, "", True) if "provisions" in node.entries.keys() - deleted else None
        definitions = self.changed_definitions(define) if isinstance(define, Entries) else None
        return PartialProvision(
            node.place,
            label=DELETED if "label" in deleted else self.source.plain(node, "label"),
            heading=DELETED if "heading" in deleted else self.source.plain(node, "heading"),
            text=DELETED if "text" in deleted else self.words(node, "text"),
            table=DELETED if "table" in deleted else part,
            children=DELETED if "provisions" in deleted else children,
            closing=DELETED if "closing" in deleted else self.words(node, "closing"),
            definitions=DELETED if "define" in deleted else definitions,
            places=places,
            own_kind=DELETED if "kind" in deleted else cast("Kind | None", line(node, "kind")),
            terms=DELETED if "term" in deleted else self.terms(node) or None,
            within=DELETED if "within" in deleted else _within(node),
            numbering=DELETED if "numbering" in deleted else cast("Literal['local'] | None", line(node, "numbering")),
            own_address=DELETED if "address" in deleted else self.address(node),
            picture=DELETED if "picture" in deleted else self.picture(node),
        )

    def words(self, node: Entries, key: str) -> Words | None:
        return self.source.attempt(parse_words, text(node, key), node.keys[key]) if key in node.entries else None

    def children(self, node: Entries, address: str, allows_was: bool) -> tuple[Provision, ...]:
        children = (self.whole(cast(Entries, child), address, allows_was) for child in items(node, "provisions"))
        return tuple(filter(None, children))

    def definitions(self, node: Entries) -> dict[str, Definition]:
        return {name: self.definition(name, node) for name in node.keys}

    def changed_definitions(self, node: Entries) -> dict[str, Definition | Deleted]:
        return {
            name: DELETED if _says_deleted(name, node.entries.get(name)) else self.definition(name, node)
            for name in node.keys
        }

    def definition(self, name: str, define: Entries) -> Definition:
        node, place = define.entries.get(name), define.keys[name]
        self.note_name(name, place)
        if node is None or (not isinstance(node, Text) and node.incomplete):
            return Definition(name, place, function=None)
        return read_definition(Text(name, place), node, self.units, self.source.report)

    def note_name(self, name: str, place: Place) -> None:
        self.names.setdefault(name, place)


def warn_of_capital_deleted(amended: Entries, source: SourceFile) -> None:
    """Warns of an unquoted “Deleted”. It is kept as text, because a rulebook may really print that word."""
    for key in (*_TAKE_WORDS, "group"):
        node = amended.entries.get(key)
        if not isinstance(node, Text) or node.value == "deleted" or node.raw[:1] in ("'", '"'):
            continue
        if node.value.casefold().removesuffix(".") == "deleted":
            message = f"This does not remove the {key}: it will be printed as the word “{node.value}”."
            whole = " To delete the whole provision, use `delete`." if key == "text" else ""
            hint = (
                f"To remove it, write `{key}: deleted`, in small letters.{whole} To print the word, put it in quotes."
            )
            source.report.warning("deleted-as-words", message, node.place, hint)


def _within(node: Entries) -> Link | None:
    address = line(node, "within")
    return Link(address, None, text(node, "within").place) if address else None


def _says_deleted(key: str, node: YamlNode | None) -> bool:
    """Whether the value is the keyword `deleted`. Under a key that takes text, it must be in lower case."""
    if not isinstance(node, Text):
        return False
    return (node.value if key in _TAKE_WORDS else node.value.lower()) == "deleted"


def _may_lack_name(node: Entries) -> bool:
    """Whether a label or heading was typed but could not be read, or the first key, where they stand, is unknown."""
    return "label" in node.keys or "heading" in node.keys or node.place not in node.keys.values()


def _address(parent: str, label: str | None, heading: str | None) -> str:
    """An approximation of the provision's address, for `Unread.may_hold`."""
    if label:
        short = _SUBLABEL.fullmatch(label)
        return f"{parent}({short[1] or short[2]})" if short else label
    return f"{parent} / {heading}" if heading else parent
