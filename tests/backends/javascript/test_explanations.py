"""JavaScript's explanation is Python's, whole: the data and the text."""

import os
import random
from datetime import date
from pathlib import Path
from typing import get_args

import pytest

import formulas
from kit import Rules
from rulefold.backends import javascript
from rulefold.backends.javascript.data import book_data
from rulefold.backends.javascript.wording import wording_data
from rulefold.diagnostics import Fault, Report
from rulefold.evaluate.calls import read_input
from rulefold.evaluate.explanation import StepKind, to_json
from rulefold.evaluate.given import from_yaml
from rulefold.evaluate.trace import explain
from rulefold.ir.operators import Operator
from rulefold.pipeline import compile_rules

ROOT = Path(__file__).parents[3]
ENGINE = (Path(javascript.__file__).parent / "engine/index.js").as_uri()
SEED = int(os.environ.get("FORMULA_SEED", "1"))
BEFORE, AFTER = date(2021, 1, 31), date(2021, 2, 1)
EXPLAIN_ALL = f"""
import {{ explain, openBook }} from "{ENGINE}";
const book = openBook(given.book);
console.log(JSON.stringify(given.questions.map(([name, inputs]) => {{
  const why = explain(book.function(name), inputs);
  return [why, String(why), why.error ? null : book.show(name, why.value)];
}})));
"""


