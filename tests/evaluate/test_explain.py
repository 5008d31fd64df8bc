import ast
import json
import sys
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import get_args

import jsonschema
import pytest

from kit import Rules
from rulefold.diagnostics import Report
from rulefold.evaluate import explanation, trace
from rulefold.pipeline import compile_rules
from rulefold.runtime.errors import InvalidInput, NotInForce, RuleError, Undetermined

SCHEMA = json.loads((Path(__file__).parents[2] / "schema/explanation.json").read_text(encoding="utf-8"))
BEFORE, AFTER = date(2020, 6, 1), date(2021, 2, 1)
TIERS = """
label: Rule 3
table:
  name: t.tiers
  columns: [Holding, Shares, Bonds]
  rows: [[up to RM100, 2%, 1%], [above RM100, 1%, not applicable]]
define:
  t.fee:
    given: {held: MYR}
    formula: marginal(tiers, held, "Shares") + held
"""
SPELLINGS = {
    "1 + 2": 3,
    "9007199254740991 + 1": "9007199254740992",
    "0.0000001 × 2": "0.0000002",
    "RM1200 / 2": "600.00",
    "23 / 69": "1/3",
    'lookup(levies, "Abroad")': {"amount": "3.00", "currency": "USD"},
    "[2021-03-01, 2021-03-02]": ["2021-03-01", "2021-03-02"],
    "month_of(2021-03-01)": "2021-03",
    "12:30 + 5 minutes": "12:35",
    "12:30 + 0.5 minutes": "12:30:30",
    "if 1 < 2 then none else RM1": None,
    "1 < 2": True,
}


@pytest.fixture(scope="module")
def rules(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("explain"))
    rules.base("""
        label: Rule 1
        table:
          name: c.rates
          columns: [Lots, Rate]
          rows: [[1 to 10, RM2], [above 10 to 20, RM1], [above 20 to 30, unknown]]
    """)
    rules.define("""
        c.least: RM5
        c.fee:
          given: {lots: integer}
          require: [lots > 0]
          formula: if cost < least then least else cost
          where: {cost: "lots × lookup(rates, lots)"}
        c.shares: {given: {n: integer}, formula: "sum(round_up(1 / (60 - i), 1) for i in 1 .. n)"}
        c.twice:
          given: {lots: {type: integer, default: 2}}
          interpretation: Each side pays.
          formula: fee(lots) + fee(lots)
        d.later: {given: {n: integer}, formula: "add_days(add_months(add_years(2021-03-01, n), n), n)"}
        c.late: {given: {n: integer}, formula: "sum(if i > 45 then least else RM0 for i in 1 .. n if i > 1)"}
    """)
    spelt = {f"s.f{at}": {"formula": text, "unrounded": "69" in text} for at, text in enumerate(SPELLINGS)}
    spelt["s.pair"] = {"formula": {"low": "RM1", "lots": "1 + 1"}}
    rows = [["Home", "RM1"], ["Abroad", "USD3"]]
    levies = {"name": "s.levies", "values": "money", "columns": ["Place", "Levy"], "rows": rows}
    rules.base(json.dumps({"label": "Rule 2", "table": levies, "define": spelt}, ensure_ascii=False), "2")
    rules.base(TIERS, "3")
    changes = """
        - {amend: Rule 9, amended: {define: {c.least: RM6}}}
        - {override: c.rates, row: 1 to 10, column: Rate, value: RM1.50, reason: A trial.}
    """
    rules.circular(changes, caveat="Subject to approval.")
    return rules


@pytest.fixture(scope="module")
def why(rules):
    [program] = compile_rules(rules.folder, Report()).programs
    return lambda name, on=BEFORE, **given: trace.explain(program, name, given, on)


@pytest.fixture(scope="module")
def explain(rules):
    def run(*words, on="2020-06-01", status=0):
        result = rules.run("calc", *words, "--on", on, "--explain", status=status)
        assert bool(result.stderr) == bool(status)
        return [line.strip() for line in result.stdout.splitlines()]

    return run


def test_each_step_has_its_value_and_provision(explain):
    steps = [
        "c.fee (Rule 9, base text)",
        "Table c.rates (Rule 1, base text)",
        "lots (10) falls in the band “1 to 10”",
        "lots (10) × RM2.00 = RM20.00",
        "c.least = RM5 (Rule 9, base text)",
        "Is cost (RM20.00) less than c.least (RM5.00)? no",
        "The test is not met, so the “else” branch applies",
        "Result: RM20.00",
    ]
    assert [line for line in explain("c.fee", "lots=10") if line in steps] == steps


