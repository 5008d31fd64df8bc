"""The interpreter and the generated package check inputs from the same data, and so refuse in the same words."""

from datetime import date

import pytest

from rulefold.diagnostics import Report
from rulefold.evaluate.calls import call
from rulefold.lower.inputs import EachItem, NoneOr, OneOf, Scalar, entry_points
from rulefold.lower.versions import reached, version_groups
from rulefold.model import FOREVER
from rulefold.pipeline import compile_rules
from rulefold.runtime.errors import RuleError

START, FEBRUARY, MARCH = date(2020, 1, 1), date(2021, 2, 1), date(2021, 3, 1)


@pytest.fixture
def program(rules):
    first = 'given: {kind: "one of a, b", lots: list of integer}'
    second = 'given: {kind: "one of a, c", lots: list of integer}'
    third = 'given: {kind: "one of a, c", day: optional date}'
    rules.define(f"fees.due: {{{first}, formula: 1}}")
    for number, effective, given in ((1, FEBRUARY, second), (2, MARCH, third)):
        change = f"- amend: Rule 9\n  amended:\n    define:\n      fees.due: {{{given}, formula: {number + 1}}}"
        rules.circular(change, f"{number}/2021", effective=effective)
    compiled = compile_rules(rules.folder, report := Report())
    assert not report.has_errors, list(report)
    return compiled.programs[0]


def test_each_period_has_its_own_checks(program):
    checks = [(p.start, [check for _, check in p.value.inputs]) for p in entry_points(program, "fees.due")]
    later = OneOf(("a", "c"), {"b": "from 2020-01-01 through 2021-01-31"})
    assert checks == [
        (START, [OneOf(("a", "b"), {"c": "from 2021-02-01"}), EachItem(Scalar.INTEGER)]),
        (FEBRUARY, [later, EachItem(Scalar.INTEGER)]),
        (MARCH, [later, NoneOr(Scalar.DATE)]),
    ]


def test_a_reference_needs_the_date_only_if_it_spans_versions(program):
    groups = version_groups(program, "fees.due")
    for start, end, starts in [
        (START, FEBRUARY, [START]),
        (date(2021, 2, 10), MARCH, [FEBRUARY]),
        (START, MARCH, [START, FEBRUARY]),
        (MARCH, FOREVER, [MARCH]),
    ]:
        assert [version.start for version in reached(groups, start, end)] == starts


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"kind": "c", "lots": []}, "kind can be c only from 2021-02-01"),
        ({"kind": "z", "lots": []}, "kind must be one of a, b"),
        ({"kind": "a", "lots": ["1.5"]}, "each item of lots must be a whole number"),
    ],
)
def test_both_refuse_in_the_same_words(rules, program, given, said):
    package = rules.build()
    with pytest.raises(RuleError, match=said) as interpreted:
        call(program, "fees.due", given, START)
    with pytest.raises(package.RuleError) as generated:
        package["fees.due"](**given, on=START)
    assert repr(generated.value) == repr(interpreted.value)
