"""Reads a Parquet list or struct as an input that is a list or a record."""

from __future__ import annotations

import json
import re
from datetime import datetime
from decimal import Decimal
from typing import Any

from rulefold.diagnostics import Fault
from rulefold.ir.types import ListOf, Record, Type, core_type, may_be_none, without_none
from rulefold.ir.units import Units
from rulefold.tools.calc.stored_cells import StoredCell, moment_cell

_LIST_MARKS = re.compile(r'[][;"\n]')


class NestedCell(StoredCell):
    """As a string it is JSON."""

    parts: list[Any] | dict[str, Any]

    def as_input(self, kind: Type, units: Units) -> str:
        if isinstance(core_type(kind), Record):
            return _json(_without_blank_fields(self.parts, kind))
        return _literal(self.parts, kind)


def nested_cell(parts: list[Any] | dict[str, Any]) -> NestedCell:
    cell = NestedCell(_json(parts))
    cell.parts, cell.holds_text = parts, _holds_text(parts)
    return cell


def plain_text(value: Any) -> str:
    if isinstance(value, bytes):
        return value.decode(errors="backslashreplace")
    if isinstance(value, datetime):
        return str(moment_cell(value))
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


def _json(value: Any) -> str:
    return json.dumps(value, default=plain_text, ensure_ascii=False)


def _holds_text(value: Any) -> bool:
    return any(map(_holds_text, value)) if isinstance(value, list) else isinstance(value, str | bytes)


def _without_blank_fields(value: Any, kind: Type) -> Any:
    """A struct cannot leave a field out, so a null does, as a blank cell would."""
    match value, without_none(kind):
        case list(), ListOf(item):
            return [_without_blank_fields(each, item) for each in value]
        case dict(), Record() as record:
            kinds, defaults = dict(record.fields), dict(record.defaults)
            return {
                name: _without_blank_fields(each, kinds[name]) if name in kinds else each
                for name, each in value.items()
                if each is not None or name not in defaults
            }
    return value


def _literal(value: Any, kind: Type) -> str:
    """The value as a cell would hold it. A semicolon follows each item, so that no comma is taken to part two."""
    if isinstance(value, list) and isinstance(wanted := without_none(kind), ListOf):
        items = ((_literal(item, wanted.item), item and isinstance(item, list)) for item in value)
        return "".join(f"[{text}];" if is_list else f"{text};" for text, is_list in items) or "[]"
    if isinstance(value, list | dict) or (value is None and not may_be_none(kind)):
        found = "An item is null" if value is None else f"This is a {'list' if isinstance(value, list) else 'record'}"
        raise Fault("bad-value", f"{found}, but {kind} is wanted.", None)
    if _LIST_MARKS.search(text := "none" if value is None else plain_text(value)):
        raise Fault("bad-value", f"The item `{text}` has a semicolon, bracket, double quote or line break.", None)
    return text
