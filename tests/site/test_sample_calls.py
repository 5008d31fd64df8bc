"""A sample call asks about the date on show, and its comment is what Python answers."""

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("day", "answer"),
    [("2020-06-01", "200.00"), ("2022-02-28", "301.00"), ("2022-03-31", "1.00"), ("2022-04-01", "301.00")],
)
def test_a_call_follows_the_date_on_show(visitor, page, day, answer):
    code = f"""fees.total(lots=100, on="{day}")\n# Decimal('{answer}')"""
    visitor.open(at="Rule 1", on=day)
    page.locator("details.formulas summary").click()
    expect(page.locator("pre.code")).to_contain_text(code)
    visitor.open("market/python/fees.html", on=day)
    assert sum(code in block for block in visitor.all("pre.code")) == 1


def test_no_answer_is_claimed_for_another_day_where_the_formula_reads_the_date(rules, author):
    rules.define("fees.due: {given: {days: integer}, formula: 'add_days(on, days)'}")
    rules.run("build")
    author.open("market/python/fees.html", on="2020-01-01")
    assert author.all(".comment") == ["# datetime.date(2020, 4, 10)"]  # 100 days: 31 + 29 + 31 + 9.
    author.open("market/python/fees.html", on="2020-03-01")
    assert (author.all(".asked"), author.all(".comment")) == (["2020-03-01"], [])
