"""Checks what a caller passes in. Nothing is guessed: what is not exact and plain is refused."""

import decimal
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from datetime import date, datetime, time
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from functools import lru_cache
from math import isfinite
from numbers import Integral, Rational, Real
from typing import TypeAlias, TypeVar

from .dates import Month
from .errors import NotInForce, RuleError, blame
from .figures import Money, exact_decimal, exactly, plain_amount

T = TypeVar("T")

Number: TypeAlias = int | str | Decimal | Fraction

MOST_DIGITS = 100

# With these limits a figure is accepted only if it can be written out in full in MOST_DIGITS digits.
_LIMITS = decimal.Context(
    prec=MOST_DIGITS,
    rounding=decimal.ROUND_HALF_EVEN,
    Emax=MOST_DIGITS - 1,
    Emin=-1,
    clamp=0,
    traps=[decimal.Rounded, decimal.Overflow, decimal.Clamped, decimal.InvalidOperation],
)
_within_limits = _LIMITS.plus
_TOO_LONG = Decimal("1E+120")
_FIGURE = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")
# `date.fromisoformat` alone would take a whole week as its Monday, and overlook what follows 20080905.
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{8}")
_MONTH = re.compile(r"(?!0000)([0-9]{4})-(0[1-9]|1[0-2])")
_TIME = re.compile(r"([01]?[0-9]|2[0-3]):[0-9]{2}(:[0-9]{2}(\.[0-9]{1,6})?)?")
_NOT_LISTS = (str, bytes, bytearray, memoryview, Mapping, AbstractSet)


class Omitted(Enum):
    OMITTED = "omitted"


OMITTED = Omitted.OMITTED
"""Stands for an input that was left out, where not every version of the rule treats that alike."""


def _refused(name: str, wanted: str, value: object) -> RuleError:
    if value is OMITTED:
        return blame(name, "must be given")
    # Python refuses to print an enormous int.
    is_short = isinstance(value, int) and value.bit_length() < 300
    is_simple = is_short or isinstance(value, str | float | Decimal | date | time | None)
    shown = repr(value) if is_simple else f"a value of type {type(value).__name__}"
    return blame(name, f"must be {wanted}, not {shown if len(shown) <= 60 else shown[:57] + '...'}")


def as_decimal(value: object, name: str) -> Decimal:
    try:
        if isinstance(value, Decimal) and value.is_finite():
            return _within_limits(value)
        if isinstance(value, str):
            is_bare = value.isascii() and value.replace(".", "", 1).isdigit()
            if is_bare or _FIGURE.fullmatch(value.strip()):
                return _LIMITS.create_decimal(value.strip())
        elif type(value) is int or (isinstance(value, Integral) and _is_count(value)):
            # Capped first, because converting an enormous int is itself slow.
            return _within_limits(Decimal(int(value)) if int(value).bit_length() < 400 else _TOO_LONG)
        elif isinstance(value, Fraction):
            value = Fraction(int(value.numerator), int(value.denominator))  # Its terms may be NumPy's integers.
            is_short = max(abs(value.numerator), value.denominator).bit_length() < 400
            if (figure := exact_decimal(value) if is_short else _TOO_LONG) is None:
                raise blame(name, f"must end as a decimal, and {value} does not; round it first")
            return _within_limits(figure)
    except decimal.DecimalException:
        raise blame(name, f"has more than {MOST_DIGITS} digits") from None
    if isinstance(value, Real) and not isinstance(value, Rational) and isfinite(value):
        # Not `Decimal(x)`, which keeps the float's error: Decimal(0.7) is a little below 0.7.
        raise blame(name, f"must be exact, not the float {value!s}; for a float x, pass str(x)")
    raise _refused(name, "a finite number" if isinstance(value, float) else "a number, such as 5 or '4.98'", value)


def _is_count(value: Integral) -> bool:
    """Python counts a `bool` as an integer, and NumPy a duration."""
    return not (isinstance(value, bool) or _numpy_type(value).startswith("timedelta"))


