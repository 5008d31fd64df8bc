"""Checks what a caller passes in. Nothing is guessed: what is not exact and plain is refused."""

import decimal
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from collections.abc import Set as AbstractSet
from datetime import date, datetime, time
from decimal import Decimal
from enum import Enum
from functools import lru_cache
from numbers import Integral
from typing import TypeAlias, TypeVar

from .dates import Month
from .errors import InvalidInput, NotInForce
from .figures import Money, exactly, plain_amount

T = TypeVar("T")

Number: TypeAlias = int | str | Decimal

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
_FIGURE = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")
# `date.fromisoformat` alone would take a whole week as its Monday, and overlook what follows 20080905.
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{8}")
_MONTH = re.compile(r"([0-9]{4})-(0[1-9]|1[0-2])")
_TIME = re.compile(r"([01]?[0-9]|2[0-3]):[0-9]{2}(:[0-9]{2}(\.[0-9]{1,6})?)?")
_NOT_LISTS = (str, bytes, bytearray, Mapping, AbstractSet)


class Omitted(Enum):
    OMITTED = "omitted"


OMITTED = Omitted.OMITTED
"""Stands for an input that was left out, where not every version of the rule treats that alike."""


def _refused(name: str, wanted: str, value: object) -> InvalidInput:
    if value is OMITTED:
        return InvalidInput(f"{name} must be given")
    # Python refuses to print an enormous int.
    is_short = isinstance(value, int) and value.bit_length() < 300
    is_simple = is_short or isinstance(value, str | float | Decimal | date | time | None)
    shown = repr(value) if is_simple else f"a value of type {type(value).__name__}"
    return InvalidInput(f"{name} must be {wanted}, not {shown if len(shown) <= 60 else shown[:57] + '...'}")


def as_decimal(value: object, name: str) -> Decimal:
    try:
        if isinstance(value, Decimal) and value.is_finite():
            return _within_limits(value)
        if isinstance(value, str):
            is_bare = value.isascii() and value.replace(".", "", 1).isdigit()
            if is_bare or _FIGURE.fullmatch(value.strip()):
                return _LIMITS.create_decimal(value.strip())
        elif type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool)):
            # Capped first, because converting an enormous int is itself slow.
            return _within_limits(Decimal(int(value)) if int(value).bit_length() < 400 else Decimal("1E+120"))
    except decimal.DecimalException:
        raise InvalidInput(f"{name} has more than {MOST_DIGITS} digits") from None
    raise _refused(name, "a number, given as an int, a str or a Decimal", value)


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
            raise NotInForce(f"{name} can be {value} only {when}; on this date it is {' or '.join(choices)}")
    raise _refused(name, f"one of {', '.join(choices)}", value)


def as_date(value: object, name: str) -> date:
    if isinstance(value, str) and len(typed := value.strip()) <= 10 and (day := _read_date(typed)):
        return day
    if isinstance(value, datetime):
        raise InvalidInput(f"{name} must be a date, not a datetime, whose day depends on the time zone")
    if isinstance(value, date):
        return value if type(value) is date else date(value.year, value.month, value.day)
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
    if isinstance(value, (list, tuple)) or (isinstance(value, Iterable) and not isinstance(value, _NOT_LISTS)):
        each = f"each item of {name}"
        return [as_item(item, each) for item in value]
    raise _refused(name, "a list", value)
