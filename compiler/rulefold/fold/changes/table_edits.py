"""The changes to one cell, row or column of a table."""

from dataclasses import replace
from typing import TypeVar

from rulefold.diagnostics import Fault, listed
from rulefold.fold.addressing import subject
from rulefold.fold.existing import check_existing_cell
from rulefold.fold.tables import (
    Axis,
    cell_index,
    check_new_line,
    check_same_lines,
    check_width,
    headers,
    is_band,
    line_index,
    table_of,
)
from rulefold.fold.transaction import Transaction
from rulefold.ir.units import Units
from rulefold.model import (
    AmendCell,
    AmendHeader,
    Deleted,
    DeleteLine,
    Header,
    InsertColumn,
    InsertRow,
    Position,
    ProvisionState,
    Table,
    Words,
    name_key,
    plain_words,
)
from rulefold.source import Text

T = TypeVar("T")


def amend_cell(transaction: Transaction, change: AmendCell) -> None:
    state, table = _table_at(transaction, change.address)
    down, across = (
        line_index(transaction, state, table, "row", change.row),
        cell_index(transaction, state, table, change.column),
    )
    row, column = table.rows[down], table.columns[across + 1]
    part = f"the cell in row “{row.header.key}”, column “{column.key}”"
    check_existing_cell(transaction, state, part, change.existing, row.cells[across])
    transaction.restated.add(cell := ("cell", row.header.key, column.key))
    if change.existing:
        transaction.quoted.add((state.id, cell))
    row = replace(row, cells=_spliced(row.cells, across, 1, change.amended))
    transaction.put(state._replace(table=replace(table, rows=_spliced(table.rows, down, 1, row))))


def insert_row(transaction: Transaction, change: InsertRow) -> None:
    state, table = _table_at(transaction, change.address)
    check_same_lines(transaction, state, table, "column")
    check_width(state, replace(table, rows=(change.row,)))
    check_new_line(state, headers(table, "row"), "row", change.row.header)
    index = _insertion_index(transaction, state, table, "row", change.position)
    transaction.put(state._replace(table=replace(table, rows=_spliced(table.rows, index, 0, change.row))))


def insert_column(transaction: Transaction, change: InsertColumn) -> None:
    state, table = _table_at(transaction, change.address)
    check_new_line(state, table.columns, "column", change.column)
    index = _insertion_index(transaction, state, table, "column", change.position)
    if index == 0:
        message = f"No column can come before the one that names the rows of the table in {state.title}."
        raise Fault("first-column", message, change.place, f"Put it `after: {table.columns[0].key}`.")
    cells = _cells_by_row(transaction, state, table, change)
    rows = (replace(row, cells=_spliced(row.cells, index - 1, 0, cells[down])) for down, row in enumerate(table.rows))
    columns = _spliced(table.columns, index, 0, change.column)
    transaction.put(state._replace(table=replace(table, columns=columns, rows=tuple(rows))))


def _cells_by_row(
    transaction: Transaction, state: ProvisionState, table: Table, change: InsertColumn
) -> dict[int, Words]:
    cells: dict[int, Words] = {}
    for name, cell in change.cells:
        down = line_index(transaction, state, table, "row", name)
        if down in cells:
            message = f"The row “{table.rows[down].header.key}” is given two cells."
            raise Fault("duplicate-line", message, name.place, "Keep one of them.")
        cells[down] = cell
    if missing := [f"“{row.header.key}”" for down, row in enumerate(table.rows) if down not in cells]:
        message = f"The new column of the table in {state.title} has no cell for {listed(missing)}."
        empty = "`not applicable` or `unknown`" if table.name else '""'
        raise Fault("table-shape", message, change.place, f"Give every row a cell; write {empty} where it has none.")
    return cells


def amend_header(transaction: Transaction, change: AmendHeader) -> None:
    state, table = _table_at(transaction, change.address)
    index = line_index(transaction, state, table, change.axis, change.name)
    header = _reworded(state, table, headers(table, change.axis)[index], change, transaction.units)
    if change.axis == "column":
        table = replace(table, columns=_spliced(table.columns, index, 1, header))
    else:
        table = replace(table, rows=_spliced(table.rows, index, 1, replace(table.rows[index], header=header)))
    transaction.put(state._replace(table=table))


def _reworded(state: ProvisionState, table: Table, header: Header, change: AmendHeader, units: Units) -> Header:
    if isinstance(change.group, Deleted) and header.group is None:
        message = f"The {change.axis} “{header.key}” of the table in {state.title} has no `group` to delete."
        raise Fault("nothing-to-delete", message, change.place, "Take `group` out of this change.")
    if change.heading and table.name and change.axis == "row" and is_band(header.key, table, units):
        old, new = plain_words(header.heading), plain_words(change.heading)
        if name_key(old) == name_key(header.key) != name_key(new) and is_band(new, table, units):
            message = f"The row would read “{new}”, while results went on using the band “{header.key}”."
            hint = "`amend_row` changes only the printed words. To change a band, amend the table's `rows`."
            raise Fault("band-reworded", message, change.heading.place, hint)
    group = None if isinstance(change.group, Deleted) else change.group or header.group
    return replace(header, heading=change.heading or header.heading, group=group)


def delete_line(transaction: Transaction, change: DeleteLine) -> None:
    state, table = _table_at(transaction, change.address)
    index = line_index(transaction, state, table, change.axis, change.name)
    if change.axis == "row":
        table = replace(table, rows=_spliced(table.rows, index, 1))
    elif index == 0:
        message = f"“{change.name.value}” names the rows of the table in {state.title}, and cannot be deleted."
        raise Fault("first-column", message, change.name.place, "Amend the table's `columns` and `rows` instead.")
    else:
        rows = tuple(replace(row, cells=_spliced(row.cells, index - 1, 1)) for row in table.rows)
        table = replace(table, columns=_spliced(table.columns, index, 1), rows=rows)
    if table.name and (not table.rows or len(table.columns) < 2):
        message = f"This would leave the table in {state.title} with no cells."
        hint = f"Insert the new {change.axis} first, or amend the provision with `table: deleted`."
        raise Fault("table-shape", message, change.name.place, hint)
    transaction.put(state._replace(table=table))


def _table_at(transaction: Transaction, address: Text) -> tuple[ProvisionState, Table]:
    state = subject(transaction, address)
    table = table_of(transaction, state, address)
    if table.name:
        transaction.touched.add(("name", table.name))
    return state, table


def _insertion_index(
    transaction: Transaction, state: ProvisionState, table: Table, axis: Axis, position: Position | None
) -> int:
    if position is None:
        return len(headers(table, axis))
    return line_index(transaction, state, table, axis, position.anchor) + (position.relation == "after")


def _spliced(items: tuple[T, ...], index: int, dropped: int, *added: T) -> tuple[T, ...]:
    return items[:index] + added + items[index + dropped :]
