"""The committed package against Rule 1109.4, stated afresh by what the factor is for."""

import itertools
from fractions import Fraction

import pytest

both_sides = pytest.mark.parametrize("on", ["2006-04-27", "2006-04-28"])

CLOSES = ["0.995", "1.53", "1.79", "5", "24.90"]
ISSUES = [(old, old + new) for old, new in itertools.product(range(1, 8), repeat=2)]
RIGHTS_AND_BONUSES = itertools.product(ISSUES, ["0", "0.20", "0.995", "3"], CLOSES)
CONSOLIDATIONS = itertools.product([(2, 1), (3, 2), (7, 3), (10, 1)], ["0"], CLOSES)
EXERCISES = [(*counts, offer, close) for counts, offer, close in [*RIGHTS_AND_BONUSES, *CONSOLIDATIONS]]


def factor(before, after, offer, close):
    """A holding is worth what it was plus what was paid in. The factor is its new price over its old."""
    worth = before * Fraction(close) + (after - before) * Fraction(offer)
    return worth / after / Fraction(close)


@both_sides
def test_the_factor_is_exact(derivatives, on):
    adjustment_factor = derivatives["ssf.adjustment_factor"]
    for exercise in EXERCISES:
        result = adjustment_factor(*exercise, on=on)
        assert isinstance(result, Fraction)
        assert result == factor(*exercise), exercise


@both_sides
def test_an_adjusted_contract_keeps_its_value(derivatives, on):
    adjusted_unit, adjusted_price = derivatives["ssf.adjusted_unit"], derivatives["ssf.adjusted_closing_price"]
    for exercise in EXERCISES:
        unit, price = adjusted_unit(1000, *exercise, on=on), adjusted_price("8.46", *exercise, on=on)
        assert unit == 1000 / factor(*exercise), exercise
        assert unit * price == 8460, exercise


@both_sides
@pytest.mark.parametrize("exercise", [(0, 5, 3, 5), (4, 0, 3, 5), (4, 5, "-0.01", 5), (4, 5, 3, 0), (5, 1, 1, 3)])
def test_an_impossible_exercise_is_refused(derivatives, exercise, on):
    for name, first in [("adjustment_factor", []), ("adjusted_unit", [1000]), ("adjusted_closing_price", ["8.46"])]:
        with pytest.raises(derivatives.InvalidInput):
            derivatives[f"ssf.{name}"](*first, *exercise, on=on)


def test_nothing_is_answered_before_the_book_begins(derivatives):
    with pytest.raises(derivatives.NotInForce):
        derivatives["ssf.adjustment_factor"](4, 5, 3, 5, on="2005-12-31")
