"""A circular must not silently change which input a call's value goes to."""

import pytest

from engines import Engines

BASE = """
fees.net: {given: {gross: number, rebate: number}, formula: gross - rebate}
fees.alias: net
fees.usual: %s(10, 3)
"""
SWAPPED = "fees.net: {given: {rebate: number, gross: number}, formula: gross - rebate}"
SQUEEZED_IN = (
    "fees.net: {given: {gross: number, tax: number, rebate: {type: number, default: 0}}, formula: gross + tax - rebate}"
)
RENAMED = "fees.net: {given: {gross: number, refund: number}, formula: gross - refund}"
ADDED_LAST = (
    "fees.net: {given: {gross: number, rebate: number, tax: {type: number, default: 0}}, formula: gross + tax - rebate}"
)


def amend(rules, *definitions):
    rules.circular("- amend: Rule 9\n  amended:\n    define:\n" + "".join(f"      {line}\n" for line in definitions))


@pytest.mark.parametrize("called", ["net", "alias"])
@pytest.mark.parametrize("amended", [SWAPPED, SQUEEZED_IN])
def test_a_call_left_behind_is_refused(rules, called, amended):
    rules.define(BASE % called)
    amend(rules, amended)
    (fault,) = rules.diagnostics()
    assert (fault.code, fault.place.line) == ("shifted-input", 6)
    assert "2021-02-01" in fault.message
    assert fault.related


@pytest.mark.parametrize("amended", [[RENAMED], [ADDED_LAST], [SWAPPED, "fees.usual: net(3, 10)"]])
def test_a_call_that_still_means_the_same_stands(rules, amended):
    rules.define(BASE % "net")
    amend(rules, *amended)
    engines = Engines(rules)
    assert [engines.ask("fees.usual", on) for on in ("2021-01-31", "2021-02-01")] == [7, 7]


def test_a_call_copied_into_the_circular_unchanged_is_refused_too(rules):
    rules.define(BASE % "net")
    amend(rules, SWAPPED, "fees.usual: net(10, 3)")
    assert [fault.code for fault in rules.diagnostics()] == ["shifted-input"]
