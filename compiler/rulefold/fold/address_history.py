"""What the addresses in a change mean if it had to wait for its date: the provisions that had them when it was made."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from rulefold.diagnostics import Related, Report
from rulefold.fold.ordering import Ordering
from rulefold.model import CircularSource, ProvisionId, ProvisionState, ScheduledChange, address_key
from rulefold.source import Text


class _Handover(NamedTuple):
    scheduled: ScheduledChange
    provision: ProvisionId
    has_left: bool


class AddressHistory:
    def __init__(self, ordering: Ordering, report: Report) -> None:
        self._ordering, self._report = ordering, report
        self._handovers: dict[str, list[_Handover]] = defaultdict(list)
        self._former: dict[ProvisionId, list[tuple[ScheduledChange, ProvisionState]]] = defaultdict(list)
        self._uses: dict[str, list[tuple[ScheduledChange, Text, ProvisionId]]] = defaultdict(list)
        self.given: dict[tuple[CircularSource, str], ProvisionId] = {}
        """The addresses that such a circular has itself given out, in its own numbering."""

    def note(
        self, scheduled: ScheduledChange, writes: Iterable[tuple[ProvisionState | None, ProvisionState | None]]
    ) -> None:
        """Takes each permanent change, with the old and new state of what it wrote."""
        arrivals = []
        for old, new in writes:
            was, now = (state.key if state and not state.stub else None for state in (old, new))
            if old and new and (old.label, was) != (new.label, now):
                self._former[old.id].append((scheduled, old))
            if was != now and old and was:
                self._handovers[was].append(_Handover(scheduled, old.id, has_left=True))
            if was != now and new and now:
                arrivals.append((now, new.id))
        for key, provision in arrivals:
            self._handovers[key].append(_Handover(scheduled, provision, has_left=False))
            self._warn_of_overtaking(scheduled, key, provision)

    def note_uses(self, scheduled: ScheduledChange, addressed: Iterable[tuple[Text, ProvisionState]]) -> None:
        for address, state in addressed:
            self._uses[address_key(address.value)].append((scheduled, address, state.id))

    def meant(self, scheduled: ScheduledChange, key: str) -> ProvisionId | ScheduledChange | None:
        """The provision meant by an address that has changed hands, or the later change that first gave it out."""
        if provision := self.given.get((scheduled.original, key)):
            return provision
        first = None
        for handover in reversed(self._handovers.get(key, ())):
            if not self._is_known(scheduled, handover.scheduled):
                first = handover
            elif not handover.has_left:
                break
        return first and (first.provision if first.has_left else first.scheduled)

    def as_known(self, scheduled: ScheduledChange, state: ProvisionState) -> ProvisionState:
        """The provision with the label and address by which the change knows it."""
        for other, old in reversed(self._former.get(state.id, ())):
            if self._is_known(scheduled, other):
                break
            state = old
        return state

    def _is_known(self, scheduled: ScheduledChange, other: ScheduledChange) -> bool:
        if other.original is scheduled.original or not (scheduled.undated_since and scheduled.announced):
            return True
        is_later = other.circular.issued > scheduled.undated_since or other.effective > scheduled.announced
        return not is_later and not self._ordering.follows(other.circular, scheduled.original)

    def _warn_of_overtaking(self, scheduled: ScheduledChange, key: str, provision: ProvisionId) -> None:
        """A change may be given a date before a renumbering that it was written to come after."""
        for user, address, found in self._uses.get(key, ()):
            if found != provision and user.original is not scheduled.original and self._is_known(user, scheduled):
                number = scheduled.circular.number
                message = (
                    f"{address.value} may not be the provision that circular {user.circular.number} was written for: "
                    f"it takes effect on {user.effective}, and circular {number}, which was issued first, gives that "
                    f"address to another on {scheduled.effective}."
                )
                hint = f"Check which is meant. If it is the other, this cannot begin before {scheduled.effective}."
                related = Related(scheduled.change.place, f"This is the change in circular {number}.")
                self._report.warning("change-redirected", message, address.place, hint, related)
