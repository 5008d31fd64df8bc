"""Everyday notation must not pass for arithmetic, and arithmetic must not be taken for notation."""

import pytest

CODE = "taken-for-arithmetic"


def warnings(rules):
    return [found for found in rules.diagnostics() if found.code == CODE]


@pytest.mark.parametrize(
    ("typed", "fix"),
    [
        ("1/2%", "`0.5%`"),
        ("3/4 %", "`0.75 %`"),
        ("1 / 2%", "`0.5%`"),
        ("1/3%", "`1% / 3`"),
        ("1-1/2%", "`1.5%`"),
        ("1/2 sen", "`0.5 sen`"),
        ("2-1/2", "`(2 + 1/2)`"),
        ("31-12-2021", "`2021-12-31`"),
        ("31 / 12 / 2021", "`2021-12-31`"),
        ("2021-1-5", "`2021-01-05`"),
        ("2021/01/05", "`2021-01-05`"),
        ("2021–01–05", "`2021-01-05`"),
        ("01/01/2000", "`2000-01-01`"),
        ("05/09/2008", "2008-09-05 for 5 September or 2008-05-09 for 9 May"),
        ("31/12/21", "year, month and day"),
        *((typed, "month") for typed in ("2021-3", "3/2021", "03-2021", "2021/22", "2021-2022", "01/04")),
        *((typed, "each end") for typed in ("1-5", "9-5", "1–5", "1 – 5", "1-5%", "0.5-1.5", "5% - 10%")),
        *((typed, "each end") for typed in ("RM1-5", "RM1-RM5", "RM1 - RM5", "10:30-12:00", "10:30 - 12:00")),
        ("60/40", "`60%`"),
        ("603-2034-7000", "double quotes"),
    ],
)
def test_notation_is_named_with_its_fix(rules, typed, fix):
    rules.define(f"fees.x: {typed}")
    (found,) = warnings(rules)
    assert found.message.startswith(f"`{typed}` looks like")
    assert fix in found.hint
    assert (found.severity, *found.place[1:]) == ("warning", 4, 11)


@pytest.mark.parametrize(
    "formula",
    [
        *("1/3", "n × 2/3", "n-1 + n/2", "n/2-5", "n*2-5", "n-1-2", "2-3*n", "10 - 2", "1 - 5", "n × (10-2)"),
        *("n × (1-5%)", "1 - 5%", "100%-30%", "1-0.3", "n × (1-1/3)", "1/2 × 1%", "1% / 2", "1%/2", "1 / (2%)"),
        *("RM100/5%", "RM1/2", "1/2000", "2000/12", "n × 30/360", "n/12/30", "100/12/30", "12:00 - 10:30"),
        *("17:00-30 minutes", "if on > 2021-03-04 then 1 else -1", 'if "1-5" = "1-5" then n else 0', "n × 1.05-1"),
    ],
)
def test_arithmetic_is_left_alone(rules, formula):
    rules.define(f"fees.x:\n  given: {{n: integer}}\n  formula: {formula}\n  unrounded: true")
    assert rules.diagnostics() == []


@pytest.mark.parametrize(
    "keys",
    [
        "formula: n*1/2%",
        "formula: n - 1 - 1/2%",
        "formula: if n > 0 then 1-5 else 0",
        "formula: n × rate\n  where: {rate: 1/2%}",
        "formula: n\n  require: n > 2021-3",
        "formula: [1-5, 7]",
        "formula: {low: 1/2%, high: n}",
    ],
)
def test_every_part_of_a_definition_is_searched(rules, keys):
    rules.define(f"fees.x:\n  given: {{n: integer}}\n  {keys}")
    assert len(warnings(rules)) == 1


@pytest.mark.parametrize(
    "change",
    [
        "- {override: fees.rate, value: 1/2%, reason: Relief.}",
        "- {amend: Rule 9, amended: {define: {fees.rate: 1/2%}}}",
    ],
)
def test_a_circular_is_searched_and_may_accept_it(rules, change):
    rules.define("fees.rate: 1%")
    rules.circular(change)
    assert len(warnings(rules)) == 1
    rules.circular(f"# accept {CODE}: Fifty is meant.\n{change}")
    assert warnings(rules) == []


@pytest.mark.parametrize(("formula", "expected"), [("50", "1/2%"), ("[50]", "[1/2%]"), ("1/2", "1/2")])
def test_an_example_s_result_is_searched(rules, formula, expected):
    rules.define(f"fees.x: {formula}")
    rules.write("market/examples/a.yaml", f"- {{name: A, on: 2020-06-01, call: fees.x, expect: {expected}}}")
    assert len(warnings(rules)) == expected.count("%")


def test_words_are_not_searched(rules):
    rules.define("fees.hours: {text: 9-5}")
    rules.circular("- {override: fees.hours, value: 10-4, reason: Repairs.}")
    assert rules.diagnostics() == []


@pytest.mark.parametrize(("typed", "fix"), [("1 1/2%", "1.5%"), ("2 × ½%", "0.5%"), ("1.3.2021", "2021-12-31")])
def test_notation_that_does_not_parse_is_explained(rules, typed, fix):
    rules.define(f"fees.x: {typed}")
    (found,) = rules.diagnostics()
    assert found.code == "bad-formula"
    assert fix in found.hint


@pytest.mark.parametrize("typed", ["1/2%", "1-5", "31-12-2021", "2021/22"])
@pytest.mark.parametrize(
    "keys",
    [
        "table: {name: fees.t, columns: [A, B], rows: [[a, X]]}",
        "table: {name: fees.t, columns: [A, B], rows: [[below X, 1], [60 and above, 2]]}",
        "define: {fees.x: {given: {n: {type: number, default: X}}, formula: n}}",
    ],
)
def test_where_no_arithmetic_is_allowed_it_is_an_error(rules, keys, typed):
    rules.base(f"label: Rule 1\n{keys.replace('X', typed)}")
    (found,) = rules.diagnostics()
    assert found.severity == "error"
    assert typed in found.message
