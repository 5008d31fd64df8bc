"""The wording of each operator and value in a trace, for a reader who is not a programmer."""

# isort: skip_file
from __future__ import annotations
from collections.abc import Sequence
from typing import Any
from .diagnostics_phrases import listed
from .evaluate_phrases import phrase
from . import ir_tree as tree
from .ir_operators import Operator
from .ir_printing import show_value
from .ir_types import ListOf, Type, Zipped
from .ir_units import Units


MOST_ITEMS = 40
"""Of a list in print, or of the turns of a `for`."""

SIGNS = {"+": "+", "-": "−", "*": "×", "/": "÷"}

WORDINGS = {
    Operator.ADD: "{chain}",
    Operator.MULTIPLY: "{chain}",
    Operator.CONCATENATE: "{chain}",
    Operator.SHIFT_TIME: "{chain}",
    Operator.TIME_DIFFERENCE: "{0} − {1}",
    Operator.DATE_DIFFERENCE: "The days from {1} to {0}",
    Operator.NEGATE: "The negative of {0}",
    Operator.EQUAL: "Is {0} equal to {1}?",
    Operator.NOT_EQUAL: "Is {0} other than {1}?",
    Operator.LESS: "Is {0} less than {1}?",
    Operator.AT_MOST: "Is {0} at most {1}?",
    Operator.GREATER: "Is {0} more than {1}?",
    Operator.AT_LEAST: "Is {0} at least {1}?",
    Operator.IS_NONE: "Is {0} absent?",
    Operator.IS_NOT_NONE: "Is {0} present?",
    Operator.IN: "Is {0} among {1}?",
    Operator.NOT: "The opposite of {0}",
    Operator.RANGE: "The numbers from {0} to {1}",
    Operator.DATE_RANGE: "The dates from {0} to {1}",
    Operator.ZIP: "zip({commas})",
    Operator.ROUND_NEAREST: "{0} rounded to the nearest {1}",
    Operator.ROUND_UP: "{0} rounded up to a multiple of {1}",
    Operator.ROUND_DOWN: "{0} rounded down to a multiple of {1}",
    Operator.ROUND_HALF_EVEN: "{0} rounded to the nearest {1}, with a tie going to the even multiple",
    Operator.ROUND_HALF_AWAY: "{0} rounded to the nearest {1}, with a tie going away from zero",
    Operator.ROUND_TOWARDS_ZERO: "{0} rounded towards zero to a multiple of {1}",
    Operator.REMAINDER: "The remainder of {0} divided by {1}",
    Operator.POWER: "{0} to the power {1}",
    Operator.SQUARE_ROOT: "The square root of {0}, to the nearest {1}",
    Operator.MIN: "The least of {all}",
    Operator.MAX: "The greatest of {all}",
    Operator.ABS: "{0} without its sign",
    Operator.CURRENCY_OF: "The currency of {0}",
    Operator.SUM: "The total of {0}",
    Operator.PRODUCT: "The product of {0}",
    Operator.DISTINCT: "{0} without repeats",
    Operator.MEAN: "The average of {0}",
    Operator.COUNT: "The number of items in {0}",
    Operator.SORTED: "{0} in rising order",
    Operator.FIRST: "The first of {0}",
    Operator.LAST: "The last of {0}",
    Operator.TAKE: "The first {1} of {0}",
    Operator.DROP_FIRST: "{0} without the first {1}",
    Operator.DROP_LAST: "{0} without the last {1}",
    Operator.ANY: "Does any of {0} hold?",
    Operator.ALL: "Do all of {0} hold?",
    Operator.MONTH_OF: "The month of {0}",
    Operator.MONTH_NUMBER: "The number of the month {0}",
    Operator.MONTH_NAME: "The name of the month {0}",
    Operator.ADD_MONTHS: "{0} plus {1} month{s}",
    Operator.ADD_YEARS: "{0} plus {1} year{s}",
    Operator.MONTHS_BETWEEN: "The whole months from {0} to {1}",
    Operator.YEAR_OF: "The year of {0}",
    Operator.DAY_NUMBER: "The day of the month of {0}",
    Operator.WEEKDAY_NAME: "The day of the week of {0}",
    Operator.DATE_OF: "Day {2} of month {1} of the year {0}",
    Operator.YEAR_FRACTION: "The years from {0} to {1}, counted by {2}",
    Operator.ADD_DAYS: "{0} plus {1} day{s}",
    Operator.DAY_OF: "Day {1} of {0}",
    Operator.LAST_DAY: "The last day of {0}",
    Operator.IS_BUSINESS_DAY: "Is {0} a business day{where}?",
    Operator.BUSINESS_DAY_ON_OR_BEFORE: "The business day on or before {0}{where}",
    Operator.BUSINESS_DAY_ON_OR_AFTER: "The business day on or after {0}{where}",
    Operator.ADD_BUSINESS_DAYS: "{0} plus {1} business day{s}{where}",
    Operator.BUSINESS_DAYS_BETWEEN: "The business days after {0} through {1}{where}",
    Operator.UNDETERMINED: "The rules do not say: {0}",
}


def operation(node: tree.Apply, operands: Sequence[str], values: list[object]) -> str:
    """The step in words: a question, which ends in `?`, or a phrase that names a value."""
    terms = (f" {SIGNS[sign]} {operand}" for sign, operand in zip(node.signs[1:], operands[1:], strict=False))
    return WORDINGS[node.operator].format(
        *operands,
        chain="".join([*operands[:1], *terms]),
        s="" if values[1:2] in ([1], [-1]) else "s",
        all=listed(operands),
        commas=", ".join(operands),
        where=phrase("calendars" if len(node.calendars) > 1 else "calendar", names=listed(node.calendars)),
    )


def show_result(value: Any, kind: Type, units: Units) -> str:
    """A test is `yes` or `no`, and a long list is cut short."""
    if isinstance(value, bool):
        return phrase("yes" if value else "no")
    if isinstance(kind, Zipped):
        return f"({', '.join(show_result(*pair, units) for pair in zip(value, kind.items, strict=True))})"
    if isinstance(kind, ListOf):
        more = [phrase("more items", count=len(value) - MOST_ITEMS)] if len(value) > MOST_ITEMS else []
        shown = ((show_result(item, kind.item, units), isinstance(item, dict)) for item in value[:MOST_ITEMS])
        items = (f"{{{text}}}" if is_record else text for text, is_record in shown)
        return f"[{', '.join([*items, *more])}]"
    return show_value(value, kind, units)


def name_of(node: tree.Node) -> str | None:
    """What the formula calls the value, if it names it."""
    match node:
        case tree.Convert() | tree.Present():
            return name_of(node.value)
        case tree.Variable() | tree.PartValue() | tree.Invoke():
            return node.name
        case tree.GetField() if record := name_of(node.record):
            return f"{record}.{node.name}"
    return phrase("date asked") if isinstance(node, tree.DateAsked) else None
