"""Finds the provisions in a run, in a list, or in the whole book."""

from rulefold.diagnostics import Fault
from rulefold.fold.addressing import holder, stub_fault
from rulefold.fold.transaction import Lapsed, Transaction
from rulefold.model import ProvisionId, ProvisionState, Selection, SiblingRun, address_key
from rulefold.model.changes import first_address
from rulefold.source import Text

_WHOLE_BOOK = address_key("whole book")


def subjects(transaction: Transaction, selection: Selection, *, stub_allowed: bool = False) -> list[ProvisionState]:
    """The provisions that a change is about. A temporary change keeps those of its first day, while any is left."""
    first = transaction.remember("subjects", lambda: _as_subjects(transaction, selection, stub_allowed))
    states = ((transaction.get(then.id), then) for then in first)
    if left := [state for state, then in states if state and (then.stub or not state.stub)]:
        return left
    raise Lapsed


def _as_subjects(transaction: Transaction, selection: Selection, stub_allowed: bool) -> list[ProvisionState]:
    found = [state for state, _ in _selected(transaction, selection, stub_allowed, is_subject=True)]
    transaction.subjects.update(state.id for state in found)
    return found


def is_whole_book(transaction: Transaction, selection: Selection) -> bool:
    """A provision that is headed “whole book” wins."""
    if len(selection) > 1 or isinstance(selection[0], SiblingRun) or address_key(selection[0].value) != _WHOLE_BOOK:
        return False
    return transaction.remember(
        "whole book", lambda: not transaction.layers.find(("at", _WHOLE_BOOK), transaction.below)
    )


def whole_book(transaction: Transaction) -> list[ProvisionState]:
    tops = transaction.children(None)
    transaction.subjects.update(top.id for top in tops)
    transaction.touched.update((side, top.id) for top in tops for side in ("after", "before"))
    return tops


def exceptions(transaction: Transaction, excepted: Selection, scope: set[ProvisionId], title: str) -> set[ProvisionId]:
    """The provisions under `except`, and all under them."""

    def first() -> list[ProvisionId]:
        found = _selected(transaction, excepted, False, is_subject=False)
        for state, address in found:
            if state.id not in scope:
                message = f"{state.title} is not in {title}, so it cannot be excepted."
                raise Fault("bad-exception", message, address.place, "Check the address, or take it out of `except`.")
        return [state.id for state, _ in found]

    tops = filter(None, map(transaction.get, transaction.remember("except", first)))
    return {state.id for top in tops for state in transaction.family(top)}


def _selected(
    transaction: Transaction, selection: Selection, stub_allowed: bool, *, is_subject: bool
) -> list[tuple[ProvisionState, Text]]:
    """Each provision with the address, or the start of the run, that names it."""
    found = []
    for item in selection:
        if isinstance(item, SiblingRun):
            states = [state for state in span(transaction, item) if not state.stub]
        else:
            states = [_named(transaction, item, stub_allowed)]
        found += [(state, first_address((item,))) for state in states]
        transaction.involved.update(state.id for state in states if is_subject)
    if len(selection) > 1:
        _check_no_overlap(transaction, found)
    return found


def _check_no_overlap(transaction: Transaction, found: list[tuple[ProvisionState, Text]]) -> None:
    first = {state.id: index for index, (state, _) in reversed(list(enumerate(found)))}
    for index, (state, address) in enumerate(found):
        around = next((each for each in transaction.ancestors(state.parent) if each.id in first), None)
        if around or first[state.id] != index:
            message = f"This list names {state.title} twice" + (f": it is part of {around.title}." if around else ".")
            raise Fault("named-twice", message, address.place, "Check the addresses, and give each provision once.")


def _named(transaction: Transaction, address: Text, stub_allowed: bool = False) -> ProvisionState:
    transaction.touched.add(("at", address_key(address.value)))
    state = holder(transaction, address)
    if state.stub and not stub_allowed:
        transaction.involved.add(state.id)
        transaction.subjects.add(state.id)
        raise stub_fault(transaction, state, address)
    return state


def span(transaction: Transaction, run: SiblingRun) -> list[ProvisionState]:
    """The siblings from the first of a run to the last, stubs included."""
    first, last = _named(transaction, run.first), _named(transaction, run.last)
    siblings = transaction.children(first.parent)
    order = {sibling.id: index for index, sibling in enumerate(siblings)}
    if order.get(last.id, -1) >= order[first.id]:
        found = siblings[order[first.id] : order[last.id] + 1]
        # A provision that another circular puts between them on the same day would be in the run or not, by the order.
        transaction.touched.update(("after", state.id) for state in found[:-1])
        transaction.touched.update(("before", state.id) for state in found[1:])
        return found
    transaction.involved.update((first.id, last.id))
    if last.id in order:
        message, hint = f"{last.title} comes before {first.title}.", "Give the earlier one under `from`."
    else:
        one, other = (each.title if (each := transaction.parent(end.parent)) else "the book" for end in (first, last))
        message = f"A run cannot go from {first.title}, directly under {one}, to {last.title}, directly under {other}."
        hint = "Both ends must be directly under the same provision. Give a run for each."
    raise Fault("bad-run", message, run.last.place, hint)
