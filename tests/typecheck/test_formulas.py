"""What formulas give, on both engines."""

import json
import re
from datetime import date, time
from decimal import Decimal as D
from pathlib import Path

import pytest

from engines import Engines, same
from kit import Rules
from rulefold.typecheck.builtins import FUNCTIONS

INVALID, UNDETERMINED = "InvalidInput", "Undetermined"
EMPTY = "drop_first([1], 1)"

# 2021-03-05 is a Friday. The city is shut on Monday the 8th, and the port on Tuesday the 9th.
RESULTS = {
    "2 + 3 × 4 − 1": 13,
    "7 ÷ 2": D("3.5"),
    "6 / 2": D(3),
    "10 - 2 - 3": 5,
    "2 - -3": 5,
    "0.1 + 0.2 = 0.3": True,
    "1.53 × (1/3) = 0.51": True,
    "RM1 + 30 sen": D("1.30"),
    "12.5% × RM8": D(1),
    "RM3 / 50%": D(6),
    "RM3 / 50 sen": D(6),
    "RM0.05 per gram × 30 grams": D("1.5"),
    "5 sen per gram = RM0.05 per gram": True,
    "USD10 × RM4.2 per USD": D(42),
    "RM10,000": D(10000),
    "–RM2": D(-2),
    "max(0, RM1 - RM3)": D(0),
    "if 1 > 2 then RM1 else 0": D(0),
    "if true then 1 else 2.5": D(1),
    "9" * 100 + " + 1": 10**100,
    "(" * 100 + "1" + ")" * 100: 1,
    "+".join(["1"] * 5000): 5000,
    "1 / (1 - 1) > 0": "RuleError",
    "false and 1 / (1 - 1) > 0": False,
    'true or undetermined("never asked")': True,
    'RM1 + undetermined("silent")': UNDETERMINED,
    "not 1 ≥ 2 and 1 ≠ 2": True,
    '“a” in ["a", "b"]': True,
    "4 not in [3, 6]": True,
    "2.5 in 1 .. 5": False,
    "30 sen in [RM0.3]": True,
    "none = none": True,
    "on": date(2020, 6, 1),
    "round_nearest(2.5, 1)": D(3),
    "round_nearest(-2.5, 1)": D(-2),
    "round_nearest(RM1 / 3, 1 sen)": D("0.33"),
    "round_nearest(15, 10)": 20,
    "round_up(-1.5, 1)": D(-1),
    "round_up(RM1.01, 5 sen)": D("1.05"),
    "round_down(-1.5, 1)": D(-2),
    "round_down(7, 2.5)": D(5),
    "round_down(7, 1 - 1)": INVALID,
    "1 .. round_down(2.5, 1)": [1, 2],
    "1 .. max(1, round_up(3 / 2, 1)) + 1": [1, 2, 3],
    "add_days(2021-03-05, -round_down(2.5, 1) × 2)": date(2021, 3, 1),
    "3 .. 1": [],
    "count(1 .. 100000)": 100000,
    "count(0 .. 99999 + 1)": INVALID,
    "[1, 2] + [2.5]": [D(1), D(2), D("2.5")],
    "(n × n for n in 1 .. 4 if n ≠ 2)": [1, 9, 16],
    "sum(p × v for p, v in zip([RM1, RM2], [3, 4]))": D(11),
    "count(zip([1], [1, 2]))": INVALID,
    "min(2021-03-05, 2020-01-01)": date(2020, 1, 1),
    "max([1, 3, 2])": 3,
    "abs(RM1 - RM3)": D(2),
    "mean([1, 2, 2]) = 5 / 3": True,
    "sorted([12:30, 9:00])": [time(9), time(12, 30)],
    "distinct([2, 3, 2])": [2, 3],
    "product([2, 3, 4])": 24,
    "currency_of(RM1)": "MYR",
    "first([4, 5]) × 10 + last([4, 5])": 45,
    "take([1, 2], 5)": [1, 2],
    "take([1, 2], -1)": INVALID,
    "drop_last([1, 2], 0)": [1, 2],
    "drop_last([1, 2], 3)": [],
    "any(1 / n > 0 for n in [1, 0])": True,
    f"sum({EMPTY})": 0,
    f"any(n > 0 for n in {EMPTY})": False,
    f"all(n > 0 for n in {EMPTY})": True,
    f"mean({EMPTY}) > 0": INVALID,
    f"min({EMPTY})": INVALID,
    f"last({EMPTY})": INVALID,
    "month_number(add_months(month_of(2021-01-31), -2))": 11,
    "month_name(2021-01)": "January",
    "month_name(add_months(2021-01, -1))": "December",
    'month_name(2021-06) in ["March", "June"]': True,
    "last_day(2020-02)": date(2020, 2, 29),
    "day_of(2021-02, 29)": INVALID,
    "day_of(2021-02, 0)": INVALID,
    "add_days(9999-12-31, 1)": INVALID,
    "12:00:01 - 1.5 minutes": time(11, 58, 31),
    "23:50 + 10 minutes": INVALID,
    "00:05 - 10 minutes": INVALID,
    "12:30 - 11:00 = 90 minutes": True,
    "12:30 - 11:00 - 20 minutes + 5 minutes = 75 minutes": True,
    'is_business_day(2021-03-09, "city")': True,
    'is_business_day(2021-03-09, "city", "port")': False,
    'is_business_day(2022-01-03, "city")': UNDETERMINED,
    'business_day_on_or_before(2021-03-08, "city")': date(2021, 3, 5),
    'business_day_on_or_after(2021-03-06, "city", "port")': date(2021, 3, 10),
    'add_business_days(2021-03-05, 1, "city")': date(2021, 3, 9),
    'add_business_days(2021-03-09, -2, "city")': date(2021, 3, 4),
    'add_business_days(2021-03-06, 0, "city")': date(2021, 3, 6),
    'business_days_between(2021-03-05, 2021-03-12, "city", "port")': 3,
    'business_days_between(2021-03-09, 2021-03-04, "city")': -2,
    'business_days_between(2021-12-30, 2022-01-03, "city")': UNDETERMINED,
    "2021-03-01 - 2020-02-28": 367,
    "2021-03-01 - 2021-03-04 + 1 - 0.5": D("-2.5"),
    "2 × (on - 2020-05-29)": 6,
    "2020-02-28 .. 2020-03-01": [date(2020, 2, 28), date(2020, 2, 29), date(2020, 3, 1)],
    "count(on .. 2020-05-31)": 0,
    "count(on .. 2400-01-01)": INVALID,
    "on in 2020-01-01 .. 2020-06-01": True,
    "add_months(2021-05-31, -3)": date(2021, 2, 28),
    "add_years(2020-02-29, 4)": date(2024, 2, 29),
    "year_of(add_years(2020-02, -1))": 2019,
    "months_between(2021-03-31, 2021-06-30)": 3,
    "months_between(2021-03-15, 2021-03-14)": -1,
    "months_between(2021-03, 2022-01)": 10,
    "day_number(date_of(year_of(on), 2, 29))": 29,
    "weekday_name(2021-03-05)": "Friday",
    'year_fraction(2019-12-31, 2020-01-03, "ACT/ACT") = 1 / 365 + 2 / 366': True,
    'year_fraction(2021-01-01, 2021-04-01, if true then "30/360" else "ACT/360") = 0.25': True,
    "round_half_even(RM0.125, 1 sen)": D("0.12"),
    "round_half_away(-25, 10)": -30,
    "count(1 .. round_towards_zero(11 / 3, 1))": 3,
    "remainder(7, -3)": -2,
    "remainder(-RM1.10, 25 sen)": D("0.15"),
    "remainder(1 / 3, 1 / 4) = 1 / 12": True,
    "power(-2, 5)": -32,
    "power(2, -3) = 0.125": True,
    "square_root(RM3 × RM3 + RM4 × RM4, 1 sen)": D(5),
    "square_root(8, 1)": 3,
    "count(1 .. remainder(power(square_root(9.5, 1), 2), 5))": 4,
}

