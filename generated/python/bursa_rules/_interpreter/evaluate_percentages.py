"""Follows a figure that the rules type as a percentage through a trace, so that only that figure is printed as one."""

# isort: skip_file
from __future__ import annotations
from fractions import Fraction
from typing import Any
from .ir_types import NUMBER, Type, without_none


class Percentage(Fraction):
    """It stays one while it is passed on or picked from among others. Arithmetic on it gives a plain `Fraction`."""

    __slots__ = ()


def as_percentage(value: Any, kind: Type) -> Any:
    return Percentage(value) if value is not None and without_none(kind) == NUMBER else value


def percentage_places(value: Any) -> str:
    """Tells apart equal values that would be printed differently."""
    if isinstance(value, dict):
        value = [value[field] for field in sorted(value)]
    if isinstance(value, list | tuple):
        return "".join(map(percentage_places, value))
    return "%" if isinstance(value, Percentage) else "."
