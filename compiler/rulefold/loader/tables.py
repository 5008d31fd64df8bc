"""Reads tables, whole or in part. Cells stay as text; the type checker reads their values."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal, cast

from rulefold.diagnostics import Fault, Place, Related
from rulefold.loader.source_file import SourceFile, items, line, normalised_name, optional_text, text
from rulefold.model import DELETED, Deleted, Header, PartialTable, Row, Table, Words, parse_words
from rulefold.source import Entries, Items, Text, YamlNode
from rulefold.syntax.names import check_full_name


def read_table(node: Entries, source: SourceFile) -> Table | None:
    """The table, or None if any part is invalid, since an incomplete table would give wrong answers."""
    part = read_partial_table(node, source)
    if part is None:
        return None
    if (key := "values" if part.values else "bands" if part.bands else None) and not isinstance(part.name, str):
        hint = f"Give the table a name, or remove {key}."
        fault = Fault("wrong-keys", f"Only a table with a name can have “{key}”.", node.keys[key], hint)
        source.reject(fault, node.place)
        return None
    name = part.name if isinstance(part.name, str) else None
    values = None if isinstance(part.values, Deleted) else part.values
    return Table(name, values, part.columns or (), part.rows or (), node.place, part.bands)


def read_partial_table(node: Entries, source: SourceFile) -> PartialTable | None:
    skip_count = source.skip_count
    name = line(node, "name")
    if name and name != "deleted":
        source.attempt(lambda place: check_full_name(name, "a table", place), text(node, "name").place, node.place)
    columns = tuple(read_header(column, source) for column in items(node, "columns"))
    typed_rows = [row for row in items(node, "rows") if isinstance(row, Items) and not row.incomplete]
    rows = tuple(read_row(row, source) for row in typed_rows)
    if not node.incomplete:
        _check_lengths(typed_rows, len(columns), source)
    is_named = name not in (None, "deleted")
    _check_keys(zip(columns[1:], items(node, "columns")[1:], strict=True), "column", is_named, source)
    row_names = [(row.header, typed.items[0]) for row, typed in zip(rows, typed_rows, strict=True)]
    _check_keys(row_names, "row", is_named, source)
    if node.incomplete or source.skip_count > skip_count:
        for place in node.keys.values():
            source.skip(place)
        return None
    values, bands = line(node, "values"), line(node, "bands")
    return PartialTable(
        node.place,
        DELETED if name == "deleted" else name,
        DELETED if values == "deleted" else cast("Literal['money', 'text'] | None", values),
        columns if "columns" in node.entries else None,
        rows if "rows" in node.entries else None,
        bands.casefold() in ("true", "yes") if bands else None,
    )


def read_row(node: Items, source: SourceFile) -> Row:
    return Row(read_header(node.items[0], source), tuple(read_cell(cell, source) for cell in node.items[1:]))


def read_cell(node: YamlNode, source: SourceFile) -> Words:
    """The cell's words. If they are invalid, the result is blank and `source.skip_count` goes up."""
    return source.attempt(parse_words, cast(Text, node), node.place) or Words((), node.place)


def read_header(node: YamlNode, source: SourceFile) -> Header:
    if not isinstance(node, Entries):
        return Header(cast(Text, node).value.replace("\n", " "), read_cell(node, source), None, node.place)
    key, heading = optional_text(node, "key"), optional_text(node, "heading")
    header = read_header(heading or text(node, "key"), source)
    return replace(header, key=key.value if key else header.key, group=source.plain(node, "group"), place=node.place)


def _check_lengths(rows: list[Items], columns: int, source: SourceFile) -> None:
    """Checks each row against the number of columns or, without columns, the most common row length."""
    lengths = [len(row.items) for row in rows]
    wanted = columns or max(dict.fromkeys(lengths), key=lengths.count, default=0)
    for row in rows:
        if (found := len(row.items)) != wanted:
            measure = f"the table has {wanted} column{'s' * (wanted != 1)}" if columns else f"the others have {wanted}"
            hint = "Put a cell that holds a comma in quotes." if found > wanted else 'Write "" for a blank cell.'
            message = f"This row has {found} cell{'s' * (found != 1)}, counting its name, but {measure}."
            source.reject(Fault("row-length", message, row.place, hint), row.place)


def _check_keys(headers: Iterable[tuple[Header, YamlNode]], axis: str, is_named: bool, source: SourceFile) -> None:
    """A table that is only printed may repeat its words, but not a key that was given for the purpose."""
    seen: dict[str, Place] = {}
    for header, typed in headers:
        key = normalised_name(header.key)
        if is_named and not key:
            message = f"In a table with a name, every {axis} needs a name."
            source.reject(Fault("empty-value", message, header.place, "Fill it in."), header.place)
        elif key in seen and (is_named or (isinstance(typed, Entries) and "key" in typed.entries)):
            hint = "Give each its own key, as in {key: first, heading: The printed words}."
            message = f"There are two {axis}s called “{header.key}”."
            fault = Fault("repeated-header", message, header.place, hint, Related(seen[key], "The first is here."))
            source.reject(fault, header.place)
        seen.setdefault(key, header.place)