def spelt(value):
    if isinstance(value, dict):
        return {key: spelt(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return {"amount": to_json(value[0]), "currency": value[1]}
    return [spelt(item) for item in value] if isinstance(value, list) else to_json(value)


def explained_alike(node, program, questions):
    """Python's explanations as data, once JavaScript's are seen to be the same."""
    asked = [[name, spelt(given) | {"on": str(on)}] for name, given, on in questions]
    answers = node(EXPLAIN_ALL, given={"book": book_data(program), "questions": asked})
    expected = [explain(program, *question) for question in questions]
    for question, why, (data, text, shown) in zip(questions, expected, answers, strict=True):
        assert text == str(why), question
        assert data == why.to_dict(), question
        assert shown == why.shown, question
    return [why.to_dict() for why in expected]


def kinds_in(steps):
    return {kind for step in steps for kind in (step["kind"], *kinds_in(step["children"]))}


def test_every_operator_has_a_wording():
    assert set(wording_data()["operators"]) == {operator.name for operator in Operator}


@pytest.mark.parametrize("folder", ["rules", "examples/clearing_house/rules"])
def test_the_worked_examples(node, folder):
    for program in compile_rules(ROOT / folder, Report()).programs:
        questions = []
        for example in program.folded.book.examples:
            name = example.call.value
            try:
                given = {k: read_input(program, name, k, from_yaml(v), None) for k, v in example.given.items()}
            except Fault:  # The example shows that this input is refused, and it has no spelling.
                continue
            questions.append((name, given, example.on))
        assert len(questions) > 10
        explained_alike(node, program, questions)


def test_random_formulas(node, tmp_path):
    rules, choose = Rules(tmp_path), random.Random(SEED)
    definitions = formulas.write_book(rules, choose, 140)
    [program] = compile_rules(rules.folder, Report()).programs
    questions = [(name, formulas.random_inputs(choose), on) for name in definitions for on in (BEFORE, AFTER)]
    refused = [why for why in explained_alike(node, program, questions) if why["error"]]
    assert 10 < len(refused) < len(questions) / 2


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("explaining"))
    rules.base("""
        label: Rule 1
        table:
          name: c.rates
          columns: [Lots, Rate]
          rows: [[1 to 10, RM2], [above 10 to 20, RM1], [above 20 to 30, unknown]]
    """)
    tiers = "columns: [Holding, Shares, Bonds], rows: [[up to RM100, 2%, 1%], [above RM100, 1%, 0.5%]]"
    rules.base(f"{{label: Rule 2, table: {{name: c.tiers, {tiers}}}}}", "2")
    levies = "values: money, columns: [Place, Levy], rows: [[Home, RM1], ['$& abroad', USD3]]"
    rules.base(f"{{label: Rule 3, table: {{name: c.levies, {levies}}}}}", "3")
    rules.define("""
        c.least: RM5
        c.levy: 1.5%
        c._stage: {given: {n: integer}, formula: n × 2}
        c.fee:
          given: {lots: {type: integer, means: "the {name} of $1 lots"}}
          require: [lots > 0]
          formula: if cost < least then least else cost
          where: {cost: "lots × lookup(rates, lots)"}
        c.twice:
          given: {lots: {type: integer, default: 2}}
          interpretation: "Each side\\npays."
          formula: fee(lots) + fee(count(1 .. lots)) × levy
        c.shares: {given: {n: integer}, formula: "sum(round_up(1 / (60 - i), 1) for i in 1 .. n)"}
        c.late: {given: {n: integer}, formula: "sum(if i > 45 then fee(1) else RM0 for i in 1 .. n if i > 1) + fee(1)"}
        c.tiered: {given: {held: MYR}, formula: 'marginal(tiers, held, "Shares") + held'}
        c.all_levies: "[lookup(levies, place) for place in rows(levies)]"
        c.third: 'round_up(lookup(levies, "Home") / 3, 0.01)'
        c.pairs: "any(a > b for a, b in zip([1, 5, 2], [2, 3, 4]))"
        c.price:
          given: {x: MYR per gram, w: gram}
          formula: {less: -x, squared: w × w, inverse: 1 / 2 gram, tests: "[w > 0]"}
        c.flags: {given: {n: integer}, formula: "if n > 0 then [n > 1] else none"}
        c.earlier: {given: {day: date}, formula: "add_days(on, 1) > day and (least as at day) > RM5"}
        c.closes: 12:30 + 0.5 minutes
        c.endless: sum(sum(i × j for i in 1 .. 2000) for j in 1 .. 2000)
        c.silent: undetermined("it is for the Exchange")
        c.dropped: {given: {a: integer, b: integer}, formula: a + b}
    """)
    changes = """
        - {amend: Rule 9, amended: {define: {c.least: RM6, c.dropped: {given: {a: integer}, formula: a}}}}
        - {override: c.rates, row: 1 to 10, column: Rate, value: RM1.50, reason: A trial.}
        - {override: c.levy, value: 2%, through: 2021-02-28, reason: Another.}
    """
    rules.circular(changes, caveat="Subject to approval.")
    rules.run("check")
    [program] = compile_rules(rules.folder, Report()).programs
    return program


def test_every_kind_of_step(node, program):
    questions = [
        ("c._stage", {"n": 4}),
        ("c.twice", {}),
        ("c.shares", {"n": 50}),
        ("c.late", {"n": 50}),
        ("c.tiered", {"held": 300}),
        ("c.price", {"x": "1.5", "w": 3}),
        ("c.flags", {"n": 1}),
        ("c.flags", {"n": 0}),
        ("c.earlier", {"day": "2021-01-01"}),
        ("c.dropped", {"a": 1, "b": 2}),
        *((f"c.{name}", {}) for name in ("levy", "all_levies", "third", "pairs", "closes")),
    ]
    found = explained_alike(node, program, [(*question, on) for question in questions for on in (BEFORE, AFTER)])
    assert not any(why["error"] for why in found)
    assert kinds_in(step for why in found for step in why["steps"]) == set(get_args(StepKind))


def test_only_a_figure_that_was_typed_as_a_percentage_is_shown_as_one(node, tmp_path):
    rules = Rules(tmp_path)
    rows = "[[A, 50%, 0.5], [B, 0.5, 0.25]]"
    rules.base(f"{{label: Rule 1, table: {{name: r.rates, columns: [Class, Rate, Weight], rows: {rows}}}}}")
    rules.define("""
        r.half: 0.5
        r.rate: lookup(rates, "A", "Rate")
        r.same: {given: {x: number}, formula: x}
        r.mixed: {given: {x: number}, formula: rate + half + x + 0.5 + rate × 1 + abs(rate)}
        r.cells: lookup(rates, "A", "Rate") + lookup(rates, "A", "Weight") + lookup(rates, "B", "Rate")
        r.passed: same(rate) + same(half) + same(rate) + max(rate, 0.1)
    """)
    rules.circular("""
        - {override: r.rates, row: A, column: Rate, value: 0.4, reason: A trial.}
        - {override: r.rates, row: B, column: Rate, value: 40%, reason: A trial.}
    """)
    [program] = compile_rules(rules.folder, Report()).programs
    expected = {
        "r.rate (50%) + r.half (0.5) + x (0.5) + 0.5 + 0.5 + 0.5": ("r.mixed", {"x": "0.5"}, BEFORE),
        "50% + 0.5 + 0.5": ("r.cells", {}, BEFORE),
        "0.4 + 0.5 + 40%": ("r.cells", {}, AFTER),
        "r.same (50%) + r.same (0.5) + r.same (50%) + 50%": ("r.passed", {}, BEFORE),
    }
    found = explained_alike(node, program, list(expected.values()))
    assert [why["steps"][0]["children"][-1]["text"] for why in found] == list(expected)


def test_refusals(node, program):
    questions = [
        ("c.fee", {"lots": 0}, AFTER, "InvalidInput"),
        ("c.fee", {"lots": "1.5"}, AFTER, "InvalidInput"),
        ("c.fee", {"lots": 25}, AFTER, "Undetermined"),
        ("c.fee", {"lots": 31}, AFTER, "Undetermined"),
        ("c.fee", {"lots": 1}, date(1990, 1, 1), "NotInForce"),
        ("c.shares", {"n": 70}, AFTER, "RuleError"),
        ("c.tiered", {"held": -1}, AFTER, "InvalidInput"),
        ("c.earlier", {"day": "1990-01-01"}, AFTER, "NotInForce"),
        ("c.silent", {}, AFTER, "Undetermined"),
    ]
    found = explained_alike(node, program, [question[:3] for question in questions])
    assert [why["error"]["type"] for why in found] == [question[3] for question in questions]


def test_a_page_can_link_each_provision(node, program):
    module = f"""
    import {{ explain, openBook }} from "{ENGINE}";
    const {{ steps }} = explain(openBook(given).function("c.fee"), {{ lots: 3, on: "{BEFORE}" }});
    console.log(JSON.stringify([steps[0].lines(), steps[0].children[1].lines()]));
    """
    assert node(module, given=book_data(program)) == [
        {"opening": ["c.fee (", "Rule 9", ", base text)"], "closing": "So c.fee = RM6.00"},
        {"opening": ["Formula: if cost < least then least else cost", None, ""], "closing": None},
    ]


def test_only_a_fault_of_the_caller_or_too_much_work_is_thrown(node, program):
    module = f"""
    import {{ explain, openBook }} from "{ENGINE}";
    const book = openBook(given), fee = book.function("c.fee"), on = "{AFTER}";
    const calls = [
      [fee, {{ lots: "many", on }}], [fee, {{ lot: 1, on }}], [fee, {{ lots: 1 }}], ["c.fee", {{ lots: 1, on }}],
      [book.function("c.endless"), {{ on }}],
    ];
    console.log(JSON.stringify(calls.map(([rule, inputs]) => {{
      try {{
        const {{ error }} = explain(rule, inputs);
        return ["returned", error.type, error.input, error.provision];
      }} catch (error) {{
        return ["thrown", error.name, error.input ?? error.message.split(". ")[0]];
      }}
    }})));
    """
    assert node(module, given=book_data(program)) == [
        ["returned", "InvalidInput", "lots", "Rule 9"],
        ["thrown", "InvalidInput", "lot"],
        ["thrown", "InvalidInput", "on"],
        ["thrown", "InvalidInput", "function"],
        ["thrown", "TooMuchWork", "c.endless is too long to explain on 2021-02-01"],
    ]
