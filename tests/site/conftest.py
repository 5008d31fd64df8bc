"""A small book with one of everything, opened from disk on 15 June 2022."""

from datetime import datetime
from pathlib import Path
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from kit import Rules

GENERATED = Path(__file__).parents[2] / "generated"

BASE = """
    label: Part 1
    heading: Fees
    provisions:
      - label: Rule 1
        heading: Levy
        text: The levy is {fees.levy}, paid as [[Rule 3|the rule on payment]] says.
        define:
          fees.levy: RM2.00
          fees.total:
            given: {lots: {type: integer, means: how many lots were traded}}
            formula: levy * lots
            interpretation: A part of a lot is not counted.
      - {label: Rule 2, text: Cheques are accepted.}
      - label: Rule 3
        heading: Payment
        text: A member pays
        provisions:
          - {label: (a), text: "in cash, {i:promptly}, or"}
          - {label: (b), text: by giro.}
        closing: Nothing else will do.
      - label: Rule 4
        table:
          columns: [Service, Member, Visitor]
          rows: [[Listing, RM10, RM20], [Search, RM30, RM40]]
      - label: Rule 5
        provisions:
          - {heading: Buy/Sell, text: means a trade.}
          - {heading: Member’s Straße, text: means an address.}
"""
AMENDMENTS = """
    - amend: Rule 1
      amended: {define: {fees.levy: RM3.00, fees.total: {given: {lots: integer}, formula: levy * lots + RM1}}}
    - {amend: Rule 3(a), amended: {text: "in gold, {i:promptly}, or"}, note: Cash is no longer safe.}
    - {amend_cell: Rule 4, row: Search, column: Visitor, amended: RM45}
    - {delete: Rule 2, stub: false}
"""
RENUMBERING = """
    - {move: Rule 3, to: Rule 8, after: Rule 7}
    - {move: Rule 5, to: Rule 6, stub: false}
    - {insert: {label: Rule 2, text: Cards are welcome.}, after: Rule 1}
    - {amend: Rule 7, amended: {text: "Disputes go to {b:arbitration}."}}
"""


class Visitor:
    def __init__(self, page, out):
        self.page, self.out = page, out

    def open(self, path="market/index.html", **query):
        self.page.goto(f"{(self.out / 'html' / path).as_uri()}?{urlencode(query)}")
        self.wait()

    def wait(self):
        expect(self.page.locator("#reading:not([aria-busy=false])")).to_have_count(0)

    def follow(self, name):
        with self.page.expect_navigation():
            self.page.locator("main").get_by_role("link", name=name).first.click()
        self.wait()

    def sees(self, *phrases):
        for words in phrases:
            expect(self.page.locator("main")).to_contain_text(words, use_inner_text=True)

    def text(self, selector="main"):
        return self.page.locator(selector).inner_text()

    def all(self, selector):
        return self.page.locator(selector).all_inner_texts()


@pytest.fixture(scope="session")
def market(tmp_path_factory):
    rules = Rules(tmp_path_factory.mktemp("market"))
    rules.base(BASE)
    rules.base("label: Part 2\nprovisions:\n  - {label: Rule 7, text: Disputes go to arbitration.}", "2")
    rules.circular(AMENDMENTS, title="Higher fees", caveat="The date is assumed.")
    rules.circular(RENUMBERING, "2/2022", issued="2022-01-03", effective="2022-02-01")
    waiver = "- {override: fees.levy, value: RM0, reason: The floor is flooded.}"
    rules.circular(waiver, "3/2022", issued="2022-03-01", effective="2022-03-01", through="2022-03-31")
    later = "- {amend: Rule 7, amended: {text: Disputes go to court.}}"
    rules.circular(later, "4/2022", title="Courts", issued="2022-06-01", effective="2023-01-01")
    rules.run("build")
    return rules


def pytest_generate_tests(metafunc):
    if metafunc.definition.get_closest_marker("both_browsers"):
        metafunc.parametrize("browser_name", ["chromium", "firefox"])


@pytest.fixture
def browser_name():
    """A test that is marked `both_browsers` runs in Firefox too."""
    return "chromium"


@pytest.fixture
def language():
    """The browser's own language, which orders the fields of a date."""
    return "en-US"


@pytest.fixture
def page(launch, browser_name, language):
    page, trouble = launch(browser_name, language).new_page(timezone_id="UTC"), []
    page.clock.set_fixed_time(datetime.fromisoformat("2022-06-15T12:00:00Z"))
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or trouble.append(request.url))
    yield page
    page.close()
    assert not trouble


@pytest.fixture
def visitor(page, market):
    return Visitor(page, market.out)


@pytest.fixture
def bursa(page):
    return Visitor(page, GENERATED)


@pytest.fixture
def author(page, rules):
    """A visitor to the book that the test itself builds."""
    return Visitor(page, rules.out)
