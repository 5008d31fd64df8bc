"""Inputs, parts and tables, and how they hold together across versions."""

from decimal import Decimal as D
from fractions import Fraction

import pytest

from engines import Engines, same
from kit import PROJECT, Rules

BEFORE, AFTER = "2020-06-01", "2021-06-01"

DEFINITIONS = """
a.count: 3
a.waived: 0
a.cap: RM5
a.name: {text: Spot price}
a.kinds: ['"bond"']
a.third: {given: {x: number}, formula: x / 3, unrounded: true}
a.other_third: third
a.capped: {given: {x: MYR}, formula: "if cap = none then x else min(x, cap)"}
a.total: sum(lookup(rates, kind) for kind in kinds)
a.rate: {given: {kind: row of rates}, formula: "lookup(rates, kind)"}
a.twice: {given: {kind: same as rate.kind}, formula: 2 × rate(kind)}
a.fee: {given: {x: MYR, floor: {type: MYR, default: 50 sen}}, require: [x ≥ 0], formula: "max(x × 1%, floor)"}
a.charge: fee
a.least: fee(0)
a.grown: {given: {x: number}, formula: x}
a.guarded:
  given: {x: optional number}
  formula: if x = none or big then 0 else double
  where: {big: x > 9, double: 2 × x}
a.lazy: {given: {x: number}, formula: x = 0 or inverse > 1, where: {inverse: 1 / x}}
a.shadow: {given: {x: integer}, formula: "sum(x × outer for x in [1, 2])", where: {outer: x}}
a.pair: {formula: {low: 1, high: count}}
a.high: pair.high
a.hen: egg + 1
a.known: {given: {xs: list of optional number}, formula: sum(x for x in xs if x != none)}
a.egg: 1
a.tier: {given: {x: MYR}, formula: "lookup(tiers, x)"}
a.third_tier: {given: {x: MYR}, formula: "lookup(tiers, x / 3)"}
a.due: {given: {kind: row of dues}, formula: "lookup(dues, kind)"}
"""

CHANGES = """
- amend: Rule 9
  amended:
    define:
      a.count: 2.5
      a.waived: RM2
      a.cap: none
      a.kinds: ['"bond"', '"share"']
      a.grown: {given: {by: number, x: number}, formula: x × by}
      a.hen: 5
      a.egg: hen + 1
- {insert_row: Rule 1, row: [share, 2.5]}
- {override: a.name, value: Closing price, reason: Trial}
- {override: a.charge, value: x × 2%, reason: Trial}
- {override: a.third, value: 1, reason: Trial}
- {override: a.dues, row: late, column: Value, value: USD7, reason: Trial}
"""

RESULTS = [
    ("count", {}, D(3), D("2.5")),
    ("high", {}, D(3), D("2.5")),
    ("waived", {}, D(0), D(2)),
    ("cap", {}, D(5), None),
    ("capped", {"x": 8}, D(5), D(8)),
    ("name", {}, "Spot price", "Closing price"),
    ("other_third", {"x": 1}, Fraction(1, 3), Fraction(1)),
    ("total", {}, D(2), D("4.5")),
    ("twice", {"kind": "share"}, "NotInForce", D(5)),
    ("twice", {"kind": "cheese"}, "InvalidInput", "InvalidInput"),
    ("least", {}, D("0.5"), D("0.5")),
    ("fee", {"x": -1}, "InvalidInput", "InvalidInput"),
    ("charge", {"x": 200}, D(2), D(4)),
    ("grown", {"x": 2}, D(2), "InvalidInput"),
    ("grown", {"x": 2, "by": 3}, D(2), D(6)),
    ("guarded", {}, D(0), D(0)),
    ("guarded", {"x": 4}, D(8), D(8)),
    ("lazy", {"x": 0}, True, True),
    ("shadow", {"x": 10}, 30, 30),
    ("known", {"xs": [1, None, "0.5"]}, D("1.5"), D("1.5")),
    ("hen", {}, 2, 5),
    ("egg", {}, 1, 6),
    ("third_tier", {"x": "2.99"}, 1, 1),
    ("due", {"kind": "home"}, (D(1), "MYR"), (D(1), "MYR")),
    ("due", {"kind": "late"}, "Undetermined", (D(7), "USD")),
    ("due", {"kind": "free"}, None, None),
]


def table(rules, number, name, *rows, values=""):
    lines = "".join(f"    - [{row}]\n" for row in rows)
    head = f"label: Rule {number}\ntable:\n  name: {name}\n  {values}\n  columns: [Case, Value]\n  rows:\n"
    rules.base(head + lines, str(number))


