"""The cases fit their schema, lie on the edges of the rules, and fail each port that is wrong."""

import json
import os
import subprocess
import sys

import jsonschema
import pytest

import wrong_ports
from kit import PROJECT, Rules
from rulefold.backends.cases.operator_edges import OBSERVERS
from rulefold.diagnostics import Report
from rulefold.ir.operators import Operator
from rulefold.pipeline import compile_rules
from rulefold.source.schemas import schema_folder

BANDS = 80
DEFINITIONS = """
fees.least: RM2.50
fees.levy: {given: {price: MYR}, formula: "max(round_nearest(price × 13%, 5 sen), least)", require: [price < RM900]}
fees.banded: {given: {price: MYR}, formula: "lookup(bands, price × 2)"}
fees.is_large: {given: {grade: "one of a, b, c", lots: integer}, formula: "abs(lots) > lookup(limits, grade)"}
fees.due: {given: {day: date}, formula: 'add_business_days(add_months(day, 1), 1, "trading")'}
fees.highest: {given: {prices: list of MYR, cap: optional MYR}, formula: "if cap = none then max(prices) else cap"}
fees.share: {given: {n: integer}, formula: 1 / (n − 7), unrounded: true}
"""


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("cases"))
    rules.write("rulefold.yaml", f"{PROJECT}targets: [cases]")
    rules.define(DEFINITIONS)
    rows = ", ".join(f"[RM{n} to below RM{n + 1}, RM{n}.25]" for n in range(BANDS))
    rules.base(f"label: Rule 7\ntable: {{name: fees.bands, columns: [Price, Fee], rows: [{rows}]}}", "7")
    rules.base(
        "label: Rule 8\ntable: {name: fees.limits, columns: [Grade, Lots], rows: [[a, 5], [b, 5], [c, 90]]}", "8"
    )
    rules.write(
        "calendars/trading.yaml",
        "{from: 2020-01-01, through: 2022-12-31, weekend: [Saturday, Sunday], holidays: {2021-06-09: A holiday}}",
    )
    rules.circular("- amend: Rule 9\n  amended: {define: {fees.least: RM3}}")
    rules.write(
        "market/examples/all.yaml",
        """
        - {name: Levy, on: 2020-06-01, call: fees.levy, given: {price: RM100}, expect: RM13}
        - {name: Half a lot, on: 2020-06-01, call: fees.share, given: {n: 0.5}, expect: invalid input}
        """,
    )
    rules.run("build")
    return rules


@pytest.fixture(scope="module")
def cases(market):
    return [json.loads(line) for line in (market.out / "cases.jsonl").read_text(encoding="utf-8").splitlines()]


def outcomes(cases, name, on=None, **given):
    chosen = (x for x in cases if x["call"] == name and on in (None, x["on"]) and given.items() <= x["given"].items())
    return {case.get("result", case.get("error")) for case in chosen}


def test_each_case_fits_the_schema(cases):
    schema = jsonschema.Draft202012Validator(json.loads((schema_folder() / "cases.json").read_text(encoding="utf-8")))
    assert [case for case in cases if not schema.is_valid(case)] == []


def test_the_worked_examples_are_cases(cases):
    assert outcomes(cases, "fees.levy", "2020-06-01", price="100.00") == {"13.00"}
    assert outcomes(cases, "fees.share", "2020-06-01", n="0.5") == {"InvalidInput"}


def test_each_period_is_tried_at_both_ends(cases):
    days = {"2019-12-31": "NotInForce", "2020-01-01": "2.50", "2021-01-31": "2.50", "2021-02-01": "3.00"}
    assert {day: outcomes(cases, "fees.least", day) for day in days} == {day: {x} for day, x in days.items()}


def test_a_long_table_keeps_every_edge(cases):
    for n in range(2, BANDS, 2):
        assert outcomes(cases, "fees.banded", "2020-01-01", price=f"{n // 2}.00") == {f"{n}.25"}
        assert outcomes(cases, "fees.banded", "2020-01-01", price=f"{n // 2 - 1}.9999") == {f"{n - 1}.25"}


def test_refusals_and_holidays(cases):
    assert outcomes(cases, "fees.levy", price="900.00") == {"InvalidInput"}
    assert "InvalidInput" in outcomes(cases, "fees.highest", prices=[])
    assert outcomes(cases, "fees.share", n=7) == {"RuleError"}
    assert outcomes(cases, "fees.due", day="2021-05-08") == {"2021-06-10"}


def test_each_wrong_port_fails_a_case(market):
    (program,) = compile_rules(market.folder, Report()).programs
    tried = list(wrong_ports.trial(program))
    assert {kind for kind, _, _ in tried} >= {"comparison", "rounding", "figure", "cell", "band", "date", "floats"}
    # A negative tie is hidden by the least fee, and a float holds the double of any price that has a band.
    survivors = [(kind, place) for kind, place, is_caught in tried if not is_caught]
    assert [x for x in survivors if "round_half_away" not in x[1] and x != ("floats", "fees.banded")] == []


def test_another_process_writes_the_same_file(market):
    command = [sys.executable, "-c", "from rulefold.cli import main; main()", "build", "--check"]
    done = subprocess.run(command, cwd=market.root, env=os.environ | {"PYTHONHASHSEED": "7"}, check=False)
    assert done.returncode == 0


def test_every_operator_has_a_row():
    assert OBSERVERS.keys() == set(Operator)
