# isort: skip_file
# mypy: disable-error-code="import-not-found, no-any-return, redundant-cast, unused-ignore"
"""Short lists, worked one place at a time: each place is a column, with the rows that have an item there."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import zip_longest

from . import backends_frames_expressions_figures as figures, backends_frames_expressions_integers as integers, backends_frames_expressions_values as values
from .backends_frames_expressions_figures import Figures
from .backends_frames_expressions_integers import Integers
from .backends_frames_expressions_rows import (Mask, Rows, Unanswerable, both, either, inverse, settled)
from .backends_frames_expressions_values import LONGEST_LIST, Lists, Value, as_mask, expect

_LONGEST_COMPARED = 16
"""To sort a list, or to find its distinct items, compares every pair of places."""


def from_to(rows: Rows, first: Figures, last: Figures) -> Lists:
    span = figures.whole(rows, figures.subtract(rows, last, first))
    span = integers.within(rows, span, -integers.LIMIT, LONGEST_LIST - 1).measure()
    return Lists(
        tuple(
            (integers.less(integers.constant(step - 1), span), figures.add(rows, first, figures.constant(step)))
            for step in range(span.high + 1)
        )
    )


def count(rows: Rows, items: Lists) -> Figures:
    return total(rows, Lists(tuple((True, Figures(integers.of_mask(has))) for has, _ in items.items)))


def total(rows: Rows, items: Lists) -> Figures:
    result = zero = figures.constant(0)
    for has, item in items.items:
        result = figures.add(rows, result, figures.choose(rows, settled(has), expect(Figures, item), zero))
    return result


def product(rows: Rows, items: Lists) -> Figures:
    result = figures.constant(1)
    for has, item in items.items:
        result = figures.multiply(rows, result, figures.or_one(rows, settled(has), expect(Figures, item)))
    return result


def mean(rows: Rows, items: Lists) -> Figures:
    return figures.divide(rows, total(rows, items), count(rows, items))


def any_of(_: Rows, items: Lists) -> Mask:
    found: Mask = False
    for has, item in items.items:
        found = either(found, both(has, as_mask(item)))
    return found


def all_of(rows: Rows, items: Lists) -> Mask:
    return inverse(any_of(rows, Lists(tuple((has, inverse(as_mask(item))) for has, item in items.items))))


def contains(rows: Rows, wanted: Value, items: Lists) -> Mask:
    return any_of(rows, Lists(tuple((has, values.equal(rows, wanted, item)) for has, item in items.items)))


def least(rows: Rows, items: Lists) -> Value:
    return _best(rows, items, lambda item, best: _less(rows, item, best))


def greatest(rows: Rows, items: Lists) -> Value:
    return _best(rows, items, lambda item, best: _less(rows, best, item))


def first(rows: Rows, items: Lists) -> Value:
    return _best(rows, items, lambda *_: False)


def last(rows: Rows, items: Lists) -> Value:
    return _best(rows, items, lambda *_: True)


def take(rows: Rows, items: Lists, number: Figures) -> Lists:
    return Lists(tuple((both(has, early), item) for has, item, early in _among_first(rows, items, number)))


def drop_first(rows: Rows, items: Lists, number: Figures) -> Lists:
    return Lists(tuple((both(has, inverse(early)), item) for has, item, early in _among_first(rows, items, number)))


def drop_last(rows: Rows, items: Lists, number: Figures) -> Lists:
    return Lists(drop_first(rows, Lists(items.items[::-1]), number).items[::-1])


def distinct(rows: Rows, items: Lists) -> Lists:
    places = _few(rows, items)
    return Lists(
        tuple(
            (both(has, inverse(contains(rows, item, Lists(tuple(places[:index]))))), item)
            for index, (has, item) in enumerate(places)
        )
    )


def in_order(rows: Rows, items: Lists) -> Lists:
    """An insertion sort, which moves the empty places to the end."""
    places = _few(rows, items)
    for end in range(1, len(places)):
        for index in range(end, 0, -1):
            (has_left, left), (has_right, right) = places[index - 1 : index + 1]
            swap = both(has_right, either(inverse(has_left), _less(rows, right, left)))
            places[index - 1] = either(has_left, has_right), values.choose(rows, swap, right, left)
            places[index] = both(has_left, has_right), values.choose(rows, swap, left, right)
    return Lists(tuple(places))


def zipped(rows: Rows, *lists: Value) -> Lists:
    """Declines a row whose lists do not fill the same places."""
    places: list[tuple[Mask, Value]] = []
    for place in zip_longest(*(expect(Lists, each).items for each in lists), fillvalue=(False, None)):
        for has, _ in place[1:]:
            rows.decline(inverse(values.equal(rows, place[0][0], has)))
        if all(item is not None for _, item in place):
            places.append((place[0][0], {str(index): item for index, (_, item) in enumerate(place)}))
    return Lists(tuple(places))


def _less(rows: Rows, one: Value, other: Value) -> Mask:
    return figures.less(rows, expect(Figures, one), expect(Figures, other))


def _few(rows: Rows, items: Lists) -> list[tuple[Mask, Value]]:
    for has, _ in items.items[_LONGEST_COMPARED:]:
        rows.decline(has)
    return list(items.items[:_LONGEST_COMPARED])


def _best(rows: Rows, items: Lists, is_better: Callable[[Value, Value], Mask]) -> Value:
    """Declines an empty list."""
    if not items.items:
        raise Unanswerable
    seen, best = items.items[0]
    for has, item in items.items[1:]:
        best = values.choose(rows, both(has, either(inverse(seen), is_better(item, best))), item, best)
        seen = either(seen, has)
    rows.decline(inverse(seen))
    return best


def _among_first(rows: Rows, items: Lists, number: Figures) -> Iterator[tuple[Mask, Value, Mask]]:
    """Each place, with the rows in which fewer than `number` items come before it."""
    wanted = integers.within(rows, figures.whole(rows, number), 0, integers.LIMIT)
    before: Integers = integers.ZERO
    for has, item in items.items:
        yield has, item, integers.less(before, wanted)
        before = integers.add(rows, before, integers.of_mask(has))
