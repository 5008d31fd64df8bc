"""What `import --base` keeps and reports, how it divides a large book, and `reconcile`."""

import random
import re
from datetime import date
from html import unescape

import pytest

from rulefold.diagnostics import Fault, Place, Report
from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.new_book import import_book
from rulefold.importers.rulebook.wording import Wording
from rulefold.model import typed_words
from word_files import p, row, run, table, word_file

STRIKE = "<w:strike/>"


def move_in(rules, *blocks, more=("--report", "report.html"), status=0):
    word_file(rules.root / "book.docx", *blocks)
    return rules.run("import", "--base", "book.docx", "--book", "new", "--from", "2020-01-01", *more, status=status)


def shown(rules, *address):
    return rules.run("show", *address, "--book", "new").stdout


def test_a_repeated_number_keeps_its_label(rules):
    rule = p("Rule 1 Fees", style="Heading1")
    said = move_in(rules, rule, p("They are RM5."), rule, p("They are RM6."), rule, p("See Rule 1.")).stderr
    assert said.count("warning[label-repeated]") == 1
    assert "RM6" in shown(rules, "Rule 1 (2nd)")
    assert shown(rules).count("Rule 1  Fees") == 3
    assert "[[" not in "".join(file.read_text("utf-8") for file in rules.folder.glob("new/base/*"))


def test_struck_words_are_in_the_report_with_one_warning(rules):
    blocks = [p("It is ", run("<RM5>", STRIKE), " RM6 <script>."), p(run("Members vote.", STRIKE))]
    said = move_in(rules, p("Rule 1 Fees"), *blocks).stderr
    assert said.count("warning[") == 1 and "Left out: 2." in said
    assert "It is RM6 <script>." in shown(rules) and "vote" not in shown(rules)
    page = (rules.root / "report.html").read_text("utf-8")
    assert "<li>&lt;RM5&gt;" in page and "<li>Members vote." in page and "<script" not in page


@pytest.mark.parametrize("seed", range(12))
def test_every_word_is_in_the_book_or_is_listed_as_left_out(rules, seed):
    choose, words = random.Random(seed), []

    def some():
        words.append(f"Word{len(words)}x")
        return words[-1] + choose.choice(["", " {a.b}", " [[", " see Rule 1", " }", " | #", " means"])

    makers = [
        lambda: p(f"{choose.choice(['Rule 1', 'Rule 2', '(a)', '(b)', '(i)', '1.', '1.1', 'Part 2'])} {some()}"),
        lambda: p(some(), style=choose.choice(["Heading1", "Heading2", None])),
        lambda: p(some(), " ", run(some(), choose.choice([STRIKE, "<w:b/>"])), f" {some()}"),
        lambda: p(f"“{some()}” means {some()}."),
        lambda: table(*(row(some(), some()) for _ in range(choose.randint(1, 3)))),
    ]
    move_in(rules, p("Rule 1 Fees"), *(choose.choice(makers)() for _ in range(40)))
    page = unescape((rules.root / "report.html").read_text("utf-8"))
    kept = shown(rules) + page[page.index('id="left-out"') : page.index('id="text"')]
    assert set(re.findall(r"Word\d+x", kept)) == set(words)
    rules.run("reconcile", "book.docx", "--book", "new")


def test_footnotes_and_links_out():
    pieces = (
        Piece("See "),
        Piece("the list", url="https://example.org/a"),
        Piece(" or ", note=(Piece("Made in\n"), Piece("2019", frozenset("i")))),
        Piece("this", url="file:///list"),
    )
    words = Wording(Place(""), lambda *_: ()).words([Paragraph(pieces)])
    assert typed_words(words) == "See {url:https://example.org/a|the list} or{note:Made in {i:2019}} this"


def test_a_large_provision_is_continued_in_further_files(rules):
    blocks = [p("Part 1 General", style="Heading1")]
    for chapter in (1, 2):
        blocks.append(p(f"Chapter {chapter} Dues", style="Heading2"))
        blocks += (p(f"Rule {chapter}.{n} Members pay dues number {n}.") for n in range(1, 601))
    move_in(rules, *blocks)
    sizes = [file.read_text("utf-8").count("\n") for file in rules.folder.glob("new/base/*")]
    assert len(sizes) > 2 and max(sizes) <= 1000
    assert re.findall(r"Rule (\S+)", shown(rules, "Chapter 2")) == [f"2.{n}" for n in range(1, 601)]
    assert shown(rules, "Part 1").count("Members pay") == 1200


@pytest.mark.parametrize(("page", "code"), [("book.docx", "file-exists"), ("none/report.html", "cannot-write")])
def test_a_report_that_cannot_be_written_stops_the_import(rules, page, code):
    assert f"error[{code}]" in move_in(rules, p("Rule 1 Fees"), more=("--report", page), status=1).stderr
    assert sorted(each.name for each in rules.folder.iterdir()) == ["market", "rulefold.yaml"]


def test_reconcile_prints_what_differs_on_the_date(rules):
    rules.base("""
        label: Part 1
        heading: Fees
        provisions:
          - {label: Rule 1, heading: Levy, text: "A member's levy is {fees.levy}.", define: {fees.levy: RM2}}
          - {label: Rule 2, heading: Votes, text: Members vote.}
        """)
    rules.circular("- {amend: Rule 1, amended: {define: {fees.levy: RM3}}}\n- delete: Rule 2")
    headings = [p(each, style="Heading2") for each in ("Rule 1 Levy", "Rule 3 Seals")]
    edition = [p("Part 1 Fees", style="Heading1"), headings[0], p("A member’s  levy is RM3.")]
    word_file(rules.root / "edition.docx", *edition)
    assert "No differences." in rules.run("reconcile", "edition.docx", "--on", "2021-02-01").stdout
    word_file(rules.root / "edition.docx", *edition, headings[1], p("It has a seal."))
    printed = rules.run("reconcile", "edition.docx", "--on", "2021-01-31", status=1).stdout
    assert all(each in printed for each in ("[-RM2-]{+RM3+}", "[-Members vote.-]", "{+It has a seal.+}"))
    assert "Part 1" not in printed


def test_a_book_that_the_loader_would_refuse_is_not_written(rules, monkeypatch):
    monkeypatch.setattr("rulefold.model.markup.MAX_MARKS", 2)
    word_file(rules.root / "book.docx", p("Rule 1 Fees"), p("It is due, see Rule 1; " * 3))
    with pytest.raises(Fault, match=r"was not written.*at most 2 "):
        import_book(rules.folder, rules.root / "book.docx", "new", date(2020, 1, 1), Report())
    assert sorted(each.name for each in rules.folder.iterdir()) == ["market", "rulefold.yaml"]
