"""A citation URL that has been given out keeps leading to its provision. Add to the list; take nothing from it."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

SITE = (Path(__file__).parents[2] / "generated/html").as_uri()

# Each URL, with an element of the page and words that it must hold.
CITATIONS = [
    ("derivatives/index.html?at=Rule+1109.4&on=2006-04-28", "h1", "Rule 1109.4"),
    ("derivatives/index.html?at=Rule+1109.4&on=2006-04-28&since=2006-04-27", "main ins", ""),
    ("derivatives/index.html?at=Rule+1101.2%28a%29&on=2008-01-01", "main", "times the contract unit"),
    ("derivatives/index.html?at=rule1101.1&on=2006-04-28", "main", "1000 units"),
    ("derivatives/index.html?at=Guideline%203.2.1&on=2008-09-05", "h1", "Guideline 3.2.1"),
    ("derivatives/index.html?at=Schedule+26&on=2018-08-27", "h1", "Schedule 26"),
    ("securities/index.html?at=Schedule+4&on=2007-07-16", "main", "Equity-based ETFs"),
    ("securities/index.html?at=Schedule+4+%2F+ABFMY1&on=2007-07-15", "main", "0.1 sen"),
    ("securities/index.html?at=Rule+701.1+/+Upper+Limit+Price(a)&on=2007-07-16", "h1", "(a)"),
    ("securities/index.html?at=Rule+701.1&on=2007-07-16&since=2007-07-15", "main del", ""),
    ("securities/index.html?view=all&on=2007-07-16", "main", "RM100.00 and above"),
]


@pytest.fixture(scope="module")
def page(browser):
    return browser.new_page()


@pytest.mark.parametrize(("url", "element", "words"), CITATIONS)
def test_a_citation_still_leads_to_its_provision(page, url, element, words):
    page.goto(f"{SITE}/{url}")
    expect(page.locator("#reading[aria-busy=false]")).to_have_count(1)
    expect(page.locator(element).filter(has_text=words).first, f"{url} is broken").to_be_visible()
