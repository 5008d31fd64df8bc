"""The words of a provision, wherever in it they stand."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, count
from operator import is_not

from rulefold.fold.entries import ProvisionState
from rulefold.fold.folded import ProvisionVersion
from rulefold.model import Row, Words


def passages(provision: ProvisionState | ProvisionVersion, beside: ProvisionState | None = None) -> Iterator[Words]:
    """Leaves out the first and last rows that it shares with `beside`: a change to one cell reads only one row."""
    yield from filter(None, (provision.text, provision.closing))
    if table := provision.table:
        yield from (column.heading for column in table.columns)
        head, tail = shared_ends(table.rows, beside.table.rows if beside and beside.table else ())
        for row in table.rows[head : len(table.rows) - tail]:
            yield from (row.header.heading, *row.cells)


def shared_ends(one: Sequence[Row], other: Sequence[Row]) -> tuple[int, int]:
    """How many rows at the top are the very same objects in both, and how many of the rest at the bottom."""
    shorter = min(len(one), len(other))
    head = _first_difference(one, other, shorter)
    return head, min(_first_difference(reversed(one), reversed(other), shorter), shorter - head)


def _first_difference(one: Iterable[Row], other: Iterable[Row], otherwise: int) -> int:
    return next(compress(count(), map(is_not, one, other)), otherwise)
