"""Inputs from NumPy, pandas and the standard library are read for what they mean, or refused."""

from collections import deque
from datetime import date
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest

from rulefold.runtime import inputs
from rulefold.runtime.dates import Month
from rulefold.runtime.errors import InvalidInput


def numbers(value):
    return inputs.as_list(value, "xs", inputs.as_decimal)


def test_a_column_is_a_list():
    for column in (pandas.Series([5, 6], index=["columns", "b"]), numpy.array([5, 6]), deque([5, 6]), range(5, 7)):
        assert numbers(column) == [5, 6]
    assert inputs.as_list(numpy.array([[1], [2]]), "rows", lambda row, _: numbers(row)) == [[1], [2]]


def test_what_yields_labels_keys_or_bytes_is_no_list():
    class Keyed:
        def keys(self):
            return [0]

        def __iter__(self):
            return iter(self.keys())

    for value in (pandas.DataFrame([5, 6]), pandas.DataFrame(), Keyed(), {0: 5}, memoryview(b"56"), numpy.array(5)):
        with pytest.raises(InvalidInput, match="xs must be a list"):
            numbers(value)


def test_numpy_scalars():
    assert inputs.as_boolean(numpy.True_, "x") is True
    assert inputs.as_boolean(numpy.False_, "x") is False
    assert inputs.as_integer(numpy.uint8(200), "x") == 200
    assert inputs.as_date(numpy.datetime64("2020-03-04"), "x") == date(2020, 3, 4)
    assert inputs.as_month(numpy.datetime64("2020-03"), "x") == Month(2020, 3)
    for read, value in [
        (inputs.as_decimal, numpy.True_),
        (inputs.as_decimal, numpy.timedelta64(3, "ns")),
        (inputs.as_boolean, numpy.array([True])),
        (inputs.as_date, numpy.datetime64("2020-03")),
        (inputs.as_date, numpy.datetime64("2020-03-04T23:00")),
        (inputs.as_date, numpy.datetime64("NaT", "D")),
    ]:
        with pytest.raises(InvalidInput):
            read(value, "x")


def test_a_fraction_must_end_as_a_decimal():
    assert inputs.as_decimal(Fraction(-7, 80), "x") == Decimal("-0.0875")
    assert inputs.as_integer(Fraction(200, 2), "x") == 100
    for value, why in [(Fraction(1, 3), "round it"), (Fraction(1, 2**200), "digits"), (Fraction(10**5000), "digits")]:
        with pytest.raises(InvalidInput, match=why):
            inputs.as_decimal(value, "x")


@pytest.mark.parametrize("kind", [float, numpy.float64, numpy.float32])
def test_the_advice_for_a_float_is_str(kind):
    with pytest.raises(InvalidInput, match=r"float 0\.7; .* str\(x\)"):
        inputs.as_decimal(kind(0.7), "x")


def test_a_fraction_of_numpy_integers():
    assert inputs.as_decimal(Fraction(numpy.int64(1001), numpy.int64(2)), "x") == Decimal("500.5")
