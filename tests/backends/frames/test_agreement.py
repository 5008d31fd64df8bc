"""Each row's outcome is the plain function's: worked examples, sampled inputs and random formulas."""

import json
import random
import shutil
from collections import defaultdict
from datetime import date, timedelta
from itertools import islice
from pathlib import Path

import pytest

import formulas
from frame_rows import assert_agrees, frame_of
from kit import Package, Rules
from rulefold.diagnostics import Report
from rulefold.evaluate.boundary_values import BoundaryValues
from rulefold.evaluate.samples import Sampler
from rulefold.ir.tree import Constant, descend
from rulefold.pipeline import compile_rules
from rulefold.typecheck.program import is_exported

ROOT = Path(__file__).parents[3]
PROJECTS = {"bursa_rules": "rules", "clearing_rules": "examples/clearing_house/rules"}
KINDS = ("amount", "exact", "amounts", "boolean", "number", "integer", "moment")


@pytest.fixture(scope="module", params=PROJECTS)
def books(request, tmp_path_factory):
    """Each book's program, with its part of the built package."""
    rules = Rules(tmp_path_factory.mktemp("books"))
    shutil.rmtree(rules.folder)
    shutil.copytree(ROOT / PROJECTS[request.param], rules.folder)
    rules.run("build")
    programs = compile_rules(rules.folder, Report()).programs
    return lambda: ((each, Package(rules.out / "python", request.param, each.folded.book.name)) for each in programs)


def test_worked_examples_and_sampled_inputs(books):
    choose, outcomes = random.Random(1), defaultdict(int)
    for program, package in books():
        sampler = Sampler(program, program.folded.book.examples)
        for name in filter(is_exported, program.routines):
            kinds, versions = {each.name: each.type for each in program.signatures[name].inputs}, program.routines[name]
            worked = sampler.examples(name)
            days = [day for day, _ in worked] + [p.start + timedelta(n) for p in versions for n in (-1, 0, 40)]
            constants = [node for p in versions for node in descend(p.value.body) if isinstance(node, Constant)]
            boundaries = BoundaryValues(days[0], list(program.project.units.currencies), constants)
            sampled = [(choose.choice(days), given) for given in islice(sampler.inputs(name, kinds, boundaries), 150)]
            frame = frame_of(kinds, [*worked, *sampled, *((day, {}) for day in days)])
            for outcome in assert_agrees(package, name, frame):
                outcomes[outcome] += 1
    assert outcomes["answered"] > 500 and outcomes["NotInForce"] and outcomes["InvalidInput"]


def test_random_formulas(rules):
    choose, definitions = random.Random(1), {}
    for index in range(105):
        writer, kind = formulas.Writer(choose), KINDS[index % len(KINDS)]
        term = writer.term(kind, choose.randint(2, 4))
        keys = {"formula": term.text, "unrounded": kind == "exact"} | ({"where": writer.where} if writer.where else {})
        definitions[f"trial.f{index}"] = f"{{given: {formulas.GIVEN}, {json.dumps(keys, ensure_ascii=False)[1:]}"
    rules.define(formulas.SHARED + "\n".join(f"{name}: {keys}" for name, keys in definitions.items()))
    rules.base(formulas.TABLE, "8")
    rules.write("calendars/trading.yaml", formulas.CALENDAR)
    rules.circular(formulas.CHANGES)
    package, (program,) = rules.build(), compile_rules(rules.folder, Report()).programs
    kinds = {each.name: each.type for each in program.signatures["trial.f0"].inputs}
    days = [date(2019, 12, 31), *[date(2021, 1, 31), date(2021, 2, 1)] * 20]
    frame = frame_of(kinds, [(day, formulas.random_inputs(choose)) for day in days])
    outcomes = [outcome for name in definitions for outcome in assert_agrees(package, name, frame)]
    assert outcomes.count("answered") > len(outcomes) / 2