def _numpy_type(value: object) -> str:
    """The name of a NumPy scalar's type, found without importing NumPy. Empty for any other value."""
    return str(getattr(value, "dtype", "")) if getattr(value, "shape", None) == () else ""


def as_integer(value: object, name: str) -> int:
    if type(value) is int and value.bit_length() < 300:
        return value
    figure = as_decimal(value, name)
    if figure != int(figure):
        raise _refused(name, "a whole number", value)
    return int(figure)


def as_money(value: object, name: str, currencies: Collection[str]) -> Money:
    if not isinstance(value, tuple) or len(value) != 2:
        raise _refused(name, "Money(amount, currency)", value)
    amount = exactly().run(plain_amount, as_decimal(value[0], name))
    return Money(amount, as_choice(value[1], f"the currency of {name}", currencies))


def as_boolean(value: object, name: str) -> bool:
    if isinstance(value, bool):
        return value
    if _numpy_type(value) == "bool":
        return bool(value)
    raise _refused(name, "True or False", value)


def as_text(value: object, name: str) -> str:
    if isinstance(value, str):
        return value
    raise _refused(name, "text", value)


def as_choice(value: object, name: str, choices: Collection[str], on_other_dates: Collection[str] = ()) -> str:
    """`on_other_dates` may map each of the other choices to the dates on which it exists."""
    if isinstance(value, str):
        if value in choices:
            return value
        if value in on_other_dates:
            when = on_other_dates[value] if isinstance(on_other_dates, Mapping) else "on other dates"
            raise blame(name, f"can be {value} only {when}; on this date it is {' or '.join(choices)}", NotInForce)
    raise _refused(name, f"one of {', '.join(choices)}", value)


def as_date(value: object, name: str) -> date:
    if isinstance(value, str) and len(typed := value.strip()) <= 10 and (day := _read_date(typed)):
        return day
    if isinstance(value, datetime):
        raise blame(name, "must be a date, not a datetime, whose day depends on the time zone")
    if isinstance(value, date):
        return value if type(value) is date else date(value.year, value.month, value.day)
    if _numpy_type(value) == "datetime64[D]":
        return as_date(str(value), name)
    raise _refused(name, "a date, such as 2008-09-05", value)


@lru_cache(maxsize=1024)  # A program asks about the same few days again and again.
def _read_date(typed: str) -> date | None:
    try:
        return date.fromisoformat(typed) if _DATE.fullmatch(typed) else None
    except ValueError:
        return None


def as_month(value: object, name: str) -> Month:
    if isinstance(value, Month):
        return value
    if isinstance(value, str) and (match := _MONTH.fullmatch(value.strip())):
        return Month(int(match[1]), int(match[2]))
    if _numpy_type(value) == "datetime64[M]":
        return as_month(str(value), name)
    raise _refused(name, "a month, such as 2008-09", value)


def as_time(value: object, name: str) -> time:
    if isinstance(value, time) and value.tzinfo is None:
        return value
    try:
        if isinstance(value, str) and _TIME.fullmatch(typed := value.strip()):
            return time.fromisoformat(typed if typed[2] == ":" else f"0{typed}")
    except ValueError:
        pass
    raise _refused(name, "a time of day with no time zone, such as 12:30", value)


def as_list(value: object, name: str, as_item: Callable[[object, str], T]) -> list[T]:
    if isinstance(value, (list, tuple)) or (isinstance(value, Iterable) and _yields_its_items(value)):
        each = f"each item of {name}"
        return [as_item(item, each) for item in value]
    raise _refused(name, "a list, or one column of a table" if hasattr(type(value), "columns") else "a list", value)


def _yields_its_items(value: object) -> bool:
    """False for what has no order, and for what yields its characters, its keys or the labels of its columns."""
    if isinstance(value, _NOT_LISTS) or hasattr(type(value), "columns"):
        return False
    dimensions = getattr(value, "ndim", None)
    return dimensions != 0 and (dimensions == 1 or isinstance(value, Sequence) or not hasattr(value, "keys"))
