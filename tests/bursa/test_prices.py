"""The committed package against Rule 701.1 and Schedule 4, stated afresh in exact fractions of a sen."""

import itertools
import math
from decimal import Decimal
from fractions import Fraction

import pytest

BEFORE, AFTER = "2007-07-15", "2007-07-16"
HIGHEST = 15_000

# Each band's first price and its minimum bid.
BANDS = {
    "share": [(0, Fraction(1, 2)), (100, 1), (300, 2), (500, 5), (1000, 10), (2500, 25), (10_000, 50)],
    "abfmy1": [(0, Fraction(1, 10))],
    "equity_etf": [(0, 1)],
}
IN_FORCE = [("share", BEFORE), ("share", AFTER), ("abfmy1", BEFORE), ("abfmy1", AFTER), ("equity_etf", AFTER)]


def minimum_bid(sen, security):
    return next(bid for start, bid in reversed(BANDS[security]) if sen >= start)


def margin(sen, security):
    return 30 if security == "abfmy1" or sen < 100 else sen * Fraction(30, 100)


def upper_limit_price(sen, security):
    limit = sen + margin(sen, security)
    bid = minimum_bid(limit, security)
    return math.floor(limit / bid) * bid


def lower_limit_price(sen, security):
    limit = max(sen - margin(sen, security), Fraction(minimum_bid(0, security)))
    bid = minimum_bid(limit, security)
    return math.ceil(limit / bid) * bid


RULES = [minimum_bid, upper_limit_price, lower_limit_price]
every_rule = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.__name__)


def tick_prices(security):
    sen = Fraction(0)
    while (sen := sen + minimum_bid(sen, security)) <= HIGHEST:
        yield sen


def ringgit(sen):
    return Decimal(sen.numerator) / (100 * sen.denominator)


def first_wrong(function, rule, prices, security, on):
    wrong = (sen for sen in prices if function(ringgit(sen), security, on=on) * 100 != rule(sen, security))
    return [ringgit(sen) for sen in itertools.islice(wrong, 5)]


def test_the_ticks_tried_are_all_of_them():
    counts = {security: sum(1 for _ in tick_prices(security)) for security in BANDS}
    assert counts == {"share": 200 + 200 + 100 + 100 + 150 + 300 + 100, "abfmy1": 150_000, "equity_etf": 15_000}


@every_rule
@pytest.mark.parametrize(("security", "on"), IN_FORCE)
def test_every_tick_price(securities, rule, security, on):
    assert first_wrong(securities[f"prices.{rule.__name__}"], rule, tick_prices(security), security, on) == []


@every_rule
def test_share_prices_between_ticks(securities, rule):
    prices = (Fraction(half_sen, 2) for half_sen in range(1, 2 * HIGHEST + 1))
    assert first_wrong(securities[f"prices.{rule.__name__}"], rule, prices, "share", AFTER) == []


@every_rule
def test_a_security_is_a_share_unless_said_otherwise(securities, rule):
    result = securities[f"prices.{rule.__name__}"]("4.98", on=AFTER)
    assert isinstance(result, Decimal)
    assert result * 100 == rule(Fraction(498), "share")


@every_rule
@pytest.mark.parametrize(("security", "on"), [("equity_etf", BEFORE), ("share", "2006-12-31")])
def test_nothing_is_answered_before_its_time(securities, rule, security, on):
    with pytest.raises(securities.NotInForce):
        securities[f"prices.{rule.__name__}"]("4.98", security, on=on)


@every_rule
@pytest.mark.parametrize(("price", "security"), [("0", "share"), ("-0.10", "abfmy1"), (4.98, "share"), ("1", "bond")])
def test_what_is_no_price_or_no_security_is_refused(securities, rule, price, security):
    with pytest.raises(securities.InvalidInput):
        securities[f"prices.{rule.__name__}"](price, security, on=AFTER)


def test_an_equity_etf_meets_both_conditions(securities):
    is_equity_etf = securities["prices.is_equity_etf"]
    funds = itertools.product([False, True], repeat=2)
    assert [fund for fund in funds if is_equity_etf(*fund, on=AFTER)] == [(True, True)]
    with pytest.raises(securities.NotInForce):
        is_equity_etf(True, True, on=BEFORE)
