"""Every operator has a row in every table, and the checker keeps what the author wrote."""

from datetime import date
from decimal import Decimal

import pytest

from javascript_engine import ENGINE
from kit import Rules
from rulefold.backends.frames.expressions.operators import KERNELS
from rulefold.backends.python.operators import EMITTERS
from rulefold.diagnostics import Report
from rulefold.evaluate.operators import IMPLEMENTATIONS
from rulefold.evaluate.trace_text import WORDINGS
from rulefold.ir.operators import Operator
from rulefold.ir.tree import Apply, descend
from rulefold.pipeline import compile_rules
from rulefold.typecheck.builtins import TYPE_RULES

TABLES = {"type rules": TYPE_RULES, "interpreter": IMPLEMENTATIONS, "Python": EMITTERS, "wording": WORDINGS}
TABLES |= {"frames": KERNELS}
ON = date(2020, 6, 1)


@pytest.mark.parametrize("table", TABLES)
def test_no_table_lacks_a_row(table):
    assert set(TABLES[table]) == set(Operator)


def test_javascript_lacks_no_row(node):
    script = "const { OPERATORS } = await import(given); console.log(JSON.stringify(Object.keys(OPERATORS)));"
    assert set(node(script, given=(ENGINE / "operators.js").as_uri())) == {operator.name for operator in Operator}


@pytest.fixture(scope="module")
def rules(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("written"))
    rules.define("""
        c.eighth: {given: {x: number}, formula: x ÷ 8}
        c.halves: {given: {n: integer}, formula: "count(1 .. round_down(n ÷ 3, 1) ÷ 0.5)"}
        c.earlier: {given: {t: time}, formula: t - 10 minutes + 3 minutes}
        c.gap: {given: {t: time}, formula: "round_down(t - 09:00, 1 minute)"}
        c.known: {given: {x: number}, formula: 1 < 2 and not 3 = 4 and (1 = 1) = true and x > 0}
        c.twice:
          given: {cap: optional number}
          formula: if p = 1 then 0 else if cap = none then 1 else p + 1
          where: {p: cap}
        c.spread: {given: {x: number}, formula: "max(x, (x + 1) × 2) - abs(-x)"}
    """)
    return rules


@pytest.mark.parametrize(
    ("words", "step"),
    [
        ("c.eighth x=4", "x (4) ÷ 8 = 0.5"),
        ("c.earlier t=12:00", "t (12:00) − 10 minutes + 3 minutes = 11:53"),
        ("c.gap t=10:30", "t (10:30) − 09:00 = 90 minutes"),
        ("c.known x=1", "Is 1 less than 2? yes"),
        ("c.twice cap=4", "p (4) + 1 = 5"),
    ],
)
def test_the_working_shows_what_was_written(rules, words, step):
    working = rules.run("calc", *words.split(), "--on", ON, "--explain").stdout
    assert step in map(str.strip, working.splitlines())
    assert "#" not in working


def test_the_package_gives_the_same(rules):
    package = rules.build()
    assert package["c.eighth"](4, on=ON) == Decimal("0.5")
    assert package["c.halves"](10, on=ON) == 6
    assert str(package["c.earlier"]("12:00", on=ON)) == "11:53:00"
    assert package["c.gap"]("10:30", on=ON) == 90
    assert package["c.known"](1, on=ON) is True
    assert [package["c.twice"](cap, on=ON) for cap in (1, None, 4)] == [0, 1, 5]


def test_each_node_knows_its_words(rules):
    (program,) = compile_rules(rules.folder, Report()).programs
    nodes = descend(program.routine("c.spread", ON).body)
    assert {node.operator: node.span.typed for node in nodes if isinstance(node, Apply) and not node.signs} == {
        Operator.MAX: "max(x, (x + 1) × 2)",
        Operator.ABS: "abs(-x)",
        Operator.NEGATE: "-x",
    }
    body = program.routine("c.spread", ON).body
    assert body.span.typed == "max(x, (x + 1) × 2) - abs(-x)"
    assert body.arguments[0].arguments[1].span.typed == "(x + 1) × 2"
