"""Races `frames.evaluate` against a loop of calls and two peers, and prints the rows as JSON.

It runs in a process of its own, since Polars fixes its number of threads when it is imported.
"""

import json
import sys
import time
import timeit
from collections.abc import Callable, Iterator, Sequence
from importlib.metadata import version
from importlib.util import find_spec
from typing import Any

import polars as pl

from benchmarks import polars_rule
from benchmarks.package import generated
from benchmarks.price_limit import DAY, count_wrong, exact_limits
from benchmarks.report import Row
from benchmarks.trades import OTHERS, PRICE_LIMIT, Workload

_LOOPED_SHARE = 10
"""The loop takes, and the marking covers, one row in so many: a call costs the same wherever its row stands."""


class _Race:
    """Times are CPU seconds a row, the best of the rounds."""

    def __init__(self, workload: Workload, trades: pl.DataFrame, rounds: int, *peers: Callable[[], object]) -> None:
        self.workload, function, evaluate = workload, generated(workload.function), generated("frames.evaluate")
        self.sample = trades.head(len(trades) // _LOOPED_SHARE)
        rows = self.sample.rows()

        def loop() -> list[Any]:
            # Unpacking with `*` would slow the loop, and so flatter us.
            if trades.width == 2:
                return [function(only, on=day) for only, day in rows]
            return [function(first, second, on=day) for first, second, day in rows]

        passes = [loop, lambda: evaluate(function, trades), *peers]
        times = [[timeit.timeit(one, number=1, timer=time.process_time) for one in passes] for _ in range(rounds)]
        looped, *others = map(min, zip(*times, strict=True))
        self.loop, (self.ours, *self.peers) = looped / len(rows), (seconds / len(trades) for seconds in others)
        self.results = evaluate(function, trades)["result"].head(len(rows)).to_list()
        plain = (each._asdict() if isinstance(each, tuple) else each for each in loop())  # type: ignore[attr-defined]
        self.differing = sum(one != other for one, other in zip(self.results, plain, strict=True))

    def row(self, marks: str) -> Row:
        measure = f"{self.workload.name}: `frames.evaluate` ÷ loop"
        detail = f"{_a_row(self.ours)}, against {self.loop * 1e9:,.0f}; {marks}"
        return Row(measure, f"{self.ours / self.loop:.1%}", "at most 10%", detail)


def _rows(size: int, rounds: int) -> Iterator[Row]:
    yield from _price_limit_rows(size, rounds)
    for workload in OTHERS:
        race = _Race(workload, workload.rows(size), rounds)
        yield race.row(f"{race.differing:,} of {len(race.sample):,} differ")


def _price_limit_rows(size: int, rounds: int) -> Iterator[Row]:
    trades = PRICE_LIMIT.rows(size)
    peers = list(_peers(trades))
    race = _Race(PRICE_LIMIT, trades, rounds, *(run for _, run, _ in peers))
    expected = exact_limits(race.sample["reference_price"].to_list())

    def marks(limits: Sequence[Any]) -> str:
        return f"{count_wrong(limits, expected):,} of {len(expected):,} wrong"

    yield race.row(marks(race.results))
    for (name, run, target), seconds in zip(peers, race.peers, strict=True):
        detail = f"{_a_row(seconds)}; {marks(pl.Series(run()).head(len(expected)).to_list())}"
        yield Row(f"{name} ÷ `frames.evaluate`", f"{seconds / race.ours:.2f}×", target, detail)


def _peers(trades: pl.DataFrame) -> Iterator[tuple[str, Callable[[], Any], str]]:
    """Each is given the floats that it wants, converted before the clock starts."""
    floats = trades.cast({"reference_price": pl.Float64})
    if find_spec("openfisca_core"):
        from benchmarks.openfisca_rule import array_limits, dated_limits

        name, days = f"OpenFisca {version('openfisca-core')}", floats["on"].to_numpy()
        prices = floats["reference_price"].cast(pl.Float32).to_numpy()
        yield f"{name}, an array for each date", lambda: dated_limits(prices, days), "above 1"
        yield f"{name}, one array with the dates ignored", lambda: array_limits(prices, DAY), ""
    yield f"Handwritten Polars {pl.__version__} on floats", lambda: polars_rule.limits(floats), ""


def _a_row(seconds: float) -> str:
    return f"{seconds * 1e9:,.0f} ns a row"


if __name__ == "__main__":
    print(json.dumps(list(_rows(*map(int, sys.argv[1:])))))
