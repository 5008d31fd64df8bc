"""Tables that formulas read."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from typing import Any, Generic, NamedTuple, TypeVar, cast

from .errors import InvalidInput, Undetermined

T = TypeVar("T")
Amount = TypeVar("Amount", Decimal, Fraction)


class Unknown(Enum):
    UNKNOWN = "unknown"


UNKNOWN = Unknown.UNKNOWN
"""A cell whose figure is not known."""


class LookupTable(Generic[T]):
    """Cells by the names of their row and column."""

    def __init__(self, address: str, columns: Sequence[str], rows: Mapping[str, Sequence[T | Unknown]]) -> None:
        self.address = address
        self.columns = {name: index for index, name in enumerate(columns)}
        self.rows = rows

    def cell(self, row: str, column: str | None = None) -> T:
        value = self.rows[row][0 if column is None else self.columns[column]]
        if isinstance(value, Unknown):
            raise Undetermined(f"the cell of {self.address} for {row}{f' and {column}' if column else ''} is unknown")
        return value


class Band(NamedTuple):
    """A row's name, and its ends. An end that is None is open."""

    name: str
    low: Any = None
    high: Any = None
    includes_low: bool = True
    includes_high: bool = False


class BandTable(LookupTable[T]):
    """Rows that are bands, lowest first, with no gap or overlap between them."""

    def __init__(self, address: str, columns: Sequence[str], rows: Mapping[Band, Sequence[T | Unknown]]) -> None:
        super().__init__(address, columns, {band.name: cells for band, cells in rows.items()})
        self.bands = list(rows)
        self.edges = [band.low for band in self.bands[1:]]
        self.values = [cast(T, cells[0]) for cells in rows.values()]
        """The first column. Where every value has a band and every cell is known, `bisect` on `edges` finds its row."""

    def band_cell(self, value: Any, column: str | None = None) -> T:
        index = bisect_right(self.edges, value)
        band = self.bands[index]
        if index and not band.includes_low and value == band.low:
            band = self.bands[index - 1]
        too_low = band.low is not None and (value < band.low if band.includes_low else value <= band.low)
        too_high = band.high is not None and (value > band.high if band.includes_high else value >= band.high)
        if too_low or too_high:
            nearest = f"{'first' if too_low else 'last'} is {band.name}"
            raise Undetermined(f"the value is outside the bands of {self.address}, whose {nearest}")
        return self.cell(band.name, column)

    def split(self, amount: Amount) -> dict[str, Amount]:
        """The part of the amount that lies in each band that it reaches, counting from zero."""
        if amount < 0:
            raise InvalidInput(f"an amount that is split among the bands of {self.address} cannot be negative")
        exact = Fraction if isinstance(amount, Fraction) else Decimal
        parts: dict[str, Any] = {}
        low: Any = exact(0)
        for band in self.bands:
            high: Any = amount if band.high is None else min(amount, exact(band.high))
            if high > low or high == amount:
                parts[band.name], low = high - low, high
            if high == amount:
                return parts
        raise Undetermined(f"the value is outside the bands of {self.address}, whose last is {self.bands[-1].name}")

    def portions(self, amount: Amount, column: str | None = None) -> list[tuple[T, Amount]]:
        """The cell of each of those bands, with its part."""
        return [(self.cell(name, column), part) for name, part in self.split(amount).items()]
