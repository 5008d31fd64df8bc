"""Reads the JSON records that fill most files, far faster than `CellReader` and with the same values."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from rulefold.diagnostics import Fault, Place
from rulefold.evaluate.calls import to_python
from rulefold.evaluate.given import read_given
from rulefold.evaluate.work_bound import Size, size_of
from rulefold.ir.types import Form, ListOf, Quantity, Record, Type, may_be_none, without_none
from rulefold.ir.units import Units
from rulefold.source import Text
from rulefold.tools.calc.cells import clean_cell
from rulefold.tools.calc.stored_cells import PLAIN_FIGURE
from rulefold.tools.calc.usual_figures import UsualFigures

_LONGEST_FIELD = 100
_REMEMBERED = 10_000
# A record comes as a tuple of pairs, so that a field that is given twice can be seen.
_decode = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=tuple).decode


class _Unusual(Exception):
    pass


class UsualRecords:
    """Reads a record, or a list of them, that has no fault and is within the size `most`."""

    def __init__(self, kind: Type, units: Units, most: Size) -> None:
        self._units, self._most = units, most
        self._read = self._reader(kind)

    def read(self, cell: str) -> Any:
        """None if the cell needs the full reading."""
        try:
            return self._read(_decode(clean_cell(cell)))
        except (_Unusual, Fault, KeyError, TypeError, ValueError, RecursionError):
            return None

    def _reader(self, kind: Type) -> Callable[[Any], Any]:
        match wanted := without_none(kind):
            case ListOf(item):
                read = self._list_reader(self._reader(item))
            case Record(fields):
                read = self._record_reader({name: self._reader(inner) for name, inner in fields})
            case _:
                read = self._field_reader(kind, is_whole=isinstance(wanted, Quantity) and wanted.form is Form.INTEGER)
        return (lambda value: None if value is None else read(value)) if may_be_none(kind) else read

    def _list_reader(self, read_item: Callable[[Any], Any]) -> Callable[[Any], Any]:
        def read(items: Any) -> list[Any]:
            if type(items) is not list or len(items) > self._most.items:
                raise _Unusual
            return list(map(read_item, items))

        return read

    def _record_reader(self, fields: dict[str, Callable[[Any], Any]]) -> Callable[[Any], Any]:
        def read(pairs: Any) -> dict[str, Any]:
            if type(pairs) is tuple:
                record = {name: fields[name](value) for name, value in pairs}
                if len(record) == len(pairs):
                    return record
            raise _Unusual

        return read

    def _field_reader(self, kind: Type, *, is_whole: bool) -> Callable[[Any], Any]:
        def read_in_full(text: str) -> Any:
            return to_python(read_given(Text(text, Place("")), kind, self._units), kind)

        is_figure = isinstance(without_none(kind), Quantity)
        figures = UsualFigures(read_in_full, "point", is_whole=is_whole)

        @lru_cache(maxsize=_REMEMBERED)
        def read(given: Any) -> Any:
            text = str(given).lower() if type(given) is bool else given
            if type(text) is not str or len(text) > _LONGEST_FIELD:
                raise _Unusual
            if is_figure and PLAIN_FIGURE.fullmatch(text) and (figure := figures.read(text)) is not None:
                return figure
            if size_of(value := read_in_full(text)).digits > self._most.digits:
                raise _Unusual
            return value

        return read
