"""The result of applying a change: what it altered, its warnings, and which change to blame if it stops fitting."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from rulefold.diagnostics import Diagnostic, Related, Report
from rulefold.fold.changes.replacing import occurrences
from rulefold.fold.error_recovery import ErrorRecovery
from rulefold.fold.facets import changed_facets, facets
from rulefold.fold.layers import PERMANENT
from rulefold.fold.links import Linker
from rulefold.fold.lints import lint_change
from rulefold.fold.ordering import Footprint
from rulefold.fold.transaction import FoldStep, Transaction
from rulefold.model import Amend, Override, ProvisionId, ProvisionState, ScheduledChange, Substitute

_LOOKUPS = ("unknown-row", "unknown-column", "unknown-name")


class Alteration(NamedTuple):
    provision: ProvisionId
    old: ProvisionState | None
    new: ProvisionState | None


class ChangeResult:
    """Create this before the transaction is committed, since it records the old states."""

    def __init__(self, transaction: Transaction, fault: Diagnostic | None) -> None:
        self.transaction, self.fault = transaction, fault
        self._before = {one: transaction.before(one) for one in (*transaction.writes, *transaction.involved)}
        subjects = (
            state for one in transaction.subjects for state in (transaction.before(one), transaction.writes.get(one))
        )
        self._subjects = [state for state in subjects if state]
        self._around = [around.id for state in self._subjects for around in self._ancestors(state)]

    def _ancestors(self, state: ProvisionState) -> Iterator[ProvisionState]:
        while state.parent is not None and (parent := self.transaction.before(state.parent)):
            yield (state := parent)

    def footprint(self) -> Footprint:
        own: dict[Hashable, str] = {state.id: state.title for state in self._subjects}
        title = self._subjects[0].title if self._subjects else "the same provision"
        for kind, value in sorted(self.transaction.touched, key=str):
            own[kind, value] = str(value) if kind == "name" else title if kind == "at" else "the same place"
        return Footprint(self.transaction.scheduled, own, self._around)

    def alterations(self, linker: Linker) -> list[Alteration]:
        """The provisions that the change altered. A link with a new target counts, even if it reads the same."""
        found = []
        for provision, written in self.transaction.writes.items():
            old, new = (state and linker.state(state) for state in (self._before[provision], written))
            if (old and (old.wording, old.overrides, old.waivers)) != (
                new and (new.wording, new.overrides, new.waivers)
            ):
                found.append(Alteration(provision, old, new))
        return found

    def is_consequential(self, recovery: ErrorRecovery) -> bool:
        code, missing = self.fault and self.fault.code, self.transaction.missing or ""
        if code == "unknown-address":
            return recovery.may_lack_address(missing, lambda key: self.transaction.layers.find(("at", key)))
        return recovery.may_lack(missing) or (code not in _LOOKUPS and self._is_unreliable(recovery))

    def _is_unreliable(self, recovery: ErrorRecovery) -> bool:
        states = (self._before[provision] for provision in self.transaction.involved)
        return any(recovery.is_unreliable(state.id, state.address) for state in states if state)

    def note_failure(self, recovery: ErrorRecovery) -> None:
        new = [state for one, state in self.transaction.writes.items() if state and not self._before[one]]
        recovery.skip(
            self.transaction.scheduled.change, self.transaction.involved, (state.address or "" for state in new)
        )

    def warnings(
        self, alterations: list[Alteration], in_force: Mapping[int, FoldStep], recovery: ErrorRecovery
    ) -> Report:
        transaction, report = self.transaction, self.transaction.report
        for check in transaction.deferred_checks:
            check()
        for provision, new in transaction.writes.items():
            if new and (old := self._before[provision]) and not recovery.is_unreliable(old.id, old.address):
                lint_change(transaction, old, new)
        if not alterations and not self._is_unreliable(recovery) and not self._holds_unread_formula():
            title = self._subjects[0].title if self._subjects else "the rulebook"
            message = f"This change changes nothing: {title} already reads so."
            report.warning(
                "no-change", message, transaction.scheduled.change.place, "Check the address and the new words."
            )
        if transaction.step.level == PERMANENT and in_force:
            hiding = {
                scheduled: one.new or one.old
                for one in reversed(alterations)
                for scheduled in self._hiding(one, in_force)
            }
            for scheduled, state in hiding.items():
                # One that begins on the same day, such as the waiver of a new fee, was written over this change.
                if state and scheduled.effective < transaction.scheduled.effective:
                    self._warn_of_hiding(scheduled, state)
        return report

    def _holds_unread_formula(self) -> bool:
        states = filter(None, self.transaction.writes.values())
        return any(definition.function is None for state in states for definition in state.definitions.values())

    def cover(self, alteration: Alteration, in_force: Mapping[int, FoldStep]) -> tuple[list[ScheduledChange], bool]:
        """The temporary changes that hide some of what a permanent change did, and whether they hide all of it."""
        provision, old, new = alteration
        layers, changes = self.transaction.layers, []
        if self.transaction.step.level != PERMANENT or not layers.writers(provision):
            return [], False
        visible = changed_facets(old, new) - (set() if old else {("label",)})
        for level in layers.writers(provision):
            scheduled, under, over = (
                in_force[level].scheduled,
                layers.get(provision, level - 1),
                layers.get(provision, level),
            )
            if not isinstance(scheduled.change, Substitute | Override) and (
                hidden := visible & changed_facets(under, over)
            ):
                changes.append(scheduled)
                visible -= hidden
        return changes, bool(changes) and not visible

    def _hiding(self, alteration: Alteration, in_force: Mapping[int, FoldStep]) -> Iterator[ScheduledChange]:
        """The temporary changes that cover what this one altered. A `substitute` covers nothing."""
        provision, old, new = alteration
        layers = self.transaction.layers
        for level in layers.writers(provision):
            scheduled, under, over = (
                in_force[level].scheduled,
                layers.get(provision, level - 1),
                layers.get(provision, level),
            )
            if not isinstance(scheduled.change, Substitute) and changed_facets(under, over) & changed_facets(old, new):
                yield scheduled
        state = old or new
        if state and state.parent is not None and (old and old.outline) != (new and new.outline):
            moved_with_parent = state.parent in self.transaction.writes and old and new and old.slot == new.slot
            changes = () if moved_with_parent else (in_force[level].scheduled for level in layers.writers(state.parent))
            yield from (
                scheduled
                for scheduled in changes
                if isinstance(scheduled.change, Amend) and scheduled.change.amended.children is not None
            )

    def _warn_of_hiding(self, temporary: ScheduledChange, state: ProvisionState) -> None:
        scheduled, number = self.transaction.scheduled, temporary.circular.number
        message = (
            f"This change to {state.title} in circular {scheduled.circular.number} is hidden "
            f"through {temporary.through} by a temporary change in circular {number}."
        )
        hint = (
            f"If it should apply from {scheduled.effective}, withdraw circular {number} or change it temporarily too."
        )
        related = Related(temporary.change.place, "This is the temporary change.")
        self.transaction.report.warning("hidden-change", message, scheduled.change.place, hint, related)


class Write(NamedTuple):
    """What a change, or the end of a temporary one, did to a provision."""

    scheduled: ScheduledChange
    old: ProvisionState | None
    new: ProvisionState | None


def blame(transaction: Transaction, code: str, writes: Sequence[Write]) -> ScheduledChange | None:
    """The last change that altered what the fault is about, in a provision on which the temporary change depends."""
    for scheduled, old, new in reversed(writes):
        states = [state for state in (old, new) if state]
        is_read = any(not transaction.reads.isdisjoint((state.id, *state.tags)) for state in states)
        if is_read and _aspect(transaction, code, old) != _aspect(transaction, code, new):
            return scheduled
    return None


def _aspect(transaction: Transaction, code: str, state: ProvisionState | None) -> object:
    """The part of a provision that can cause a fault with this code. The value of a figure causes none."""
    change, parts = transaction.scheduled.change, facets(state)
    if code in ("duplicate-address", "unknown-address"):
        return state and (state.key, state.stub)
    if isinstance(change, Substitute):
        return sum(occurrences(change, part) for facet, part in parts.items() if facet != ("label",))
    if code == "unknown-name" or (code == "nothing-to-delete" and transaction.missing):
        return bool(state and transaction.missing in state.subjects)
    if code == "nothing-to-delete":
        return {facet for facet, part in parts.items() if part}
    lines = [facet for facet in parts if facet[0] in ("table", "row", "column")]
    return (transaction.missing and [line for line in lines if line[1:] == (transaction.missing,)]) or lines
