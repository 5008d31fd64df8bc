"""`waive`: a provision carries a notice of its waiver. Its text and the results stay as they are."""

from rulefold.diagnostics import listed
from rulefold.fold.addressing import subject
from rulefold.fold.layers import PERMANENT, Layers
from rulefold.fold.transaction import FoldStep, Transaction
from rulefold.model import ProvisionId, ProvisionState, ScheduledChange, Waive


def waive(transaction: Transaction, change: Waive) -> None:
    state = subject(transaction, change.address)
    transaction.put(state._replace(waivers=(*state.waivers, transaction.scheduled)))
    if transaction.first:
        family = [inside.id for inside in transaction.family(state)]
        transaction.deferred_checks.append(lambda: _warn_of_results(transaction, change, family))


def is_open_ended(scheduled: ScheduledChange) -> bool:
    """Whether it is a waiver that was issued with no last day.

    It stays among the permanent changes when it is ended, or its address could come to mean another provision.
    """
    issued = (scheduled.change, scheduled.part, scheduled.original)
    return isinstance(scheduled.change, Waive) and not any(each and each.through for each in issued)


def without_waiver(layers: Layers, step: FoldStep) -> dict[ProvisionId, ProvisionState | None]:
    """The writes that take an open-ended waiver out of the permanent book."""
    waived = step.remembered.get("subject")
    state = waived and layers.get(waived.id, PERMANENT)
    if not state or step.scheduled not in state.waivers:
        return {}
    return {state.id: state._replace(waivers=tuple(each for each in state.waivers if each is not step.scheduled))}


def _warn_of_results(transaction: Transaction, change: Waive, family: list[ProvisionId]) -> None:
    """Says nothing if an override goes with the waiver."""
    states = list(filter(None, map(transaction.at_end_of_day, family)))
    names = [name for state in states for name in state.subjects]
    if names and not any(state.overrides for state in states):
        message = f"This waives {change.address.value}, but results go on using {listed(names)}."
        hint = "A waiver changes no result. To waive a figure, use `override`."
        transaction.report.warning("waiver-leaves-results", message, change.place, hint)
