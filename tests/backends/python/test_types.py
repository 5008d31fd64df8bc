"""What goes into a generated function and what comes out."""

import copy
import decimal
import pickle
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime, time
from decimal import Decimal
from fractions import Fraction

import pytest

from kit import Rules

ON = "2020-06-01"
ECHOED = {
    "number": "number",
    "integer": "integer",
    "amount": "MYR",
    "flag": "boolean",
    "words": "text",
    "day": "date",
    "month": "month",
    "moment": "time",
    "cash": "money",
    "side": "one of buy, sell",
    "numbers": "list of number",
    "perhaps": "optional MYR",
    "gaps": "list of optional number",
    "grid": "optional list of list of optional one of a, b",
}
DEFINITIONS = """
t.third: {given: {x: number}, formula: x / 3, unrounded: true}
t.share: {given: {x: number, y: number}, formula: "round_down(x / y, 0.01)"}
t.square: {given: {x: number}, formula: x * x}
t.margin: 30 sen
t.speck: 0.00000005
t.promoted: {given: {n: integer}, formula: if n > 0 then n * 100 else 0.5}
t.mixed: {given: {x: number}, formula: "[1, x * 100] + [x / 100000000]"}
t.bill:
  given: {x: MYR}
  formula: {net: x * 1.000, parts: "[x * 100, x / 2]", count: 2}
t.months: "[3, 6]"
t.positive: {given: {x: number}, require: [x > 0], formula: x}
t.silent: undetermined("the Exchange decides")
"""


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("types"))
    echoes = "".join(f't.{name}: {{given: {{x: "{kind}"}}, formula: x}}\n' for name, kind in ECHOED.items())
    rules.define(echoes + DEFINITIONS)
    return rules.build()


@pytest.mark.parametrize(
    ("name", "given", "result"),
    [
        ("number", "1.500", "Decimal('1.5')"),
        ("number", Decimal("1E+2"), "Decimal('100')"),
        ("number", "-0.0", "Decimal('0')"),
        ("number", "1e-9", "Decimal('0.000000001')"),
        ("integer", "12.0", "12"),
        ("amount", 7, "Decimal('7.00')"),
        ("amount", "6.450000", "Decimal('6.45')"),
        ("flag", False, "False"),
        ("words", " a ", "' a '"),
        ("day", "2020-02-29", "datetime.date(2020, 2, 29)"),
        ("month", "2008-09", "Month(year=2008, month=9)"),
        ("moment", "09:05", "datetime.time(9, 5)"),
        ("cash", ("1E+2", "USD"), "Money(amount=Decimal('100.00'), currency='USD')"),
        ("side", "buy", "'buy'"),
        ("numbers", (1, "2.50"), "[Decimal('1'), Decimal('2.5')]"),
        ("perhaps", None, "None"),
        ("perhaps", "1E+1", "Decimal('10.00')"),
        ("gaps", [None, "1.0"], "[None, Decimal('1')]"),
        ("grid", [("a", None), ()], "[['a', None], []]"),
        ("third", 1, "Fraction(1, 3)"),
        ("promoted", 10, "Decimal('1000')"),
        ("mixed", "1.0", "[Decimal('1'), Decimal('100'), Decimal('0.00000001')]"),
    ],
)
def test_results_are_exact_and_print_plainly(package, name, given, result):
    assert repr(package[f"t.{name}"](given, on=ON)) == result


@pytest.mark.parametrize(
    ("name", "values"),
    [
        (
            "number",
            [1.5, True, None, "NaN", Decimal("Infinity"), Decimal("sNaN"), "1_0", "1,000", "", "1e100", 10**5000],
        ),
        ("integer", ["1.5", True, 2.0, Fraction(1, 2)]),
        ("flag", [1, "true", None, 10**5000]),
        ("words", [1, b"a"]),
        ("day", [datetime(2020, 1, 1), "2021-02-29", "1/2/2020", 20200101]),
        ("month", ["2020-13", "0000-01", date(2020, 1, 1)]),
        ("moment", ["24:00", "12:60", "12:30+08:00", time(1, tzinfo=UTC)]),
        ("cash", [1, (1, "EUR"), (1.5, "MYR")]),
        ("side", ["Buy", ["buy"], None]),
        ("numbers", ["12", {1}, {1: 2}, 1, [1.5]]),
    ],
)
def test_a_bad_input_is_refused_with_the_provision_and_date(package, name, values):
    for value in values:
        with pytest.raises(package.InvalidInput, match=f"Rule 9.*{ON}"):
            package[f"t.{name}"](value, on=ON)


def test_a_month_of_the_year_0_is_blamed_on_its_input(package):
    with pytest.raises(package.InvalidInput, match="must be a month, such as 2008-09, not '0000-01'"):
        package["t.month"]("0000-01", on=ON)


def test_the_date_is_required_and_is_no_datetime(package):
    assert str(package["t.margin"](on=date(2020, 1, 1))) == "0.30"
    with pytest.raises(TypeError):
        package["t.margin"]()
    for bad in (datetime(2020, 6, 1), "2020-06-01T00:00", "2020-W23", "2020060112", None):
        with pytest.raises(package.InvalidInput):
            package["t.margin"](on=bad)


def test_each_refusal_is_a_rule_error(package):
    with pytest.raises(package.RuleError, match=r"Rule 9.*divides by zero"):
        package["t.share"](1, 0, on=ON)
    with pytest.raises(package.InvalidInput, match="x > 0"):
        package["t.positive"](0, on=ON)
    with pytest.raises(package.Undetermined, match=r"Rule 9.*the Exchange decides"):
        package["t.silent"](on=ON)
    with pytest.raises(package.NotInForce, match=r"2019-12-31.*Rule 9 from 2020-01-01"):
        package["t.margin"](on="2019-12-31")


def test_a_tiny_figure_has_no_exponent_unless_one_is_asked_for(package):
    speck = package["t.speck"](on=ON)
    assert [str(speck), f"{speck}", f"{speck:>11}", f"{speck:.1e}"] == [*["0.00000005"] * 2, " 0.00000005", "5.0e-8"]


def test_results_can_be_copied_pickled_and_changed(package):
    bill = package["t.bill"](3, on=ON)
    assert (str(bill.net), list(map(str, bill.parts)), bill.count) == ("3.00", ["300.00", "1.50"], 2)
    for value in (bill, package["t.speck"](on=ON), package.Month(2008, 9), package.Money(Decimal(1), "MYR")):
        assert repr(pickle.loads(pickle.dumps(value))) == repr(copy.deepcopy(value)) == repr(value)
    package["t.months"](on=ON).clear()
    assert package["t.months"](on=ON) == [3, 6]


def test_the_callers_context_and_thread_do_not_matter(package):
    def square(n):
        with decimal.localcontext(prec=2, rounding=decimal.ROUND_UP, traps=[decimal.Rounded]) as context:
            context.clear_flags()
            result = package["t.square"](10**30 + n, on=ON)
            assert decimal.getcontext().prec == 2
            assert not any(context.flags.values())
        return str(result)

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(square, range(200))) == [str((10**30 + n) ** 2) for n in range(200)]