REFUSALS = {
    "RM1 + USD1": ("wrong-unit", "MYR"),
    "RM1 + 1": ("wrong-unit", "only 0"),
    "RM1 + RM2 × RM4 per USD": ("wrong-unit", "should divide"),
    "round_up(RM1, 0.01)": ("wrong-unit", "step"),
    "RM1 / 3": ("needs-rounding", "round_nearest"),
    "mean([1, 2])": ("needs-rounding", "unrounded"),
    "round_up(1, 0)": ("bad-figure", "above zero"),
    "max(RM10,000, RM1)": ("thousands-comma", "RM10000"),
    "max(RM1, RM1000,000)": ("thousands-comma", "before the comma"),
    "max(RM1, RM10, 000)": ("thousands-comma", "before the comma"),
    "1 < 2 < 3": ("bad-formula", "chained"),
    "2 x 3": ("bad-formula", "letter x"),
    "2 ^ 3": ("bad-formula", "power(x, n)"),
    "2 ** 3": ("bad-formula", "power(x, n)"),
    "if true then 1": ("bad-formula", "else"),
    "if 1 then 2 else 3": ("wrong-type", "boolean"),
    "2021-02-30": ("bad-date", "2021-02-30"),
    "on + 1": ("wrong-type", "add_days"),
    "add_days(on, 1.5)": ("wrong-type", "round_down"),
    "1 .. round_down(5.5, 1) / 2": ("wrong-type", "integer"),
    "1 .. round_down(5.5, 1) + 0.5": ("wrong-type", "integer"),
    "none + 1": ("maybe-none", "none"),
    "round(1.5, 2)": ("unknown-name", "round_nearest"),
    "if true then RM1 else USD1": ("wrong-unit", "values: money"),
    "10 minutes + 12:00": ("wrong-type", "time first"),
    "min([])": ("wrong-type", "an empty list"),
    "True": ("unknown-name", "true"),
    "sum(n(2) for n in [1])": ("wrong-arguments", "multiply"),
    "abs(1, 2)": ("wrong-arguments", "abs(x)"),
    "zip([1], [2])": ("wrong-type", "for a, b"),
    'is_business_day(on, "city")': ("unknown-calendar", "city"),
    "2000-01-01 .. 2400-01-01": ("too-large", "100,000"),
    "on .. 5": ("wrong-type", "date"),
    "on - 1": ("wrong-type", "add_days"),
    "1 + on - on": ("wrong-type", "(paid - due)"),
    "on - on - on": ("wrong-type", "(paid - due)"),
    "2021-03 - 2021-01": ("wrong-type", "months_between"),
    "months_between(on, 2021-03)": ("wrong-type", "must be date"),
    "add_years(2021, 1)": ("wrong-type", "a date or a month"),
    'weekday_name(on) = "Fri"': ("unknown-choice", "Friday"),
    'year_fraction(on, on, "ACT/365")': ("unknown-choice", "ACT/365F"),
    'year_fraction(on, on, "ACT/360")': ("needs-rounding", "unrounded"),
    "power(2, -1)": ("needs-rounding", "unrounded"),
    "power(RM2, 2)": ("wrong-unit", "number"),
    "power(2, 0.5)": ("wrong-type", "integer"),
    "remainder(RM5, 2)": ("wrong-unit", "divisor"),
    "square_root(RM4, 1 sen)": ("wrong-unit", "square"),
    "square_root(4, 0)": ("bad-figure", "above zero"),
    "days_between(on, on)": ("unknown-name", "paid - due"),
    "MOD(7, 2)": ("unknown-name", "remainder(x, y)"),
    "math.sqrt(2)": ("unknown-name", "square_root(x, step)"),
    "len([1])": ("unknown-name", "count(xs)"),
    "SUM([1])": ("unknown-name", "Did you mean sum?"),
    "remaindr(7, 2)": ("unknown-name", "remainder"),
    "xyzzy(1)": ("unknown-name", "year_fraction"),
    "0 .. 100000": ("too-large", "100,000"),
    "1" * 101: ("too-large", "100"),
    "1+" * 5000 + "1": ("too-large", "10,000"),
    "(" * 101 + "1" + ")" * 101: ("too-deep", "100"),
    "not " * 101 + "true": ("too-deep", "100"),
}


