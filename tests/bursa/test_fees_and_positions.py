"""Every fee, reporting level and position limit, on each side of the dates on which they change."""

import itertools
from decimal import Decimal

import pytest

PAYERS = ("general", "market_maker", "local")
# For each of those payers: "?" is lost, and "-" is not applicable.
BASE = {
    "index_futures": "? - 3",
    "index_options": "? 2.70 9",
    "klibor": "? - 2",
    "fcpo": "? - 3",
    "mgs_5y": "? 1 2",
    "mgs_3y": "2 1 2",
    "mgs_10y": "2 1 2",
    "cpko": "5 2.50 3",
}
IN_2006 = BASE | {"mgs_5y": "2 1 2", "ssf_tier_1": "1 - 0.50", "ssf_tier_2": "3 - 1.50", "ssf_tier_3": "5 - 2.50"}
IN_2007 = IN_2006 | {"index_futures": "4 - 4", "index_options": "9 2.70 9", "klibor": "0.50 - 0.50", "fcpo": "2 - 2"}
IN_2007 |= dict.fromkeys(("mgs_5y", "mgs_3y", "mgs_10y"), "0.50 1 0.50")
FEES = {
    "2006-04-27": BASE,
    **dict.fromkeys(("2006-04-28", "2007-03-31"), IN_2006),
    **dict.fromkeys(("2007-04-01", "2008-09-04"), IN_2007),
    **dict.fromkeys(("2008-09-05", "2008-12-05"), IN_2007 | {"fupo": "0 - 0"}),
    "2008-12-06": IN_2007 | {"fupo": "0.60 - 0.60"},
}


@pytest.mark.parametrize("on", FEES)
def test_every_trading_fee(derivatives, on):
    trading_fee = derivatives["fees.trading_fee"]
    refusals = {"?": derivatives.Undetermined, "new": derivatives.NotInForce}
    for product in FEES["2008-12-06"]:
        for payer, fee in zip(PAYERS, FEES[on].get(product, "new new new").split(), strict=True):
            if fee in refusals:
                with pytest.raises(refusals[fee]):
                    trading_fee(payer, product, on=on)
            else:
                expected = None if fee == "-" else (Decimal(fee), "USD" if product == "fupo" else "MYR")
                assert trading_fee(payer=payer, product=product, on=on) == expected, (payer, product)


@pytest.mark.parametrize("product", [*BASE, "ssf"])
def test_every_reporting_level(derivatives, product):
    level = 1000 if product.startswith("mgs") else 100
    for long, short in itertools.product((0, level - 1, level, level + 1), repeat=2):
        found = derivatives["positions.is_reportable"](product=product, long=long, short=short, on="2006-04-28")
        assert found is (long >= level or short >= level)


def around(*limits):
    return [0, *(sign * (limit + step) for limit in limits for sign in (1, -1) for step in (0, 1))]


@pytest.mark.parametrize(("volume", "limit"), [(20_000_000, 1350), ("20000000.5", 2300)])
def test_single_stock_position_limits(derivatives, volume, limit):
    for held in itertools.product(around(1, 1350, 2300), repeat=3):
        within = all(-limit <= net <= limit for net in (*held, sum(held)))
        assert derivatives["ssf.breaches_position_limit"](held, volume, on="2006-04-28") is not within


def test_palm_oil_position_limits(derivatives):
    for spot, *others in itertools.product(around(500), around(5000), around(2500, 3000)):
        within = -500 <= spot <= 500 and -5000 <= others[0] <= 5000 and -8000 <= spot + sum(others) <= 8000
        assert derivatives["fcpo.breaches_position_limit"](spot, others, on="2008-09-05") is not within
