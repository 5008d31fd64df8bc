"""The remarks in an annexure that rulefold wrote: dates, positions, a provision's keys, and overrides."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from rulefold.authoring.yaml import Form, Prose
from rulefold.diagnostics import Place
from rulefold.fold.text_equivalence import squeezed
from rulefold.importers.blocks import Block, Paragraph
from rulefold.importers.differ.book import ExistingBook
from rulefold.importers.differ.revision import Excerpt, Revision
from rulefold.importers.readers.omissions import Omissions
from rulefold.model import Header
from rulefold.model.provisions import Kind
from rulefold.runtime.dates import MONTH_NAMES

OTHER_CHANGES = "Changes that leave the words as they are"
"""The heading above the overrides."""
_DAY = r"\d{1,2} [A-Z][a-z]+ \d{1,4}"
_PERIOD = rf"from (?P<effective>{_DAY})(?: through (?P<through>{_DAY}))?"
_KINDS: dict[str, Kind] = {"Guidance": "guidance", "Note": "note", "Example": "example"}
_KEYS = re.compile(
    r"(?:(?P<kind>\w+), (?:not )?binding\. ?)?(?:Defines “(?P<terms>.+?)”\. ?)?"
    r"(?:The definition applies only in (?P<within>.+?)\.(?: |$))?(?:Cited as (?P<address>.+?)\.(?: |$))?"
    r"(?P<local>The numbering under it is local\.)?"
)
"""The sentences of `compare/traits.py`."""
_OVERRIDE = re.compile(
    r"(?s)(?P<where>[^\n]+?): (?:this provision is waived|"
    r"(?:the entry in row “(?P<row>.+)”, column “(?P<column>.+)”|(?P<name>[\w.]+)) is set to "
    rf"(?P<value>.+?)(?:, in place of [^\n]+,)?) {_PERIOD}\. Reason: (?P<reason>.+)"
)
_EXPLANATION = re.compile(r"Consequential:|Moved;|\[Its sub-|The table continues|.* stays in the book")


class Particulars(NamedTuple):
    """What stands above the table."""

    is_ours: bool = False
    title: str | None = None
    issued: date | None = None
    effective: date | None = None
    through: date | None = None


def particulars_of(blocks: Sequence[Block]) -> Particulars:
    above = [x for x in takewhile(lambda block: isinstance(block, Paragraph), blocks) if isinstance(x, Paragraph)]
    is_titled = any(each.style == "Title" and each.text.startswith("Annexure to ") for each in above)
    words = " ".join(" ".join(each.text for each in above if each.style != "Annexure Note").split())
    dates = re.search(rf"(?:Issued on|Dated) ({_DAY})\. (?:Proposed to be e|E)ffective {_PERIOD}", words)
    if not (any(each.style == "Annexure Note" for each in above) or (is_titled and dates)):
        return Particulars()
    titles = [each.text for each in above if each.style == "Subtitle"]
    return Particulars(True, titles[-1] if len(titles) > 1 else None, *map(_date, dates.groups() if dates else ()))


def _date(words: str | None) -> date | None:
    with suppress(ValueError):
        day, month, year = (words or "").split()
        return date(int(year), MONTH_NAMES.index(month) + 1, int(day))
    return None


def _own_dates(found: re.Match[str], usual: Particulars) -> dict[str, Form] | None:
    """None if one is no date."""
    days = {key: _date(found[key]) for key in ("effective", "through") if found[key]}
    if None in days.values():
        return None
    return {key: str(day) for key, day in days.items() if day != getattr(usual, key)}


class ProvisionKeys(NamedTuple):
    kind: Kind = "rule"
    terms: tuple[str, ...] = ()
    within: str | None = None
    address: str | None = None
    is_local: bool = False


@dataclass
class RowRemarks:
    keys: ProvisionKeys = field(default_factory=ProvisionKeys)
    position: tuple[str, str] | None = None
    label: str | None = None
    is_unnumbered: bool = False
    change_keys: dict[str, Form] = field(default_factory=dict)
    others: list[str] = field(default_factory=list)
    """Those that are not understood."""


def row_remarks(notes: Iterable[str], usual: Particulars) -> RowRemarks:
    remarks = RowRemarks()
    for note in notes:
        if note == "Unnumbered paragraph":
            remarks.is_unnumbered = True
        elif found := re.fullmatch(r"(After|Before|In) (.+)", note):
            remarks.position = found[1].lower(), found[2]
        elif (found := re.fullmatch(rf"Effective {_PERIOD}\.", note)) and (dates := _own_dates(found, usual)):
            remarks.change_keys |= dates
        elif found := re.fullmatch(r"Its number is (?:now )?printed “(.+?)”(?:, not “.*”)?\.", note):
            remarks.label = found[1]
        elif note.startswith("No “Deleted” entry is left at "):
            remarks.change_keys["stub"] = False
        elif note.startswith("Note: "):
            remarks.change_keys["note"] = Prose(note.removeprefix("Note: "))
        elif found := _KEYS.fullmatch(note):
            terms = tuple(re.split("”(?:,| or) “", found["terms"])) if found["terms"] else ()
            kind = _KINDS.get(found["kind"], "rule")
            remarks.keys = ProvisionKeys(kind, terms, found["within"], found["address"], bool(found["local"]))
        elif not _EXPLANATION.match(note):
            remarks.others.append(note)
    return remarks


def split_overrides(paragraphs: Sequence[str]) -> tuple[list[re.Match[str]], list[str]]:
    """The overrides, and the other paragraphs. A value may take several paragraphs, and a note may follow."""
    overrides, others, waiting = [], [], list(paragraphs)
    while waiting:
        end = next((at for at, text in enumerate(waiting, 1) if ". Reason: " in text), 1)
        end += "".join(waiting[end : end + 1]).startswith("Note: ")
        found = _OVERRIDE.fullmatch("\n".join(waiting[:end]))
        if found and " never took effect." not in found["reason"]:
            overrides.append(found)
            del waiting[:end]
        elif (text := waiting.pop(0)) != OTHER_CHANGES:
            others.append(text)
    return overrides, others


def add_other_changes(
    revision: Revision,
    overrides: Sequence[re.Match[str]],
    outside: Sequence[str],
    book: ExistingBook,
    usual: Particulars,
    omissions: Omissions,
    body: str = "the table",
) -> None:
    """Adds the overrides, and keeps the words `outside` its `body` as a comment."""
    place = Place(omissions.path)
    for found in overrides:
        excerpt = Excerpt(place, found["where"], found[0])
        if form := override_form(found, book, usual):
            revision.other_changes.append((excerpt, form))
        else:
            revision.unplaced.append((excerpt, "The book has no such provision or cell, or a date is wrong."))
    if outside:
        message = f"The words outside {body} are not imported, and nor is any override or waiver among them."
        hint = "They are kept as a comment at the end of the draft."
        omissions.report.warning("words-not-imported", message, place, hint)
        revision.remarks.append("\n".join([f"NOT IMPORTED, from outside {body}:", *outside]))


def override_form(found: re.Match[str], book: ExistingBook, usual: Particulars) -> dict[str, Form] | None:
    """None if its cell or its dates cannot be told."""

    def key(headers: Iterable[Header], printed: str) -> str | None:
        names = ((each.key, ": ".join(filter(None, (each.group, book.printed(each.heading))))) for each in headers)
        keys = [key for key, name in names if squeezed(name) == squeezed(printed)]
        return keys[0] if len(keys) == 1 else None

    target = {"override": found["name"], "value": found["value"]}
    if found["value"] is None:
        target = {"waive": found["where"] if book.at(found["where"]) else None}
    elif not found["name"]:
        if not ((held := book.at(found["where"])) and (table := held.table)):
            return None
        row, column = key((each.header for each in table.rows), found["row"]), key(table.columns[1:], found["column"])
        target = {"override": table.name, "row": row, "column": column, "value": found["value"]}
    reason, _, note = found["reason"].partition("\nNote: ")
    if None in target.values() or (dates := _own_dates(found, usual)) is None:
        return None
    return {**target, "reason": Prose(reason), **dates, **({"note": note} if note else {})}
