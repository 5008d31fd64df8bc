"""Reads a circular, checks its dates, and drops references to circulars that are excluded."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from datetime import date
from typing import cast

from rulefold.diagnostics import Fault, Place, Related, Report
from rulefold.loader.changes import ends_too_soon, read_change
from rulefold.loader.provisions import ProvisionReader
from rulefold.loader.source_file import SourceFile, flag, items, line, normalised_name, optional_text, prose, text
from rulefold.model import Change, CircularSource, Move, Reschedule, Withdraw
from rulefold.source import Entries, Text

_DRAFT_LINE = re.compile(r"""^["']?draft["']?[ \t]*:[ \t]*["']?(true|yes)\b""", re.IGNORECASE | re.MULTILINE)


def is_draft(source: SourceFile) -> bool:
    """Whether the circular is a draft. If the file cannot be parsed, this looks for the `draft` line."""
    return flag(source.top, "draft", False) if source.root else bool(_DRAFT_LINE.search(source.document.text))


def read_circular(provisions: ProvisionReader, book_start: date | None) -> CircularSource | None:
    """The circular, or None if its number or dates are invalid. Its changes are checked either way."""
    source, node = provisions.source, provisions.source.top
    issued, effective, through = (source.date(node, key) for key in ("issued", "effective", "through"))
    dates_hold = bool(through or "through" not in node.keys)
    if effective and (fault := _circular_dates_fault(node, effective, through, book_start)):
        source.reject(fault, node.place)
        dates_hold = False
    changes = []
    for typed in cast("tuple[Entries, ...]", items(node, "changes")):
        change = read_change(typed, provisions)
        if change and effective and dates_hold and (fault := _change_dates_fault(change, typed, effective, through)):
            source.reject(fault, typed.place)
        elif change:
            changes.append(change)
    number = line(node, "circular")
    is_order_known = "follows" in node.entries or "follows" not in node.keys
    if not (number and issued and effective and dates_hold and is_order_known):
        source.skip_all()
        return None
    return CircularSource(
        number=number,
        title=line(node, "title") or number,
        issued=issued,
        effective=effective,
        changes=tuple(changes),
        place=node.keys["circular"],
        through=through,
        follows=cast("tuple[Text, ...]", items(node, "follows")),
        caveat=prose(node, "caveat"),
        draft=is_draft(source),
    )


def _circular_dates_fault(node: Entries, effective: date, through: date | None, start: date | None) -> Fault | None:
    if through and through < effective:
        return ends_too_soon(effective, through, text(node, "through").place)
    if start and effective < start:
        message = f"This circular takes effect on {effective}, but the book starts on {start}."
        hint = "Correct the date, or move “from” in rulebook.yaml back and give the base text as it stood then."
        return Fault("before-the-book", message, text(node, "effective").place, hint)
    return None


def _change_dates_fault(change: Change, node: Entries, effective: date, through: date | None) -> Fault | None:
    first, last = change.effective or effective, change.through or through
    if first < effective:
        message = f"This change takes effect on {first}, before its circular does on {effective}."
        hint = "Give the circular the earliest date, and each later change its own."
        return Fault("dates-out-of-order", message, text(node, "effective").place, hint)
    if last and last < first:
        return ends_too_soon(first, last, text(node, "through" if change.through else "effective").place)
    if last and isinstance(change, Move):
        hint = "Put the move in a circular with no “through”, and move the provision back in a later one."
        return Fault("temporary-move", f"A move cannot be temporary, and this ends on {last}.", change.place, hint)
    return None


@dataclass
class ExcludedCirculars:
    """Drafts and circulars issued after `--known-on`. References to them from other circulars are dropped."""

    report: Report
    follows: dict[str, list[Text]] = field(default_factory=dict)
    drafts: dict[str, Place] = field(default_factory=dict)

    def note(self, source: SourceFile, *, as_draft: bool) -> None:
        if number := optional_text(source.top, "circular"):
            key = normalised_name(number.value)
            self.follows[key] = [other for other in items(source.top, "follows") if isinstance(other, Text)]
            if as_draft:
                self.drafts[key] = number.place

    def removed_from(self, circular: CircularSource, present: Collection[str]) -> CircularSource:
        """The circular without references to them. `present` holds the normalised numbers of those in the book."""
        if not self.follows:
            return circular
        follows: list[Text] = []
        for number in circular.follows:
            follows += self._transitively_followed(number, present) if self._drops(number, present) else [number]
        changes = tuple(
            change
            for change in circular.changes
            if not (isinstance(change, Reschedule | Withdraw) and self._drops(change.number, present))
        )
        return replace(circular, follows=tuple(follows), changes=changes)

    def _drops(self, number: Text, present: Collection[str]) -> bool:
        """Whether this circular is excluded. Warns of a draft, since a cited circular has probably been issued."""
        key = normalised_name(number.value)
        if key in present:
            return False
        if place := self.drafts.get(key):
            message = f"Circular {number.value} is still a draft and is left out, so this does nothing to it."
            hint = "If it has been issued, remove its `draft: true`."
            self.report.warning("names-draft", message, number.place, hint, Related(place, "This is the draft."))
        return key in self.follows

    def _transitively_followed(self, number: Text, present: Collection[str]) -> list[Text]:
        """The circulars in the book that an excluded one follows, since `follows` is transitive."""
        found, waiting, seen = [], [number], set()
        while waiting:
            other = waiting.pop()
            if (key := normalised_name(other.value)) in present:
                found.append(Text(other.value, number.place))
            elif key not in seen:
                seen.add(key)
                waiting += self.follows.get(key, ())
        return found
