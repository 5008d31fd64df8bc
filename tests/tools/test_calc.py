import pytest

from kit import Rules


@pytest.fixture(scope="module")
def calc(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("calc"))
    kinds = ["MYR", "integer", "boolean", "date", "month", "time", "money", "optional MYR", "list of number"]
    kinds += ["list of text", "list of month", "list of list of integer"]
    echoes = "".join(f"c.{kind.replace(' ', '_')}: {{given: {{x: {kind}}}, formula: x}}\n" for kind in kinds)
    rules.define(f"""{echoes}
c.bill: {{given: {{x: number}}, formula: {{whole: x, third: x / 3}}, unrounded: true}}
c.silent: undetermined("The Exchange decides.")
c.pick: {{given: {{x: "one of a, b"}}, formula: x}}""")
    rules.circular('- {amend: Rule 9, amended: {define: {c.pick: {given: {x: "one of a, z"}, formula: x}}}}')
    return lambda *words, status=0: rules.run("calc", *words, "--on", "2020-06-01", status=status)


@pytest.mark.parametrize(
    ("name", "typed", "printed"),
    [
        ("MYR", "RM1,000", "1000.00"),
        ("MYR", "30 sen", "0.30"),
        ("integer", "-3", "-3"),
        ("boolean", "yes", "true"),
        ("date", "2020-02-29", "2020-02-29"),
        ("month", "2008-09", "2008-09"),
        ("time", "9:05", "09:05"),
        ("money", "USD5", "5.00 USD"),
        ("optional_MYR", "none", "none"),
        ("list_of_number", "1.50, 2,30%", "1.5, 2, 0.3"),
        ("list_of_number", "[]", ""),
        ("list_of_text", 'A1,100,"b,c"', "A1, 100, b,c"),
        ("list_of_month", "2008-09,2008-10", "2008-09, 2008-10"),
        ("list_of_list_of_integer", "[1,2],[3]", "[1, 2], [3]"),
        ("list_of_list_of_integer", "[[1,2]]", "[1, 2]"),
        ("bill", "1", "whole: 1, third: 1/3"),
    ],
)
def test_every_type_goes_in_and_comes_out(calc, name, typed, printed):
    assert calc(f"c.{name}", f"x={typed}").stdout == f"{printed}\n"


@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        ("c.MYR x=USD1", 1, "bad-value"),
        ("c.MYR x=", 1, "bad-figure"),
        ("c.MYR", 1, "x must be given"),
        ("c.MYR y=1", 1, "unknown-input"),
        ("c.integer x=1.5", 1, "bad-value"),
        ("c.list_of_number x=1,000", 1, "thousands-comma"),
        ("c.list_of_number x=[1,2", 1, "bad-figure"),
        ("c.pick x=z", 1, "x can be z only from 2021-02-01;"),
        ("c.silent", 1, "The Exchange decides.\n"),
        ("bill", 1, "Did you mean c.bill?"),
        ("c.MYR 1", 2, "KEY=VALUE"),
        ("c.MYR x=1 x=2", 2, "twice"),
        ("c.MYR x=1 on=2020-01-01", 2, "--on 2020-01-01"),
    ],
)
def test_a_mistake_is_explained(calc, words, status, said):
    result = calc(*words.split(), status=status)
    assert said in result.stderr
    assert not result.stdout
