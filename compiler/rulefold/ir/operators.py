"""The closed set of operators and built-in functions."""

from enum import StrEnum, auto


class Operator(StrEnum):
    """Each has a type rule, a row in every back end's table, and a wording for the trace.

    The value of a built-in function is the name by which a formula calls it.
    """

    # A chain such as `a + b - c` is one node, with a sign for each operand.
    ADD = auto()
    MULTIPLY = auto()
    CONCATENATE = auto()
    SHIFT_TIME = auto()
    """A time plus or minus minutes."""

    TIME_DIFFERENCE = auto()
    NEGATE = auto()

    EQUAL = auto()
    NOT_EQUAL = auto()
    LESS = auto()
    AT_MOST = auto()
    GREATER = auto()
    AT_LEAST = auto()
    IS_NONE = auto()
    IS_NOT_NONE = auto()
    IN = auto()
    NOT = auto()
    RANGE = auto()

    ROUND_NEAREST = auto()
    ROUND_UP = auto()
    ROUND_DOWN = auto()
    ABS = auto()

    MIN = auto()
    MAX = auto()
    SUM = auto()
    MEAN = auto()
    COUNT = auto()
    ANY = auto()
    ALL = auto()
    SORTED = auto()
    FIRST = auto()
    LAST = auto()
    TAKE = auto()
    DROP_FIRST = auto()
    DROP_LAST = auto()
    ZIP = auto()

    MONTH_OF = auto()
    MONTH_NUMBER = auto()
    MONTH_NAME = auto()
    ADD_MONTHS = auto()
    DAY_OF = auto()
    LAST_DAY = auto()
    ADD_DAYS = auto()
    IS_BUSINESS_DAY = auto()
    BUSINESS_DAY_ON_OR_BEFORE = auto()
    BUSINESS_DAY_ON_OR_AFTER = auto()
    ADD_BUSINESS_DAYS = auto()

    UNDETERMINED = auto()


ROUNDINGS = frozenset({Operator.ROUND_NEAREST, Operator.ROUND_UP, Operator.ROUND_DOWN})

SHORT_CIRCUIT = frozenset({Operator.ANY, Operator.ALL})
"""These leave the rest of a `… for …` unevaluated once they have their answer."""
