"""The rule that is timed: a share's upper limit price, under Rule 701.1 and Schedule 4 of Bursa's securities rules.

The limit is 30 sen above a price below RM1, and 30% above any other, rounded down to the minimum bid of its band.
"""

from bisect import bisect_right
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction

FUNCTION = "securities.prices.upper_limit_price"
DAY = date(2009, 3, 2)
FIRST_DAY, LAST_DAY = date(2007, 1, 1), date(2008, 12, 31)
"""The span of mixed dates. It has two versions of the function, which agree for a share."""
BANDS = {"0": "0.005", "1": "0.01", "3": "0.02", "5": "0.05", "10": "0.10", "25": "0.25", "100": "0.50"}
"""The price at which each band starts, and its minimum bid."""

_STARTS, _BIDS = [Decimal(start) for start in BANDS][1:], [Decimal(bid) for bid in BANDS.values()]
_THRESHOLD, _MARGIN, _RAISE = Decimal(1), Decimal("0.30"), Decimal("1.3")
_EXACT_BANDS = [(Fraction(start), Fraction(bid)) for start, bid in reversed(BANDS.items())]


def handwritten(price: Decimal) -> Decimal:
    """As fast as a careful programmer would make it: one date, one kind of security, and no checks."""
    raised = price + _MARGIN if price < _THRESHOLD else price * _RAISE
    bid = _BIDS[bisect_right(_STARTS, raised)]
    return raised // bid * bid


def exact(price: Fraction) -> Fraction:
    """The answer against which all others are marked."""
    raised = price + Fraction(30, 100) if price < 1 else price * Fraction(130, 100)
    bid = next(bid for start, bid in _EXACT_BANDS if start <= raised)
    return raised // bid * bid


def exact_limits(prices: Sequence[Decimal]) -> list[Fraction]:
    return [exact(Fraction(price)) for price in prices]


def count_wrong(limits: Sequence[Decimal | float | None], expected: Sequence[Fraction]) -> int:
    """A float is first rounded to a tenth of a sen, as it would be shown, so only a different price counts."""
    shown = (Decimal(f"{limit:.3f}") if isinstance(limit, float) else limit for limit in limits)
    return sum(limit != right for limit, right in zip(shown, expected, strict=True))


def tradable_prices() -> list[Decimal]:
    """Every price up to RM200 at which a share can trade."""
    prices = [_BIDS[0]]
    while prices[-1] < 200:
        prices.append(prices[-1] + _BIDS[bisect_right(_STARTS, prices[-1])])
    return prices
