"""The edges of arithmetic, dates, tables and money, which the JavaScript engine works out for itself."""

import json
import math
import random
from datetime import date
from fractions import Fraction

import pytest

from javascript_engine import outcomes
from kit import Rules

NINES = "9" * 40
HARMONIC = sum(Fraction(1, k) for k in range(1, 301))


def money(amount, currency="MYR"):
    return {"amount": amount, "currency": currency}


RESULTS = {
    "0.1 + 0.2": "0.3",
    "1.50 × 2": "3",
    "RM1.5 × 2": "3.00",
    "RM0.005 − RM0.01": "-0.005",
    "0.0000001 × 0.0000001 × 0.0000001": "0." + "0" * 20 + "1",
    "9007199254740990 + 1": 2**53 - 1,
    "9007199254740991 + 2 − 3": 2**53 - 2,
    f"{NINES} × {NINES} × 1.0": str(int(NINES) ** 2),
    "[round_nearest(x, 1) for x in halves]": ["-2", "-1", "0", "1", "2", "3"],
    "[round_half_even(x, 1) for x in halves]": ["-2", "-2", "0", "0", "2", "2"],
    "[round_half_away(x, 1) for x in halves]": ["-3", "-2", "-1", "1", "2", "3"],
    "[round_up(x, 1) for x in halves]": ["-2", "-1", "0", "1", "2", "3"],
    "[round_down(x, 1) for x in halves]": ["-3", "-2", "-1", "0", "1", "2"],
    "[round_towards_zero(x, 1) for x in halves]": ["-2", "-1", "0", "0", "1", "2"],
    "[remainder(−7, 3), remainder(7, −3), remainder(6, 3)]": [2, -2, 0],
    "[square_root(2, 0.001), square_root(6.25, 1), square_root(0, 1)]": ["1.414", "3", "0"],
    "[power(0, 0), power(−2, 3)]": [1, -8],
    "count(distinct([1, 1.0, 0.5 × 2, 2]))": 2,
    "sorted([10, 9, −1.5])": ["-1.5", "9", "10"],
    "[take([1, 2], 5), drop_first([1, 2], 5), drop_last([1, 2], 0), drop_last([1, 2], 3)]": [[1, 2], [], [1, 2], []],
    "any(1 / x = 1 for x in [1, zero])": True,
    "[add_days(1900-02-28, 1), add_days(2000-02-28, 1)]": ["1900-03-01", "2000-02-29"],
    "[add_months(2020-01-31, 1), add_years(2020-02-29, 1)]": ["2020-02-29", "2021-02-28"],
    "add_months(2020-01, −1)": "2019-12",
    "[months_between(2020-01-31, 2020-02-29), months_between(2020-03-31, 2020-02-28)]": [1, -2],
    "[date_of(1, 1, 1), date_of(9999, 12, 31)]": ["0001-01-01", "9999-12-31"],
    "[09:00 + 0.25 minutes, 09:00 − 540 minutes, 09:00 + 0.0001 minutes]": ["09:00:15", "00:00", "09:00:00.006000"],
    'add_business_days(2020-12-31, 1, "open")': "2021-01-04",
    'business_day_on_or_before(2021-01-03, "open")': "2020-12-31",
    'business_days_between(2021-01-08, 2020-12-30, "open")': -6,
    "[lookup(rates, x) for x in [RM0, RM100, RM100.01, RM499.99]]": ["0.01", "0.01", "0.02", "0.02"],
    "marginal(rates, RM150)": "2.00",
    "cash(USD1.5) × 3 − USD0.25": money("4.25", "USD"),
    "max(cash(−RM2), 0)": money("0.00"),
    "cash(RM1) = cash(USD1)": False,
}
FRACTIONS = {
    "6 / 4 − 1 / 3": "7/6",
    "3 / (zero − 3)": "-1",
    "power(−2 / 3, zero − 3)": "-27/8",
    f"power(−1, {NINES} + zero)": "-1",
    "sum(1 / k for k in 1 .. 300)": str(HARMONIC),
    "sum(1 / k for k in 1 .. 300) / sum(1 / k for k in 2 .. 300)": str(HARMONIC / (HARMONIC - 1)),
    "product(k / (k + 2) for k in 1 .. 200)": str(Fraction(2, 201 * 202)),
    "power(6, 200) × 5 / power(10, 150)": str(Fraction(3**200 * 2**50, 5**149)),
    'year_fraction(2019-12-31, 2020-01-02, "ACT/ACT")': str(Fraction(1, 365) + Fraction(1, 366)),
    'year_fraction(2021-03-31, 2021-01-29, "30/360")': str(Fraction(-62, 360)),
    'year_fraction(2021-01-29, 2021-03-31, "30E/360")': "61/360",
}
TOO_LARGE = "an integer in the result is too large for a JavaScript number"
REFUSALS = {
    "9007199254740991 + 1": ("InvalidInput", TOO_LARGE),
    "[none, −9007199254740991 − 1]": ("InvalidInput", TOO_LARGE),
    "round_up(1 / zero × min(take([1], zero)), 1)": ("RuleError", "the formula divides by zero"),
    "round_up(1.5, zero)": ("InvalidInput", "a rounding step must be above zero"),
    "square_root(zero − 1, 1)": ("InvalidInput", "a negative figure has no square root"),
    "round_up(power(2, 9999999 + zero), 1)": ("InvalidInput", "a power may have at most 1,000,000 digits"),
    "count(zero .. 100000)": ("InvalidInput", "a range may hold at most 100,000 items"),
    f"add_days(2020-01-01, {NINES})": ("InvalidInput", "counting days from 2020-01-01 leaves the years 1 to 9999"),
    "day_of(2021-02, 29 + zero)": ("InvalidInput", "2021-02 has only the days 1 to 28"),
    "23:59 + (1 + zero) × 1 minute": ("InvalidInput", "counting minutes from 23:59:00 passes midnight"),
    'add_business_days(2021-12-30, 2, "open")': (
        "Undetermined",
        "the open calendar covers 2020-01-01 through 2021-12-31, and not 2022-01-01",
    ),
    "lookup(rates, RM500)": ("Undetermined", "the cell of Rule 8 for RM500 to RM900 is unknown"),
    "lookup(rates, RM901)": ("Undetermined", "the value is outside the bands of Rule 8, whose last is RM500 to RM900"),
    "cash(RM1) + USD1": ("InvalidInput", "an amount in MYR cannot be combined or compared with one in USD"),
    "sum(drop_first([cash(RM1)], 1))": (
        "InvalidInput",
        "a list of money is empty, so the result would have no currency",
    ),
    "zero as at add_days(on, −153)": ("NotInForce", "m.zero is not in force on 2019-12-31"),
    "zero as at add_days(on, 1)": (
        "InvalidInput",
        "m.zero cannot be taken as at 2020-06-02, which is after 2020-06-01",
    ),
}
FORMULAS = [*RESULTS, *FRACTIONS, *REFUSALS]
SHARED = """
m.zero: 0
m.halves: "[−2.5, −1.5, −0.5, 0.5, 1.5, 2.5]"
m.cash: {given: {paid: money}, formula: paid}
m.day: {given: {d: date}, formula: {day: d, number: "d − date_of(1, 1, 1)", name: weekday_name(d)}}
m.days: {given: {all_days: list of date}, formula: "[day(d) for d in all_days]"}
m.quotient: {given: {xs: list of integer, ys: list of integer}, formula: product(xs) / product(ys), unrounded: true}
"""
RATES = """
label: Rule 8
table:
  name: m.rates
  columns: [Amount, Rate]
  rows: [[RM0 to RM100, 1%], [above RM100 to below RM500, 2%], [RM500 to RM900, unknown]]
"""
CALENDAR = "{from: 2020-01-01, through: 2021-12-31, weekend: [Saturday, Sunday], holidays: {2021-01-01: New Year}}"

