"""`Money` is a named tuple with exact arithmetic in one currency."""

import decimal
import operator
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest

from rulefold.runtime.errors import InvalidInput
from rulefold.runtime.figures import Money

FEE, DOLLAR = Money(Decimal("2.50"), "MYR"), Money(Decimal(1), "USD")


def test_arithmetic():
    results = [FEE * 3, 3 * FEE, numpy.int64(3) * FEE, sum([FEE] * 3), FEE + FEE + FEE, FEE * 4 - FEE, abs(FEE * -3)]
    assert [str(each) for each in results] == ["7.50 MYR"] * 7
    assert [str(each) for each in (-FEE, FEE / 4, FEE * Fraction(1, 5))] == ["-2.50 MYR", "0.625 MYR", "0.50 MYR"]
    assert Fraction(1, 3) == FEE / (FEE * 3)
    assert FEE < FEE * 2 <= FEE + FEE and FEE >= FEE > -FEE


def test_the_callers_context_rounds_nothing():
    with decimal.localcontext(prec=2):
        assert (FEE * 12345).amount == Decimal("30862.50")


@pytest.mark.parametrize("name", ["add", "sub", "truediv", "lt", "le", "gt", "ge"])
def test_two_currencies_do_not_mix(name):
    for pair in [(FEE, DOLLAR), (FEE, tuple(DOLLAR))]:
        with pytest.raises(TypeError, match=r"MYR.*USD"):
            getattr(operator, name)(*pair)


def test_what_is_not_exact_or_not_an_amount_is_refused():
    for wrong in (lambda: FEE * 1.5, lambda: FEE * FEE, lambda: FEE + 1, lambda: 1 + FEE, lambda: FEE * True):
        with pytest.raises(TypeError):
            wrong()
    with pytest.raises(InvalidInput, match="never ends"):
        FEE / 3


def test_it_is_still_a_named_tuple():
    assert (Decimal("2.5"), "MYR") == FEE != DOLLAR
    assert hash(FEE) == hash(tuple(FEE))
    assert pickle.loads(pickle.dumps(FEE))._asdict() == {"amount": Decimal("2.5"), "currency": "MYR"}
    assert operator.add(("fee",), FEE) == ("fee", Decimal("2.5"), "MYR")
