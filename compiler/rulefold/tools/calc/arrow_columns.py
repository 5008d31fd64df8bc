"""The Arrow type that holds a column exactly. The digits that it needs are known only when every row has been seen."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date, datetime, time
from decimal import Decimal
from fractions import Fraction
from typing import Any

import pyarrow as pa

from rulefold.ir.printing import to_decimal
from rulefold.ir.types import BOOLEAN, DATE, TIME, Form, ListOf, Quantity, Record, Type, is_money, without_none
from rulefold.tools.calc.stored_cells import PLAIN_FIGURE, StoredCell

_MOST_DIGITS = 38
_SIMPLE_TYPES = {bool: pa.bool_(), date: pa.date32(), datetime: pa.timestamp("us"), time: pa.time64("us")}
_SIMPLE_RESULTS: dict[Type, type] = {BOOLEAN: bool, DATE: date, TIME: time}


class FigureColumn:
    """A decimal of 38 digits, or text if some figure has more."""

    def __init__(self) -> None:
        self.whole = self.places = 0

    def measure(self, digits: str) -> str:
        whole, _, places = digits.partition(".")
        self.whole, self.places = max(self.whole, len(whole.lstrip("-0"))), max(self.places, len(places))
        return digits

    @property
    def type(self) -> pa.DataType:
        return pa.decimal128(_MOST_DIGITS, self.places) if self.whole + self.places <= _MOST_DIGITS else pa.string()


class ResultColumn:
    """Results of one type. They are kept with their figures as text, and cast once `type` is known."""

    def __init__(self, kind: Type) -> None:
        self.kind = kind = without_none(kind)
        self._figures = FigureColumn()
        self._parts: dict[str, ResultColumn] = {}
        if isinstance(kind, ListOf):
            self._parts = {"item": ResultColumn(kind.item)}
        elif isinstance(kind, Record):
            self._parts = {name: ResultColumn(inner) for name, inner in kind.fields}

    def parse(self, text: str) -> Any:
        """What `keep` gives, for a result that is not a list or a record, from its text."""
        if isinstance(self.kind, Quantity):
            return self.keep(Fraction(text)) if self.kind.form is Form.FRACTION else self._figures.measure(text)
        if is_money(self.kind):
            amount, _, currency = text.partition(" ")
            return {"amount": self._figures.measure(amount), "currency": currency}
        if self.kind is BOOLEAN:
            return text == "true"
        return (
            date.fromisoformat(text) if self.kind is DATE else time.fromisoformat(text) if self.kind is TIME else text
        )

    def keep(self, value: Any) -> Any:
        match self.kind:
            case _ if value is None:
                return None
            case Quantity(Form.FRACTION):
                parts = (self._figures.measure(f"{Decimal(part):f}") for part in value.as_integer_ratio())
                return dict(zip(("numerator", "denominator"), parts, strict=True))
            case Quantity():
                return self._figure(value)
            case ListOf():
                return list(map(self._parts["item"].keep, value))
            case Record():
                return {name: part.keep(value.get(name)) for name, part in self._parts.items()}
            case _ if is_money(self.kind):
                return {"amount": self._figure(value[0]), "currency": value[1]}
        return value if self.kind in _SIMPLE_RESULTS else str(value)

    def array(self, kept: list[Any]) -> pa.Array:
        return pa.array(kept, self.type(as_kept=True)).cast(self.type())

    def type(self, *, as_kept: bool = False) -> pa.DataType:
        figure = pa.string() if as_kept else self._figures.type
        match self.kind:
            case Quantity(Form.FRACTION):
                return pa.struct({"numerator": figure, "denominator": figure})
            case Quantity():
                return figure
            case ListOf():
                return pa.list_(self._parts["item"].type(as_kept=as_kept))
            case Record():
                return pa.struct({name: part.type(as_kept=as_kept) for name, part in self._parts.items()})
            case _ if is_money(self.kind):
                return pa.struct({"amount": figure, "currency": pa.string()})
        return _SIMPLE_TYPES[_SIMPLE_RESULTS[self.kind]] if self.kind in _SIMPLE_RESULTS else pa.string()

    def _figure(self, value: Decimal | Fraction | int) -> str:
        return self._figures.measure(f"{to_decimal(value) if isinstance(value, Fraction) else Decimal(value):f}")


class CopiedColumn:
    """A column of a workbook or a CSV file. It is text unless all its cells are figures, or all of one other type."""

    def __init__(self) -> None:
        self._figures, self._kinds = FigureColumn(), set[type]()

    def keep(self, cells: Iterable[str]) -> list[str | None]:
        for cell in () if str in self._kinds else set(filter(None, cells)):
            kind = type(cell.value) if isinstance(cell, StoredCell) else str
            if kind is float and PLAIN_FIGURE.fullmatch(cell):
                self._figures.measure(cell)
            elif kind not in _SIMPLE_TYPES or getattr(getattr(cell, "value", None), "tzinfo", None):
                kind = str
            self._kinds.add(kind)
        return [str(cell) or None for cell in cells]

    @property
    def type(self) -> pa.DataType:
        kinds = {datetime} if self._kinds == {date, datetime} else self._kinds
        kind = next(iter(kinds)) if len(kinds) == 1 else str
        return self._figures.type if kind is float else _SIMPLE_TYPES.get(kind, pa.string())

    def array(self, kept: list[str | None]) -> pa.Array:
        if pa.types.is_time(self.type):  # Arrow has no cast from text to a time.
            return pa.array([text and time.fromisoformat(text) for text in kept], self.type)
        return pa.array(kept, pa.string()).cast(self.type)
