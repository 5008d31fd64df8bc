"""The project in examples/clearing_house: it builds cleanly, and its package agrees with the rules worked by hand."""

import random
import shutil
import subprocess
import sys
from datetime import date, timedelta
from fractions import Fraction
from math import floor
from pathlib import Path

import pytest

from kit import Package, Rules

PROJECT = Path(__file__).parent.parent / "examples/clearing_house"
START, NEW_RATE, LISTING, CHARGES = date(2025, 1, 1), date(2025, 4, 1), date(2025, 7, 1), date(2025, 10, 1)


@pytest.fixture(scope="module")
def house(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("house"))
    shutil.rmtree(rules.folder)
    shutil.copytree(PROJECT / "rules", rules.folder)
    rules.run("build")
    return rules


@pytest.fixture
def package(house):
    return Package(house.out / "python", "clearing_rules", "clearing")


def days(first, last):
    return [first + timedelta(count) for count in range((last - first).days + 1)]


def cases():
    """A source of chance, and a date, for each side of each change and for some other days."""
    chance = random.Random(1)
    edges = [day - timedelta(back) for day in (NEW_RATE, LISTING, CHARGES) for back in (0, 1)]
    return [(chance, day) for day in edges + chance.sample(days(START, date(2026, 6, 30)), 20)]


def portfolio(chance, on):
    opened = chance.choices(days(START, on), k=chance.randrange(8))
    products = (chance.choice(["wheat", "barley", "oats"][: 2 + (day >= LISTING)]) for day in opened)
    pairs = zip(products, opened, strict=True)
    return [{"product": product, "lots": chance.randint(-700, 700), "opened": day} for product, day in pairs]


def result(package, name, *inputs, on):
    """What the function gives, which its explanation must give too."""
    value = package[name](*inputs, on=on)
    assert package.explain(package[name], *inputs, on=on).value == value
    return value


def test_it_has_no_warning_and_its_worked_examples_pass(house):
    house.run("check", "--strict")


@pytest.mark.parametrize("tool", [("mypy", "--strict", "clearing_rules"), ("ruff", "check", ".")], ids=lambda t: t[0])
def test_its_package_is_clean(house, tool):
    command = [sys.executable, "-m", *tool]
    done = subprocess.run(command, cwd=house.out / "python", capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


def test_margin_and_delivery(package):
    for chance, on in cases():
        positions, margin, delivery = portfolio(chance, on), 0, 0
        for product, rate in {"wheat": 1200, "barley": 800, "oats": 600}.items():
            lots = abs(sum(each["lots"] for each in positions if each["product"] == product))
            margin += rate * min(lots, 500) + rate * Fraction(5, 4) * max(lots - 500, 0)
        for each in positions:
            cents = {"wheat": 550 if each["opened"] >= CHARGES else 400, "barley": 300, "oats": 250}
            delivery += Fraction(abs(each["lots"]) * cents[each["product"]], 100)
        assert result(package, "margin.required", positions, on=on) == margin
        assert result(package, "fees.delivery", positions, on=on) == delivery


def test_the_clearing_fee(package):
    for chance, on in cases():
        for cleared in (10_000_000, 50_000_000, chance.randrange(60_000_000), chance.randrange(250_000_000)):
            low, middle, top = min(cleared, 10**7), min(max(cleared - 10**7, 0), 4 * 10**7), max(cleared - 5 * 10**7, 0)
            fee = (20 * low + 10 * middle + (4 if on >= CHARGES else 5) * top) // 100_000
            assert result(package, "fees.clearing", cleared, on=on) == min(fee, 12_000)


def test_late_interest(package):
    for chance, on in cases():
        amount, due = chance.randrange(10**6), chance.choice(days(START, on))
        percent = sum(12 if day >= NEW_RATE else 9 for day in days(due, on)[1:])
        cents = floor(Fraction(amount * percent, 360) + Fraction(1, 2))
        owed = result(package, "interest.late", package.Money(amount, "EUR"), due, on, on=on)
        assert (owed.amount * 100, owed.currency) == (cents, "EUR")


@pytest.mark.parametrize(
    ("name", "days"),
    [
        ("interest.late", [NEW_RATE]),
        ("fees.clearing", [CHARGES]),
        ("fees.delivery", [LISTING, CHARGES]),
        ("billing.invoice", []),
    ],
)
def test_changes(package, name, days):
    assert [change.on for change in package.changes(package[name])] == days


@pytest.mark.parametrize(("circular", "reached"), [("1/2025", "interest.late"), ("2/2025", "margin.required")])
def test_a_review_finds_what_a_circular_reaches(house, circular, reached):
    assert f"#### `{reached}`" in house.run("review", "--circular", circular).stdout


def test_a_review_tries_a_changed_row_on_the_day_of_its_change(house):
    """No worked example calls this definition, and the first product that is tried is the new one."""
    review = house.run("review", "--circular", "2/2025").stdout
    assert "opened: 2025-10-01 | USD4.00 | USD5.50 |" in review.split("#### `fees.delivery_rate`")[1].split("####")[0]


def test_an_explanation_keeps_the_records_of_a_list_apart(package):
    why = package.explain(package["billing.invoice"], [{"amount": package.Money(n, "EUR")} for n in (1, 2)], on=START)
    assert "[{amount: EUR1.00, taxable: true}, {amount: EUR2.00, taxable: true}]" in str(why)
