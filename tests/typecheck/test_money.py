"""Arithmetic on `money`, on the interpreter and in generated Python."""

import json
from datetime import date
from decimal import Decimal as D

import pytest

from engines import Engines
from kit import Rules
from rulefold.evaluate.calls import call
from rulefold.runtime.errors import RuleError

GIVEN = "{a: money, b: money, other: money, n: integer, fees: list of money, nothing: list of money}"
VALUES = {
    "a + b - a × 2": "-7.50 USD",
    "n × a / 8": "3.75 USD",
    "-b + abs(b - a)": "5.00 USD",
    "other + RM1 - 5 sen": "4.95 MYR",
    "a × 1.00000000000000000000000000000000001": "10.0000000000000000000000000000000001 USD",
    "round_nearest(a / n, 0.01)": "3.33 USD",
    "round_up(1 / n × a + b, 1)": "6.00 USD",
    "round_down(other + RM1 / 3, 0.05)": "4.30 MYR",
    "round_half_even(b, 1)": "2.00 USD",
    "round_towards_zero(-abs(a / n), 0.1)": "-3.30 USD",
    "round_nearest(sum(fee / n for fee in fees), 0.01)": "1.00 USD",
    "round_nearest(mean(fees), 0.01)": "1.50 USD",
    "round_nearest(if n > 5 then RM1 else if n > 4 then a else a / n, 1)": "3.00 USD",
    "round_up(max(a / n, b, 0), 1)": "4.00 USD",
    "sum(fees)": "3.00 USD",
    "min(a, b)": "2.50 USD",
    "max(b - a, 0)": "0.00 USD",
    "max(fees)": "2.00 USD",
    "first(sorted(fees))": "1.00 USD",
    "count(sorted(nothing))": "0",
    "a > b and not a ≤ b and a / n < a and b ≥ b": "True",
    "a > 0 and 0 > -a and a - a = 0 and a / n × n = a": "True",
    "a = other": "False",
    "currency_of(a / n)": "USD",
    "currency_of(RM1)": "MYR",
    "marginal(tiers, 12)": "21.00 USD",
    "a + other": "InvalidInput",
    "a - RM1": "InvalidInput",
    "a < other": "InvalidInput",
    "not a < other": "InvalidInput",
    "max(a, other)": "InvalidInput",
    "sorted([a, other])": "InvalidInput",
    "sum(fees + [other])": "InvalidInput",
    "sum(nothing)": "InvalidInput",
    "min(nothing)": "InvalidInput",
    "round_up(mean(nothing), 1)": "InvalidInput",
    "round_up(a, n - 3)": "InvalidInput",
    "round_up(a / (n - 3), 1)": "RuleError",
}
TIERS = """
label: Rule 2
table: {name: m.tiers, values: money, columns: [Lots, Fee], rows: [[up to 10, USD2], [above 10, USD0.50]]}
"""


def definition(name, formula):
    return f"m.{name}:\n  given: {GIVEN}\n  formula: >-\n    {formula}\n"


@pytest.fixture(scope="module")
def rules(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("money"))
    rules.base(TIERS, "2")
    share = "m.share: {given: {a: money}, formula: 'round_up(third, 0.01)', where: {third: a / 3}}\n"
    rules.define(share + "".join(definition(f"f{index}", formula) for index, formula in enumerate(VALUES)))
    return rules


@pytest.fixture(scope="module")
def engines(rules):
    return Engines(rules)


@pytest.mark.parametrize(("index", "formula"), list(enumerate(VALUES)))
def test_a_value(engines, index, formula):
    given = {"a": (D(10), "USD"), "b": (D("2.5"), "USD"), "other": (D(4), "MYR"), "n": 3, "nothing": []}
    assert str(engines.ask(f"m.f{index}", fees=[(D(2), "USD"), (D(1), "USD")], **given)) == VALUES[formula]


def test_the_package_explains_unrounded_money(rules):
    package = rules.build()
    why = package.explain(package["m.share"], (D(10), "USD"), on="2020-06-01")
    assert why.value == (D("3.34"), "USD")
    assert "10/3" in str(why)
    assert "10/3" in json.dumps(why.to_dict())


@pytest.mark.parametrize(
    ("formula", "code"),
    [
        ("a / n", "needs-rounding"),
        ("a / n\n  unrounded: true", "needs-rounding"),
        ("a × b", "wrong-type"),
        ("1 / a", "wrong-type"),
        ("a × RM1", "wrong-unit"),
        ("a + 1", "wrong-type"),
        ("a < 1", "wrong-type"),
        ("min(a)", "wrong-type"),
        ("round_up(a, 1 sen)", "wrong-type"),
        ("round_up(1, a)", "wrong-type"),
        ("round_up(a, 0)", "bad-figure"),
        ("currency_of(n)", "wrong-type"),
    ],
)
def test_a_misuse_is_reported(tmp_path, formula, code):
    rules = Rules(tmp_path)
    rules.define(definition("x", formula))
    assert [each.code for each in rules.diagnostics()] == [code]


def test_a_product_of_money_is_refused_at_its_first_fault(rules):
    rules.define('m.f: {given: {a: money, x: number, xs: list of number}, formula: "round_up(a / x × min(xs), 0.01)"}')
    engines = Engines(rules)
    assert engines.ask("m.f", a=(1, "MYR"), x=0, xs=[]) == "RuleError"
    assert engines.ask("m.f", a=(1, "MYR"), x=2, xs=[]) == "InvalidInput"


def test_the_least_of_no_money_is_refused_as_any_empty_list_is(rules):
    rules.define("m.f: {given: {amounts: list of money}, formula: min(amounts)}")
    with pytest.raises(RuleError, match="a list that must hold at least one item is empty"):
        call(Engines(rules).program, "m.f", {"amounts": []}, date(2020, 6, 1))
