"""The inputs that are made up for a definition."""

from datetime import date
from fractions import Fraction

import pytest

from rulefold.diagnostics import Report
from rulefold.evaluate.boundary_values import boundary_values
from rulefold.evaluate.samples import Sampler
from rulefold.evaluate.uses import UseIndex
from rulefold.pipeline import compile_rules

BASE = """
label: Rule 1
text: Fees.
define:
  fees.limit: RM750
  fees.fee:
    given: {value: MYR}
    formula: if value > limit then RM5 else RM2
"""


def sampled(rules, day):
    [program] = compile_rules(rules.folder, Report()).programs
    types = {each.name: each.type for each in program.signatures["fees.fee"].inputs}
    boundaries = boundary_values([UseIndex(program)], "fees.fee", day)
    return {given["value"] for given in Sampler(program, []).inputs("fees.fee", types, boundaries)}


def test_the_threshold_of_each_period_is_tried_with_a_step_to_either_side(rules):
    rules.base(BASE)
    rules.circular("- amend: Rule 1\n  amended:\n    define:\n      fees.limit: RM900")
    earlier, later = sampled(rules, date(2020, 6, 1)), sampled(rules, date(2021, 6, 1))
    assert {Fraction("749.99"), 750, Fraction("750.01")} <= earlier - later
    assert {Fraction("899.99"), 900, Fraction("900.01")} <= later - earlier


@pytest.mark.parametrize(
    ("kind", "formula", "wanted"),
    [
        ("number", "round_half_even(value, 0.1)", {Fraction("0.25"), Fraction("-0.25")}),
        ("date", 'year_fraction(value, on, "30/360") > 1', {date(2021, 1, 31), date(2020, 2, 29)}),
    ],
)
def test_ties_and_month_ends_are_tried(rules, kind, formula, wanted):
    rules.define(f"fees.fee:\n  given: {{value: {kind}}}\n  formula: {formula}")
    assert wanted <= sampled(rules, date(2021, 6, 1))
