"""Suppresses errors that may be only a consequence of one already reported."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import fields
from itertools import islice

from rulefold.diagnostics import Report
from rulefold.fold.numbering import LabelSeries
from rulefold.model import (
    Change,
    Definition,
    Header,
    Move,
    PartialProvision,
    PartialTable,
    Provision,
    ProvisionId,
    Row,
    SiblingRun,
    Table,
    Unread,
    Words,
    bracketed_label,
    name_key,
    typed_words,
)

_LAST_PART = re.compile(r"(.+)(\([^()]*\)|/[^/]*|\.\w+)")
_LONGEST_ADDRESS = 300
_USUAL_RUN = 100
"""How many labels a failed `move` of a run is taken to have lost. Its own length may be unknown."""


class ErrorRecovery:
    """Suppresses nothing unless an error has been reported, so that a faulty book never passes."""

    def __init__(self, unread: Unread, report: Report) -> None:
        self._report = report
        self._left_out = unread
        self._words = [unread.words] if unread.words else []
        self._skipped: set[str] = set()
        self._unreliable: set[ProvisionId] = set()

    @property
    def unread(self) -> Unread:
        return Unread("\n".join(self._words))

    def skip(self, change: Change, involved: Iterable[ProvisionId], addresses: Iterable[str]) -> None:
        """Notes what a failed change would have brought in, and the provisions that it would have altered."""
        parts = [getattr(change, key, None) for key in ("amended", "provision", "row", "column", "heading")]
        label = [change.label.value] if isinstance(change, Move) else []
        if isinstance(change, Move) and isinstance(change.moved, SiblingRun):
            label += islice(LabelSeries(change.label.value, ()), _USUAL_RUN)
        words = [*addresses, *label, *(word for part in parts for word in _wording(part))]
        self._skipped.update(name_key(form) for word in words for form in (word, bracketed_label(word)) if form)
        # Later stages also need to know which provision the change was for.
        self._words += [*words, address.value] if (address := getattr(change, "address", None)) else words
        self.mark_unreliable(involved)

    def mark_unreliable(self, provisions: Iterable[ProvisionId]) -> None:
        self._unreliable.update(provisions)

    def is_unreliable(self, provision: ProvisionId, address: str | None) -> bool:
        """Whether a change to this provision may have failed or been left out."""
        mentioned = self._left_out.may_hold_address(address or "")
        return self._report.has_errors and (provision in self._unreliable or mentioned)

    def may_lack(self, name: str) -> bool:
        """Whether these words, this name or this number may be missing only because of an earlier fault."""
        return self._report.has_errors and (name_key(name) in self._skipped or self._left_out.may_hold(name))

    def may_lack_address(self, address: str, exists: Callable[[str], object] = lambda _: False) -> bool:
        """As `may_lack`, for an address. It tries the ancestors too: a failed move to `Rule 205` loses `Rule 205.1`."""
        key = name_key(address[:_LONGEST_ADDRESS]).replace('"', "")
        while self._report.has_errors and key not in self._skipped and not self._left_out.may_hold_address(key):
            if not (found := _LAST_PART.fullmatch(key)):
                return False
            key, part = found[1], found[2].lstrip("/")
            if exists(key):
                return not part.startswith(".") and self.may_lack(part)
        return self._report.has_errors


def _wording(part: object) -> Iterator[str]:
    if isinstance(part, str):
        yield part
    elif isinstance(part, Words):
        yield typed_words(part)
    elif isinstance(part, Definition):
        yield from (part.name, part.shown or "")
    elif type(part) is tuple or isinstance(part, dict):
        for item in part.values() if isinstance(part, dict) else part:
            yield from _wording(item)
    elif isinstance(part, Provision | PartialProvision | Table | PartialTable | Row | Header):
        for field in fields(part):
            yield from _wording(getattr(part, field.name))
