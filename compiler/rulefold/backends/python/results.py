"""An interpreter's value, written as Python shows the same result of the generated package."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from rulefold.backends.python.values import record_stem
from rulefold.ir.types import MONEY, Form, ListOf, Quantity, Record, Type, without_none
from rulefold.runtime.figures import Money, exactly, plain, plain_amount
from rulefold.syntax import Units
from rulefold.syntax.literals import to_decimal


def result_repr(value: Any, kind: Type, units: Units) -> str:
    match without_none(kind):
        case _ if value is None:
            return "None"
        case Quantity(Form.INTEGER):
            return repr(int(value))
        case Quantity(Form.FRACTION):
            return repr(Fraction(value))
        case Quantity(_, unit):
            return repr(exactly().run(plain_amount if units.is_price(unit) else plain, to_decimal(Fraction(value))))
        case ListOf(item):
            return f"[{', '.join(result_repr(inner, item, units) for inner in value)}]"
        case Record(fields) as record:
            shown = (f"{name}={result_repr(value[name], inner, units)}" for name, inner in fields)
            return f"{record_stem(record)}({', '.join(shown)})"
        case simple if simple is MONEY:
            return repr(Money(exactly().run(plain_amount, to_decimal(Fraction(value[0]))), value[1]))
    return repr(value)
