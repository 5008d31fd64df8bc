"""`waive`: a provision carries a notice of its waiver. Its text and the results stay as they are."""

from rulefold.diagnostics import listed
from rulefold.fold.addressing import subject
from rulefold.fold.transaction import Transaction
from rulefold.model import ProvisionId, Waive


def waive(transaction: Transaction, change: Waive) -> None:
    state = subject(transaction, change.address)
    transaction.put(state._replace(waivers=(*state.waivers, transaction.scheduled)))
    if transaction.first:
        family = [inside.id for inside in transaction.family(state)]
        transaction.deferred_checks.append(lambda: _warn_of_results(transaction, change, family))


def _warn_of_results(transaction: Transaction, change: Waive, family: list[ProvisionId]) -> None:
    """Says nothing if an override goes with the waiver."""
    states = list(filter(None, map(transaction.at_end_of_day, family)))
    names = [name for state in states for name in state.subjects]
    if names and not any(state.overrides for state in states):
        message = f"This waives {change.address.value}, but results go on using {listed(names)}."
        hint = "A waiver changes no result. To waive a figure, use `override`."
        transaction.report.warning("waiver-leaves-results", message, change.place, hint)
