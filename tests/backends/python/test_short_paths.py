"""A short path for the usual input gives what the long one would."""

from datetime import date, time
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from rulefold.runtime import figures
from rulefold.runtime.dates import add_minutes
from rulefold.runtime.errors import InvalidInput
from rulefold.runtime.figures import exactly
from rulefold.runtime.inputs import as_date, as_decimal

WAYS = {"down": floor, "up": ceil, "nearest": lambda steps: floor(steps + Fraction(1, 2))}
VALUES = st.builds(Decimal.scaleb, st.integers(-(10**6), 10**6).map(Decimal), st.integers(-9, 2))
STEPS = st.sampled_from(["0.01", "0.05", "0.10", "0.005", "0.050", "0.5", "1", "1E+1", "1E-8"]).map(Decimal)


@pytest.mark.parametrize("way", WAYS)
@given(VALUES, STEPS)
@example(Decimal("-0"), Decimal("0.01"))
@example(Decimal("0.025"), Decimal("0.05"))
@example(Decimal("-0.025"), Decimal("0.05"))
def test_rounding_agrees_with_fractions(way, value, step):
    expected = WAYS[way](Fraction(value) / Fraction(step)) * Fraction(step)
    rounded = exactly().run(getattr(figures, f"round_{way}"), value, step)
    amount = exactly().run(getattr(figures, f"amount_rounded_{way}"), value, step)
    assert rounded == amount == exactly().run(getattr(figures, f"round_{way}"), Fraction(value), step) == expected
    assert repr(amount) == repr(exactly().run(figures.plain_amount, rounded))


@pytest.mark.parametrize("name", [f"{stem}_{way}" for stem in ("round", "amount_rounded") for way in WAYS])
@pytest.mark.parametrize("step", ["0.00", "-0", "-0.05"])
def test_a_step_must_be_above_zero(name, step):
    with pytest.raises(InvalidInput, match="above zero"):
        exactly().run(getattr(figures, name), Decimal(1), Decimal(step))


def test_minutes_are_added_exactly():
    assert add_minutes(time(9), Decimal("-0.5")) == time(8, 59, 30)
    assert add_minutes(time(23, 59), Fraction(59, 60)) == time(23, 59, 59)
    for minutes, why in [(900, "midnight"), (Fraction(-540 * 10**9 - 1, 10**9), "midnight"), (Fraction(1, 7), "finer")]:
        with pytest.raises(InvalidInput, match=why):
            add_minutes(time(9), minutes)


@pytest.mark.parametrize("typed", [".", "1.2.3", "١٢", "²", "1 2", "1" * 101])
def test_what_only_looks_like_digits_is_refused(typed):
    with pytest.raises(InvalidInput):
        as_decimal(typed, "x")


def test_a_date_is_read_alike_the_second_time():
    for _ in range(2):
        assert as_date(" 2008-09-05 ", "on") == as_date("20080905", "on") == date(2008, 9, 5)
        with pytest.raises(InvalidInput):
            as_date("2008-W36-5", "on")


def test_a_sum_of_constants_follows_their_amendments(rules):
    rules.define("""
        t.rate: 30%
        t.up: {given: {x: number}, formula: x * (1 + rate)}
        t.gap: {given: {x: number}, formula: x * (rate - 1)}
        t.fixed: 10%
        t.down: {given: {x: number}, formula: x * (1 - fixed) * (fixed - 1) * (fixed + fixed)}
    """)
    rules.circular("- {override: t.rate, value: 40%, reason: Volatility.}")
    package = rules.build()
    assert [package["t.up"](10, on=day) for day in ("2021-01-31", "2021-02-01")] == [13, 14]
    assert [package["t.gap"](10, on=day) for day in ("2021-01-31", "2021-02-01")] == [-7, -6]
    assert package["t.down"](1000, on="2021-02-01") == -162


@pytest.mark.parametrize(
    ("formula", "is_remembered"),
    [
        ("if x = 1 then part else if x = 2 then part + 1 else 0", False),
        ("if x = 0 or part = 2 then 0 else if x = 1 then part else 1", True),
        ("sum(part for n in 1 .. x)", True),
    ],
)
def test_a_part_is_remembered_only_if_one_call_can_need_it_twice(rules, formula, is_remembered):
    rules.define(f"t.f: {{given: {{x: integer}}, formula: '{formula}', where: {{part: x * 7}}}}")
    assert rules.build()["t.f"](1, on="2020-06-01") == 7
    assert ("@once" in (rules.out / "python/market_rules/market/t.py").read_text(encoding="utf-8")) is is_remembered
