"""A project with a slip in it is refused by `check`, or else every command copes with it."""

import json
from datetime import date

import yaml
from hypothesis import given
from hypothesis import strategies as st

from fuzzing import ADDRESSES, DATES, FILES, WORDS, answers, formulas, project, reshaped, scraps, share, slipped
from kit import PROJECT
from rulefold.diagnostics import Report
from rulefold.evaluate.calls import call, from_python
from rulefold.pipeline import compile_rules
from rulefold.verify import outcome_of

DAY = date(2021, 6, 1)
ON = ("--on", str(DAY))
SOUND = {**FILES, "rulefold.yaml": PROJECT, "market/rulebook.yaml": "title: Market Rules\nfrom: 2020-01-01\n"}
INPUTS = "{n: integer, price: MYR, cap: optional MYR, prices: list of MYR, day: date}"
TRADES = 'n,price,market,on\n2,RM1.50,Main,2020-06-01\n"1,000",0.5,,1 June 2021\n3,"2,5",Bonds,05/09/2021\n'


def with_a_slip(path):
    slips = slipped(SOUND[path], WORDS) | reshaped(yaml.load(SOUND[path], yaml.BaseLoader))
    return st.tuples(st.just(path), slips)


def test_the_project_is_sound_without_a_slip():
    with project() as rules:
        assert rules.diagnostics() == [] and answers(rules, "build")


@share(0.2)
@given(st.sampled_from([*SOUND, *["market/base/1.yaml", "market/circulars/1.yaml"] * 4]).flatmap(with_a_slip))
def test_mutated_yaml(slip):
    with project() as rules:
        (rules.folder / slip[0]).write_text(slip[1], encoding="utf-8")
        if answers(rules, "check"):
            assert answers(rules, "build")
            answers(rules, "diff", "--from", "2020-06-01")
            answers(rules, "export", "--out", "book.xml", *ON)


@share(0.15)
@given(formulas())
def test_a_formula_that_checks_has_one_outcome_on_both_engines(formula):
    with project() as rules:
        rules.define(f"fees.x:\n  given: {INPUTS}\n  unrounded: true\n  formula: {json.dumps(formula)}")
        if any(found.severity == "error" for found in rules.diagnostics()):
            return
        answers(rules, "calc", "fees.x", "n=2", "price=1.5", "prices=1, 2", "day=2021-01-01", "--explain", *ON)
        package, inputs = rules.build(), {"n": 2, "price": "1.5", "prices": [1, 2], "day": "2021-01-01"}
        emitted = outcome_of(lambda: from_python(package["fees.x"](**inputs, on=DAY)), package.RuleError)
        [program] = compile_rules(rules.folder, Report()).programs
        assert emitted == outcome_of(lambda: call(program, "fees.x", inputs, DAY))


@share(0.15)
@given(slipped(TRADES, [*DATES, ";", "\r", "\0", "sep=;"]), st.sampled_from(["utf-8", "utf-16", "cp1252"]))
def test_csv(text, encoding):
    with project() as rules:
        (rules.root / "trades.csv").write_bytes(text.encode(encoding, "replace"))
        answers(rules, "calc", "fees.due", "--input", "trades.csv")


@share(0.1)
@given(st.sampled_from(["show", "history"]), scraps(ADDRESSES))
def test_addresses_on_the_command_line(command, address):
    with project() as rules:
        answers(rules, command, "--", address)
