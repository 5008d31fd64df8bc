"""Circulars that are left out on purpose: drafts, and those issued after `--known-on`."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field, replace

from rulefold.diagnostics import Place, Related, Report
from rulefold.loader.reading import SourceFile, evened, items, optional_text
from rulefold.model import CircularSource, Reschedule, Withdraw
from rulefold.source import Text


@dataclass
class ExcludedCirculars:
    """They are no part of the book, so what another circular says of their order or dates has nothing to act on."""

    report: Report
    follows: dict[str, list[Text]] = field(default_factory=dict)
    drafts: dict[str, Place] = field(default_factory=dict)

    def note(self, reading: SourceFile, *, as_draft: bool) -> None:
        if number := optional_text(reading.top, "circular"):
            key = evened(number.value)
            self.follows[key] = [other for other in items(reading.top, "follows") if isinstance(other, Text)]
            if as_draft:
                self.drafts[key] = number.place

    def removed_from(self, circular: CircularSource, present: Collection[str]) -> CircularSource:
        """The circular without its mentions of them. `present` holds the evened numbers of those in the book."""
        if not self.follows:
            return circular
        follows: list[Text] = []
        for number in circular.follows:
            follows += self._followed_through(number, present) if self._drops(number, present) else [number]
        changes = tuple(
            change
            for change in circular.changes
            if not (isinstance(change, Reschedule | Withdraw) and self._drops(change.number, present))
        )
        return replace(circular, follows=tuple(follows), changes=changes)

    def _drops(self, number: Text, present: Collection[str]) -> bool:
        """Warns of a draft, since a circular that others cite has most likely been issued."""
        key = evened(number.value)
        if key in present:
            return False
        if place := self.drafts.get(key):
            message = f"Circular {number.value} is still a draft and is left out, so this does nothing to it."
            hint = "If it has been issued, remove its `draft: true`."
            self.report.warning("names-draft", message, number.place, hint, Related(place, "This is the draft."))
        return key in self.follows

    def _followed_through(self, number: Text, present: Collection[str]) -> list[Text]:
        """`follows` carries over, so the order of the others does not hang on the one between them."""
        found, waiting, seen = [], [number], set()
        while waiting:
            other = waiting.pop()
            if (key := evened(other.value)) in present:
                found.append(Text(other.value, number.place))
            elif key not in seen:
                seen.add(key)
                waiting += self.follows.get(key, ())
        return found
