"""Kinds, terms, local numbering, pictures and `complete_through` in the browser."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import keyed_book


@pytest.fixture
def reader(rules, author):
    keyed_book.write(rules).run("build")
    return author


def test_what_does_not_bind_is_set_apart(reader, page):
    reader.open(view="all", on="2020-06-01")
    rule, guidance, inner_rule = (
        page.get_by_text(words).evaluate("words => getComputedStyle(words).fontFamily")
        for words in ("Pilots are licensed", "one at the bow", "No chain")
    )
    assert rule == inner_rule != guidance
    reader.sees("Guidance, not binding.", "Rule, binding.", "Defines “Berth” or “Berths”.", "Cited as Rule 3 / Alt")
    assert [each["id"] for each in Axe().run(page).response["violations"] if each["impact"] == "serious"] == []
    reader.open(at="Rule 2 / Mooring(a)")
    reader.sees("Guidance, not binding.")


def test_a_locally_numbered_section_is_not_a_clause(reader):
    reader.open(at="Article V / Section 1")
    assert "It meets." in reader.text() and "The board is" not in reader.text()


def test_a_redline_shows_both_pictures(reader, page):
    reader.open(at="Rule 2", since="2021-01-01", on="2021-02-01")
    assert reader.all("figcaption") == ["Picture deleted: The north quay", "Picture inserted: The north quay"]
    for path in ("index.html", "circulars/1-2021.html", "versions/part-1.html"):
        reader.open(f"market/{path}", since="2021-01-01")
        for number in (0, 1):
            expect(page.get_by_alt_text("The north quay").nth(number)).to_have_js_property("naturalWidth", 1200)


def test_a_date_after_the_book_is_complete_has_a_warning(reader):
    reader.open(at="Rule 2", on="2021-06-30")
    assert "issued up to 30 June 2021 is included" in reader.text() and "May be out of date" not in reader.text()
    reader.open(at="Rule 2", on="2021-07-01")
    reader.sees("May be out of date")
