"""Made-up columns of inputs, for functions of several shapes. The same size always gives the same rows."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

import numpy
import polars as pl

from benchmarks.price_limit import FIRST_DAY, FUNCTION, LAST_DAY, tradable_prices

_PRODUCTS = ("index_futures", "index_options", "klibor", "fcpo", "cpko", "fupo")


class Workload(NamedTuple):
    name: str
    function: str
    rows: Callable[[int], pl.DataFrame]
    """Has a column for each input in order, and then `on`."""


class _Draws:
    def __init__(self, rows: int) -> None:
        self._rows, self._random = rows, numpy.random.default_rng(0)

    def _integers(self, low: int, high: int) -> pl.Series:
        return pl.Series(self._random.integers(low, high, self._rows, endpoint=True))

    def figures(self, above: int, most: int, places: int) -> pl.Series:
        units, kind = self._integers(above * 10**places + 1, most * 10**places), pl.Decimal(18, places)
        figures: pl.Series = units.cast(kind) / 10**places
        return figures.cast(kind)

    def days(self, first: date, last: date) -> pl.Series:
        return self.choices(pl.date_range(first, last, eager=True))

    def choices(self, among: pl.Series) -> pl.Series:
        return among.gather(self._integers(0, len(among) - 1))


def share_prices(rows: int) -> pl.DataFrame:
    """Nearly all are distinct, so a cache is no help. Tradable prices come first, as floats err most on those."""
    draws = _Draws(rows)
    random = draws.figures(0, 200, 5)
    tradable = pl.Series([price.quantize(Decimal("0.00001")) for price in tradable_prices()], dtype=random.dtype)
    prices = pl.concat([tradable, random], rechunk=True).head(rows)
    return pl.DataFrame({"reference_price": prices, "on": draws.days(FIRST_DAY, LAST_DAY)})


def _gold_prices(rows: int) -> pl.DataFrame:
    draws = _Draws(rows)
    columns = {"usd_per_ounce": draws.figures(1000, 3000, 2), "myr_per_usd": draws.figures(3, 5, 4)}
    return pl.DataFrame({**columns, "on": draws.days(date(2014, 1, 1), date(2016, 12, 31))})


def _contracts(rows: int) -> pl.DataFrame:
    draws = _Draws(rows)
    columns = {"payer": draws.choices(pl.Series(["general", "local"])), "product": draws.choices(pl.Series(_PRODUCTS))}
    return pl.DataFrame({**columns, "on": draws.days(date(2008, 9, 5), date(2009, 9, 4))})


def _positions(rows: int) -> pl.DataFrame:
    days = _Draws(rows).days(date(2006, 1, 1), date(2025, 12, 31))
    return pl.DataFrame({"held_on": days, "on": days})


PRICE_LIMIT = Workload("Price limit", FUNCTION, share_prices)
OTHERS = (
    Workload("Gold settlement value", "derivatives.gold.final_settlement_value", _gold_prices),
    Workload("Trading fee", "derivatives.fees.trading_fee", _contracts),
    Workload("Report deadline", "derivatives.positions.report_due", _positions),
)
