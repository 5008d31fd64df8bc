"""Reads a circular, checks its dates, and drops references to circulars that are excluded."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import cast

from rulefold.diagnostics import Fault, Place, Related, Report
from rulefold.loader.changes import ends_too_soon, read_change
from rulefold.loader.letters import read_letter
from rulefold.loader.provisions import ProvisionReader
from rulefold.loader.source_file import (
    SourceFile,
    entries,
    flag,
    items,
    line,
    normalised_name,
    optional_text,
    prose,
    text,
)
from rulefold.model import TO_BE_NOTIFIED, Change, CircularPart, CircularSource, Move, Reschedule, Withdraw
from rulefold.source import Entries, Text

_DRAFT_LINE = re.compile(r"""^["']?draft["']?[ \t]*:[ \t]*["']?(true|yes)\b""", re.IGNORECASE | re.MULTILINE)


def is_draft(source: SourceFile) -> bool:
    """Whether the circular is a draft. If the file cannot be parsed, this looks for the `draft` line."""
    return flag(source.top, "draft", False) if source.root else bool(_DRAFT_LINE.search(source.document.text))


def read_circular(provisions: ProvisionReader, book_start: date | None) -> CircularSource | None:
    """The circular, or None if its number or dates are invalid. Its changes are checked either way."""
    source, node = provisions.source, provisions.source.top
    issued, effective, through = source.date(node, "issued"), source.first_day(node), source.date(node, "through")
    corrects = optional_text(node, "corrects")
    dates_hold = bool(through or "through" not in node.keys)
    if fault := _circular_dates_fault(node, effective, through, book_start):
        source.reject(fault, node.place)
        dates_hold = False
    parts = _read_parts(source, effective, through) if effective and dates_hold else None
    dates_hold = dates_hold and (parts is not None or corrects is not None)
    changes = []
    for typed in cast("tuple[Entries, ...]", items(node, "changes")):
        change = read_change(typed, provisions)
        fault = None
        if change and effective and parts is not None:
            fault = _change_dates_fault(change, typed, parts, effective, through)
        elif change and corrects and change.through:
            fault = _dated_corrigendum(typed, "through")
        if fault:
            source.reject(fault, typed.place)
        elif change:
            changes.append(change)
    letter = read_letter(source)
    number = line(node, "circular")
    effective = TO_BE_NOTIFIED if corrects else effective  # Until the circular that it corrects has been read.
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
        parts=tuple((parts or {}).values()),
        corrects=corrects,
        assumed=tuple(each.value for each in cast("tuple[Text, ...]", items(node, "assumed"))),
        **letter,
    )


def _read_parts(source: SourceFile, effective: date, through: date | None) -> dict[str, CircularPart] | None:
    """By normalised name. None if any is invalid."""
    parts: dict[str, CircularPart] = {}
    if "parts" not in source.top.entries:
        return None if "parts" in source.top.keys else parts
    typed, skip_count = entries(source.top, "parts"), source.skip_count
    for name in typed.entries:
        node, place = entries(typed, name), typed.keys[name]
        first, last = source.first_day(node), source.date(node, "through")
        if node.incomplete or not first:
            source.skip(place)
        elif normalised_name(name) in parts:
            source.reject(Fault("repeated-part", f"There are two parts named {name}.", place, "Rename one."), place)
        elif first < effective:
            message = f"{name} takes effect on {first}, before its circular does on {effective}."
            hint = "No part comes before its circular. Check both dates."
            source.reject(Fault("dates-out-of-order", message, text(node, "effective").place, hint), place)
        elif (end := last or through) and end < first < TO_BE_NOTIFIED:
            source.reject(ends_too_soon(first, end, place), place)
        else:
            parts[normalised_name(name)] = CircularPart(name, first, last, place)
    return None if typed.incomplete or source.skip_count > skip_count else parts


def _dated_corrigendum(node: Entries, key: str) -> Fault:
    message = f"A corrigendum takes its dates from the circular that it corrects, so it cannot have “{key}”."
    hint = f"Remove “{key}”. A change with dates of its own belongs in a circular without “corrects”."
    return Fault("dated-corrigendum", message, node.keys[key], hint)


def _circular_dates_fault(
    node: Entries, effective: date | None, through: date | None, start: date | None
) -> Fault | None:
    if "corrects" in node.keys:
        dated = (key for key in ("effective", "through", "parts") if key in node.keys)
        return next((_dated_corrigendum(node, key) for key in dated), None)
    if effective is None:
        return None
    if through and through < effective < TO_BE_NOTIFIED:
        return ends_too_soon(effective, through, text(node, "through").place)
    if start and effective < start:
        message = f"This circular takes effect on {effective}, but the book starts on {start}."
        hint = "Correct the date, or move “from” in rulebook.yaml back and give the base text as it stood then."
        return Fault("before-the-book", message, text(node, "effective").place, hint)
    return None


def _change_dates_fault(
    change: Change, node: Entries, parts: Mapping[str, CircularPart], effective: date, through: date | None
) -> Fault | None:
    whole = "its circular"
    if change.part and not isinstance(change, Reschedule | Withdraw):
        if (part := parts.get(normalised_name(change.part.value))) is None:
            names = ", ".join(part.name for part in parts.values())
            hint = f"Its parts are: {names}." if parts else "Name its phases and their dates under “parts”."
            return Fault(
                "unknown-part", f"This circular has no part named {change.part.value}.", change.part.place, hint
            )
        whole, effective, through = part.name, part.effective, part.through or through
    first, last = change.effective or effective, change.through or through
    if first < effective:
        message = f"This change takes effect on {first}, before {whole} does on {effective}."
        hint = "Give the circular the earliest date, and each later change its own."
        return Fault("dates-out-of-order", message, text(node, "effective").place, hint)
    if last and last < first < TO_BE_NOTIFIED:
        return ends_too_soon(first, last, text(node, "through" if change.through else "effective").place)
    if first == TO_BE_NOTIFIED and isinstance(change, Reschedule):
        message = f"This has no date itself, so circular {change.number.value} would keep the dates that it has."
        hint = "Make it effective on its day of issue. To suspend the other, write “to: {effective: to be notified}”."
        return Fault("undated-reschedule", message, change.place, hint)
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

    def drop_their_corrigenda(self, circulars: dict[str, CircularSource]) -> None:
        """A corrigendum is left out with the circular that it corrects."""
        while self.follows and (
            keys := [key for key, each in circulars.items() if each.corrects and self._drops(each.corrects, circulars)]
        ):
            for key in keys:
                self.follows[key] = list(circulars.pop(key).follows)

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
