import pytest

from kit import Rules


@pytest.fixture(scope="module")
def explain(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("explain"))
    rules.base("""
        label: Rule 1
        table:
          name: c.rates
          columns: [Lots, Rate]
          rows: [[1 to 10, RM2], [above 10 to 20, RM1], [above 20 to 30, unknown]]
    """)
    rules.define("""
        c.least: RM5
        c.fee:
          given: {lots: integer}
          require: [lots > 0]
          formula: if cost < least then least else cost
          where: {cost: "lots × lookup(rates, lots)"}
        c.shares: {given: {n: integer}, formula: "sum(round_up(1 / (60 - i), 1) for i in 1 .. n)"}
    """)
    changes = """
        - {amend: Rule 9, amended: {define: {c.least: RM6}}}
        - {override: c.rates, row: 1 to 10, column: Rate, value: RM1.50, reason: A trial.}
    """
    rules.circular(changes, caveat="Subject to approval.")

    def run(*words, on="2020-06-01", status=0):
        result = rules.run("calc", *words, "--on", on, "--explain", status=status)
        assert bool(result.stderr) == bool(status)
        return [line.strip() for line in result.stdout.splitlines()]

    return run


def test_each_step_has_its_value_and_provision(explain):
    steps = [
        "c.fee (Rule 9, base text)",
        "Table c.rates (Rule 1, base text)",
        "lots (10) falls in the band “1 to 10”",
        "lots (10) × RM2.00 = RM20.00",
        "c.least = RM5 (Rule 9, base text)",
        "Is cost (RM20.00) less than c.least (RM5.00)? no",
        "The test is not met, so the “else” branch applies",
        "Result: RM20.00",
    ]
    assert [line for line in explain("c.fee", "lots=10") if line in steps] == steps


def test_circulars_overrides_and_caveats_are_named(explain):
    assert set(explain("c.fee", "lots=2", on="2021-02-01")) >= {
        "Overridden by Circular 1/2021 from 2021-02-01: RM1.50 in place of RM2",
        "c.least = RM6 (Rule 9, as it stands after Circular 1/2021 from 2021-02-01)",
        "Caveat on Circular 1/2021: Subject to approval.",
        "Result: RM6.00",
    }


def test_an_override_of_another_cell_is_not_cited(explain):
    assert not [line for line in explain("c.fee", "lots=11", on="2021-02-01") if "Overridden" in line]


@pytest.mark.parametrize(
    ("words", "last"),
    [
        ("c.fee lots=0", "The condition is not met"),
        ("c.fee lots=25", "Row “above 20 to 30”, column “Rate” is unknown"),
        ("c.fee lots=31", "lots (31) falls in no band"),
        ("c.shares n=70", "1 ÷ 0"),
    ],
)
def test_a_refusal_shows_the_working_up_to_it(explain, words, last):
    assert explain(*words.split(), status=1)[-2:] == [
        last,
        "There is no result: the working stops at the last step above.",
    ]


def test_a_long_list_is_cut_short_and_says_so(explain):
    lines = explain("c.shares", "n=50")
    assert [line for line in lines if line.startswith("And ")] == ["And 10 more in the same way"]
    assert "For i = 40" in lines and "For i = 41" not in lines
    assert lines[-1] == "Result: 50"
