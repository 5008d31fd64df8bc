"""The refusals of `as at`, which applies the rules of an earlier date."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from .errors import InvalidInput, NotInForce


def not_after(day: date, on: date, name: str) -> date:
    """The day, unless it is after the date asked about: a circular alters no answer before it takes effect."""
    if day > on:
        raise InvalidInput(f"{name} cannot be taken as at {day}, which is after {on}")
    return day


def absent(name: str, day: date) -> NotInForce:
    return NotInForce(f"{name} is not in force on {day}")


def check_offered(value: Any, fields: Sequence[str], choices: Sequence[str], name: str, day: date) -> None:
    """Refuses a choice that `name` lacks on that day. `fields` lead to the choice, through any lists."""
    if type(value) in (list, tuple):
        for item in value:
            check_offered(item, fields, choices, name, day)
    elif value is not None and fields:
        field = value[fields[0]] if isinstance(value, dict) else getattr(value, fields[0])
        check_offered(field, fields[1:], choices, name, day)
    elif value is not None and value not in choices:
        raise NotInForce(f"{value!r} is not a choice of {name} on {day}")
