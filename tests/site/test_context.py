"""What a page keeps of its surroundings: the reader's date, a paragraph's label, and the notices on the rule above."""

import pytest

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
