"""The upper limit price as a Polars user would write it: on floats, with no date and no checks."""

import polars as pl

from benchmarks.price_limit import BANDS


def limits(prices: pl.DataFrame) -> pl.Series:
    price, raised = pl.col("reference_price"), pl.col("raised")
    bid = pl.lit(None)
    for start, step in BANDS.items():
        bid = pl.when(raised >= float(start)).then(float(step)).otherwise(bid)
    return (
        prices.lazy()
        .select(raised=pl.when(price < 1).then(price + 0.3).otherwise(price * 1.3))
        .with_columns(bid=bid)
        .select((raised / pl.col("bid")).floor() * pl.col("bid"))
        .collect()
        .to_series()
    )