def quoted(formula):
    return json.dumps(formula, ensure_ascii=False)


def short(formula):
    return formula[:50]


@pytest.fixture(scope="module")
def engines(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("formulas"))
    for name, holiday in (("city", "2021-03-08"), ("port", "2021-03-09")):
        days = f"from: 2021-01-01\nthrough: 2021-12-31\nweekend: [Saturday, Sunday]\nholidays:\n  {holiday}: Feast"
        rules.write(f"calendars/{name}.yaml", days)
    rules.define("\n".join(f"sums.f{index}: {quoted(formula)}" for index, formula in enumerate(RESULTS)))
    return Engines(rules)


@pytest.mark.parametrize("formula", RESULTS, ids=short)
def test_result(engines, formula):
    result = engines.ask(f"sums.f{list(RESULTS).index(formula)}")
    assert same(result, RESULTS[formula]), result


@pytest.mark.parametrize("formula", REFUSALS, ids=short)
def test_refusal(rules, formula):
    rules.define(f"sums.bad: {quoted(formula)}\nsums.user: bad")
    (fault,), (code, words) = rules.diagnostics(), REFUSALS[formula]
    assert (fault.code, fault.place.line) == (code, 4)
    assert words in f"{fault.message} {fault.hint}"


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_builtin_is_tried_and_documented(name):
    assert any(re.search(rf"\b{name}\(", formula) for formula in RESULTS)
    assert f"`{FUNCTIONS[name].usage}`" in (Path(__file__).parents[2] / "docs/language.md").read_text(encoding="utf-8")


def test_an_authors_name_wins_over_a_builtin(rules):
    rules.define("""
        a.power: {given: {x: integer, n: integer}, formula: x + n}
        a.remainder: 7
        a.year_of: b.twice
        a.use: power(2, 3) + remainder() + remainder + year_of(10)
        a.both: remainder(remainder, 4)
        b.twice: {given: {square_root: integer}, formula: "square_root(square_root × square_root × 4, 1)"}
    """)
    engines = Engines(rules)
    assert (engines.ask("a.use"), engines.ask("a.both")) == (39, 3)
