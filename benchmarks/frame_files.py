"""Jobs on a Parquet file of share prices. The first argument names the function, and the rest are passed to it."""

import sys

import polars as pl

from benchmarks.package import generated
from benchmarks.price_limit import FUNCTION


def write(file: str, rows: str) -> None:
    from benchmarks.trades import share_prices

    share_prices(int(rows)).write_parquet(file)


def eager(file: str, out: str) -> None:
    generated("frames.evaluate")(generated(FUNCTION), pl.read_parquet(file)).write_parquet(out)


def streaming(file: str, out: str) -> None:
    generated("frames.evaluate")(generated(FUNCTION), pl.scan_parquet(file)).sink_parquet(out)


def count(file: str) -> None:
    """Prints how many rows have a result."""
    print(pl.scan_parquet(file).select(pl.col("result").count()).collect().item())


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
