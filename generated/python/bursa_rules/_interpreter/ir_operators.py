"""The closed set of operators and built-in functions."""

# isort: skip_file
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
    DATE_DIFFERENCE = auto()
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
    DATE_RANGE = auto()

    ROUND_NEAREST = auto()
    ROUND_UP = auto()
    ROUND_DOWN = auto()
    ROUND_HALF_EVEN = auto()
    ROUND_HALF_AWAY = auto()
    ROUND_TOWARDS_ZERO = auto()
    REMAINDER = auto()
    POWER = auto()
    SQUARE_ROOT = auto()
    ABS = auto()
    CURRENCY_OF = auto()

    MIN = auto()
    MAX = auto()
    SUM = auto()
    PRODUCT = auto()
    MEAN = auto()
    COUNT = auto()
    ANY = auto()
    ALL = auto()
    SORTED = auto()
    DISTINCT = auto()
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
    ADD_YEARS = auto()
    MONTHS_BETWEEN = auto()
    YEAR_OF = auto()
    DAY_NUMBER = auto()
    WEEKDAY_NAME = auto()
    DATE_OF = auto()
    YEAR_FRACTION = auto()
    DAY_OF = auto()
    LAST_DAY = auto()
    ADD_DAYS = auto()
    IS_BUSINESS_DAY = auto()
    BUSINESS_DAY_ON_OR_BEFORE = auto()
    BUSINESS_DAY_ON_OR_AFTER = auto()
    ADD_BUSINESS_DAYS = auto()
    BUSINESS_DAYS_BETWEEN = auto()

    UNDETERMINED = auto()


ROUNDINGS = frozenset(operator for operator in Operator if operator.startswith("round_"))

SHORT_CIRCUIT = frozenset({Operator.ANY, Operator.ALL})
"""These leave the rest of a `… for …` unevaluated once they have their answer."""
