"""What became of a change, and what is worth saying about it."""

from collections.abc import Hashable, Iterator, Mapping
from typing import NamedTuple

from rulefold.diagnostics import Diagnostic, Related, Report
from rulefold.fold.error_recovery import ErrorRecovery
from rulefold.fold.facets import changed_facets
from rulefold.fold.layers import PERMANENT
from rulefold.fold.links import Linker
from rulefold.fold.lints import lint_change
from rulefold.fold.ordering import Footprint
from rulefold.fold.transaction import Step, Transaction
from rulefold.model import Amend, Override, ProvisionId, ProvisionState, ScheduledChange, Substitute

_LOOKUPS = ("unknown-row", "unknown-column", "unknown-name")


class Alteration(NamedTuple):
    provision: ProvisionId
    old: ProvisionState | None
    new: ProvisionState | None


class ChangeResult:
    """Made before the revision is kept, while the book still shows what was there."""

    def __init__(self, revision: Transaction, fault: Diagnostic | None) -> None:
        self.revision, self.fault = revision, fault
        self._before = {one: revision.before(one) for one in (*revision.writes, *revision.involved)}
        subjects = (entry for one in revision.subjects for entry in (revision.before(one), revision.writes.get(one)))
        self._subjects = [entry for entry in subjects if entry]
        self._around = [around.id for entry in self._subjects for around in self._ancestors(entry)]

    def _ancestors(self, entry: ProvisionState) -> Iterator[ProvisionState]:
        while entry.parent is not None and (parent := self.revision.before(entry.parent)):
            yield (entry := parent)

    def touch(self) -> Footprint:
        own: dict[Hashable, str] = {entry.id: entry.title for entry in self._subjects}
        title = self._subjects[0].title if self._subjects else "the same provision"
        for kind, value in sorted(self.revision.mentions, key=str):
            own[kind, value] = str(value) if kind == "name" else title if kind == "at" else "the same place"
        return Footprint(self.revision.scheduled, own, self._around)

    def alterations(self, linker: Linker) -> list[Alteration]:
        """Words that read the same are altered all the same if a link in them now means another provision."""
        found = []
        for provision, written in self.revision.writes.items():
            old, new = (entry and linker.entry(entry) for entry in (self._before[provision], written))
            if (old and (old.wording, old.overrides)) != (new and (new.wording, new.overrides)):
                found.append(Alteration(provision, old, new))
        return found

    def is_echo(self, echoes: ErrorRecovery) -> bool:
        code, sought = self.fault and self.fault.code, self.revision.sought or ""
        if code == "unknown-address":
            return echoes.may_lack_address(sought, lambda key: self.revision.layers.find(("at", key)))
        return echoes.may_lack(sought) or (code not in _LOOKUPS and self._is_doubtful(echoes))

    def _is_doubtful(self, echoes: ErrorRecovery) -> bool:
        entries = (self._before[provision] for provision in self.revision.involved)
        return any(echoes.doubts(entry.id, entry.address) for entry in entries if entry)

    def note_failure(self, echoes: ErrorRecovery) -> None:
        new = [entry for one, entry in self.revision.writes.items() if entry and not self._before[one]]
        echoes.skip(self.revision.scheduled.change, self.revision.involved, (entry.address or "" for entry in new))

    def warnings(self, alterations: list[Alteration], in_force: Mapping[int, Step], echoes: ErrorRecovery) -> Report:
        revision, report = self.revision, self.revision.report
        for look in revision.second_looks:
            look()
        for provision, new in revision.writes.items():
            if new and (old := self._before[provision]) and not echoes.doubts(old.id, old.address):
                lint_change(revision, old, new)
        if not alterations and not self._is_doubtful(echoes) and not self._holds_unread_formula():
            title = self._subjects[0].title if self._subjects else "the rulebook"
            message = f"This change changes nothing: {title} already reads so."
            report.warning(
                "no-change", message, revision.scheduled.change.place, "Check the address and the new words."
            )
        if revision.step.level == PERMANENT and in_force:
            hiding = {act: one.new or one.old for one in reversed(alterations) for act in self._hiding(one, in_force)}
            for act, entry in hiding.items():
                # One that begins on the same day, such as the waiver of a new fee, was written over this change.
                if entry and act.effective < revision.scheduled.effective:
                    self._warn_of_hiding(act, entry)
        return report

    def _holds_unread_formula(self) -> bool:
        entries = filter(None, self.revision.writes.values())
        return any(definition.function is None for entry in entries for definition in entry.definitions.values())

    def cover(self, alteration: Alteration, in_force: Mapping[int, Step]) -> tuple[list[ScheduledChange], bool]:
        """The temporary changes that hide some of what a permanent change did, and whether they hide all of it."""
        provision, old, new = alteration
        layers, acts = self.revision.layers, []
        if self.revision.step.level != PERMANENT or not layers.writers(provision):
            return [], False
        visible = changed_facets(old, new) - (set() if old else {("label",)})
        for level in layers.writers(provision):
            act, under, over = in_force[level].scheduled, layers.get(provision, level - 1), layers.get(provision, level)
            if not isinstance(act.change, Substitute | Override) and (hidden := visible & changed_facets(under, over)):
                acts.append(act)
                visible -= hidden
        return acts, bool(acts) and not visible

    def _hiding(self, alteration: Alteration, in_force: Mapping[int, Step]) -> Iterator[ScheduledChange]:
        """The temporary changes that cover what this one altered. A `substitute` covers nothing."""
        provision, old, new = alteration
        layers = self.revision.layers
        for level in layers.writers(provision):
            act, under, over = in_force[level].scheduled, layers.get(provision, level - 1), layers.get(provision, level)
            if not isinstance(act.change, Substitute) and changed_facets(under, over) & changed_facets(old, new):
                yield act
        entry = old or new
        if entry and entry.parent is not None and (old and old.outline) != (new and new.outline):
            moved_with_parent = entry.parent in self.revision.writes and old and new and old.slot == new.slot
            acts = () if moved_with_parent else (in_force[level].scheduled for level in layers.writers(entry.parent))
            yield from (
                act for act in acts if isinstance(act.change, Amend) and act.change.amended.children is not None
            )

    def _warn_of_hiding(self, temporary: ScheduledChange, entry: ProvisionState) -> None:
        act, number = self.revision.scheduled, temporary.circular.number
        message = (
            f"This change to {entry.title} in circular {act.circular.number} is hidden through {temporary.through} "
            f"by a temporary change in circular {number}."
        )
        hint = f"If it should apply from {act.effective}, withdraw circular {number} or change it temporarily too."
        related = Related(temporary.change.place, "This is the temporary change.")
        self.revision.report.warning("hidden-change", message, act.change.place, hint, related)
