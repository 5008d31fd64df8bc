"""The values at which one rounding or way of counting dates differs from another."""

from collections.abc import Iterator
from datetime import date

from rulefold.ir.operators import ROUNDINGS, Operator
from rulefold.ir.tree import Apply, Constant, Node, descend
from rulefold.ir.types import DATE
from rulefold.runtime.dates import Month, last_day

_COUNT_MONTHS = (Operator.YEAR_FRACTION, Operator.ADD_MONTHS, Operator.ADD_YEARS, Operator.MONTHS_BETWEEN)


def operator_boundaries(formula: Node, day: date) -> Iterator[Constant]:
    """Ties on both sides of zero for a rounding. For a count of months, month ends and a leap day near `day`."""
    return (each for node in descend(formula) if isinstance(node, Apply) for each in _boundaries(node, day))


def _boundaries(node: Apply, day: date) -> Iterator[Constant]:
    if node.operator in ROUNDINGS and isinstance(step := node.arguments[1], Constant):
        yield from (Constant(step.type, step.value * halves / 2) for halves in (5, -5))
    elif node.operator in _COUNT_MONTHS and node.arguments[0].type is DATE:
        leap_year = max(day.year - day.year % 4, 4)
        yield Constant(DATE, day)
        yield from (Constant(DATE, last_day(Month(*each))) for each in ((day.year, 1), (leap_year, 2), (day.year, 12)))
