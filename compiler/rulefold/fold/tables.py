"""Finds a table's rows and columns by name, and checks the shape of an amended table. A line is either."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Literal, TypeAlias

from rulefold.diagnostics import Fault, Place, listed
from rulefold.fold.transaction import Transaction
from rulefold.ir.units import Units
from rulefold.model import Header, ProvisionState, Table, name_key, plain_words, typed_words
from rulefold.source import Text
from rulefold.syntax.bands import TypedBand, parse_band

Axis: TypeAlias = Literal["row", "column"]


def _band(name: str, units: Units, printed: bool = True) -> TypedBand | None:
    try:
        return parse_band(Text(name, Place("")), units, printed)
    except Fault:
        return None


def is_band(name: str, table: Table, units: Units) -> bool:
    """Whether a row of this name is a band in this table."""
    if table.bands is False or not _band(name, units):
        return False
    plain = (_band(row.header.key, units, printed=False) for row in table.rows)
    return bool(table.bands or _band(name, units, printed=False) or any(band and band.ends for band in plain))


def same_band(one: str, other: str, units: Units) -> bool:
    """By value: `below 1,000 grams` is `below 1000 grams`."""
    bands = (_band(name, units) for name in (one, other))
    first, second = (each and (each.band._replace(name=""), [end.type for end in each.ends]) for each in bands)
    return first is not None and first == second


def headers(table: Table, axis: Axis) -> Sequence[Header]:
    return table.columns if axis == "column" else [row.header for row in table.rows]


def table_of(transaction: Transaction, state: ProvisionState, address: Text) -> Table:
    if state.table:
        return state.table
    inside = [child.address for child in transaction.family(state) if child.table and child.address]
    hint = f"Did you mean {listed(inside[:3], 'or')}?" if inside else "Name the provision that holds the table."
    raise Fault("no-table", f"{state.title} has no table.", address.place, hint)


def line_index(transaction: Transaction, state: ProvisionState, table: Table, axis: Axis, name: Text) -> int:
    """Where the row or column with this key or printed heading is. A temporary change keeps to the same key."""
    lines = headers(table, axis)
    if not transaction.first:
        key = transaction.step.remembered.get((axis, name.value))
        found = [index for index, line in enumerate(lines) if line.key == key]
    else:
        found = _matching(lines, name.value, transaction.units)
    if len(found) > 1:
        message = f"The table in {state.title} has {len(found)} {axis}s called “{name.value}”."
        keys = list(dict.fromkeys(lines[index].key for index in found))
        hint = f"Name it by its key: {listed(keys, 'or')}." if len(keys) > 1 else "Amend the table's `rows` whole."
        raise Fault("ambiguous-line", message, name.place, hint)
    if not found:
        raise transaction.not_found(name.value, _no_such_line(transaction, state, lines, axis, name))
    if transaction.first:
        _warn_of_key_clash(transaction, lines, lines[found[0]], axis, name)
    transaction.step.remembered[axis, name.value] = lines[found[0]].key
    return found[0]


def _warn_of_key_clash(
    transaction: Transaction, lines: Sequence[Header], taken: Header, axis: Axis, name: Text, is_restated: bool = False
) -> None:
    """Keys outlive rewording, so one line's key may be what a reader now sees over another."""
    wanted, printed = name_key(name.value), plain_words(taken.heading)
    if name_key(printed) == wanted:
        return
    if other := next((line for line in lines if name_key(plain_words(line.heading)) == wanted), None):
        message = f"“{name.value}” is the key of the {axis} printed “{printed}”, so this changes that {axis}."
        hint = f"For the {axis} that is printed “{name.value}”, give its key, “{other.key}”."
        if is_restated:
            message = f"“{name.value}” is the key of the {axis} printed “{printed}”, so this takes that {axis}'s place."
            hint = f"For the {axis} that is printed “{name.value}”, write {{key: {other.key}, heading: {name.value}}}."
        transaction.report.warning("key-or-heading", message, name.place, hint)


def warn_of_restated_key_clashes(transaction: Transaction, old: Table, given: Sequence[Header], axis: Axis) -> None:
    """A line restated by words alone is matched by key first, though a reader knows another line by those words."""
    lines = headers(old, axis)
    by_key = {line.key: line for line in lines}
    for line in given if old.name and transaction.first else ():
        if line.key == typed_words(line.heading) and line.key in by_key:
            _warn_of_key_clash(transaction, lines, by_key[line.key], axis, Text(line.key, line.place), is_restated=True)


