"""What a page keeps of its surroundings: the reader's date, a paragraph's label, and the notices on the rule above."""

import pytest
from playwright.sync_api import expect

RULE = """
    label: Rule 1
    heading: Returns
    text: A member pays {fees.late_fee} unless
    define: {fees.late_fee: RM5}
    provisions:
      - label: (a)
        text: it files
        provisions:
          - {label: (i), text: "by post, or"}
          - {label: (ii), text: by hand.}
      - {label: Rule 1.1, text: Returns are signed.}
"""


@pytest.mark.both_browsers
def test_the_date_is_kept_from_one_book_to_another(bursa, page):
    bursa.open("derivatives/timeline.html", on="2008-01-01")
    page.get_by_role("link", name="All books").click()
    page.wait_for_url("**/html/index.html?on=2008-01-01")
    bursa.follow("Securities")
    bursa.sees("As at 1 January 2008")


@pytest.mark.parametrize("path", ["index.html", "timeline.html", "readings.html", "circulars/1-2021.html"])
def test_every_link_to_a_page_has_a_date(visitor, page, path):
    visitor.open(f"market/{path}", at="Rule 1", on="2021-06-01")
    links = page.locator("a[href*='.html']").evaluate_all("all => all.map(link => link.href)")
    assert links and [link for link in links if "on=" not in link] == []


def test_a_paragraph_keeps_its_label_and_those_of_the_paragraphs_around_it(rules, author):
    rules.base(RULE)
    rules.run("build")
    author.open(at="Rule 1(a)(ii)")
    assert " ".join(author.text(".text").split()) == "A member pays RM5 unless (a) it files (ii) by hand."


RELIEF = """
    - {waive: Rule 1, reason: The post is on strike.}
    - {override: fees.late_fee, value: RM0, reason: No one can pay.}
    - {override: fees.scale, row: search, column: visitor, value: RM1, reason: Searches are slow.}
"""
SCALE = """
    label: Schedule 1
    heading: Scale of Fees
    text: These are charged beside the late fee of {fees.late_fee}.
    table:
      name: fees.scale
      columns: [Service, {key: visitor, heading: Visiting member}]
      rows: [[{key: search, heading: Company search}, RM30]]
"""
DATES = "from 1 April 2021 through 30 April 2021."
WAIVED = f"Circular 1/2021 waives Rule 1 (Returns) {DATES} The post is on strike."
OVERRIDDEN = f"Circular 1/2021 sets “late fee” in Rule 1 (Returns) to RM0 {DATES} No one can pay."


@pytest.fixture
def relieved(rules, author):
    rules.base(RULE)
    rules.base(SCALE, "2")
    rules.circular(RELIEF, effective="2021-04-01", through="2021-04-30")
    rules.circular("- {move: Rule 1, to: Rule 2, stub: false}", "2/2021", issued="2021-04-02", effective="2021-04-20")
    rules.run("build")
    return author


def test_a_notice_names_the_provision_of_the_day_and_spells_out_its_dates(relieved):
    cell = "row “Company search”, column “Visiting member” of the table in Schedule 1 (Scale of Fees) to RM1"
    for path in ("index.html", "versions/schedule-1.html"):
        relieved.open(f"market/{path}", at="Schedule 1", on="2021-04-01")
        relieved.sees(OVERRIDDEN, f"{cell} {DATES}")
        assert "fees." not in relieved.text() and "2021-" not in relieved.text()
    relieved.open(at="Schedule 1", on="2021-04-20")
    relieved.sees(OVERRIDDEN.replace("Rule 1", "Rule 2"))
    relieved.open(at="Schedule 1", since="2021-04-01", on="2021-05-01")
    assert OVERRIDDEN in relieved.all(".notice del")
    relieved.open("market/timeline.html", on="2021-04-01")
    relieved.page.get_by_role("searchbox").fill("strike")
    expect(relieved.page.locator("#results a")).to_contain_text("30 April 2021. The post is on strike.")
    relieved.open("market/circulars/1-2021.html")
    assert "late fee" in relieved.all(".typed .legend") and "fees." not in relieved.text()


def test_what_is_under_a_waived_rule_says_so_once(relieved):
    for at, overrides in (("Rule 1", 1), ("Rule 1(a)(ii)", 1), ("Rule 1.1", 0)):
        relieved.open(at=at, on="2021-04-01")
        assert (relieved.text().count(WAIVED), relieved.text().count(OVERRIDDEN)) == (1, overrides)
    relieved.open(at="Rule 1(a)(ii)", on="2021-03-31")
    assert WAIVED not in relieved.text()
