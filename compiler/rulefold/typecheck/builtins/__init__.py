"""The functions and operators of the language. Each one's type rule, meaning and Python stand together.

`lookup` is in `language.lookup`, because its first argument is a table and no value.
"""

from rulefold.ir.types import NEVER, TEXT
from rulefold.runtime.errors import undetermined
from rulefold.typecheck.builtins import arithmetic, comparisons, dates, lists, rounding, totals
from rulefold.typecheck.builtins.base import Builtin, BuiltinCall, Code, Precedence, calls, takes

_UNDETERMINED = Builtin("undetermined(why)", takes(TEXT, gives=NEVER), undetermined, calls(undetermined))

FUNCTIONS = {
    builtin.name: builtin
    for builtin in (*rounding.BUILTINS, *totals.BUILTINS, *lists.BUILTINS, *dates.BUILTINS, _UNDETERMINED)
}

OPERATORS = {
    "sum": arithmetic.SUM,
    "product": arithmetic.PRODUCT,
    "negate": arithmetic.NEGATE,
    "compare": comparisons.COMPARE,
    "in": comparisons.MEMBER,
    "not": comparisons.NOT,
    "range": lists.RANGE,
}

__all__ = ["FUNCTIONS", "OPERATORS", "Builtin", "BuiltinCall", "Code", "Precedence"]
