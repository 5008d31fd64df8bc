import pytest

from rulefold.diagnostics import Place
from rulefold.model import parse_words, plain_words, typed_words
from rulefold.source import Text


@pytest.mark.parametrize(
    ("typed", "seen"),
    [("{[[}a]]", "[[a]]"), ("{[[}[", "[[["), ("{i:{[[}}", "[["), ("{{{[[}}}", "{[[}"), ("{[[}[[Rule 1]]", "[[Rule 1")],
)
def test_literal_brackets_are_read_and_typed_back(typed, seen):
    words = parse_words(Text(typed, Place("")))
    assert (plain_words(words), typed_words(words)) == (seen, typed)


def test_a_draft_quotes_literal_brackets(rules):
    rules.base('label: Rule 1\ntext: "{[[}name]] signs."')
    rules.run("draft", "1/2030", "--amend", "Rule 1", "--effective", "2030-07-01", "--title", "Signing")
    assert "[[name]] signs." in rules.run("show", "--drafts", "--on", "2030-07-01").stdout


def test_an_override_notice_gives_the_printed_headings(rules):
    rules.base(
        "label: Rule 1\ntable:\n  name: fees.trading\n  columns: [Class, {key: fupo, heading: Palm oil}]\n"
        "  rows:\n    - [{key: general, heading: All others}, RM2]"
    )
    rules.circular("- {override: fees.trading, row: general, column: fupo, value: RM0, reason: A holiday.}")
    shown = " ".join(rules.run("show", "--on", "2022-01-01").stdout.split())
    assert "sets fees.trading (row “All others”, column “Palm oil”) to RM0" in shown
