"""Times one call of a rule: generated, handwritten, and in two other engines."""

import importlib
import sys
import time
import timeit
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from benchmarks.price_limit import DAY, exact, handwritten, tradable_prices
from benchmarks.report import Row

PRICES = tradable_prices()
_PASSES_A_ROUND = 10

Pass = Callable[[], Sequence[Decimal | float]]
"""Works out the limit for each of PRICES."""


class Score(NamedTuple):
    seconds: float
    wrong: int

    def __str__(self) -> str:
        return f"{self.seconds * 1e6:.2f} µs a price; {self.wrong} of {len(PRICES):,} wrong"


def beside_handwritten(rounds: int) -> Iterator[Row]:
    limit, typed, day = _generated(), list(map(str, PRICES)), DAY.isoformat()
    by_hand, ours, from_text = race(
        [
            lambda: [handwritten(price) for price in PRICES],
            lambda: [limit(price, on=DAY) for price in PRICES],
            lambda: [limit(price, on=day) for price in typed],
        ],
        rounds * _PASSES_A_ROUND,
    )
    yield Row("Handwritten `Decimal`, no date and no checks", "1.0×", "", str(by_hand))
    yield Row("Generated call ÷ handwritten", _ratio(ours, by_hand), "at most 4", str(ours))
    yield Row("The same, with price and date as strings", _ratio(from_text, by_hand), "", str(from_text))


def beside_peers(rounds: int) -> Iterator[Row]:
    from benchmarks import openfisca_rule, zen_rule

    limit, floats = _generated(), list(map(float, PRICES))
    ours, singly, together, zen = race(
        [
            lambda: [limit(price, on=DAY) for price in PRICES],
            lambda: [openfisca_rule.limits([price], DAY)[0] for price in floats],
            lambda: openfisca_rule.limits(floats, DAY),
            lambda: [zen_rule.limit(price) for price in floats],
        ],
        rounds * _PASSES_A_ROUND,
    )
    openfisca = f"OpenFisca {version('openfisca-core')}"
    yield Row(f"{openfisca}, one price ÷ generated call", _ratio(singly, ours), "at least 25", str(singly))
    yield Row(f"{openfisca}, all prices in one array ÷ generated call", _ratio(together, ours), "", str(together))
    yield Row(f"zen-engine {version('zen-engine')} expression ÷ generated call", _ratio(zen, ours), "above 1", str(zen))


def race(passes: Sequence[Pass], turns: int) -> list[Score]:
    """They take turns, so that a busy moment slows them all alike, and each keeps its best CPU time."""
    times = [[timeit.timeit(one, number=1, timer=time.process_time) for one in passes] for _ in range(turns)]
    best = map(min, zip(*times, strict=True))
    return [Score(seconds / len(PRICES), wrong(one())) for one, seconds in zip(passes, best, strict=True)]


def wrong(limits: Sequence[Decimal | float]) -> int:
    """A float is first rounded to a tenth of a sen, as it would be shown, so only a different price counts."""
    shown = (Fraction(f"{limit:.3f}" if isinstance(limit, float) else limit) for limit in limits)
    return sum(limit != exact(Fraction(price)) for limit, price in zip(shown, PRICES, strict=True))


def _generated() -> Callable[..., Decimal]:
    sys.path.insert(0, str(Path(__file__).parent.parent / "generated/python"))
    function: Callable[..., Decimal] = importlib.import_module("bursa_rules.securities.prices").upper_limit_price
    return function


def _ratio(score: Score, base: Score) -> str:
    return f"{score.seconds / base.seconds:.1f}×"
