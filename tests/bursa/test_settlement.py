"""Final settlement values, stated afresh in whole ticks and compared on seeded prices."""

import math
import random
from decimal import Decimal
from fractions import Fraction

import pytest

ROUNDS = range(500)


@pytest.fixture
def draw():
    source = random.Random(2006)
    return lambda count, low, high, places=0: [Decimal(source.randint(low, high)).scaleb(-places) for _ in range(count)]


def half_up(value):
    return math.floor(value + Fraction(1, 2))


def test_single_stock_futures(derivatives, draw):
    for _ in ROUNDS:
        prices, volumes = draw(3, 490, 510, 2), draw(3, 1, 4)
        units = [Fraction(price) for price, volume in zip(prices, volumes, strict=True) for _ in range(int(volume))]
        sen = half_up(100 * sum(units) / len(units))
        assert derivatives["ssf.final_settlement_value"](prices, volumes, on="2006-04-28") * 100 == sen + sen % 2


def test_usd_palm_oil(derivatives, draw):
    for _ in ROUNDS:
        prices, rates = draw(5, 1500, 4000), draw(5, 30_000, 45_000, 4)
        dollars = sum(Fraction(price) / Fraction(rate) for price, rate in zip(prices, rates, strict=True)) / 5
        assert derivatives["fupo.final_settlement_value"](prices, rates, on="2008-09-05") * 4 == half_up(dollars * 4)


@pytest.mark.parametrize("on", ["2015-03-19", "2015-03-20"])
def test_gold(derivatives, draw, on):
    for price, rate in zip(draw(500, 100_000, 200_000, 2), draw(500, 30_000, 45_000, 4), strict=True):
        ringgit = Fraction(price) * Fraction(rate) / Fraction("31.1034768")
        assert derivatives["gold.final_settlement_value"](price, rate, on=on) * 20 == half_up(ringgit * 20)


@pytest.mark.parametrize("count", [7, 8, 10, 241])
def test_fm70(derivatives, draw, count):
    for _ in range(100):
        values = draw(count, 149_980, 150_020, 1)
        kept = list(map(Fraction, values))
        for extreme in (min, max) * 3:
            kept.remove(extreme(kept))
        assert derivatives["fm70.final_settlement_value"](values, on="2018-08-27") == half_up(sum(kept) / len(kept))
