"""The functions and operators of the language. Each one's type rule, meaning and Python stand together.

`lookup` is in `language.lookup`, because its first argument is a table and no value.
"""

from rulefold.language.builtins import arithmetic, comparisons, dates, lists, rounding, totals
from rulefold.language.builtins.base import Binds, Builtin, Code, Site, calls, takes
from rulefold.language.types import NEVER, TEXT
from rulefold.runtime.errors import undetermined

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

__all__ = ["FUNCTIONS", "OPERATORS", "Binds", "Builtin", "Code", "Site"]
