"""Warns when a change takes effect after one that its author could not have allowed for.

Such a change may undo the other, or find the wrong provision at an address. Circulars that take effect in the order of
their issue cannot do either, so they are only recorded.
"""

from __future__ import annotations

from bisect import bisect_right, insort
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from rulefold.diagnostics import Related, Report
from rulefold.fold.changes.replacing import occurrences
from rulefold.fold.facets import Facet, changed_facets, facet_name, facets, overridden_facet
from rulefold.fold.ordering import Ordering
from rulefold.fold.result import Alteration
from rulefold.fold.transaction import Transaction
from rulefold.model import (
    FOREVER,
    Amend,
    CircularSource,
    DateChange,
    Header,
    Link,
    Override,
    ProvisionId,
    ProvisionState,
    ScheduledChange,
    Substitute,
    Withdraw,
    address_key,
    leaves,
    name_key,
    passages,
    plain_words,
)
from rulefold.source import Text

_PRESENCE: Facet = ("presence",)


@dataclass
class _Edit:
    """What one change did to one provision."""

    scheduled: ScheduledChange
    old: ProvisionState | None
    new: ProvisionState | None
    undone: set[Facet] = field(default_factory=set)

    @cached_property
    def facets(self) -> set[Facet]:
        changed = changed_facets(self.old, self.new)
        if self.old and self.new:
            kept = {override.scheduled for override in self.new.overrides}
            changed |= {overridden_facet(override) for override in self.old.overrides if override.scheduled not in kept}
        before, after = (state and not state.stub and (state.parent,) for state in (self.old, self.new))
        return changed | {_PRESENCE} if (before or None) != (after or None) else changed


def _issued(edit: _Edit) -> date:
    return edit.scheduled.original.issued


def _first_announced(scheduled: ScheduledChange) -> date:
    """Its effective date before any `reschedule`."""
    return scheduled.announced or scheduled.effective


