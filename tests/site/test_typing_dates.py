"""Dates typed key by key, where the month comes first and where the day does."""

import pytest
from playwright.sync_api import expect

from browsers import lacking

pytestmark = pytest.mark.both_browsers

ORDERS = {"en-US": "{month}{day}{year}", "en-GB": "{day}{month}{year}"}


@pytest.fixture(params=ORDERS)
def language(request):
    return request.param


@pytest.fixture
def type_date(page, language):
    """Types an ISO date in the language's order, once a bare field has shown that the browser uses that order."""

    def keys(day):
        return ORDERS[language].format(**dict(zip(("year", "month", "day"), day.split("-"), strict=True)))

    page.set_content('<input type="date">')
    page.locator("input").focus()
    page.keyboard.type(keys("2021-02-03"))
    if page.locator("input").input_value() != "2021-02-03":
        lacking(f"The browser lacks {language}. For Debian’s Chromium, install chromium-l10n.")

    def type_date(label, day):
        page.get_by_label(label, exact=True).click(position={"x": 16, "y": 14})
        page.keyboard.type(keys(day), delay=10)

    return type_date


def test_a_typed_date_gives_its_text_and_is_one_step_back(type_date, visitor, page):
    visitor.open(at="Rule 8(a)")
    type_date("As at", "2021-01-02")
    visitor.sees("As at 2 January 2021", "Rule 3(a)", "in cash")
    assert page.url.endswith("?at=Rule+3%28a%29&on=2021-01-02")
    page.go_back()
    visitor.sees("As at 15 June 2022", "Rule 8(a)", "in gold")
    expect(page.get_by_label("As at", exact=True)).to_have_value("2022-06-15")


def test_a_typed_date_that_does_not_exist_shows_no_text(type_date, visitor):
    visitor.open(at="Rule 1")
    type_date("As at", "2021-02-30")
    visitor.sees("Not a date.")
    assert visitor.all(".text") == []


def test_a_typed_date_starts_a_redline(type_date, visitor, page):
    visitor.open(at="Rule 4", on="2021-02-01")
    type_date("Changes since", "2021-01-02")
    page.keyboard.press("Enter")
    visitor.sees("Changes from 2 January 2021 to 1 February 2021")
    expect(page.locator("td del, td ins")).to_have_text(["RM40", "RM45"])


def test_a_date_typed_on_a_plain_page_opens_the_reader(type_date, visitor, page):
    visitor.open("market/versions/part-1.html")
    type_date("As at", "2021-01-02")
    page.keyboard.press("Enter")
    visitor.sees("As at 2 January 2021", "The levy is RM2.00")


@pytest.mark.parametrize(("label", "words"), [("As at", "As at {} 2021"), ("Changes since", "Changes from {} 2020")])
def test_enter_uses_one_digit_typed_over_a_date(type_date, visitor, page, language, browser_name, label, words):
    visitor.open(at="Rule 4", on="2021-11-22", **({"since": "2020-11-22"} if label != "As at" else {}))
    page.get_by_label(label, exact=True).click(position={"x": 16, "y": 14})
    page.keyboard.press("1")
    expect(page.locator("[data-typing]")).to_have_count(int(browser_name == "firefox"))
    page.keyboard.press("Enter")
    visitor.sees(words.format({"en-US": "22 January", "en-GB": "1 November"}[language]))
    expect(page.locator("[data-typing]")).to_have_count(0)
