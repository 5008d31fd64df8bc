"""Words stay words, and a long review fits."""

import html
import re

from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from rulefold.tools.review.escaping import line, row, table_head, text

MARKDOWN = MarkdownIt().enable(["table", "strikethrough"])
PIECES = [*"|`*_[]()<>&#!~$\\-+=.@:\n a1", "<b>", "&amp;", "http://", "www.", "1. ", "---"]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join).filter(str.strip))
def test_any_words_are_read_back_as_typed(words):
    for markdown, tag in ((line(text(words)), "p"), (f"{table_head('h')}\n{row([text(words)])}", "td")):
        [inner] = re.findall(f"<{tag}>(.*)</{tag}>", MARKDOWN.render(markdown))
        assert "<" not in inner
        assert html.unescape(inner).replace("\u2060", "") == " ".join(words.split())


def test_nothing_is_left_for_github_to_link():
    page = MARKDOWN.render(text("@team #12 GH-3 https://example.org www.example.org :smile: at 12:30:00"))
    assert not re.search(r"@\w|#\d|GH-\d|://|www\.|:smile:", page)
    assert "12:30:00" in page


def test_a_formula_cannot_close_its_block(repo):
    repo.define("other.word:\n  formula: '\"</pre><img src=x>\"'")
    assert "<img" not in MARKDOWN.render(repo.review())


def test_a_long_review_is_cut_and_says_so(repo):
    rules = "".join(f"  - label: Rule 2.{number}\n    text: {'Café words. ' * 30}\n" for number in range(1, 101))
    repo.base(f"label: Rule 2\nprovisions:\n{rules}", "2")
    repo.edit("RM10.00", "RM12.00")
    review = repo.review("--max-bytes", 20000)
    assert 18000 < len(review.encode()) <= 20000
    assert re.search(r"Left out for size: \d+ of 102\*\* \(Rule 2\.", review)
    assert "| RM10.00 | RM12.00 |" in review
    assert "Rule 2.100" in repo.review("--max-bytes", 0)
