"""The search finds edges that need two inputs, ends on any formula, and warns when it may have missed an edge."""

import json
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

import wrong_ports
from kit import PROJECT
from rulefold.backends.cases import allowance, trials
from rulefold.diagnostics import Report
from rulefold.evaluate.given import FieldValues
from rulefold.model import FOREVER, Period
from rulefold.pipeline import build_files, compile_rules

RUNAWAY = 'fees.total: {formula: "sum(sum(i × j for j in 1 .. 5000) for i in 1 .. 5000)"}'


@pytest.fixture
def market(rules):
    rules.write("rulefold.yaml", f"{PROJECT}targets: [cases]")
    return rules


def program_of(rules):
    (program,) = compile_rules(rules.folder, Report()).programs
    return program


def built(rules):
    """The cases and the warnings."""
    files = build_files(rules.folder, report := Report())
    return [json.loads(line) for line in files["cases.jsonl"].splitlines()], list(report)


def survivors(rules, kind):
    tried = [(place, is_caught) for each, place, is_caught in wrong_ports.trial(program_of(rules)) if each == kind]
    assert tried
    return [place for place, is_caught in tried if not is_caught]


def test_an_edge_that_shows_only_when_a_second_input_moves(market):
    market.define("""
        fees.is_open:
          given: {now: integer, halt: integer}
          formula: if now < halt then true else if 1000 − halt < 30 then now ≥ 1000 else now ≥ halt + 15
    """)
    cases, _ = built(market)
    # A halt at 970 is not late, so trading resumes at 985. One at 971 lasts until 1000.
    between = {(x["given"]["halt"], x["result"]) for x in cases if "result" in x and 985 <= x["given"]["now"] < 1000}
    assert {(970, True), (971, False)} <= between


def test_an_example_with_a_magnitude_is_also_tried_below_zero(market):
    market.define("""
        fees.is_over: {given: {a: integer, b: integer}, formula: abs(a) > 50 or abs(b) > 50 or abs(a + b) > 80}
    """)
    example = "- {name: Both, on: 2020-06-01, call: fees.is_over, given: {a: 45, b: 44}, expect: true}"
    market.write("market/examples/all.yaml", example)
    assert [x["result"] for x in built(market)[0] if x["given"] == {"a": -45, "b": -44}] == [True]


def test_a_port_in_floats_fails_where_every_input_is_whole(market):
    market.define("fees.due: {given: {lots: integer}, formula: lots × RM1.37}")
    assert survivors(market, "floats") == []


def test_a_call_that_is_reused_still_shows_its_edges(market):
    market.define("""
        fees._weight: {given: {n: integer}, formula: "sum(k × k for k in 1 .. 9) + (if n > 40 then 1 else 0)"}
        fees.due: {given: {n: integer, price: number}, formula: "max(price, 5) × _weight(n)"}
    """)
    answered = [(x["given"], Decimal(x["result"])) for x in built(market)[0] if "result" in x]
    assert {given["n"] for given, _ in answered} >= {39, 40, 41}
    for given, result in answered:
        assert result == max(Decimal(given["price"]), 5) * (286 if given["n"] > 40 else 285)


def test_an_edge_at_the_end_of_a_long_chain_of_calls_is_found(market):
    chain = [f"fees._f{n}: {{given: {{x: integer}}, formula: _f{n - 1}(x + 1)}}" for n in range(1, 101)]
    ends = "fees._f0: {given: {x: integer}, formula: x > 500}", "fees.top: {given: {x: integer}, formula: _f100(x)}"
    market.define("\n".join([*chain, *ends]))
    cases, warnings = built(market)
    assert {(x["given"]["x"], x.get("result")) for x in cases} >= {(400, False), (401, True)}
    assert warnings == []


def test_long_inputs_count_against_the_limit(market):
    market.define("fees.few: {given: {prices: list of number}, formula: 1}")
    period, before = Period(date(2020, 1, 1), FOREVER, []), 10_000
    runs = trials.Trials(program_of(market), "fees.few", period, (date.min, FOREVER), 0, before)
    assert runs.run(FieldValues(prices=(Fraction(1),) * 200, on=date(2020, 1, 1))).outcome == 1
    assert before - runs.steps_left > 200


def test_a_search_that_reaches_its_limit_warns_once(market, monkeypatch):
    market.define('fees.least: 2\nfees.levy: {given: {price: number}, formula: "max(price, least)"}')
    market.circular("- amend: Rule 9\n  amended: {define: {fees.least: 3}}")
    assert built(market)[1] == []
    monkeypatch.setattr(allowance, "_STEPS_A_PERIOD", 60)
    cases, [warning] = built(market)
    assert "fees.levy from 2020-01-01" in warning.message
    assert "reached its limit" in warning.message
    assert "fees.levy" in {case["call"] for case in cases}


def test_the_searches_of_a_book_share_a_limit_that_spares_plain_formulas(market, monkeypatch):
    long = '{given: {n: integer}, formula: "max(n, 50) + sum(k × n for k in 1 .. 1000)"}'
    plain = '{given: {n: integer}, formula: "max(n, 50)"}'
    market.define(f"fees.a: {long}\nfees.b: {long}\nfees.c: {long}\nfees.d: {plain}")
    whole, warnings = built(market)
    assert warnings == []
    monkeypatch.setattr(allowance, "_STEPS_A_BOOK", 70_000)
    cases, warnings = built(market)
    assert [x.message.split()[3] for x in warnings] == ["fees.b", "fees.c"]
    assert "the cases of its book reached its limit" in warnings[0].message
    assert {"fees.b", "fees.c"} < {x["call"] for x in cases}
    assert [x for x in whole if x not in cases and x["call"] in ("fees.a", "fees.d")] == []


def test_a_runaway_formula_has_no_cases_and_a_warning(market):
    market.define(RUNAWAY)
    cases, [warning] = built(market)
    assert (cases, warning.code) == ([], "cases-incomplete")
    assert "too many steps" in warning.message


def test_the_warning_can_be_accepted_though_check_does_not_find_it(market):
    market.define(f"# accept cases-incomplete: No port has this.\n{RUNAWAY}")
    assert built(market)[1] == []
    market.run("check", "--strict")
