"""Rows that share one piece of work each keep the plain function's outcome."""

import random
from datetime import date, timedelta

import polars as pl
import pytest

from frame_rows import assert_agrees, evaluate_of
from kit import Package, Rules

DEFINITIONS = """
fees.base: RM2
fees.flat:
  given: {payer: {type: "one of member, guest", default: member}, late: boolean}
  require: [payer = "member" or not late]
  where: {usual: base × 3}
  formula: if late then usual + RM1 else if payer = "guest" then usual else RM0
fees.daily: {given: {late: boolean}, formula: "if late then day_number(on) else 0"}
fees.share:
  given: {amount: number, n: integer}
  require: [amount > 0, each < 5]
  where: {each: amount / n}
  formula: round_down(each + 1 / (n - 1), 0.01)
"""


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("shared"))
    rules.define(DEFINITIONS)
    rules.circular("- amend: Rule 9\n  amended: {define: {fees.base: RM2.125}}")
    rules.run("build")
    return Package(rules.out / "python")


def frame_of(**options):
    choose = random.Random(3)
    return pl.DataFrame({name: choose.choices(list(values), k=3000) for name, values in options.items()})


DAYS = [date(2019, 12, 20) + timedelta(n) for n in range(500)]


@pytest.mark.parametrize("days", [DAYS, [*map(str, DAYS), "soon"], [date.min, date.max, DAYS[99]]])
@pytest.mark.parametrize("payers", [["member", "guest", "nobody"], ["guest", None]])
def test_choices_and_booleans_over_periods(package, days, payers):
    outcomes = assert_agrees(package, "fees.flat", frame_of(payer=payers, late=[True, False], on=days))
    assert set(outcomes) == {"answered", "InvalidInput", "NotInForce"}


def test_a_formula_that_reads_the_date(package):
    frame = frame_of(late=[True], on=DAYS[20:])
    assert evaluate_of(package)(package["fees.daily"], frame)["result"].to_list() == [x.day for x in frame["on"]]


@pytest.mark.parametrize("amounts", [range(-20, 20), [*map(str, range(-20, 20)), "x", "-1e1", None]])
def test_rows_that_fail_requirements(package, amounts):
    outcomes = assert_agrees(package, "fees.share", frame_of(amount=amounts, n=[0, 1, 2, 3, None], on=DAYS[10:14]))
    assert set(outcomes) == {"answered", "InvalidInput", "NotInForce", "RuleError"}


def test_every_row_fails_one_requirement(package):
    frame = frame_of(amount=range(-20, 0), n=[0, 2], on=DAYS[20:22])
    assert set(assert_agrees(package, "fees.share", frame)) == {"InvalidInput"}


def test_a_column_is_named_and_not_given(package):
    with pytest.raises(package.RuleError, match="must give the name of a column for late"):
        evaluate_of(package)(package["fees.daily"], frame_of(late=[True], on=DAYS), columns={"late": pl.col("late")})


def test_a_run_end_encoded_column(package):
    arrow = pytest.importorskip("pyarrow")
    table = arrow.table({"late": [True, False], "on": arrow.RunEndEncodedArray.from_arrays([2], ["2020-06-07"])})
    assert evaluate_of(package)(package["fees.daily"], table)["result"].to_pylist() == [7, 0]