class ConflictChecker:
    def __init__(self, date_changes: Sequence[DateChange]) -> None:
        self._reschedules = {
            each.part or each.target: each.scheduled
            for each in date_changes
            if each.before and each.after and each.before[0] != each.after[0]
        }
        self._withdrawals = {
            each.part or each.target: each.scheduled
            for each in reversed(date_changes)
            if isinstance(each.scheduled.change, Withdraw)
        }
        self._latest_issue = date.min
        self._edits: dict[ProvisionId, list[_Edit]] = defaultdict(list)
        """In order of issue."""
        self._vacated: dict[str, list[_Edit]] = defaultdict(list)
        """The edits by which a provision left each address, in the order of the fold."""
        self._uses: dict[str, list[tuple[ScheduledChange, Text, ProvisionId]]] = defaultdict(list)
        self._linked: dict[str, list[tuple[ScheduledChange, Text, ProvisionId]]] = defaultdict(list)
        self._cancelled_addresses: dict[tuple[CircularSource, ProvisionId], tuple[ScheduledChange, str | None]] = {}
        """The address that a withdrawn circular would have given to a provision."""
        self._substitutions: dict[ProvisionId, list[ScheduledChange]] = defaultdict(list)
        self._spared: dict[ScheduledChange, set[ProvisionId]] = {}
        """The provisions that each substitution excepts."""
        self._of_figures: set[ScheduledChange] = set()
        """The substitutions of a shown figure, which cross other changes as an `amend` of its definition does."""

    def review(self, transaction: Transaction, alterations: Sequence[Alteration]) -> None:
        """Takes each change that fits, in the order of the fold. Warnings go in the transaction's report."""
        scheduled = transaction.scheduled
        edits = [(provision, _Edit(scheduled, old, new)) for provision, old, new in alterations]
        is_postponed = scheduled.effective > _first_announced(scheduled)
        if (is_postponed or scheduled.original.issued < self._latest_issue) and not self._warn_of_redirection(
            transaction, edits
        ):
            self._warn_of_undoing(transaction, edits, is_postponed)
        self._latest_issue = max(self._latest_issue, scheduled.original.issued)
        for provision, edit in edits:
            insort(self._edits[provision], edit, key=_issued)
            old, new = edit.old, edit.new
            if old and old.key and not old.stub and (not new or new.stub or new.key != old.key):
                self._vacated[old.key].append(edit)
                if is_postponed and new and not new.stub:
                    self._warn_of_postponed_renumbering(transaction, old, old.key)
        if isinstance(scheduled.change, Substitute) and transaction.amends_figures:
            self._of_figures.add(scheduled)
        elif isinstance(scheduled.change, Substitute):
            self._spared[scheduled] = transaction.spared
            for provision in transaction.writes if scheduled.change.occurrence else transaction.subjects:
                self._substitutions[provision].append(scheduled)
        if self._reschedules or self._withdrawals:
            for address, found in _bare_addresses(transaction):
                self._uses[address_key(address.value)].append((scheduled, address, found))
        if self._withdrawals:
            for address, found in _links(transaction, edits):
                self._linked[address_key(address.value)].append((scheduled, address, found))

    def note_cancelled(self, transaction: Transaction) -> None:
        """Takes each change that was withdrawn before its day, as it would have applied."""
        for provision, new in transaction.writes.items():
            old, key = transaction.before(provision), new.key if new and not new.stub else None
            if not old or old.stub or old.key != key:
                self._cancelled_addresses[transaction.scheduled.circular, provision] = transaction.scheduled, key

    def warn_of_withdrawn_renumberings(self, ordering: Ordering, report: Report) -> None:
        """A change that was written for the new numbers meets the old ones if the renumbering is withdrawn."""
        for (circular, meant), (scheduled, key) in self._cancelled_addresses.items():
            phases = (scheduled.part, *ordering.lineage(circular))
            withdrawal = next(self._withdrawals[each] for each in phases if each and each in self._withdrawals)
            for user, address, found in (*self._uses[key], *self._linked[key]) if key else ():
                other, number = user.circular, withdrawal.circular.number
                if (
                    found == meant
                    or user.original is scheduled.original
                    or not scheduled.effective <= user.effective <= (scheduled.through or FOREVER)
                ):
                    continue
                was_known = ordering.follows(withdrawal.circular, other) or ordering.follows(other, withdrawal.circular)
                if circular.issued <= other.issued < withdrawal.circular.issued and not was_known:
                    message = (
                        f"{address.value} is not the provision that circular {other.number} was written for: circular "
                        f"{number} withdrew circular {circular.number}, which gave that address to another."
                    )
                    hint = (
                        f"Withdraw circular {other.number} too, and restate it with the addresses as they stand. "
                        f"If it is right as it is, add `follows: {other.number}` to circular {number}."
                    )
                    related = Related(withdrawal.change.place, f"This is the change in circular {number}.")
                    report.warning("change-redirected", message, address.place, hint, related)

    def _is_unforeseen(self, transaction: Transaction, other: ScheduledChange) -> bool:
        """Whether a change that came first, and is still in force, was not meant to come before this one."""
        scheduled, follows = transaction.scheduled, transaction.ordering.follows
        if follows(scheduled.circular, other.original):  # A corrigendum counts as part of the circular it corrects.
            return False
        if other.through and not (scheduled.through and scheduled.effective <= other.through):
            return False
        if reschedule := self._postponed_past(scheduled, other):
            return not follows(reschedule.circular, other.original)
        return other.original.issued > scheduled.original.issued and not follows(other.circular, scheduled.original)

    def _postponed_past(self, scheduled: ScheduledChange, other: ScheduledChange) -> ScheduledChange | None:
        """The `reschedule` that made a change come after one that it was announced to come before."""
        ours, theirs = ((_first_announced(each), each.original.issued) for each in (scheduled, other))
        reschedule = self._reschedules.get(scheduled.part or scheduled.original) or self._reschedules.get(
            scheduled.original
        )
        return reschedule if ours <= theirs and scheduled.effective > ours[0] else None

    def _why(self, scheduled: ScheduledChange, other: ScheduledChange) -> str:
        if reschedule := self._postponed_past(scheduled, other):
            return f"Circular {reschedule.circular.number} put this change off until {scheduled.effective}."
        return f"Circular {other.original.number} was issued later, on {other.original.issued}, but applies first."

    def _warn_of_redirection(self, transaction: Transaction, edits: list[tuple[ProvisionId, _Edit]]) -> bool:
        scheduled, warned = transaction.scheduled, False
        if scheduled.undated_since:  # Its addresses follow the provisions.
            return False
        for address, found in (*_bare_addresses(transaction), *_links(transaction, edits)):
            first = None
            for edit in reversed(self._vacated.get(address_key(address.value), ())):
                if self._is_unforeseen(transaction, edit.scheduled):
                    first = edit
                elif not edit.scheduled.through:
                    break
            if first and first.old and first.old.id != found:
                meant, number = transaction.at_end_of_day(first.old.id), first.scheduled.circular.number
                fate = f"renumbered it as {meant.title}" if meant and not meant.stub else "deleted it"
                message = (
                    f"{address.value} is not the provision that circular {scheduled.circular.number} was written for: "
                    f"circular {number} {fate}. {self._why(scheduled, first.scheduled)}"
                )
                hint = (
                    f"Give the address as it stands on {scheduled.effective}. If it is right, add `follows: {number}`."
                )
                related = Related(first.scheduled.change.place, f"This is the change in circular {number}.")
                transaction.report.warning("change-redirected", message, address.place, hint, related)
                warned = True
        return warned

    def _warn_of_postponed_renumbering(self, transaction: Transaction, old: ProvisionState, key: str) -> None:
        """A change that was written for the new numbers meets the old ones if the renumbering is put off."""
        scheduled, follows = transaction.scheduled, transaction.ordering.follows
        for user, address, found in self._uses.get(key, ()):
            other = user.circular
            reschedule = self._postponed_past(scheduled, user)
            if not reschedule or found != old.id or user.original is scheduled.original:
                continue
            was_written_between = scheduled.circular.issued <= other.issued < reschedule.circular.issued
            if was_written_between and not follows(reschedule.circular, other):
                number = reschedule.circular.number
                message = (
                    f"{address.value} is not the provision that circular {other.number} was written for: circular "
                    f"{number} put off the renumbering in circular {scheduled.circular.number} "
                    f"until {scheduled.effective}."
                )
                hint = (
                    f"Put circular {other.number} off too. "
                    f"If it is right as it stands, add `follows: {other.number}` to circular {number}."
                )
                related = Related(reschedule.change.place, f"This is the change in circular {number}.")
                transaction.report.warning("change-redirected", message, address.place, hint, related)

    def _warn_of_undoing(
        self, transaction: Transaction, edits: list[tuple[ProvisionId, _Edit]], is_postponed: bool
    ) -> None:
        scheduled = transaction.scheduled
        undone: dict[str, tuple[ScheduledChange, str]] = {}
        for provision, edit in edits:
            overwritten = self._overwritten(transaction, provision, edit, is_postponed)
            for other, what in (*overwritten, *self._restored(transaction, edit)):
                undone.setdefault(other.circular.number, (other, what))
        for number, (other, what) in undone.items():
            effect = f"sets aside, through {scheduled.through}," if scheduled.through else "undoes"
            message = (
                f"This change in circular {scheduled.circular.number} {effect} what circular {number} did to {what}. "
                f"{self._why(scheduled, other)}"
            )
            quote = "quote what it replaces under `existing`, or " if hasattr(scheduled.change, "existing") else ""
            hint = (
                f"If circular {number} should prevail, repeat its change from {scheduled.effective}. "
                f"If this one should, {quote}add `follows: {number}`."
            )
            related = Related(other.change.place, f"This is the change in circular {number}.")
            transaction.report.warning("change-undone", message, scheduled.change.place, hint, related)

    def _overwritten(
        self, transaction: Transaction, provision: ProvisionId, edit: _Edit, is_postponed: bool
    ) -> Iterator[tuple[ScheduledChange, str]]:
        """The unforeseen changes whose work this edit replaces or removes, each with the name of the part."""
        if (old := edit.old) is None or old.stub:
            return
        earlier, scheduled = self._edits[provision], edit.scheduled
        newer = earlier if is_postponed else earlier[bisect_right(earlier, scheduled.original.issued, key=_issued) :]
        seen: set[Facet] = set()
        for other in sorted(newer, key=lambda other: other.scheduled.effective)[::-1]:
            if seen and seen >= edit.facets:
                return
            if other.scheduled.through and not (scheduled.through and scheduled.effective <= other.scheduled.through):
                continue
            shared = (edit.facets & other.facets | _lines_restored(edit, other)) - seen
            if isinstance(change := scheduled.change, Substitute) and not transaction.amends_figures:
                # It alters the other's work only if the other brought in the very words that it replaces.
                before, after = facets(other.old), facets(other.new)
                shared = {one for one in shared if before.get(one) and not occurrences(change, before[one])}
                shared = {one for one in shared if occurrences(change, after.get(one))}
            elif isinstance(other.scheduled.change, Substitute) and other.scheduled not in self._of_figures:
                continue
            seen |= shared
            if _PRESENCE in edit.facets or not isinstance(change, Amend):
                shared.discard(("label",))
            lost = sorted(one for one in shared - other.undone if not _is_quoted(transaction, provision, one))
            if isinstance(other.scheduled.change, Override) and edit.new and not isinstance(change, Override):
                # A new figure that ends an override has a warning of its own.
                lost = [one for one in lost if facets(old).get(one) == facets(edit.new).get(one)]
            if lost and self._is_unforeseen(transaction, other.scheduled):
                yield (
                    other.scheduled,
                    old.title if _PRESENCE in edit.facets else f"{facet_name(lost[0])} of {old.title}",
                )
            if not scheduled.through:
                other.undone |= shared

    def _restored(self, transaction: Transaction, edit: _Edit) -> Iterator[tuple[ScheduledChange, str]]:
        """The unforeseen changes that took out a provision or a term which this edit brings back."""
        if (new := edit.new) is None or new.stub:
            return
        if (
            edit.old is None
            and isinstance(edit.scheduled.change, Amend)
            and (new.parent, "children") not in transaction.quoted
        ):
            for other in self._vacated.get(new.key or "", [])[-1:]:
                if self._is_unforeseen(transaction, other.scheduled):
                    yield other.scheduled, new.title
        around: ProvisionState | None = new
        while around and self._substitutions:
            for scheduled in self._substitutions.get(around.id, ()):
                if new.id in self._spared[scheduled]:
                    continue
                if isinstance(change := scheduled.change, Substitute) and self._is_unforeseen(transaction, scheduled):
                    before, after = facets(edit.old), facets(new)
                    parts = (one for one in edit.facets - {("label",)} if not _is_quoted(transaction, new.id, one))
                    if any(occurrences(change, after.get(one)) > occurrences(change, before.get(one)) for one in parts):
                        yield scheduled, f"“{change.words}”, which returns in {new.title}"
            around = None if around.parent is None else transaction.at_end_of_day(around.parent)


