"""`amend`: the keys given are replaced; `define` and `table` key by key."""

from collections.abc import Mapping
from typing import TypeVar

from rulefold.diagnostics import Fault, did_you_mean
from rulefold.fold.changes.children import restate_children
from rulefold.fold.existing import check_existing
from rulefold.fold.finding import subject
from rulefold.fold.numbering import check_depth, present_labels, put_renumbered
from rulefold.fold.tables import check_keys, check_same_lines, check_width, warn_of_restated_namesakes, with_keys_of
from rulefold.fold.transaction import Transaction
from rulefold.model import Amend, Definition, Deleted, PartialProvision, PartialTable, ProvisionState, Table

T = TypeVar("T")


def amend(revision: Transaction, change: Amend) -> None:
    old, amended = subject(revision, change.address), change.amended
    if amended.children is not None:
        revision.involved.update(entry.id for entry in revision.family(old))
    check_existing(revision, old, change.existing)
    present = present_labels(revision, old.id)
    label = present(amended.label) if isinstance(amended.label, str) else amended.label
    if amended.label == revision.settle("label", lambda: old.label):
        label = None  # Merely repeated, so a temporary change must not pin it.
    new = old._replace(
        label=_replaced(old.label, label, "label", old, amended),
        heading=_replaced(old.heading, amended.heading, "heading", old, amended),
        text=_replaced(old.text, amended.text, "text", old, amended),
        table=_table(revision, old, amended),
        closing=_replaced(old.closing, amended.closing, "closing", old, amended),
        definitions=_definitions(revision, old, amended),
    )
    new = put_renumbered(revision, old, new)
    if isinstance(amended.children, Deleted):
        if not revision.children(old.id):
            raise _nothing_to_delete("`provisions`", "provisions", old, amended)
        restate_children(revision, new, (), present)
    elif amended.children is not None:
        restate_children(revision, new, amended.children, present)
        check_depth(revision, new, change.place)


def _replaced(
    held: T | None, given: T | Deleted | None, key: str, entry: ProvisionState, amended: PartialProvision
) -> T | None:
    if not isinstance(given, Deleted):
        return held if given is None else given
    if held is None:
        raise _nothing_to_delete(f"`{key}`", key, entry, amended)
    return None


def _nothing_to_delete(
    what: str, key: str, entry: ProvisionState, amended: PartialProvision, hint: str | None = None
) -> Fault:
    place = amended.places.get(key, amended.place)
    hint = hint or "Check the address, or take this line out."
    return Fault("nothing-to-delete", f"{entry.title} has no {what} to delete.", place, hint)


def _definitions(revision: Transaction, entry: ProvisionState, amended: PartialProvision) -> Mapping[str, Definition]:
    given = amended.definitions
    if given is None or isinstance(given, Deleted):
        return _replaced(entry.definitions or None, given, "define", entry, amended) or {}
    definitions = dict(entry.definitions)
    for name, definition in given.items():
        revision.mentions.add(("name", name))
        if not isinstance(definition, Deleted):
            definitions[name] = definition
            revision.restated.add(("define", name))
        elif definitions.pop(name, None) is None:
            elsewhere = [f"It is defined in {other.title}." for other in revision.find(("name", name))]
            hint = elsewhere[0] if elsewhere else did_you_mean(name, entry.definitions)
            raise revision.lacking(name, _nothing_to_delete(f"definition {name}", name, entry, amended, hint))
    return definitions


def _table(revision: Transaction, entry: ProvisionState, amended: PartialProvision) -> Table | None:
    given = amended.table
    if not isinstance(given, PartialTable):
        return _replaced(entry.table, given, "table", entry, amended)
    held = entry.table or Table(None, None, (), (), given.place)
    if entry.table is None and (given.columns is None or given.rows is None):
        message = f"{entry.title} has no table to amend."
        raise Fault("no-table", message, given.place, "Check the address. A new table needs `columns` and `rows`.")
    if (given.columns is None) != (given.rows is None):
        check_same_lines(revision, entry, held, "column")
    table = Table(
        _replaced(held.name, given.name, "name", entry, amended),
        _replaced(held.values, given.values, "values", entry, amended),
        held.columns if given.columns is None else given.columns,
        held.rows if given.rows is None else given.rows,
        given.place,
    )
    warn_of_restated_namesakes(revision, held, given.columns or (), "column")
    warn_of_restated_namesakes(revision, held, [row.header for row in given.rows or ()], "row")
    table = with_keys_of(entry.table, table, revision.units)
    check_width(entry, table, given.place if given.rows is None else None)
    check_keys(entry, table)
    if given.rows is None:
        _check_no_column_moves(entry, held, table)
    return table


def _check_no_column_moves(entry: ProvisionState, old: Table, new: Table) -> None:
    """New `columns` over the old rows would put each figure of a column that moved under another's heading."""
    positions = {column.key: index for index, column in enumerate(old.columns)}
    for index, column in enumerate(new.columns):
        if old.columns[index : index + 1] and old.columns[index].key != column.key and column.key in positions:
            message = f"This moves the column “{column.key}” of the table in {entry.title}, but not its cells."
            raise Fault("table-shape", message, column.place, "Give the `rows` too, in the new order of the columns.")
