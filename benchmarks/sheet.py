"""Times `rulefold calc --input` against a handwritten loop over the same CSV file."""

import csv
import random
from collections.abc import Iterator
from datetime import timedelta
from itertools import zip_longest
from pathlib import Path

from benchmarks.price_limit import FIRST_DAY, FUNCTION, LAST_DAY
from benchmarks.processes import RULEFOLD, measured, module
from benchmarks.report import Row


def sheet_rows(root: Path, rows: int, rounds: int) -> Iterator[Row]:
    root.mkdir(parents=True)
    trades, ours, theirs = (root / name for name in ("trades.csv", "calc.csv", "loop.csv"))
    calc = [RULEFOLD, "calc", FUNCTION.partition(".")[2], "--input", str(trades)]
    _write_trades(trades, rows // 10)
    small = measured(calc, output=ours)
    _write_trades(trades, rows)
    turns = [(measured(calc, output=ours), measured(module("csv_loop", trades), output=theirs)) for _ in range(rounds)]
    large, loop = map(min, zip(*turns, strict=True))
    detail = f"{large.seconds:.2f} s, against {loop.seconds:.2f}; {differing(ours, theirs):,} rows differ"
    measure = f"`calc --input` of {rows:,} rows ÷ handwritten `csv` loop"
    yield Row(measure, f"{large.seconds / loop.seconds:.1f}×", "at most 2", detail)
    smaller = f"{small.memory:.0f} MB on {rows // 10:,} rows"
    yield Row(f"Peak memory of `calc --input` on {rows:,} rows", f"{large.memory:.0f} MB", "", smaller)


def differing(one: Path, other: Path) -> int:
    with one.open(encoding="utf-8", newline="") as first, other.open(encoding="utf-8", newline="") as second:
        return sum(left != right for left, right in zip_longest(csv.reader(first), csv.reader(second)))


def _write_trades(path: Path, rows: int) -> None:
    choose = random.Random(0)
    days = [str(FIRST_DAY + timedelta(count)) for count in range((LAST_DAY - FIRST_DAY).days + 1)]
    with path.open("w", encoding="utf-8") as file:
        file.write("reference_price,on\n")
        file.writelines(f"{choose.uniform(0.005, 200):.5f},{choose.choice(days)}\n" for _ in range(rows))
