"""The Python types and literals of the language's values."""

from __future__ import annotations

import re
from datetime import date, time
from decimal import Decimal
from fractions import Fraction
from typing import Any

from rulefold.backends.python.layout import INDENT, docstring, quoted
from rulefold.backends.python.namespace import Namespace
from rulefold.evaluate.results import record_stem
from rulefold.ir.printing import figure_digits
from rulefold.ir.types import (
    Choice,
    Form,
    ListOf,
    Maybe,
    Quantity,
    Record,
    Simple,
    Type,
    Zipped,
    is_money,
    without_none,
)
from rulefold.ir.units import Unit, Units
from rulefold.lower.versions import runtime_type
from rulefold.runtime.dates import Month
from rulefold.runtime.figures import Money, plain
from rulefold.runtime.money import UnroundedMoney

_FORMS: dict[Form, type] = {Form.INTEGER: int, Form.DECIMAL: Decimal, Form.FRACTION: Fraction}
_SIMPLE: dict[Type, type] = {
    Simple.BOOLEAN: bool,
    Simple.TEXT: str,
    Simple.DATE: date,
    Simple.MONTH: Month,
    Simple.TIME: time,
    Simple.MONEY: Money,
    Simple.UNROUNDED_MONEY: UnroundedMoney,
}


class RecordClasses:
    """One named tuple for each shape of record in the package, named for its fields."""

    def __init__(self, units: Units) -> None:
        self.units = units
        self._names: dict[Type, str] = {}

    def name(self, record: Record) -> str:
        shape = runtime_type(record)
        if shape not in self._names:
            stem = record_stem(record)
            numbered = (f"{stem}{number if number > 1 else ''}" for number in range(1, len(self._names) + 2))
            self._names[shape] = next(name for name in numbered if name not in self._names.values())
        return self._names[shape]

    def file(self) -> str | None:
        fields = (name for record in self._names if isinstance(record, Record) for name, _ in record.fields)
        space, classes, done = Namespace([*fields, *self._names.values()], "."), list[str](), set[Type]()
        values = Values(space, self, in_records=True)

        def write(kind: Type) -> None:
            while isinstance(kind, ListOf | Maybe):
                kind = kind.item if isinstance(kind, ListOf) else kind.value
            if isinstance(kind, Record) and kind not in done:
                done.add(kind)
                for _, inner in kind.fields:
                    write(inner)
                classes.extend(["", "", f"class {self.name(kind)}({space.imported('typing', 'NamedTuple')}):"])
                classes.extend(field_line(name, values.annotation(inner)) for name, inner in kind.fields)
                if self.name(kind) != record_stem(kind):
                    classes.extend(["", "", f"{self.name(kind)}.__name__ = {quoted(record_stem(kind))}"])

        for record in list(self._names):
            write(record)
        head = docstring(["The results that have several fields."])
        return "\n".join([*head, "", *space.imports(), *classes, ""]) if classes else None


def field_line(name: str, annotation: str) -> str:
    hides_a_method = name in ("count", "index")
    return f"{INDENT}{name}: {annotation}" + "  # type: ignore[assignment]" * hides_a_method


class Values:
    """Writes types and values for one file."""

    def __init__(self, space: Namespace, records: RecordClasses, in_records: bool = False) -> None:
        self.space, self.records, self.units, self._in_records = space, records, records.units, in_records
        self._dates: dict[date, str] = {}
        self.readers: dict[str, str] = {}
        """The name of each function in this file that checks a record, by its code."""

    def annotation(self, kind: Type) -> str:
        use = self.space.use
        match kind:
            case Quantity(form):
                return use(_FORMS[form])
            case Choice():
                return use(str)
            case ListOf(item):
                return f"{use(list)}[{self.annotation(item)}]"
            case Maybe(inner):
                return f"{self.annotation(inner)} | None"
            case Zipped(items):
                return f"{use(tuple)}[{', '.join(map(self.annotation, items))}]"
            case Record():
                name = self.records.name(kind)
                return name if self._in_records else self.space.imported(f"{self.space.to_package}_records", name)
            case Simple.NONE:
                return "None"
            case Simple.NEVER:
                return self.space.imported("typing", "Never")
        return use(_SIMPLE[kind])

    def literal(self, value: Any, kind: Type) -> str:
        """An expression that builds the value."""
        kind, use = without_none(kind), self.space.use
        if value is None or isinstance(value, bool):
            return repr(value)
        if isinstance(kind, Quantity):
            return self._figure(value, kind.form, kind.unit)
        if isinstance(kind, ListOf):
            return f"[{', '.join(self.literal(item, kind.item) for item in value)}]"
        match value:
            case str():
                return quoted(value)
            case date():
                return f"{use(date)}({value.year}, {value.month}, {value.day})"
            case Month():
                return f"{use(Month)}({value.year}, {value.month})"
            case time():
                return f"{use(time)}({value.hour}, {value.minute}{f', {value.second}' if value.second else ''})"
        amount, currency = value
        if kind is Simple.UNROUNDED_MONEY:
            return f"{use(UnroundedMoney)}({self._figure(amount, Form.FRACTION, None)}, {quoted(currency)})"
        return f"{use(Money)}({self._figure(amount, Form.DECIMAL, Unit.named(currency))}, {quoted(currency)})"

    def _figure(self, value: Fraction, form: Form, unit: Unit | None) -> str:
        if form is Form.INTEGER:
            return str(value)
        if form is Form.FRACTION:
            return f"{self.space.use(Fraction)}({str(value).replace('/', ', ')})"
        digits = figure_digits(value, unit, self.units)
        code = f"{self.space.use(Decimal)}({quoted(digits) if '.' in digits else digits})"
        is_tiny = 0 < abs(value.numerator) * 10**6 < value.denominator
        return f"{self.space.runtime('figures', 'exactly')}().run({self.space.use(plain)}, {code})" if is_tiny else code

    def constant(self, value: Any, kind: Type, words: str | None = None) -> str:
        """The value inside a formula: a module constant, if building it on each call would take time."""
        if kind is Simple.DATE and not words:  # Every function of a module tests the same few dates.
            if value not in self._dates:
                self._dates[value] = self.constant(value, kind, self._in_words(value, kind))
            return self._dates[value]
        code, kind = self.literal(value, kind), without_none(kind)
        if value is None or isinstance(value, bool | str) or isinstance(kind, ListOf) or not code.endswith(")"):
            return code
        return self.space.constant(re.sub(r"[^A-Z0-9]+", "_", f"_{words or self._in_words(value, kind)}".upper()), code)

    def _in_words(self, value: Any, kind: Type) -> str:
        if isinstance(kind, Quantity):
            digits = figure_digits(abs(value), kind.unit, self.units).replace("/", " over ")
            noun = "fraction" if kind.form is Form.FRACTION else kind.unit or "number"
            return f"{noun} {'minus ' * (value < 0)}{digits}"
        if isinstance(value, time):
            return f"time {value.isoformat('seconds' if value.second else 'minutes')}"
        return f"{value[1]} {value[0]} {kind}" if is_money(kind) else f"{kind} {value}"
