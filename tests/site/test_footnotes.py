"""Footnotes, links out and links between books, in the reader and on the plain pages."""

import pytest
from playwright.sync_api import expect

WORDS = (
    "Berths are mapped{note:Surveyed <b>in</b> 2019.} and "
    "{url:https://example.org/a|listed}, as [[port: Bylaw 1]] says."
)


@pytest.fixture
def built(rules):
    rules.base(f"label: Rule 1\ntext: '{WORDS}'")
    rules.circular("""
        - {substitute: "2019", with: "2020", in: Rule 1}
        - {substitute: "{url:https://example.org/a|listed}", with: "{url:https://example.org/b|listed}", in: Rule 1}
    """)
    rules.write("port/rulebook.yaml", "title: Port Bylaws\nfrom: 2020-01-01")
    rules.write("port/base/1.yaml", "label: Bylaw 1\ntext: Ships dock.")
    head = "circular: P1\ntitle: A change\nissued: 2020-05-01\neffective: 2020-06-01"
    rules.write("port/circulars/1.yaml", f"{head}\nchanges:\n  - {{move: Bylaw 1, to: Bylaw 4}}")
    rules.run("build")


@pytest.mark.parametrize("path", ["market/index.html", "market/versions/rule-1.html"])
def test_a_footnote_stands_under_its_words_and_the_links_lead_on(built, author, path):
    author.open(path, at="Rule 1", on="2020-07-01")
    author.sees("Berths are mapped[1] and listed, as Bylaw 4 says.")
    assert author.all(".footnote")[0] == "1 Surveyed <b>in</b> 2019."
    expect(author.page.get_by_role("link", name="listed").first).to_have_attribute("href", "https://example.org/a")
    author.follow("Bylaw 4")
    author.sees("Ships dock.")


def test_the_history_says_why_a_cited_number_changed(built, author):
    author.open(at="Rule 1")
    author.sees("A provision that it cites changed number in another book")


def test_a_redline_marks_the_footnote_and_the_url(built, author):
    author.open(at="Rule 1", on="2021-02-01", since="2021-01-31")
    assert author.all("main del") == ["https://example.org/a", "2019"]
    assert author.all("main ins") == ["https://example.org/b", "2020"]
    author.open("market/circulars/1-2021.html")
    assert author.all("main td del") == ["https://example.org/a", "2019"]


def test_search_finds_a_footnotes_words(built, author):
    author.open()
    author.page.get_by_placeholder("Search words").fill("Surveyed")
    expect(author.page.get_by_role("link", name="[Footnote: Surveyed")).to_be_visible()