DAYS = [date.fromordinal(day) for day in (*range(1, date.max.toordinal(), 367), date.max.toordinal())]
DAYS_QUESTION = f"call('m.days', {{ all_days: {[str(day) for day in DAYS]} }})"
FACTORS = [random.Random(seed).randrange(10**99) for seed in range(12)]
QUOTIENT_QUESTION = f"call('m.quotient', {{ xs: {list(map(str, FACTORS[:9]))}, ys: {list(map(str, FACTORS[4:]))} }})"


def question(formula):
    return f"call('m.f{FORMULAS.index(formula)}')"


@pytest.fixture(scope="module")
def answers(node, tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("formulas"))
    keys = ({"formula": formula, "unrounded": formula in FRACTIONS} for formula in FORMULAS)
    rules.define(SHARED + "\n".join(f"m.f{at}: {json.dumps(each, ensure_ascii=False)}" for at, each in enumerate(keys)))
    rules.base(RATES, "8")
    rules.write("calendars/open.yaml", CALENDAR)
    return outcomes(node, rules, [*map(question, FORMULAS), DAYS_QUESTION, QUOTIENT_QUESTION])


@pytest.mark.parametrize("formula, result", (RESULTS | FRACTIONS).items(), ids=[*RESULTS, *FRACTIONS])
def test_a_result(answers, formula, result):
    assert answers[question(formula)] == {"result": result}


@pytest.mark.parametrize("formula", REFUSALS)
def test_a_refusal(answers, formula):
    found, (error, words) = answers[question(formula)], REFUSALS[formula]
    assert (found["error"], found["message"]) == (
        error,
        f"m.f{FORMULAS.index(formula)} (Rule 9) on 2020-06-01: {words}",
    )


def test_dates_in_every_century(answers):
    names = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]
    expected = [{"day": str(day), "number": day.toordinal() - 1, "name": names[day.weekday()]} for day in DAYS]
    assert answers[DAYS_QUESTION] == {"result": expected}


def test_long_figures_cancel(answers):
    assert answers[QUOTIENT_QUESTION] == {"result": str(Fraction(math.prod(FACTORS[:4]), math.prod(FACTORS[9:])))}
