# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Conditions on the rows of a batch, and the record of the rows that are left to the plain function."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias, TypeVar

import polars as pl

T = TypeVar("T")

Mask: TypeAlias = bool | pl.Series
"""A `bool` holds for every row. A series has no nulls."""


class Unanswerable(Exception):
    """No row that reaches this point can be answered."""


def both(one: Mask, other: Mask) -> Mask:
    if isinstance(one, bool):
        return one and other
    return (other and one) if isinstance(other, bool) else one & other


def either(one: Mask, other: Mask) -> Mask:
    if isinstance(one, bool):
        return one or other
    return (other or one) if isinstance(other, bool) else one | other


def inverse(mask: Mask) -> Mask:
    return not mask if isinstance(mask, bool) else ~mask


def settled(mask: Mask) -> Mask:
    """A `bool` if all the rows agree."""
    if isinstance(mask, bool):
        return mask
    return bool(mask.any()) and (bool(mask.all()) or mask)


def nulls(series: pl.Series) -> Mask:
    return bool(series.null_count()) and settled(series.is_null())


class Rows:
    """The rows that are not answered: those that the rule refuses, and those whose result is not certain.

    Such a row stays in every column, with a harmless value that means nothing.
    """

    def __init__(self) -> None:
        self.declined: Mask = False

    def decline(self, mask: Mask) -> None:
        self.declined = settled(either(self.declined, mask))
        if self.declined is True:
            raise Unanswerable

    def apart(self, work: Callable[[], T]) -> tuple[T | None, Mask]:
        """What `work` gives and the rows that it declines, which are not recorded. None if it declines them all."""
        before, self.declined = self.declined, False
        try:
            return work(), self.declined
        except Unanswerable:
            return None, True
        finally:
            self.declined = before

    def use(self, value: T | None, declined: Mask = False) -> T:
        """Takes up what `apart` gave."""
        self.decline(declined)
        if value is None:
            raise Unanswerable
        return value

    def only(self, reached: Mask, work: Callable[[], T]) -> T | None:
        """Does work whose refusals count only in the rows that reach it. None if it answers none of them."""
        if (reached := settled(reached)) is False:
            return None
        value, declined = self.apart(work)
        self.decline(both(reached, declined))
        return value
