"""Generated code is laid out for the person who signs it off."""

from decimal import Decimal

import pytest


@pytest.fixture
def built(rules):
    rules.base("""
        label: Rule 1
        text: Words.
        table:
          name: fees.rates
          columns: [Product, Day, "type: ignore"]
          rows: [[gold bullion, RM1, RM2], [silver bullion, RM3, RM4]]
        define:
          fees.floor: RM0.50
          fees.due:
            given: {product: row of rates, share: {type: number, default: 0.5}}
            formula: floor + share × lookup(rates, product, "Day")
    """)
    return rules.build(), (rules.out / "python/market_rules/market/fees.py").read_text(encoding="utf-8")


def test_functions_come_before_their_data_and_after_their_defaults(built):
    package, code = built
    assert code.rindex("\ndef ") < code.index("\n_FLOOR = ") < code.index("\n_RATES = ")
    assert package["fees.due"]("silver bullion", on="2021-01-01") == Decimal(2)


def test_each_cell_names_its_column(built):
    lines = [line.strip() for line in built[1].splitlines()]
    row = lines.index('"silver bullion": [')
    assert lines[row + 1 : row + 3] == ['Decimal("3.00"),  # "Day"', 'Decimal("4.00"),  # "type: ignore"']


def test_the_function_does_not_repeat_its_choices(built):
    assert built[1].count('("gold bullion", "silver bullion")') == 1


@pytest.mark.parametrize(
    ("row", "asked"),
    [
        ("above RM7500000.25 to RM2000000000000000.75", "RM8000000"),
        (f"{{key: {'k' * 120}, heading: K}}", f'"{"k" * 120}"'),
    ],
    ids=["band", "name"],
)
def test_a_row_of_several_cells_may_have_a_key_longer_than_a_line(rules, row, asked):
    rules.base(f"label: Rule 1\ntable:\n  name: a.rates\n  columns: [Row, low, high]\n  rows: [[{row}, 1, 2]]")
    rules.define(f'a.high: lookup(rates, {asked}, "high")')
    assert rules.build()["a.high"](on="2020-06-01") == 2
