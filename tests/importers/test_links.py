"""Which citations in an imported rulebook become links, and where they lead."""

import pytest

from rulefold.diagnostics import Place
from rulefold.importers.blocks import Paragraph, Piece
from rulefold.importers.outline import OutlineProvision
from rulefold.importers.rulebook.addressing import Addresses
from rulefold.importers.rulebook.links import CitationResolver


def node(label, *children, text="", **keys):
    return OutlineProvision(label, text=[Paragraph((Piece(text),))], children=list(children), **keys)


def book():
    first = node("(a)", node("(1)"), node("(2)"))
    part = node(
        "Part 1",
        node("Rule 1.5", first, node("(b)"), node("(c)"), node("(c)")),
        node("104.205-1", node("(a)")),
        node("2", node("(1)"), text="In this article, a day is a weekday."),
        node("3", node("(1)", text="The Ports Act is amended as follows."), node("(2)")),
    )
    schedules = (node(f"Schedule {n}", node("Part 1", node("2")), has_local_numbering=True) for n in (1, 2))
    return Addresses(node(None, part, *schedules))


def linked(text, at="rule1.5(b)"):
    addresses = book()
    where = addresses.holders[at]
    found = CitationResolver(addresses, "Harbour Trading Rules", Place("")).links(text, where)
    return {text[span.start : span.stop]: link.address for link, span in found}, where.source.doubts


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("See Rule 1.5(a).", {"Rule 1.5(a)": "Rule 1.5(a)"}),
        ("Fees under 1.5 are due.", {"1.5": "Rule 1.5"}),
        ("Use the form at 104.205-1(a).", {"104.205-1(a)": "104.205-1(a)"}),
        ("It follows HTR 104.205-1.", {"104.205-1": "104.205-1"}),
        ("In paragraphs (a)(1) and (2) of this rule", {"(a)(1)": "Rule 1.5(a)(1)", "(2)": "Rule 1.5(a)(2)"}),
        ("as paragraph (a) of 104.205-1 says", {"(a)": "104.205-1(a)", "104.205-1": "104.205-1"}),
        ("under article 2(1) (days) of this Order", {"2(1)": "2(1)"}),
        ("in paragraph 2 of Schedule 2", {"2": "Schedule 2 / 2", "Schedule 2": "Schedule 2"}),
        ("Part 1 (fees) of Schedule 1", {"Part 1": "Schedule 1 / Part 1", "Schedule 1": "Schedule 1"}),
        ("Under article 2, 3 days are allowed.", {"2": "2"}),
    ],
)
def test_a_citation_of_this_book(text, expected):
    assert linked(text)[0] == expected


@pytest.mark.parametrize(
    "text",
    [
        "The Ports Act applies, and Part 1 thereof prevails.",
        "See 17 CFR part 1.",
        "See XYZ 104.205-1.",
        "See Clearing Rule 1.5.",
        "under article 2 (interpretation) of the 2008 Order",
        "under articles 2(1) and 3 of that Order",
        "in Part 1 of Schedule 1 to the Ports Act",
        "the Ports Act 2008, Schedule 1",
        "by section 4 of, and Schedule 1 to, the Ports Act",
        "See 104.205-1–2 or 104.205-1 -2.",
        "It rises to 1.5 times the fee, or by 1.5.",
        "It is under 1.5 per cent, or RM1.5.",
    ],
)
def test_another_instruments_number_or_a_quantity_is_no_link_and_no_doubt(text):
    assert linked(text) == ({}, [])


@pytest.mark.parametrize(
    ("text", "at", "reason"),
    [
        ("See Rule 9.", "rule1.5(b)", "fits no provision"),
        ("See section 2.", "rule1.5(b)", "fits no provision"),
        ("See paragraph (c).", "rule1.5(b)", "fits several"),
        ("See article 2 and section 7 of the Act.", "rule1.5(b)", "another instrument's"),
        ("In article 2, the last word goes.", "3(2)", "another instrument's"),
        ("In subsection (1), the last word goes.", "3(2)", "another instrument's"),
    ],
)
def test_in_doubt_the_words_stay_plain(text, at, reason):
    links, (doubt,) = linked(text, at)
    assert not links and reason in doubt.reason


def test_a_schedule_cites_its_own_paragraphs_and_the_books_articles():
    at = "schedule2/part1"
    assert linked("paragraph 2", at)[0] == {"2": "Schedule 2 / 2"}
    assert linked("article 2", at)[0] == {"2": "2"}


def test_a_footnote_links_only_what_cannot_be_another_instruments():
    addresses = book()
    found = CitationResolver(addresses, "", Place("")).links(
        "Part 1 was added; see Rule 1.5.", addresses.holders["2"], in_note=True
    )
    assert [link.address for link, _ in found] == ["Rule 1.5"]
