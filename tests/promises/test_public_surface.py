"""Whatever surface.json records keeps working. Additions pass."""

import warnings

import click
import pytest

from kit import PROJECT, Package
from promises.surface import (
    GENERATED,
    breaks,
    command_facts,
    javascript_facts,
    package_facts,
    recorded,
    schema_facts,
    surface,
)

HOW = "To record additions, run `.venv/bin/python tests/promises/surface.py`. See docs/compatibility.md."
FEE = "fees.fee: {given: {lots: integer, rate: {type: MYR, default: RM2}}, formula: {due: lots * rate, lots: lots}}"


def test_nothing_public_has_gone_or_changed():
    now = surface(Package(GENERATED, "bursa_rules", "securities").top)
    found = breaks(recorded(), now)
    assert not found, "\n".join(["These break programs or scripts that work today:", *found, HOW])
    if added := sorted(now.keys() - recorded().keys()):
        warnings.warn(f"Not yet protected: {', '.join(added)}. {HOW}", stacklevel=1)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("fees.fee:", "fees.charge:", "fees.fee has gone"),
        ("lots", "count_of", "fee(lots) has gone"),
        ("given: {", "given: {day: date, ", "fee(lots): position was 0, and is now 1"),
        ("given: {", "given: {day: date, ", "fee(day) is new and required"),
        (", default: RM2", "", "fee(rate): default was"),
        ("RM2", "RM3", "fee(rate): default was"),
        ("due:", "owed:", "fee: returns was"),
        ("lots: lots", "lots: lots / 2", "fee: returns was"),
        ("RM2}", "RM2}, day: optional date", None),
        ("fees.fee:", "fees.least: RM1\nfees.fee:", None),
    ],
)
def test_a_break_in_a_package_is_named_and_an_addition_passes(rules, old, new, said):
    rules.define(FEE)
    before = dict(package_facts(rules.build().top))
    rules.define(FEE.replace(old, new))
    found = breaks(before, dict(package_facts(rules.build().top)))
    assert said in "\n".join(found) if said else found == []


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("fees.fee:", "fees.charge:", "npm:market-rules/market.fees.fee has gone"),
        ("lots", "count_of", "fee(lots) has gone"),
        ("given: {", "given: {day: date, ", "fee(day) is new and required"),
        (", default: RM2", "", "fee(rate): default was optional"),
        ("buy, sell", "buy, hold", "fee(side): takes was"),
        ("due:", "owed:", "fee: returns was"),
        ("lots: lots", "lots: lots / 2", "fee: returns was"),
        ("buy, sell", "buy, sell, hold", None),
        ("given: {", "given: {day: optional date, ", None),
    ],
)
def test_a_break_in_the_javascript_package_is_named_and_an_addition_passes(rules, old, new, said):
    def facts(definition):
        rules.define(definition)
        rules.run("build")
        return dict(javascript_facts(rules.out / "javascript"))

    rules.write("rulefold.yaml", PROJECT + "targets: [javascript]")
    fee = FEE.replace("integer,", "integer, side: 'one of buy, sell',").replace("lots}", "lots, side: side}")
    found = breaks(facts(fee), facts(fee.replace(old, new)))
    assert said in "\n".join(found) if said else found == []


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ([], ["check(--format) has gone"]),
        (
            [click.Option(["--format"], type=click.Choice("a"))],
            ["check(--format): choices was ['a', 'b'], and is now ['a']"],
        ),
        ([click.Option(["--format"], required=True)], ["check(--format): default was optional, and is now required"]),
        ([click.Option(["--format", "-f"], type=click.Choice("abc")), click.Option(["--quiet"])], []),
    ],
)
def test_a_break_in_a_command_is_named_and_an_addition_passes(options, said):
    def facts(params):
        return dict(command_facts("check", click.Command("check", params=params)))

    assert breaks(facts([click.Option(["--format"], type=click.Choice("ab"))]), facts(options)) == said


@pytest.mark.parametrize(
    ("properties", "required", "said"),
    [
        ({}, [], "show/text has gone"),
        ({"text": {"type": ["string", "null"]}}, ["text"], "show/text: type was string"),
        ({"text": {"type": "string"}}, [], "show: required was ['text']"),
        ({"text": {"type": "string"}, "note": {"type": "string"}}, ["text", "note"], None),
    ],
)
def test_a_break_in_json_is_named_and_an_addition_passes(properties, required, said):
    def facts(properties, required):
        return dict(schema_facts("show", {"type": "object", "properties": properties, "required": required}))

    found = breaks(facts({"text": {"type": "string"}}, ["text"]), facts(properties, required))
    assert said in "\n".join(found) if said else found == []