def test_circulars_overrides_and_caveats_are_named(explain):
    assert set(explain("c.fee", "lots=2", on="2021-02-01")) >= {
        "Overridden by Circular 1/2021 from 2021-02-01: RM1.50 in place of RM2",
        "c.least = RM6 (Rule 9, as it stands after Circular 1/2021 from 2021-02-01)",
        "Caveat on Circular 1/2021: Subject to approval.",
        "Result: RM6.00",
    }


def test_an_override_of_another_cell_is_not_cited(explain):
    assert not [line for line in explain("c.fee", "lots=11", on="2021-02-01") if "Overridden" in line]


@pytest.mark.parametrize(
    ("words", "last"),
    [
        ("c.fee lots=0", "The condition is not met"),
        ("c.fee lots=25", "Row “above 20 to 30”, column “Rate” is unknown"),
        ("c.fee lots=31", "lots (31) falls in no band"),
        ("c.shares n=70", "1 ÷ 0"),
    ],
)
def test_a_refusal_shows_the_working_up_to_it(explain, words, last):
    assert explain(*words.split(), status=1)[-2:] == [
        last,
        "There is no result: the working stops at the last step above.",
    ]


def test_a_long_list_is_cut_short_and_says_so(explain):
    lines = explain("c.shares", "n=50")
    assert [line for line in lines if line.startswith("And ")] == ["And 10 more in the same way"]
    assert "For i = 40" in lines and "For i = 41" not in lines
    assert lines[-1] == "Result: 50"


def walk(steps):
    for step in steps:
        yield step
        yield from walk(step.children)


def test_the_steps_are_a_tree(why):
    found = why("c.fee", lots=10)
    [fee] = found.steps
    assert (found.value, found.error, found.circulars, found.caveats) == (Decimal(20), None, [], [])
    assert (fee.kind, fee.name, fee.provision, fee.value) == ("definition", "c.fee", "Rule 9", Decimal(20))
    [cost] = [step for step in fee.children if step.kind == "part"]
    table, product = cost.children
    assert (table.name, table.provision, table.value, product.value) == ("c.rates", "Rule 1", 2, 20)
    assert [(step.kind, step.row) for step in table.children] == [("band", "1 to 10"), ("cell", "1 to 10")]
    assert found.provisions == ["Rule 9", "Rule 1"]


def test_the_command_prints_the_explanation(rules, why):
    printed = rules.run("calc", "c.twice", "--on", AFTER, "--explain").stdout
    assert printed == f"{why('c.twice', AFTER)}\n"


def test_what_only_unlisted_items_use_is_still_cited(why):
    found = why("c.late", AFTER, n=50)
    assert "c.least" not in [step.name for step in walk(found.steps)]
    assert (found.value, found.circulars, found.caveats) == (30, ["1/2021"], ["Subject to approval."])
    assert why("c.late", AFTER, n=45).circulars == []


@pytest.mark.parametrize(
    ("name", "given", "error", "has_steps"),
    [
        ("c.fee", {"lots": 0}, InvalidInput, True),
        ("c.fee", {"lots": 25}, Undetermined, True),
        ("c.shares", {"n": 70}, RuleError, True),
        ("c.fee", {"lots": "many"}, InvalidInput, False),
        ("c.fee", {"lots": 1, "on": date(2019, 1, 1)}, NotInForce, False),
    ],
)
def test_no_answer_is_data(why, name, given, error, has_steps):
    found = why(name, **given)
    assert (type(found.error), found.value, bool(found.steps)) == (error, None, has_steps)
    data = found.to_dict()
    jsonschema.validate(data, SCHEMA)
    assert data["error"]["type"] == error.__name__ and not [step for step in data["steps"] if "value" in step]


def test_every_kind_of_step_keeps_to_the_schema(why):
    kinds = set()
    for found in why("c.twice", AFTER), why("c.late", n=50):
        data = found.to_dict()
        jsonschema.validate(data, SCHEMA)
        assert json.loads(json.dumps(data)) == data and list(data) == SCHEMA["required"]
        kinds |= {step.kind for step in walk(found.steps)}
    described = {kind["properties"]["kind"]["const"] for kind in SCHEMA["$defs"]["step"]["oneOf"]}
    assert kinds == described == set(get_args(explanation.StepKind))


