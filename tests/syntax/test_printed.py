"""Figures as rules print them."""

from datetime import date, time
from decimal import Decimal
from fractions import Fraction

import pytest

from rulefold.diagnostics import Fault, Place
from rulefold.ir.units import Amount, Unit, Units
from rulefold.runtime.dates import Month
from rulefold.source import Text
from rulefold.syntax.literals import match_printed

RINGGIT = Amount(Fraction(1), Unit.named("MYR"))
UNITS = Units({"RM": RINGGIT}, {**Units().words, "MYR": RINGGIT}, currencies={"MYR": "RM"})
DAY = "2021-06-01"


def read(typed):
    return match_printed(Text(typed, Place("")), UNITS)


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("RM7.5 million", "RM7500000"),
        ("-RM2 Billion", "-RM2000000000"),
        ("RM12,34,567.50", "RM1234567.50"),
        ("2 crore", "20000000"),
        ("1.5 lakh minutes", "150000 minutes"),
        ("RM1 million per minute", "RM1000000 per minute"),
        ("zero", "0"),
        ("Seventeen", "17"),
        ("sixty-six", "66"),
        ("two hundred and fifty thousand and five", "250005"),
        ("one crore twenty lakh", "12000000"),
        ("twenty (20)", "20"),
        ("thirty (30) minutes", "30 minutes"),
        ("five per cent (5%)", "5%"),
        ("five (5) per cent", "5%"),
        ("one million (RM1,000,000)", "RM1000000"),
        ("2.5 percent", "2.5%"),
        ("½%", "0.5%"),
        ("1¼ minutes", "1.25 minutes"),
        ("RM2½ million", "RM2500000"),
    ],
)
def test_a_figure_has_the_value_and_type_of_its_plain_form(typed, plain):
    assert (read(typed).type, read(typed).value) == (read(plain).type, read(plain).value)


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("1 July 2025", date(2025, 7, 1)),
        ("Sep 2nd, 2025", date(2025, 9, 2)),
        ("July 2025", Month(2025, 7)),
        ("8.45 a.m.", time(8, 45)),
        ("5 pm", time(17)),
        ("12.30 a.m.", time(0, 30)),
        ("12:30 p.m.", time(12, 30)),
        ("12 noon", time(12)),
    ],
)
def test_dates_and_times(typed, value):
    assert read(typed).value == value


@pytest.mark.parametrize(
    "typed",
    [
        *("one two", "twenty-twenty", "twenty - one", "million", "one thousand million", "often", "ten and one"),
        *("1,00", "1,00,00", "2 millionths", "8.5 a.m.", "twenty (twenty)", "USD2 million", "1.5½", "one hundred zero"),
    ],
)
def test_what_is_no_figure(typed):
    assert read(typed) is None


@pytest.mark.parametrize(
    "typed", ["five per cent (5)", "ten minutes (RM10)", "RM1 million minutes", "31 June 2025", "13.00 p.m.", "3 noon"]
)
def test_what_is_wrong(typed):
    with pytest.raises(Fault):
        read(typed)


def test_words_and_digits_that_disagree_are_both_named(rules):
    rules.define("fees.x: twenty (30)")
    (found,) = rules.diagnostics()
    assert found.message == "The words say twenty, but the digits say 30."


def test_a_figure_is_shown_substituted_and_overridden_as_typed(rules):
    rules.base("label: Rule 1\ntext: The cap is {fees.cap}.\ndefine: {fees.cap: RM7.5 million}")
    rules.circular("- {substitute: RM7.5 million, with: RM2 crore, in: Rule 1}")
    rules.circular("- {override: fees.cap, value: RM1 lakh, reason: Relief.}", "2/2021", effective="2021-09-01")
    cap = rules.build()["fees.cap"]
    assert [cap(on=day) for day in ("2020-06-01", DAY, "2021-09-01")] == [7_500_000, 20_000_000, 100_000]
    assert "The cap is RM2 crore." in rules.run("show", "Rule 1", "--on", DAY).stdout


def test_an_authors_names_win(rules):
    rules.base(
        "label: Rule 1\ntext: Words.\ndefine: {fees.a: twenty, fees.b: twenty-one, fees.c: ten (3), other.d: one}"
    )
    rules.define("""
        fees.twenty: 7
        fees.one: 2
        fees.ten: {given: {six: integer}, formula: six}
        fees.e: {formula: five, where: {five: nine}}
    """)
    rules.circular("- {override: fees.e, value: twenty, reason: Relief.}")
    package = rules.build()
    assert [package[name](on="2020-06-01") for name in ("fees.a", "fees.b", "fees.c", "other.d")] == [7, 5, 3, 1]
    assert (package["fees.e"](on="2020-06-01"), package["fees.e"](on=DAY)) == (9, 7)


def test_an_authors_unit_wins():
    units = Units(words={"million": Amount(Fraction(1), Unit.named("million"))})
    assert match_printed(Text("2 million", Place("")), units).value == 2
    assert match_printed(Text("two million", Place("")), units) is None


def tiers(rules, keys, formula, first="below RM1 million"):
    rules.base(f"""
        label: Rule 1
        text: Words.
        table: {{name: fees.tiers, {keys} columns: [Value, Rate], rows: [[{first}, ½%], [RM1 million and above, ¼%]]}}
        define:
          fees.rate: {{formula: 'lookup(tiers, {formula})'}}
    """)


@pytest.mark.parametrize(
    ("keys", "row", "first"),
    [
        ("", '"RM1 million and above"', "below RM1 million"),
        ("bands: true,", "RM1000000", "below RM1 million"),
        ("", "RM1000000", "below RM1000000"),
        ("bands: false,", '"RM1 million and above"', "below RM1000000"),
    ],
)
def test_rows_are_names_unless_the_table_has_bands(rules, keys, row, first):
    tiers(rules, keys, row, first)
    rules.circular("- {amend: Rule 1, amended: {table: {columns: [Value, Rate]}, text: Other words.}}")
    assert rules.build()["fees.rate"](on=DAY) == Decimal("0.0025")


def test_a_figure_looked_up_among_names_is_explained(rules):
    tiers(rules, "", "RM5")
    (found,) = rules.diagnostics()
    assert "`bands: true`" in found.hint


@pytest.mark.parametrize("typed", ["2 × RM7.5 million", "1 July 2025 < on", "8.45 a.m. < 09:00", "2 × ½%"])
def test_in_a_longer_formula_it_is_explained(rules, typed):
    rules.define(f"fees.x: {typed}")
    (found,) = rules.diagnostics()
    assert "must be the whole value" in found.hint
