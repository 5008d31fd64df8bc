"""`rows`, `columns`, `marginal`, `distinct` and `product`, on the interpreter and in generated Python."""

from decimal import Decimal as D
from fractions import Fraction as F

import pytest

from engines import Engines, same
from kit import Rules

BEFORE, AFTER = "2020-06-01", "2022-01-01"
TABLES = {
    "rates": "[Product, day, night], rows: [[tin, RM10, RM1], [rice, RM4, RM2]]",
    "tiers": "[Value, Rate], rows: [[above RM100, 1%], [up to RM100, 5%]]",
    "steps": "[Lots, a, b, c], rows: [[0 to below 2.5, 3, 1, not applicable], [2.5 to below 9, 2, unknown, 1]]",
    "late": "[Lots, Rate], rows: [[1 to 5, 3], [above 5, 2]]",
    "signed": "[Lots, Rate], rows: [[below -5, unknown], [-5 to 5, 2], [above 5, 1]]",
}
CHANGES = """
- {insert_row: Rule 20, row: [salt, RM7, RM3]}
- amend: Rule 21
  amended: {table: {name: t.tiers, columns: [Value, Rate], rows: [[up to RM200, 5%], [above RM200, 1%]]}}
"""


def with_tables(folder):
    rules = Rules(folder)
    for number, (name, table) in enumerate(TABLES.items(), 20):
        rules.base(f"label: Rule {number}\ntable: {{name: t.{name}, columns: {table}}}", str(number))
    return rules


@pytest.fixture(scope="module")
def rules(tmp_path_factory):
    rules = with_tables(tmp_path_factory.mktemp("tables"))
    rules.define("""
        t.names: rows(rates) + columns(rates)
        t.everything: sum(sum(lookup(rates, r, c) for c in columns(rates)) for r in rows(rates))
        t.others: {given: {held: row of rates}, formula: (r for r in rows(rates) if r ≠ held)}
        t.counted: {given: {day: date}, formula: count(rows(rates) as at day)}
        t.fee: {given: {value: MYR}, formula: "marginal(tiers, value)"}
        t.old_fee: {given: {part: MYR}, formula: "marginal(tiers, part) as at 2020-06-01"}
        t.third: {given: {n: integer}, formula: 'marginal(steps, n / 3, "a")', unrounded: true}
        t.stepped: {given: {n: number, c: "one of a, b"}, formula: "marginal(steps, n, c)"}
        t.from_zero: {given: {n: integer}, formula: "marginal(signed, n)"}
        t.once: {given: {xs: list of number}, formula: distinct(xs)}
        t.lists: count(distinct([[1, 2], [2, 1], [1, 2]]))
        t.growth: {given: {xs: list of number}, formula: product(1 + x for x in xs)}
        t.whole: product([2, 3]) × product([])
        own.double: {given: {n: integer}, formula: 2 × n}
        own.rows: {given: {n: integer}, formula: n + 1}
        own.marginal: double
        own.product: double
        own.use: rows(marginal(product(3)))
    """)
    rules.circular(CHANGES)
    return rules


@pytest.fixture(scope="module")
def engines(rules):
    return Engines(rules)


@pytest.mark.parametrize(
    ("name", "given", "before", "after"),
    [
        ("names", {}, ["tin", "rice", "day", "night"], ["tin", "rice", "salt", "day", "night"]),
        ("everything", {}, D(17), D(27)),
        ("others", {"held": "tin"}, ["rice"], ["rice", "salt"]),
        ("counted", {"day": "2021-12-31"}, "InvalidInput", 3),
        ("counted", {"day": BEFORE}, 2, 2),
        ("fee", {"value": 300}, D(7), D(11)),
        ("fee", {"value": "100.01"}, D("5.0001"), D("5.0005")),
        ("old_fee", {"part": 300}, D(7), D(7)),
    ],
)
def test_a_formula_follows_its_table(engines, name, given, before, after):
    assert same(engines.ask(f"t.{name}", BEFORE, **given), before)
    assert same(engines.ask(f"t.{name}", AFTER, **given), after)


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("t.fee", {"value": 0}, D(0)),
        ("t.fee", {"value": "-0.01"}, "InvalidInput"),
        ("t.third", {"n": 10}, F(15, 2) + 2 * F(5, 6)),
        ("t.stepped", {"n": 9, "c": "a"}, D("20.5")),
        ("t.stepped", {"n": "9.1", "c": "a"}, "Undetermined"),
        ("t.stepped", {"n": "2.5", "c": "b"}, D("2.5")),
        ("t.stepped", {"n": 3, "c": "b"}, "Undetermined"),
        ("t.from_zero", {"n": 7}, D(12)),
        ("t.from_zero", {"n": 0}, D(0)),
        ("t.once", {"xs": [3, "1.0", 3, 1]}, [D(3), D(1)]),
        ("t.lists", {}, 2),
        ("t.growth", {"xs": ["0.1", "0.2"]}, D("1.32")),
        ("t.growth", {"xs": []}, D(1)),
        ("t.whole", {}, 6),
        ("own.use", {}, 13),
    ],
)
def test_a_value(engines, name, given, expected):
    assert same(engines.ask(name, **given), expected)


def test_the_working_shows_each_band(rules):
    working = rules.run("calc", "t.fee", "value=300", "--on", AFTER, "--explain").stdout
    assert "The part of value (RM300.00) in the band above RM200 = RM100.00" in working
    assert "1/2021" in working


@pytest.mark.parametrize("name", ["t.names", "t.fee"])
def test_a_docstring_cites_the_change_to_the_table(engines, name):
    assert "1/2021" in engines.functions[name].__doc__


@pytest.mark.parametrize(
    ("formula", "code"),
    [
        ("marginal(late, 3)", "bad-band"),
        ('marginal(rates, 3, "day")', "wrong-type"),
        ("marginal(tiers, 3)", "wrong-unit"),
        ("marginal(steps, 3)", "wrong-arguments"),
        ('marginal(steps, 3, "c")', "maybe-none"),
        ("rows(rates, 1)", "wrong-arguments"),
        ("columns([1])", "wrong-arguments"),
        ("product([RM1, RM2])", "wrong-type"),
        ("distinct(3)", "wrong-type"),
    ],
)
def test_a_misuse_is_reported(tmp_path, formula, code):
    rules = with_tables(tmp_path)
    rules.define(f"t.x: >-\n  {formula}")
    assert [each.code for each in rules.diagnostics()] == [code]
