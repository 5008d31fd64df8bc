"""Reads a column's cells, many at a time, as the values of an input or as the dates of their rows."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from rulefold.diagnostics import Fault
from rulefold.evaluate.calls import to_python
from rulefold.evaluate.given import read_given
from rulefold.evaluate.work_bound import Size, size_of
from rulefold.ir.types import DATE, TEXT, Form, ListOf, Quantity, Record, Type, core_type, without_none
from rulefold.tools.calc.cells import CellReader, clean_cell, holds_figures
from rulefold.tools.calc.dates import cell_date
from rulefold.tools.calc.heading_units import HeadingUnit
from rulefold.tools.calc.sheets import TypedCell
from rulefold.tools.calc.usual_figures import MOST_DIGITS, UsualFigures
from rulefold.tools.calc.usual_records import UsualRecords

USUAL_SIZE = Size(MOST_DIGITS, 64)

_PLAIN_TEXT = re.compile(r"(?!(?i:none|not applicable)$|Err:)[A-Za-z0-9](?:[ -~]*[!-~])?")
_BARE_ITEMS = re.compile("[-0-9.;]+")
_LONGEST_REMEMBERED = 100


class Refused(NamedTuple):
    """Stands for a cell that cannot be read."""

    reason: str


class Oversized(NamedTuple):
    """Holds a value that is beyond `USUAL_SIZE`."""

    value: Any


def reason_for(fault: Fault) -> str:
    return " ".join(f"{fault.diagnostic.message} {fault.diagnostic.hint or ''}".split())


class _Memo(dict[str, Any]):
    """Remembers what short cells were read as, and starts afresh when it is full."""

    def __init__(self, read: Callable[[str], Any], room: int) -> None:
        self._read, self._room = read, room

    def __missing__(self, cell: str) -> Any:
        value = self._read(cell)
        if len(self) >= self._room:
            self.clear()
        if len(cell) <= _LONGEST_REMEMBERED:
            self[cell] = value
        return value


class InputColumn:
    """`blank` is the value of a blank cell, or `OMITTED`."""

    def __init__(self, kind: Type, reader: CellReader, unit: HeadingUnit | None, blank: Any) -> None:
        self._kind, self._reader, self._unit, self._blank = kind, reader, unit, blank
        self._wanted = wanted = without_none(kind)
        self._together: Callable[[list[str]], list[Any] | None] | None = None
        """A quick way to read many cells at once. It gives None unless all are plain."""
        self._usual: Callable[[str], Any] | None = None
        """A quick way to read most cells. It gives None for the others."""
        if wanted is TEXT:
            self._usual = lambda cell: cell if _PLAIN_TEXT.fullmatch(cell) else None
        elif holds_figures(wanted) and not isinstance(wanted, ListOf):
            figures = self._usual_figures(wanted)
            self._usual, self._together = figures.read, figures.read_all
        elif isinstance(wanted, ListOf) and holds_figures(item := wanted.item) and not isinstance(item, ListOf):
            figures = self._usual_figures(item)
            self._usual, self._together = self._list_reader(wanted, figures), partial(_bare_lists, figures)
        elif isinstance(core_type(kind), Record):
            self._usual = UsualRecords(kind, reader.units, USUAL_SIZE).read
        # There is room for every day of a lifetime, where no quicker way is known.
        self._memo = _Memo(self._read_cell, 2_000 if self._usual else 40_000)
        self._typed = (
            self if reader.decimal == "point" else InputColumn(kind, replace(reader, decimal="point"), unit, blank)
        )

    def read(self, cells: list[str], *, may_be_typed: bool) -> list[Any]:
        """For each cell a value, `Refused` or `Oversized`."""
        if may_be_typed:
            return [self._read_typed(cell) if isinstance(cell, TypedCell) else self._read_text(cell) for cell in cells]
        if self._together and (together := self._together(cells)):
            return together
        if self._usual is None:
            return list(map(self._memo.__getitem__, cells))
        memo, values = self._memo, map(self._usual, cells)
        return [memo[cell] if value is None else value for cell, value in zip(cells, values, strict=True)]

    def _read_typed(self, cell: TypedCell) -> Any:
        try:
            column = self if cell.holds_text else self._typed
            return column._read_text(str.__str__(cell.as_input(self._kind, self._reader.units)))
        except Fault as fault:
            return Refused(reason_for(fault))

    def _read_text(self, cell: str) -> Any:
        value = self._usual(cell) if self._usual else None
        return self._memo[cell] if value is None else value

    def _read_cell(self, cell: str) -> Any:
        if not (typed := clean_cell(cell)):
            return self._blank
        try:
            value = self._read_in_full(typed, self._kind)
        except Fault as fault:
            return Refused(reason_for(fault))
        size = size_of(value)
        return value if size.digits <= USUAL_SIZE.digits and size.items <= USUAL_SIZE.items else Oversized(value)

    def _read_in_full(self, typed: str, kind: Type) -> Any:
        return to_python(read_given(self._reader.read(typed, kind, self._unit), kind, self._reader.units), kind)

    def _usual_figures(self, kind: Type) -> UsualFigures:
        is_whole = isinstance(leaf := without_none(kind), Quantity) and leaf.form is Form.INTEGER
        # An item of a list is not cleaned again, so there `="5"` is no figure.
        clean = str.strip if isinstance(self._wanted, ListOf) else clean_cell
        return UsualFigures(lambda cell: self._read_in_full(clean(cell), kind), self._reader.decimal, is_whole=is_whole)

    def _list_reader(self, kind: ListOf, figures: UsualFigures) -> Callable[[str], Any]:
        def read(cell: str) -> list[Any] | None:
            try:
                items = self._reader.items(clean_cell(cell), kind)
            except Fault:
                return None
            if not 0 < len(items) <= USUAL_SIZE.items:
                return None
            return _every_figure(figures, list(map(str.strip, items)))

        return read


def _bare_lists(figures: UsualFigures, cells: list[str]) -> list[Any] | None:
    """Reads cells such as `4.98;-5` as one long list, and then cuts it up."""
    text, counts = ";".join(cells), [cell.count(";") + 1 for cell in cells]
    if not _BARE_ITEMS.fullmatch(text) or max(counts) > USUAL_SIZE.items:
        return None
    if (values := _every_figure(figures, text.split(";"))) is None:
        return None
    return [values[start:end] for start, end in pairwise(accumulate(counts, initial=0))]


def _every_figure(figures: UsualFigures, items: list[str]) -> list[Any] | None:
    values = figures.read_all(items) or list(map(figures.read, items))
    return None if any(value is None for value in values) else values


class DateColumn:
    """The column `on`. `blank` is the date of a blank cell, if `--on` gives one."""

    def __init__(self, reader: CellReader, blank: date | None) -> None:
        self._reader, self._blank, self._memo = reader, blank, _Memo(self._read_cell, 40_000)

    def read(self, cells: list[str], *, may_be_typed: bool) -> list[Any]:
        """For each cell a date or `Refused`."""
        return list(map(self._memo.__getitem__, cells))

    def _read_cell(self, cell: str) -> date | Refused:
        try:
            typed = clean_cell(cell.as_input(DATE, self._reader.units) if isinstance(cell, TypedCell) else cell)
            if typed:
                return cell_date(typed, self._reader.dates)
        except Fault as fault:
            return Refused(reason_for(fault))
        return self._blank or Refused("The date is blank. Fill it in, or add --on DATE for such rows.")
