"""What later circulars did to a circular: put it off, gave it a date, ended it or corrected it."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from datetime import date
from typing import Literal, NamedTuple

from rulefold.model import (
    TO_BE_NOTIFIED,
    CircularPart,
    CircularSource,
    DateChange,
    FoldedBook,
    ScheduledChange,
    Withdraw,
)


class Sequel(NamedTuple):
    """With no `date_change`, `by` is a corrigendum."""

    by: CircularSource
    target: CircularSource
    part: CircularPart | None
    date_change: DateChange | None = None

    @property
    def kind(self) -> Literal["corrected", "withdrawn", "notified", "put off", "brought forward", "rescheduled"]:
        if self.date_change is None:
            return "corrected"
        scheduled, _, before, after = self.date_change
        if isinstance(scheduled.change, Withdraw) or not after:
            return "withdrawn"
        if not before or before[0] == after[0]:
            return "rescheduled"
        return "notified" if before[0] == TO_BE_NOTIFIED else "put off" if before[0] < after[0] else "brought forward"

    def predicate(self, shown: Callable[[date], str] = str, whole: str = "it") -> str:
        """What follows "Circular 2/2023". `whole` names the target, and `shown` prints a date."""
        what = whole if not self.part else self.part.name + ("" if whole == "it" else f" of {whole}")
        if self.date_change is None:
            return f"corrects {what}."
        scheduled, _, before, after = self.date_change
        if not after:
            return f"withdraws {what} before it takes effect."
        if self.kind == "withdrawn":
            return f"withdraws {what} with effect from {shown(scheduled.effective)}."
        (was, old_last), (first, last) = before or after, after
        moved = {
            "notified": f"brings {what} into force on {shown(first)}",
            "put off": f"puts {what} off from {shown(was)} to {shown(first)}",
            "brought forward": f"brings {what} forward from {shown(was)} to {shown(first)}",
        }.get(self.kind)
        if not last or last == old_last:
            return f"{moved or f'confirms the dates for {what}'}."
        return f"{moved}, and makes {shown(last)} its last day." if moved else f"ends {what} on {shown(last)}."

    def sentence(self, shown: Callable[[date], str] = str, whole: str = "it") -> str:
        return f"{'Draft circular' if self.by.draft else 'Circular'} {self.by.number} {self.predicate(shown, whole)}"


class Sequels:
    def __init__(self, folded: FoldedBook) -> None:
        found = [Sequel(each.scheduled.circular, each.target, each.part, each) for each in folded.date_changes]
        for corrigendum, corrected in folded.corrections.items():
            parts = dict.fromkeys(each.scheduled.part for each in folded.journal.applied(corrigendum))
            found += (Sequel(corrigendum, corrected, part) for part in (parts if parts and all(parts) else [None]))
        self.all = sorted(found, key=lambda each: each.by.issued)
        self._by_target: dict[CircularSource, list[Sequel]] = defaultdict(list)
        for each in self.all:
            self._by_target[each.target].append(each)

    def of(self, circular: CircularSource) -> list[Sequel]:
        """In order of issue."""
        return self._by_target.get(circular, [])

    def affecting(self, circular: CircularSource, changes: Iterable[ScheduledChange]) -> list[Sequel]:
        """Leaves out those that act on a part to which none of these changes belongs."""
        found = self.of(circular)
        parts = {None, *(each.part for each in changes if each.circular is circular)} if found else ()
        return [each for each in found if each.part in parts]
