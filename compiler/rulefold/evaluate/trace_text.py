"""The operations of a formula, and the origin of a rule, in a lawyer's words."""

from __future__ import annotations

from collections.abc import Sequence

from rulefold.diagnostics import listed
from rulefold.ir.tree import Apply
from rulefold.model import Binding, ScheduledChange
from rulefold.typecheck.builtins import OPERATORS

_SIGNS = {"+": "+", "-": "−", "*": "×", "/": "÷"}
_COMPARISONS = {
    "=": "equal to",
    "!=": "other than",
    "<": "less than",
    "<=": "at most",
    ">": "more than",
    ">=": "at least",
}
_PHRASES = {
    "round_nearest": "{0} rounded to the nearest {1}",
    "round_up": "{0} rounded up to a multiple of {1}",
    "round_down": "{0} rounded down to a multiple of {1}",
    "min": "The least of {all}",
    "max": "The greatest of {all}",
    "abs": "{0} without its sign",
    "sum": "The total of {0}",
    "mean": "The average of {0}",
    "count": "The number of items in {0}",
    "sorted": "{0} in rising order",
    "first": "The first of {0}",
    "last": "The last of {0}",
    "take": "The first {1} of {0}",
    "drop_first": "{0} without the first {1}",
    "drop_last": "{0} without the last {1}",
    "any": "Does any of {0} hold?",
    "all": "Do all of {0} hold?",
    "month_of": "The month of {0}",
    "month_number": "The number of the month {0}",
    "month_name": "The name of the month {0}",
    "add_months": "{0} plus {1} months",
    "add_days": "{0} plus {1} days",
    "add_minutes": "{0} plus {1}",
    "minutes_into_day": "The time from midnight to {0}",
    "day_of": "Day {1} of {0}",
    "last_day": "The last day of {0}",
    "is_business_day": "Is {0} a business day{where}?",
    "business_day_on_or_before": "The business day on or before {0}{where}",
    "business_day_on_or_after": "The business day on or after {0}{where}",
    "add_business_days": "{0} plus {1} business days{where}",
    "undetermined": "The rules do not say: {0}",
    OPERATORS["negate"].name: "The negative of {0}",
    OPERATORS["in"].name: "Is {0} among {1}?",
    OPERATORS["not"].name: "The opposite of {0}",
    OPERATORS["range"].name: "The numbers from {0} to {1}",
}


def operation(node: Apply, operands: Sequence[str]) -> str:
    """A question, if it ends in `?`, or else a thing that has a value."""
    name = node.builtin.name
    if node.builtin in (OPERATORS["sum"], OPERATORS["product"]):
        terms = " ".join(f"{_SIGNS[sign]} {operand}" for sign, operand in zip(node.detail, operands, strict=False))
        return f"1 {terms}" if terms.startswith("÷") else terms.removeprefix("+ ").removeprefix("× ")
    if name == OPERATORS["compare"].name:
        if len(operands) == 1:
            return f"Is {operands[0]} {'absent' if node.detail[0] == '=' else 'present'}?"
        return f"Is {operands[0]} {_COMPARISONS[node.detail[0]]} {operands[1]}?"
    if name not in _PHRASES:
        return " followed by ".join(operands) if " " in name else f"{name}({', '.join(operands)})"
    where = f" in the calendar{'s' * (len(node.detail) > 1)} {listed(node.detail)}"
    return _PHRASES[name].format(*operands, all=listed(operands), where=where)


def origin(meaning: Binding) -> str:
    return f"{meaning.address}, {f'as it stands after {circular(meaning.source)}' if meaning.source else 'base text'}"


def circular(act: ScheduledChange) -> str:
    through = f" through {act.through}" if act.through else ""
    return f"{'draft ' * act.circular.draft}Circular {act.circular.number} from {act.effective}{through}"