def _matching(lines: Sequence[Header], name: str, units: Units) -> list[int]:
    if exact := [index for index, line in enumerate(lines) if line.key == name]:
        return exact
    wanted, names_a_band, spellings = name_key(name), _band(name, units), list(map(_spellings, lines))
    return (
        [index for index, (key, _) in enumerate(spellings) if key == wanted]
        or [index for index, (_, printed) in enumerate(spellings) if printed == wanted]
        or [index for index, line in enumerate(lines) if names_a_band and same_band(name, line.key, units)]
    )


@lru_cache(maxsize=2**14)
def _spellings(line: Header) -> tuple[str, str]:
    """Its key and its printed words, as names are compared. Each change to a long table asks for them all."""
    return name_key(line.key), name_key(plain_words(line.heading))


def _no_such_line(
    transaction: Transaction, state: ProvisionState, lines: Sequence[Header], axis: Axis, name: Text
) -> Fault:
    keys = [line.key for line in lines]
    near = transaction.layers.guess(name.value, lambda: {*keys, *(plain_words(line.heading) for line in lines)})
    hint = near or f"Its {axis}s are {listed([*keys[:12], 'others'] if len(keys) > 12 else keys)}."
    message = f"The table in {state.title} has no {axis} “{name.value}”."
    return Fault("unknown-row" if axis == "row" else "unknown-column", message, name.place, hint)


def cell_index(transaction: Transaction, state: ProvisionState, table: Table, column: Text) -> int:
    """Where a column's cell is in `Row.cells`."""
    if index := line_index(transaction, state, table, "column", column):
        return index - 1
    message = f"“{column.value}” is the column that names the rows of the table in {state.title}."
    raise Fault("first-column", message, column.place, "Use `amend_row` to reword the name of a row.")


def check_new_line(state: ProvisionState, lines: Sequence[Header], axis: Axis, new: Header) -> None:
    key = name_key(new.key)
    if key and any(name_key(line.key) == key for line in lines):
        raise _repeated(state, axis, new)


def _repeated(state: ProvisionState, axis: Axis, line: Header) -> Fault:
    message = f"The table in {state.title} already has a {axis} “{line.key}”."
    return Fault("duplicate-line", message, line.place, "Amend that one, or give this one a `key` of its own.")


def check_width(state: ProvisionState, table: Table, place: Place | None = None) -> None:
    for row in table.rows:
        if len(row.cells) + 1 != len(table.columns):
            message = (
                f"The row “{row.header.key}” has {len(row.cells) + 1} cells, "
                f"but the table in {state.title} has {len(table.columns)} columns."
            )
            hint = (
                f"Give a cell for each of {listed(column.key for column in table.columns)}. "
                "In a […] row, put quotes around a cell that holds a comma."
            )
            raise Fault("table-shape", message, place or row.header.place, hint)


def check_keys(state: ProvisionState, table: Table) -> None:
    axis: Axis
    for axis in ("row", "column") if table.name else ():
        seen: dict[str, Header] = {}
        for line in headers(table, axis):
            if seen.setdefault(name_key(line.key), line) is not line:
                raise _repeated(state, axis, line)


def check_same_lines(transaction: Transaction, state: ProvisionState, table: Table, axis: Axis) -> None:
    """A temporary change that gives its cells by position no longer fits once the headings change."""
    keys = [line.key for line in headers(table, axis)]
    if transaction.remember(("lines", axis), lambda: keys) != keys:
        message = f"The {axis}s of the table in {state.title} are no longer those for which it was written."
        raise Fault("table-shape", message, transaction.scheduled.change.place)


def with_keys_of(old: Table | None, new: Table, units: Units) -> Table:
    """A row or column that is restated by its printed words keeps its key, so that programs keep working."""
    if old is None or not old.name:
        return new
    names = zip(new.rows, _rekeyed(headers(old, "row"), headers(new, "row"), new, units), strict=True)
    rows = tuple(row if row.header is header else replace(row, header=header) for row, header in names)
    return replace(new, columns=_rekeyed(old.columns, new.columns, new, units), rows=rows)


def _rekeyed(old: Sequence[Header], new: Sequence[Header], table: Table, units: Units) -> tuple[Header, ...]:
    taken = {line.key for line in new}
    keys: dict[str, list[str]] = {}
    for line in old:
        if line.key not in taken:
            keys.setdefault(name_key(plain_words(line.heading)), []).append(line.key)
    known = {line.key for line in old}

    def rekeyed(line: Header) -> Header:
        earlier = keys.get(name_key(line.key), [])
        if len(earlier) != 1 or line.key in known or line.key != typed_words(line.heading):
            return line
        return line if is_band(line.key, table, units) else replace(line, key=earlier.pop())

    return tuple(map(rekeyed, new))