def _lines_restored(edit: _Edit, other: _Edit) -> set[Facet]:
    """The rows and columns that one edit brings back by their printed words, under other keys."""
    added, removed = _lines_only_in(edit.new, edit.old), _lines_only_in(other.old, other.new)
    return {removed[words] for words in added.keys() & removed.keys()}


def _lines_only_in(state: ProvisionState | None, other: ProvisionState | None) -> dict[tuple[str, str], Facet]:
    if not (state and other) or state.table is other.table:
        return {}
    held = facets(other)
    lines = ((facet, part) for facet, part in facets(state).items() if isinstance(part, Header) and facet not in held)
    return {(facet[0], name_key(plain_words(line.heading))): facet for facet, line in lines}


def _is_quoted(transaction: Transaction, provision: ProvisionId, facet: Facet) -> bool:
    return (provision, facet) in transaction.quoted or (provision, facet[0]) in transaction.quoted


def _is_identified(transaction: Transaction, state: ProvisionState) -> bool:
    """Whether `existing` gives more of a provision than its label, which any holder of the address would match."""
    return any(provision == state.id and part not in ("label", "presence") for provision, part in transaction.quoted)


def _bare_addresses(transaction: Transaction) -> Iterator[tuple[Text, ProvisionId]]:
    """The addresses in a change that `existing` does not confirm, each with the provision that it found."""
    return ((address, state.id) for address, state in transaction.addressed if not _is_identified(transaction, state))


def _links(transaction: Transaction, edits: list[tuple[ProvisionId, _Edit]]) -> Iterator[tuple[Text, ProvisionId]]:
    """The links that a change brings in, each with the provision that it found."""
    for provision, edit in edits:
        if edit.new and not _is_quoted(transaction, provision, ("text",)):
            held = {leaf.place for leaf in _links_in(edit.old, edit.new)} if edit.old else set()
            for link in _links_in(edit.new, edit.old):
                if link.target and link.place not in held:
                    yield Text(link.address, link.place), link.target


def _links_in(state: ProvisionState, beside: ProvisionState | None) -> Iterator[Link]:
    return (leaf for words in passages(state, beside) for leaf in leaves(words) if isinstance(leaf, Link))
