"""Whole rulebooks in the styles of different houses: each provision answers to its own citation."""

import re

from word_files import p, run, style, word_file

BY_LAWS = """\
# By-laws of the Rowing Club

## Article I: Members

### Section 1. Dues

Dues follow Article II, Section 1 and Section 2, but not Article II, Section 1 of the Charter.

### Section 2. Words

- **Boat** means a shell.

## Article II: Board

**Section 1. Number.** It has five members, subject to **Section** 2 of Article I.

**Section 2. Powers.** It sets dues.
"""
EXCHANGE = """\
Rule 7.01 Hours
(1) The market opens at nine in the morning and closes
at five in the afternoon on each day that it trades.
(2) The Exchange may close it if:
    (a) a system fails; or
    (b) a storm comes,
and shall say so.

Rule 7.02 Words
(1) Definitions. "Day" means a day on which it trades.
"Member" means a firm that the Exchange has admitted.
"""


def imported(rules, name, text=None):
    """The new book's files, with single spaces."""
    if text:
        (rules.root / name).write_text(text, encoding="utf-8")
    rules.run("import", "--base", name, "--book", "new", "--from", "2020-01-01")
    return " ".join(
        word for file in sorted(rules.folder.glob("new/**/*.yaml")) for word in file.read_text("utf-8").split()
    )


def test_by_laws_in_markdown(rules):
    book = imported(rules, "book.md", BY_LAWS)
    assert "title: By-laws of the Rowing Club" in book and "term: Boat" in book
    assert re.findall(r"\[\[([^]|]+)", book) == [
        *("Article II", "Article II / Section 1", "Article II / Section 2"),
        *("Article I / Section 2", "Article I"),
    ]


def test_an_exchange_in_plain_text(rules):
    book = imported(rules, "book.txt", EXCHANGE)
    assert re.search(r"closing: (>- )?and shall say so", book)
    assert re.findall(r"term: (\w+)", book) == ["Day", "Member"]


def test_an_alternate_has_its_own_paragraphs(rules):
    lines = ("Rule 1 Hire", "(a) Pay.", "Alternate I. For tugs:", "(a) Tow.", "(b) See paragraph (a) of this rule.")
    word_file(rules.root / "book.docx", *map(p, lines))
    assert "[[Rule 1 / Alternate I(a)|(a)]]" in imported(rules, "book.docx")
    assert "Tow." in rules.run("show", "Rule 1 / Alternate I (a)", "--book", "new").stdout


def test_lines_above_the_title_are_front_matter(rules):
    banner = p(run("HARBOURS", "<w:b/>"), style="Heading1")
    word_file(rules.root / "book.docx", p("2020 No. 5"), banner, p("The Order", style="Title"), p("1. Boats moor."))
    book = imported(rules, "book.docx")
    assert "HARBOURS" in book and re.findall(r"heading: (\w+)", book) == ["Front"]


def test_an_export_keeps_within_and_address(rules):
    rules.base("""
        label: Rule 1.1
        provisions:
          - {label: (a), term: Tug, within: Rule 1.1, text: A tug is a boat that tows.}
          - {label: (a), address: Rule 1.1 / Other (a), text: A tug pays.}
        """)
    rules.run("export", "--out", "book.docx", "--on", "2020-01-01")
    book = imported(rules, "book.docx")
    assert "within: Rule 1.1 " in book and "address: Rule 1.1 / Other (a) " in book


def test_a_title_in_a_house_style(rules):
    blocks = p("Harbours Bill", style="ShortTitle"), p("1. Boats moor.")
    word_file(rules.root / "book.docx", *blocks, styles=style("ShortTitle"))
    assert "title: Harbours Bill" in imported(rules, "book.docx")
