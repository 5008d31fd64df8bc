"""Random formulas give one result: by their plain meaning, on the interpreter, and in the generated code."""

import json
import os
import random
import subprocess
import sys
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

import formulas
from kit import Rules
from rulefold.diagnostics import Report
from rulefold.evaluate.calls import call, from_python
from rulefold.evaluate.trace import explain
from rulefold.pipeline import compile_rules
from rulefold.verify import outcome_of

SEED = int(os.environ.get("FORMULA_SEED", "1"))
KINDS = ("amount", "exact", "amounts", "boolean", "number", "integer", "moment")


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    rules, choose = Rules(tmp_path_factory.mktemp("random")), random.Random(SEED)
    definitions, meanings = {}, {}
    for index in range(210):
        writer, kind = formulas.Writer(choose), KINDS[index % len(KINDS)]
        term = writer.term(kind, choose.randint(2, 4))
        keys = {"formula": term.text, "unrounded": kind == "exact"} | ({"where": writer.where} if writer.where else {})
        definitions[f"trial.f{index}"] = f"{{given: {formulas.GIVEN}, {json.dumps(keys, ensure_ascii=False)[1:]}"
        meanings[f"trial.f{index}"] = term.value
    rules.define(formulas.SHARED + "\n".join(f"{name}: {keys}" for name, keys in definitions.items()))
    rules.base(formulas.TABLE, "8")
    rules.write("calendars/trading.yaml", formulas.CALENDAR)
    rules.circular(formulas.CHANGES)
    return rules, rules.build(), definitions, meanings


def exact(value):
    if isinstance(value, dict):
        return {key: exact(item) for key, item in value.items()}
    return (
        [exact(item) for item in value]
        if isinstance(value, list)
        else Fraction(value)
        if isinstance(value, Decimal)
        else value
    )


def test_all_three_agree(project):
    rules, package, definitions, meanings = project
    (program,), choose, answered = compile_rules(rules.folder, Report()).programs, random.Random(SEED), 0
    for name, meaning in meanings.items():
        for on in [date(2021, 1, 31), date(2021, 2, 1)] * 5:
            given = formulas.random_inputs(choose)
            case = (definitions[name], given, on)
            interpreted = outcome_of(lambda: call(program, name, given, on))  # noqa: B023
            emitted = outcome_of(lambda: from_python(package[name](**given, on=on)), package.RuleError)  # noqa: B023
            assert emitted == interpreted, case
            try:
                expected = meaning(exact(given) | {"on": on})
            except (formulas.Refused, ZeroDivisionError):
                assert emitted.refusal, case
            else:
                assert (emitted.refusal, emitted.value) == (None, from_python(expected)), case
                answered += 1
    assert answered > len(meanings) * 5


def test_the_package_explains_as_the_library_does(project):
    rules, package, definitions, _ = project
    (program,), choose = compile_rules(rules.folder, Report()).programs, random.Random(SEED)
    for name in definitions:
        given, on = formulas.random_inputs(choose), choose.choice([date(2021, 1, 31), date(2021, 2, 1)])
        assert package.explain(package[name], **given, on=on).to_dict() == explain(program, name, given, on).to_dict()


@pytest.mark.parametrize(
    "tool", [("mypy", "--strict", "market_rules"), ("ruff", "check", ".")], ids=lambda tool: tool[0]
)
def test_the_code_is_clean(project, tool):
    done = subprocess.run([sys.executable, "-m", *tool], cwd=project[0].out / "python", capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
