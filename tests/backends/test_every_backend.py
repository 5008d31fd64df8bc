"""One set of cases on Python, JavaScript and frames: those of two projects, and those of random formulas.

The formulas are given random inputs, and a few are also searched for their edges. `FORMULA_SEED` chooses other
formulas, and `FORMULAS_SEARCHED` how many are searched.
"""

import importlib
import json
import os
import random
import shutil
import subprocess
import sys
from collections import defaultdict
from datetime import date, time
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

import pytest

import formulas
from frame_rows import assert_agrees, frame_of
from kit import PROJECT, Package, Rules
from rulefold.backends.cases.lines import has_unsafe_integer
from rulefold.diagnostics import Report
from rulefold.evaluate.calls import call, from_python
from rulefold.evaluate.explanation import to_json
from rulefold.evaluate.results import python_result
from rulefold.evaluate.trace import explain
from rulefold.ir.types import DATE, MONEY, TIME, ListOf, Record, without_none
from rulefold.pipeline import compile_rules
from rulefold.runtime.errors import RuleError
from rulefold.typecheck.program import is_exported
from rulefold.verify import outcome_of

ROOT = Path(__file__).parents[2]
SEED = int(os.environ.get("FORMULA_SEED", "1"))
DAYS = (date(2019, 12, 31), *[date(2021, 1, 31), date(2021, 2, 1)] * 5)
REPLAY = """
const outcomes = [], { RuleError } = await import(given.package), books = {};
for (const { book, call, on, given: inputs } of given.cases) {
  const rules = (books[book] ??= await import(`${given.package}/${book}`)), [module, name] = call.split(".");
  try { outcomes.push({ result: rules[module][name]({ ...inputs, on }) }); }
  catch (error) { if (!(error instanceof RuleError)) throw error; outcomes.push({ error: error.name }); }
}
console.log(JSON.stringify(outcomes));
"""


class Suite(NamedTuple):
    out: Path
    programs: tuple
    cases: list

    def functions(self):
        """Each function's package, name, input types and cases."""
        grouped = defaultdict(list)
        for case in self.cases:
            grouped[case["book"], case["call"]].append(case)
        for program in self.programs:
            package = Package(self.out / "python", program.project.package, book := program.folded.book.name)
            for name, signature in program.signatures.items():
                if cases := grouped[book, name]:
                    yield package, name, {each.name: each.type for each in signature.inputs}, cases


def outcome(case):
    return {key: case[key] for key in ("result", "error") if key in case}


def project_suite(rules, folder):
    shutil.rmtree(rules.folder)
    shutil.copytree(ROOT / folder, rules.folder)
    lines = (rules.folder / "rulefold.yaml").read_text(encoding="utf-8").splitlines()
    settings = [line for line in lines if not line.startswith("targets:")]
    rules.write("rulefold.yaml", "\n".join([*settings, "targets: [python, javascript, cases]"]))
    return built_suite(rules)


def built_suite(rules):
    rules.run("build")
    cases = [json.loads(line) for line in (rules.out / "cases.jsonl").read_text(encoding="utf-8").splitlines()]
    return Suite(rules.out, compile_rules(rules.folder, Report()).programs, cases)


@pytest.fixture(scope="module")
def random_book(tmp_path_factory):
    """The project, its program, each formula's term, and the calls to make."""
    rules, choose = Rules(tmp_path_factory.mktemp("random")), random.Random(SEED)
    rules.write("rulefold.yaml", f"{PROJECT}targets: [python, javascript]")
    terms = formulas.write_book(rules, choose, 210)
    rules.run("build")
    (program,) = compile_rules(rules.folder, Report()).programs
    return rules, program, terms, [(name, formulas.random_inputs(choose), on) for name in terms for on in DAYS]


def random_suite(rules, program, _terms, calls):
    cases = []
    for name, given, on in calls:
        try:
            value, kind = call(program, name, given, on), program.signatures[name].result
            if has_unsafe_integer(result := python_result(value, kind, program.project.units)):
                continue
            found = {"result": to_json(result)}
        except RuleError as error:
            found = {"error": type(error).__name__}
        cases.append(
            json.loads(json.dumps({"book": "market", "call": name, "on": on, "given": given}, default=str)) | found
        )
    return Suite(rules.out, (program,), cases)


@pytest.fixture(scope="module", params=["rules", "examples/clearing_house/rules", "random", "searched"])
def suite(request, tmp_path_factory):
    if request.param == "random":
        return random_suite(*request.getfixturevalue("random_book"))
    rules = Rules(tmp_path_factory.mktemp("books"))
    if request.param == "searched":
        rules.write("rulefold.yaml", f"{PROJECT}targets: [python, javascript, cases]")
        formulas.write_book(rules, random.Random(SEED), int(os.environ.get("FORMULAS_SEARCHED", "7")))
        return built_suite(rules)
    return project_suite(rules, request.param)


def read(value, kind):
    """An input as Python and a column take it. Figures stay as they are spelt."""
    match without_none(kind), value:
        case ListOf(item), list():
            return [read(inner, item) for inner in value]
        case Record(fields), dict():
            return {key: read(inner, dict(fields)[key]) for key, inner in value.items()}
        case simple, dict() if simple is MONEY:
            return value["amount"], value["currency"]
        case simple, str() if simple in (DATE, TIME):
            return (date if simple is DATE else time).fromisoformat(value)
    return value


