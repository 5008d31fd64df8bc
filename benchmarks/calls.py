"""Times one call of a rule: generated, handwritten, and in two other engines."""

import time
import timeit
from collections.abc import Callable, Sequence
from decimal import Decimal
from importlib.metadata import version
from typing import NamedTuple

from benchmarks.package import generated
from benchmarks.price_limit import DAY, FUNCTION, count_wrong, exact_limits, handwritten, tradable_prices
from benchmarks.report import Row

PRICES = tradable_prices()
PASSES_A_ROUND = 10

Pass = Callable[[], Sequence[Decimal | float]]
"""Works out the limit for each of PRICES."""


class Peer(NamedTuple):
    name: str
    run: Pass
    target: str


class Score(NamedTuple):
    seconds: float
    wrong: int

    def __str__(self) -> str:
        return f"{self.seconds * 1e6:.2f} µs a price; {self.wrong} of {len(PRICES):,} wrong"


def call_rows(rounds: int, *, with_peers: bool) -> tuple[list[Row], list[Row]]:
    """Our rows and the peers'. All run in one race, so each ratio follows from the times printed beside it."""
    limit, typed, day = generated(FUNCTION), list(map(str, PRICES)), DAY.isoformat()
    peers = _peers() if with_peers else []
    by_hand, ours, from_text, *others = race(
        [
            lambda: [handwritten(price) for price in PRICES],
            lambda: [limit(price, on=DAY) for price in PRICES],
            lambda: [limit(price, on=day) for price in typed],
            *(peer.run for peer in peers),
        ],
        rounds * PASSES_A_ROUND,
    )
    own = [
        Row("Handwritten `Decimal`, no date and no checks", "1.0×", "", str(by_hand)),
        Row("Generated call ÷ handwritten", _ratio(ours, by_hand), "at most 4", str(ours)),
        Row("The same, with price and date as strings", _ratio(from_text, by_hand), "", str(from_text)),
    ]
    scores = zip(peers, others, strict=True)
    return own, [Row(f"{x.name} ÷ generated call", _ratio(score, ours), x.target, str(score)) for x, score in scores]


def _peers() -> list[Peer]:
    from benchmarks import openfisca_rule, zen_rule

    floats, openfisca = list(map(float, PRICES)), f"OpenFisca {version('openfisca-core')}"
    return [
        Peer(f"{openfisca}, one price", lambda: [openfisca_rule.limits([x], DAY)[0] for x in floats], "at least 25"),
        Peer(f"{openfisca}, all prices in one array", lambda: openfisca_rule.limits(floats, DAY), ""),
        Peer(f"zen-engine {version('zen-engine')} expression", lambda: [zen_rule.limit(x) for x in floats], "above 1"),
    ]


def race(passes: Sequence[Pass], turns: int) -> list[Score]:
    """They take turns, so that a busy moment slows them all alike, and each keeps its best CPU time."""
    times = [[timeit.timeit(one, number=1, timer=time.process_time) for one in passes] for _ in range(turns)]
    best = map(min, zip(*times, strict=True))
    return [Score(seconds / len(PRICES), wrong(one())) for one, seconds in zip(passes, best, strict=True)]


def wrong(limits: Sequence[Decimal | float]) -> int:
    return count_wrong(limits, exact_limits(PRICES))


def _ratio(score: Score, base: Score) -> str:
    return f"{score.seconds / base.seconds:.1f}×"
