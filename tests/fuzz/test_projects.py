"""A project with a slip in it is refused by `check`, or else every command copes with it."""

import json
from contextlib import contextmanager
from datetime import date
from pathlib import Path

import jsonschema
import yaml
from hypothesis import given
from hypothesis import strategies as st

from formulas import CALENDAR, GIVEN, SHARED, TABLE, Writer
from fuzzing import ADDRESSES, DATES, FILES, WORDS, answers, formulas, project, reshaped, scraps, share, slipped
from kit import PROJECT
from rulefold.diagnostics import Report
from rulefold.evaluate.calls import call, from_python
from rulefold.evaluate.trace import explain
from rulefold.pipeline import compile_rules
from rulefold.verify import outcome_of

DAY = date(2021, 6, 1)
ON = ("--on", str(DAY))
SOUND = {**FILES, "rulefold.yaml": PROJECT, "market/rulebook.yaml": "title: Market Rules\nfrom: 2020-01-01\n"}
KINDS = ("amount", "exact", "amounts", "boolean", "number", "integer", "moment")
INPUTS = {"n": 2, "price": "1.5", "rate": "0.3", "prices": [1, 3], "flag": True, "day": "2021-01-01"}
TYPED = ("n=2", "price=1.5", "rate=30%", "prices=1, 3", "flag=true", "day=2021-01-01")
EXPLANATION = json.loads((Path(__file__).parents[2] / "schema/explanation.json").read_text(encoding="utf-8"))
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


@contextmanager
def project_with(formula, where=None):
    """A project whose `fees.x` has this formula."""
    keys = json.dumps({"formula": formula} | ({"where": where} if where else {}), ensure_ascii=False)
    with project() as rules:
        rules.define(f"{SHARED}fees.x: {{given: {GIVEN}, unrounded: true, {keys[1:]}")
        rules.base(TABLE, "8")
        rules.write("calendars/trading.yaml", CALENDAR)
        yield rules


def agreed_outcome(rules):
    """What the generated code, the interpreter and the working all give for `fees.x`. None if `check` refuses it."""
    report = Report()
    compiled = compile_rules(rules.folder, report)
    if report.has_errors:
        return None
    [program], package = compiled.programs, rules.build()
    emitted = outcome_of(lambda: from_python(package["fees.x"](**INPUTS, on=DAY)), package.RuleError)
    assert emitted == outcome_of(lambda: call(program, "fees.x", INPUTS, DAY))
    why = explain(program, "fees.x", INPUTS, DAY)
    jsonschema.validate(why.to_dict(), EXPLANATION)
    assert answers(rules, "calc", "fees.x", *TYPED, "--explain", *ON) == (not why.error) == (not emitted.refusal)
    assert why.error or repr(why.value) == repr(package["fees.x"](**INPUTS, on=DAY))
    return emitted


def test_a_well_typed_formula_has_one_outcome_on_every_engine():
    outcomes = {}

    @share(0.3)
    @given(st.randoms(use_true_random=True))
    def compare(choose):
        writer = Writer(choose)
        formula = writer.term(choose.choice(KINDS), choose.randint(2, 4)).text
        with project_with(formula, writer.where) as rules:
            outcomes[formula] = agreed_outcome(rules)

    compare()
    compared = [outcome for outcome in outcomes.values() if outcome]
    assert len(compared) >= 0.9 * len(outcomes) >= 20
    assert sum(not outcome.refusal for outcome in compared) >= 0.6 * len(outcomes)


@share(0.15)
@given(formulas())
def test_any_other_formula_is_refused_or_has_one_outcome(formula):
    with project_with(formula) as rules:
        assert answers(rules, "check") == (agreed_outcome(rules) is not None)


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