def test_values_are_the_generated_ones_and_are_spelt_for_json(rules, why):
    package = rules.build()
    for at, spelling in enumerate(SPELLINGS.values()):
        found = why(f"s.f{at}")
        assert repr(found.value) == repr(package[f"s.f{at}"](on=BEFORE))
        assert json.dumps(found.to_dict()["value"]) == json.dumps(spelling)
    assert repr(why("s.pair").value) == repr(package["s.pair"](on=BEFORE))
    assert why("s.pair").to_dict()["value"] == {"low": "1.00", "lots": 2}


def test_the_explanation_needs_only_the_runtime_and_its_phrases():
    nodes = list(ast.walk(ast.parse(Path(explanation.__file__).read_text(encoding="utf-8"))))
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    modules += [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    others = [name for name in modules if name.partition(".")[0] not in sys.stdlib_module_names]
    assert all(name.startswith(("rulefold.runtime.", "rulefold.evaluate.phrases")) for name in others)


@pytest.mark.parametrize(
    ("formula", "line"),
    [
        ("x ÷ 8", "x (4) ÷ 8 = 0.5"),
        ("3 × x / 5", "3 × x (4) ÷ 5 = 2.4"),
        ("10 - x - 1", "10 − x (4) − 1 = 5"),
        ("sum(p for p in 1 .. 2) + sum(p × x for p in 3 .. 4)", "p (3) × x (4) = 12"),
        ("sum(sum(p × 2 for p in 5 .. 6) + p for p in 1 .. 1)", "For p = 6"),
    ],
)
def test_the_working_shows_a_formula_as_written(tmp_path, formula, line):
    rules = Rules(tmp_path)
    rules.define(f"c.share: {{given: {{x: number}}, formula: '{formula}'}}")
    working = rules.run("calc", "c.share", "x=4", "--on", BEFORE, "--explain").stdout
    assert {f"Formula: {formula}", line} <= {each.strip() for each in working.splitlines()}
    assert "#" not in working


@pytest.mark.parametrize(("count", "ending"), [(1, ""), (-1, ""), (0, "s"), (11, "s")])
@pytest.mark.parametrize("unit", ["day", "month", "year"])
def test_one_of_a_period_is_singular(why, unit, count, ending):
    assert f"plus n ({count}) {unit}{ending} = " in str(why("d.later", n=count)).replace("−", "-")


def test_the_working_of_marginal_has_only_the_authors_names(explain):
    lines = explain("t.fee", "held=300")
    assert lines[lines.index("For the band up to RM100") : -2] == [
        "For the band up to RM100",
        "2% × RM100.00 = RM2.00",
        "This gives RM2.00",
        "For the band above RM100",
        "1% × RM200.00 = RM2.00",
        "This gives RM2.00",
        "The total of [RM2.00, RM2.00] = RM4.00",
        "RM4.00 + held (RM300.00) = RM304.00",
    ]


def test_a_rate_typed_as_a_percentage_is_shown_as_one(tmp_path):
    rules = Rules(tmp_path)
    rules.base("{label: Rule 1, table: {name: r.rates, columns: [Class, Rate], rows: [[A, 9%], [B, 0.25%]]}}")
    rules.define("""
        r.levy: 1.5%
        r.factor: 0.5
        r.rate: lookup(rates, "A")
        r.fee: RM100 × rate × factor + RM10 × levy
    """)
    rules.circular("- {override: r.levy, value: 2%, reason: A trial.}")
    [program] = compile_rules(rules.folder, Report()).programs
    lines = [line.strip() for line in str(trace.explain(program, "r.fee", {}, AFTER)).splitlines()]
    assert "Row “A”, column “Rate” = 9%" in lines
    assert "RM100.00 × r.rate (9%) × r.factor (0.5) = RM4.50" in lines
    assert "RM10.00 × r.levy (2%) = RM0.20" in lines
    why = trace.explain(program, "r.rate", {}, AFTER)
    assert (why.value, why.shown, why.steps[0].value) == (Decimal("0.09"), "0.09", Decimal("0.09"))