@pytest.fixture(scope="module")
def engines(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("definitions"))
    table(rules, 1, "a.rates", "bond, 2")
    table(rules, 2, "a.tiers", "above RM2 to RM3, 3", "0 to below 100 sen, 1", "RM1 to RM2, 2")
    table(rules, 3, "a.dues", "home, RM1", "late, unknown", "free, not applicable", values="values: money")
    rules.define(DEFINITIONS)
    rules.circular(CHANGES)
    return Engines(rules)


@pytest.mark.parametrize(("name", "given", "before", "after"), RESULTS)
def test_result_before_and_after_a_circular(engines, name, given, before, after):
    results = [engines.ask(f"a.{name}", on, **given) for on in (BEFORE, AFTER)]
    assert same(results, [before, after]), results


@pytest.mark.parametrize(
    ("x", "tier"),
    [("-0.01", "Undetermined"), (0, 1), ("0.999", 1), (1, 2), (2, 2), ("2.001", 3), (3, 3), ("3.01", "Undetermined")],
)
def test_edges_of_bands(engines, x, tier):
    assert engines.ask("a.tier", x=x) == tier


@pytest.mark.parametrize(
    ("bands", "codes"),
    [
        (["any"], []),
        (["bond", "Any"], []),
        (["up to 1", "above 1"], []),
        (["below 12:00", "12:00 and above"], []),
        (["below 1", "above 1"], ["band-gap"]),
        (["1 to 5", "6 to 9"], ["band-gap"]),
        (["up to 1", "1 and above"], ["band-overlap"]),
        (["any", "above 1"], ["band-overlap"]),
        (["5 to 1"], ["bad-band"]),
        (["below 1", "over 1"], ["bad-band"]),
        (["below RM1", "USD1 and above"], ["wrong-unit"]),
    ],
)
def test_bands_must_meet(rules, bands, codes):
    table(rules, 1, "a.tiers", *(f"'{band}', 1" for band in bands))
    assert [fault.code for fault in rules.diagnostics()] == codes


@pytest.mark.parametrize(
    ("definition", "code"),
    [
        ("{given: {x: sen}, formula: x}", "bad-type"),
        ("{given: {x: money}, formula: x × x}", "wrong-type"),
        ("{given: {x: optional number}, formula: x + 1}", "maybe-none"),
        ("{given: {x: optional number}, formula: x = none and x > 1}", "maybe-none"),
        ("{given: {x: optional number}, formula: (if x = none then 0 else y) + y, where: {y: x + 1}}", "maybe-none"),
        ("""{given: {x: "one of buy, sell"}, formula: 'x = "by"'}""", "unknown-choice"),
        ("{given: {x: {type: MYR, default: USD1}}, formula: x}", "bad-value"),
        ("{given: {x: {type: MYR, default: 5 bp}}, formula: x}", "bad-value"),
        ("{given: {x: {type: MYR per minutes, default: RM1 per hour}}, formula: x}", "needs-rounding"),
        ("{given: {x: same as b.x}, formula: x}", "cycle"),
        ("{formula: x, where: {x: y, y: x}}", "cycle"),
        ("{formula: 1, where: {x: 2}}", "unused-part"),
    ],
)
def test_faulty_definition(rules, definition, code):
    rules.write("rulefold.yaml", PROJECT + "  hour: {equals: 60 minutes}\n  bp: {equals: 0.01%}")
    rules.define(f"a.b: {definition}")
    assert [fault.code for fault in rules.diagnostics()] == [code]


@pytest.mark.parametrize(
    ("before", "after", "code", "words"),
    [
        ("RM1", "USD1", "changed-type", "USD"),
        ("RM1", "deleted", "not-in-force", "2021-02-01"),
        ("RM1", "none", "maybe-none", "2021-02-01"),
        ("RM1", "user", "cycle", "2021-02-01"),
        ("RM1", "{formula: RM1 / 3, unrounded: true}", "changed-type", "unrounded"),
        ("RM1", "{given: {x: MYR}, formula: x}", "wrong-arguments", "2021-02-01"),
        ("{formula: {low: 1}}", "{formula: {low: 1, high: 2}}", "changed-type", "high"),
        ("{given: {x: integer}, formula: x}", "{given: {x: number}, formula: x}", "changed-type", "`x`"),
    ],
)
def test_a_circular_that_breaks_a_formula_or_a_caller_names_both_places(rules, before, after, code, words):
    rules.define(f"a.b: {before}" + "\na.user: b + RM1" * (before == "RM1"))
    rules.circular(f"- amend: Rule 9\n  amended:\n    define:\n      a.b: {after}")
    (fault,) = rules.diagnostics()
    assert fault.code == code
    assert words in fault.message
    assert fault.related
