"""Which words are uses of a defined term, and whose meaning they have."""

from datetime import date

import pytest

from rulefold.compare import Reader, plain
from rulefold.compare.term_uses import TermIndex, term_passages
from rulefold.diagnostics import Report
from rulefold.model.term_matching import TermMatcher
from rulefold.pipeline import compile_rules


@pytest.mark.parametrize(
    "form, text, expected",
    [
        ("Business Day", "two Business Days, a Business\u00a0Day’s end", ["Business Days", "Business\u00a0Day"]),
        ("Business Day", "a business day, a Business day, Business\nDay, Business Daylight", []),
        ("Business Day", "NO BUSINESS DAYS", ["BUSINESS DAYS"]),
        ("Security", "Securities held by the Securities Commission", ["Securities"]),
        ("Security Account", "a Securities Account", []),
        ("Board of Directors", "both Boards of Directors", ["Boards of Directors"]),
        ("Attorney-in-Fact", "Attorneys-in-Fact", ["Attorneys-in-Fact"]),
        ("Director General", "Directors General", ["Directors General"]),
        ("Index", "Indices or Indexes", ["Indices", "Indexes"]),
        ("Loss", "Losses", ["Losses"]),
        ("Rat", "Rates", []),
        ("ETF", "ETFs, but no etf", ["ETFs"]),
        ("Rules", "Rule 5 of the Rules", ["Rules"]),
        ("underlying stocks", "Underlying stocks, or an underlying stock", ["Underlying stocks", "underlying stock"]),
        ("Eligible product", "an eligible product", ["eligible product"]),
        ("Bank of", "the bank of a river", []),
        ("Member", "a member, Membership, Members' dues, a non-Member—", ["Members", "Member"]),
        ("contractor", "a sub-contractor is contractor-owned", []),
        ("Act", "the ACT office", []),
        ("Act", "UNDER THE ACT", ["ACT"]),
        ("Buy-in", "Buy\u2011ins and a Buy-in", ["Buy\u2011ins", "Buy-in"]),
        ("Member's Fund", "the Member’s Fund", ["Member’s Fund"]),
        ("Settlement", "Settle\u00adment", ["Settle\u00adment"]),
        ("Tier 1", "Tier 10, Tier 1.5, Tier 1A or Tier 1.", ["Tier 1"]),
        ("Participant (Clearing)", "Participants (Clearing)", ["Participants (Clearing)"]),
        ("T+2", "T+2, TT2, T+20", ["T+2"]),
        ("U.S. [a-z]*", "UxSx abc, U.S. [a-z]*", ["U.S. [a-z]*"]),
        ("Société", "Socie\u0301te\u0301s", ["Socie\u0301te\u0301s"]),
        ("член", "Член и членство", ["Член"]),
        ("सदस्य", "सदस्यता और सदस्य", ["सदस्य"]),
        ("营业日", "三个营业日内", ["营业日"]),
    ],
)
def test_the_words_that_match(form, text, expected):
    assert [text[each.start : each.end] for each in TermMatcher([form]).matches(text)] == expected


BOOK = """
    label: Chapter 1
    provisions:
      - {label: Rule 1, term: [Member, Members], text: A Member has joined.}
      - label: Rule 2
        term: Clearing Member
        text: "A Clearing Member is a Member that:"
        provisions: [{label: (a), text: is named a Clearing Member.}]
      - {label: Rule 3, text: "A {i:Clearing} Member, [[Rule 2|Clearing]] Member or [[Rule 1|Member]]."}
      - label: Rule 4
        provisions:
          - {label: (a), term: Member, within: Rule 4, text: A director.}
          - {label: (b), term: Security, within: Rule 4, text: Collateral.}
          - {label: (c), text: Members give Security for Securities.}
      - {label: Rule 5, term: Securities, text: Shares.}
      - label: Rule 6
        provisions:
          - text: "A Trading Member{note:Or Members.} votes."
"""


def index_of(rules, changes=None, book=BOOK):
    rules.base(book)
    if changes:
        rules.circular(changes)
    folded = compile_rules(rules.folder, Report()).programs[0].folded
    reader = Reader(folded)
    return folded, reader, TermIndex(reader)


def uses(found, address, day=date(2021, 2, 1)):
    """The words of each use in and under a provision, with the addresses of its definitions."""
    _, reader, index = found
    top = next(each for each in reader.walk(None, day) if each.address == address)
    return [
        (plain(term_passages(edition.content)[passage])[start:end], *(reader.at(one, day).address for one in definers))
        for edition in reader.walk(top.id, day)
        for passage, start, end, definers in index.uses(edition.id).at(day) or ()
    ]


def test_the_longest_term_wins_even_in_a_link_or_its_own_definition(rules):
    found = index_of(rules)
    assert uses(found, "Rule 1") == []
    assert uses(found, "Rule 2") == [("Member", "Rule 1")]
    assert uses(found, "Rule 3") == [("Clearing Member", "Rule 2")]


def test_the_narrowest_definition_wins_but_a_plural_may_be_another_term(rules):
    expected = [("Members", "Rule 4(a)"), ("Security", "Rule 4(b)"), ("Securities", "Rule 5")]
    assert uses(index_of(rules), "Rule 4") == expected


def test_a_capital_that_only_starts_a_sentence_makes_no_other_term(rules):
    book = """
        label: Chapter 1
        provisions:
          - {label: Rule 1, term: listed stock, text: Any.}
          - {label: Rule 2, term: Listed stock, within: Rule 4, text: Some.}
          - {label: Rule 3, term: listed stocks, text: All.}
          - {label: Rule 4, text: Listed stocks include a listed stock.}
    """
    assert uses(index_of(rules, book=book), "Rule 4") == [("Listed stocks", "Rule 3"), ("listed stock", "Rule 2")]


@pytest.mark.parametrize(
    "change, after",
    [
        ("{insert: {label: Rule 7, term: Trading Member, text: New.}, after: Rule 6}",
         [("Trading Member", "Rule 7"), ("Members", "Rule 1")]),
        ("delete: Rule 1", []),
        ("{amend: Rule 1, amended: {within: Rule 3}}", []),
        ("{amend: Rule 4(a), amended: {within: Rule 6}}", [("Member", "Rule 4(a)"), ("Members", "Rule 4(a)")]),
        ("{move: Rule 6, to: Rule 6, into: Rule 4}", [("Member", "Rule 4(a)"), ("Members", "Rule 4(a)")]),
        ("{amend: Rule 4(a), amended: {within: deleted}}",
         [("Member", "Rule 1", "Rule 4(a)"), ("Members", "Rule 1", "Rule 4(a)")]),
    ],
)  # fmt: skip
def test_unchanged_words_follow_the_definitions_of_the_day(rules, change, after):
    found = index_of(rules, f"- {change}")
    assert uses(found, "Rule 6", date(2021, 1, 31)) == [("Member", "Rule 1"), ("Members", "Rule 1")]
    assert uses(found, "Rule 6") == after


def test_a_plain_paragraph_is_listed_under_its_rules_number_of_the_day(rules):
    folded, reader, index = index_of(rules, "- {move: Rule 6, to: Rule 9}")
    member = next(each.id for each in reader.walk(None, date(2020, 1, 1)) if each.address == "Rule 1")
    users = {at: [each.dates for each in periods] for at, periods in index.users(folded.versions)[member].items()}
    assert users == {
        "Rule 2": ["from 2020-01-01"],
        "Rule 6": ["from 2020-01-01 through 2021-01-31"],
        "Rule 9": ["from 2021-02-01"],
    }
