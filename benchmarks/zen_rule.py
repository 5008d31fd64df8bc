"""The upper limit price as one zen-engine expression, compiled once. It has no date and checks no input."""

import zen

from benchmarks.price_limit import BANDS

_BID = "".join(f"# >= {start} ? {bid} : " for start, bid in reversed(list(BANDS.items())[1:])) + BANDS["0"]
# Mapping a list of one is how an expression names a value, `#`, so as to work it out only once.
_LIMIT = zen.compile_expression(f"map([price < 1 ? price + 0.30 : price * 1.3], # - # % ({_BID}))[0]")


def limit(price: float) -> float:
    result: float = _LIMIT.evaluate({"price": price})
    return result
