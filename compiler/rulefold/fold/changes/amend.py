"""`amend`: the keys given are replaced; `define` and `table` key by key."""

from collections.abc import Mapping
from typing import TypeVar

from rulefold.diagnostics import Fault, did_you_mean
from rulefold.fold.addressing import check_depth, put_renumbered, relabeller, subject
from rulefold.fold.changes.children import restate_children
from rulefold.fold.existing import check_existing
from rulefold.fold.tables import check_keys, check_same_lines, check_width, warn_of_restated_key_clashes, with_keys_of
from rulefold.fold.transaction import Transaction
from rulefold.model import Amend, Definition, Deleted, Link, PartialProvision, PartialTable, ProvisionState, Table

T = TypeVar("T")


def amend(transaction: Transaction, change: Amend) -> None:
    old, amended = subject(transaction, change.address), change.amended
    if amended.children is not None:
        transaction.involved.update(state.id for state in transaction.family(old))
    check_existing(transaction, old, change.existing)
    relabel = relabeller(transaction, old.id)
    label = relabel(amended.label) if isinstance(amended.label, str) else amended.label
    if amended.label == transaction.remember("label", lambda: old.label):
        label = None  # Merely repeated, so a temporary change must not pin it.
    address = relabel(amended.own_address) if isinstance(amended.own_address, str) else amended.own_address
    new = old._replace(
        label=_replaced(old.label, label, "label", old, amended),
        heading=_replaced(old.heading, amended.heading, "heading", old, amended),
        text=_replaced(old.text, amended.text, "text", old, amended),
        table=_table(transaction, old, amended),
        closing=_replaced(old.closing, amended.closing, "closing", old, amended),
        definitions=_definitions(transaction, old, amended),
        own_kind=_replaced(old.own_kind, amended.own_kind, "kind", old, amended),
        terms=_replaced(old.terms or None, amended.terms, "term", old, amended) or (),
        within=_replaced(old.within, amended.within, "within", old, amended),
        numbering=_replaced(old.numbering, amended.numbering, "numbering", old, amended),
        own_address=_replaced(old.own_address, address, "address", old, amended),
        picture=_replaced(old.picture, amended.picture, "picture", old, amended),
    )
    if new.within and not new.terms:
        if isinstance(amended.within, Link):
            message, hint = f"{old.title} defines no term for `within` to limit.", "Give `term` too."
            raise Fault("missing-key", message, amended.places["within"], hint)
        new = new._replace(within=None)
    new = put_renumbered(transaction, old, new)
    if isinstance(amended.children, Deleted):
        if not transaction.children(old.id):
            raise _nothing_to_delete("`provisions`", "provisions", old, amended)
        restate_children(transaction, new, (), relabel)
    elif amended.children is not None:
        restate_children(transaction, new, amended.children, relabel)
        check_depth(transaction, new, change.place)


def _replaced(
    held: T | None, given: T | Deleted | None, key: str, state: ProvisionState, amended: PartialProvision
) -> T | None:
    if not isinstance(given, Deleted):
        return held if given is None else given
    if held is None:
        raise _nothing_to_delete(f"`{key}`", key, state, amended)
    return None


def _nothing_to_delete(
    what: str, key: str, state: ProvisionState, amended: PartialProvision, hint: str | None = None
) -> Fault:
    place = amended.places.get(key, amended.place)
    hint = hint or "Check the address, or take this line out."
    return Fault("nothing-to-delete", f"{state.title} has no {what} to delete.", place, hint)


def _definitions(
    transaction: Transaction, state: ProvisionState, amended: PartialProvision
) -> Mapping[str, Definition]:
    given = amended.definitions
    if given is None or isinstance(given, Deleted):
        return _replaced(state.definitions or None, given, "define", state, amended) or {}
    definitions = dict(state.definitions)
    for name, definition in given.items():
        transaction.touched.add(("name", name))
        if not isinstance(definition, Deleted):
            definitions[name] = definition
            transaction.restated.add(("define", name))
        elif definitions.pop(name, None) is None:
            elsewhere = [f"It is defined in {other.title}." for other in transaction.find(("name", name))]
            hint = elsewhere[0] if elsewhere else did_you_mean(name, state.definitions)
            raise transaction.not_found(name, _nothing_to_delete(f"definition {name}", name, state, amended, hint))
    return definitions


def _table(transaction: Transaction, state: ProvisionState, amended: PartialProvision) -> Table | None:
    given = amended.table
    if not isinstance(given, PartialTable):
        return _replaced(state.table, given, "table", state, amended)
    held = state.table or Table(None, None, (), (), given.place)
    if state.table is None and (given.columns is None or given.rows is None):
        message = f"{state.title} has no table to amend."
        raise Fault("no-table", message, given.place, "Check the address. A new table needs `columns` and `rows`.")
    if (given.columns is None) != (given.rows is None):
        check_same_lines(transaction, state, held, "column")
    table = Table(
        _replaced(held.name, given.name, "name", state, amended),
        _replaced(held.values, given.values, "values", state, amended),
        held.columns if given.columns is None else given.columns,
        held.rows if given.rows is None else given.rows,
        given.place,
        held.bands if given.bands is None else given.bands,
    )
    warn_of_restated_key_clashes(transaction, held, given.columns or (), "column")
    warn_of_restated_key_clashes(transaction, held, [row.header for row in given.rows or ()], "row")
    table = with_keys_of(state.table, table, transaction.units)
    check_width(state, table, given.place if given.rows is None else None)
    check_keys(state, table)
    if given.rows is None:
        _check_no_column_moves(state, held, table)
    return table


def _check_no_column_moves(state: ProvisionState, old: Table, new: Table) -> None:
    """New `columns` over the old rows would put each figure of a column that moved under another's heading."""
    positions = {column.key: index for index, column in enumerate(old.columns)}
    for index, column in enumerate(new.columns):
        if old.columns[index : index + 1] and old.columns[index].key != column.key and column.key in positions:
            message = f"This moves the column “{column.key}” of the table in {state.title}, but not its cells."
            raise Fault("table-shape", message, column.place, "Give the `rows` too, in the new order of the columns.")