def test_the_cases_have_answers_and_refusals(suite, request):
    errors = [case.get("error") for case in suite.cases]
    assert errors.count(None) > len(errors) / 2
    assert {"NotInForce", "InvalidInput"} <= set(errors)
    # So few formulas may have no gap in them.
    assert "Undetermined" in errors or request.node.callspec.params["suite"] == "searched"


def test_python(suite):
    for package, name, kinds, cases in suite.functions():
        omitted = importlib.import_module(f"{package.top.__name__}._runtime.inputs").OMITTED
        program = next(each for each in suite.programs if each.folded.book.name == cases[0]["book"])
        needed = {each.name: omitted for each in program.signatures[name].inputs if each.always_needed}
        for case in cases:
            given = {key: read(value, kinds[key]) for key, value in case["given"].items()}
            try:
                found = {"result": to_json(package[name](**needed | given, on=case["on"]))}
            except package.RuleError as error:
                found = {"error": type(error).__name__}
            assert found == outcome(case), case


def test_javascript(suite, node):
    given = {"package": suite.programs[0].project.package.replace("_", "-"), "cases": suite.cases}
    found = node(REPLAY, cwd=suite.out / "javascript", given=given)
    assert [(case, x) for case, x in zip(suite.cases, found, strict=True) if x != outcome(case)][:5] == []


def test_an_integer_that_javascript_cannot_hold_is_refused_and_has_no_case(tmp_path, node):
    rules = Rules(tmp_path)
    rules.write("rulefold.yaml", f"{PROJECT}targets: [javascript, cases]")
    rules.define("m.area: {given: {n: integer}, formula: {square: n × n}}")
    rules.run("build")
    cases = [json.loads(line) for line in (rules.out / "cases.jsonl").read_text(encoding="utf-8").splitlines()]
    folder = rules.out / "javascript"
    assert node(REPLAY, cwd=folder, given={"package": "market-rules", "cases": cases}) == list(map(outcome, cases))
    script = """
        import { explain } from "market-rules";
        import { m } from "market-rules/market";
        const { error, value, steps } = explain(m.area, { n: 3_000_000_001, on: "2020-01-01" });
        console.log(JSON.stringify([error.type, value, steps[0].value]));
    """
    assert node(script, cwd=folder) == ["InvalidInput", None, {"square": "9000000006000000001"}]


def test_frames(suite):
    """Each row's result or message is the plain function's, which `test_python` holds to the case."""
    for package, name, kinds, cases in suite.functions():
        rows = [
            (read(x["on"], DATE), {key: read(value, kinds[key]) for key, value in x["given"].items()}) for x in cases
        ]
        for case, found in zip(cases, assert_agrees(package, name, frame_of(kinds, rows)), strict=True):
            # A result may have more digits than a column holds, which `assert_agrees` has checked.
            assert found == case.get("error", "answered") or len(json.dumps(case.get("result"))) > 20, case


@pytest.mark.parametrize("suite", ["rules", "examples/clearing_house/rules"], indirect=True)
def test_each_function_and_each_worked_example_has_a_case(suite):
    called = {(case["book"], case["call"], case["on"]) for case in suite.cases}
    for program in suite.programs:
        book = program.folded.book
        assert {name for each, name, _ in called if each == book.name} == set(filter(is_exported, program.routines))
        assert {(book.name, each.call.value, str(each.on)) for each in book.examples} <= called


def exact(value):
    if isinstance(value, dict):
        return {key: exact(item) for key, item in value.items()}
    if isinstance(value, list):
        return [exact(item) for item in value]
    return Fraction(value) if isinstance(value, Decimal) else value


def test_the_interpreter_gives_each_random_formula_its_plain_meaning(random_book):
    _, program, terms, calls = random_book
    for name, given, on in (each for each in calls if each[2] != DAYS[0]):
        found = outcome_of(lambda: call(program, name, given, on))  # noqa: B023
        try:
            expected = terms[name].value(exact(given) | {"on": on})
        except (formulas.Refused, ZeroDivisionError):
            assert found.refusal, (terms[name].text, given, on)
        else:
            assert (found.refusal, found.value) == (None, from_python(expected)), (terms[name].text, given, on)


def test_the_python_package_explains_random_formulas_as_the_library_does(random_book):
    rules, program, _, calls = random_book
    package = Package(rules.out / "python")
    for name, given, on in calls[1 :: len(DAYS) + 1]:
        if on != DAYS[0]:
            assert (
                package.explain(package[name], **given, on=on).to_dict() == explain(program, name, given, on).to_dict()
            )


@pytest.mark.parametrize("tool", [("mypy", "--strict", "market_rules"), ("ruff", "check", ".")], ids=lambda x: x[0])
def test_the_python_of_random_formulas_is_clean(random_book, tool):
    command = [sys.executable, "-m", *tool]
    done = subprocess.run(command, cwd=random_book[0].out / "python", capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout
