"""A date that the editor had to guess is marked wherever it is shown."""

import docx
import pytest

CHANGE = "- {amend: Rule 1, amended: {text: Pay in gold.}}"


@pytest.mark.parametrize(
    ("assumed", "issued", "effective"), [("[issued]", " (assumed)", ""), ("[effective]", "", " (assumed)")]
)
def test_only_the_date_that_is_assumed_is_marked(rules, author, assumed, issued, effective):
    rules.base("label: Part 1\nprovisions: [{label: Rule 1, text: Pay in cash.}]")
    rules.circular(CHANGE, issued="2021-01-04", effective="2021-02-01", assumed=assumed)
    rules.run("build")
    author.open("market/circulars/1-2021.html")
    assert author.all(".facts dd") == [f"4 January 2021{issued}", f"From 1 February 2021{effective}"]
    author.open("market/timeline.html")
    author.sees(f"issued 4 January 2021{issued} ·")
    for path, query in (("timeline.html", {}), ("index.html", {}), ("index.html", {"at": "Rule 1"})):
        author.open(f"market/{path}", **query)
        assert author.all("[datetime='2021-02-01'] .tag") == (["Assumed"] if effective else [])
    author.open(at="Part 1")
    author.sees(f"Amended on 1 February 2021{effective} by")
    author.open(at="Part 1", on="2021-01-10")
    author.sees(f"changes this from 1 February 2021{effective}.")
    author.open("market/versions/part-1.html")
    author.sees("(assumed to be issued 4 January 2021)" if issued else "4 January 2021; effective date assumed)")
    feed = (rules.out / "html/market/feed.xml").read_text()
    assert ("date of issue is assumed" in feed) is bool(issued) and f"from 1 February 2021{effective}." in feed
    history = rules.run("history", "Rule 1").stdout
    assert ("assumed to be issued 2021-01-04" in history) is bool(issued)


@pytest.mark.parametrize(("assumed", "mark"), [("[issued]", ""), ("[effective]", " (assumed)")])
def test_a_coming_change(rules, author, assumed, mark):
    rules.base("label: Rule 1\ntext: Pay in cash.")
    rules.circular(CHANGE, issued="2022-06-01", effective="2023-02-01", assumed=assumed)
    rules.run("build")
    for query in ({"at": "Rule 1"}, {"view": "all"}):
        author.open(**query)
        author.sees(f"A change is coming on 1 February 2023{mark}.")


@pytest.mark.parametrize(
    ("assumed", "issued", "effective"), [("[issued]", " (assumed)", ""), ("[effective]", "", " (assumed)")]
)
def test_in_word_and_in_a_review(rules, tmp_path, assumed, issued, effective):
    rules.base("label: Rule 1\ntext: Pay in cash.")
    rules.circular(CHANGE, issued="2021-01-04", effective="2021-02-01", assumed=assumed)
    rules.run("annexure", "1/2021", "--out", str(file := tmp_path / "annexure.docx"))
    words = " ".join(each.text for each in docx.Document(str(file)).paragraphs)
    assert f"Issued on 4 January 2021{issued}. Effective from 1 February 2021{effective}." in words
    review = rules.run("review", "--circular", "1/2021").stdout.replace("\\", "")
    assert f"Issued 2021-01-04{issued}. In effect from 2021-02-01{effective}." in review


def test_a_date_that_a_later_circular_fixes_is_certain(rules, author):
    rules.base("label: Rule 1\ntext: Pay in cash.")
    rules.circular(CHANGE, issued="2021-01-04", effective="2021-02-01", assumed="[effective]")
    rules.circular(
        "- {reschedule: 1/2021, to: {effective: 2021-03-01}}", "2/2021", issued="2021-01-11", effective="2021-01-11"
    )
    rules.run("build")
    author.open("market/circulars/1-2021.html")
    assert author.all(".facts dd")[1:] == ["From 1 March 2021", "From 1 February 2021 (assumed)"]
