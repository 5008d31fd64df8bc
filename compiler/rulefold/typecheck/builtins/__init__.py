"""The type rule of each operator and built-in function.

The functions in `lookup.py` have rules and nodes of their own, because their first argument is a table and not a value.
"""

import re

from rulefold.ir.operators import Operator
from rulefold.ir.types import NEVER, TEXT
from rulefold.syntax.nodes import Operation
from rulefold.typecheck.builtins import arithmetic, comparisons, dates, lists, money
from rulefold.typecheck.builtins.base import TypeRule, takes

TYPE_RULES = {
    **arithmetic.RULES,
    **comparisons.RULES,
    **lists.RULES,
    **dates.RULES,
    **money.RULES,
    Operator.UNDETERMINED: TypeRule("undetermined(why)", takes(TEXT, gives=NEVER)),
}

FUNCTIONS = {operator.value: rule for operator, rule in TYPE_RULES.items() if rule.usage.startswith(f"{operator}(")}
"""The rules of those that a formula calls by name."""

ORIGINAL_FUNCTIONS = re.compile(
    "abs|add_(business_days|days|months)|all|any|business_day_on_or_(after|before)|count|day_of|drop_(first|last)|first"
    "|is_business_day|last|last_day|lookup|max|mean|min|month_(name|number|of)|round_(down|nearest|up)|sorted|sum|take"
    "|undetermined|zip"
)
"""These come before an alias of the same name. One that was added since must not, or it would change old projects."""

_BY_KIND = {
    "sum": Operator.ADD,
    "product": Operator.MULTIPLY,
    "negate": Operator.NEGATE,
    "in": Operator.IN,
    "not": Operator.NOT,
    "range": Operator.RANGE,
}


def operator_of(operation: Operation) -> Operator:
    """The operator whose rule checks these signs. The rule may choose a more specific one by the operands' types."""
    return comparisons.COMPARISONS[operation.signs[0]] if operation.kind == "compare" else _BY_KIND[operation.kind]
