"""`import` tells an annexure from an extract, and reads an edition only when it is asked to."""

import pytest

FIRST = "Rule 1 A ship pays its dues to the harbour master on each call, at the rate for its size, by {}."


@pytest.fixture
def book(rules):
    text = FIRST.format("noon").removeprefix("Rule 1 ")
    rules.base(
        f"label: Chapter 1\nprovisions:\n  - label: Rule 1\n    text: {text}\n  - {{label: Rule 2, text: None.}}"
    )
    return rules


def bring_in(rules, text, *options, status=0):
    (rules.root / "in.txt").write_text(text, encoding="utf-8")
    return rules.run("import", "in.txt", "--circular", "7", "--effective", "2021-06-01", *options, status=status)


@pytest.mark.parametrize("options", [(), ("--as", "edition")])
def test_only_an_edition_deletes_what_it_leaves_out(book, options):
    done = bring_in(book, f"Chapter 1\n\n{FIRST.format('dusk')}\n", *options)
    draft = (book.root / done.stdout.strip()).read_text(encoding="utf-8")
    assert "amend: Rule 1" in draft
    assert ("delete: Rule 2" in draft) == bool(options)
    assert ("looks like the whole book" in done.stderr) != bool(options)


def test_a_file_that_amends_nothing_is_refused(book):
    assert "no-annexure" in bring_in(book, "Dear Sir,\n\nThank you for lunch.\n", status=1).stderr
    assert not list(book.root.rglob("7.yaml"))


@pytest.mark.parametrize("options", [("--headings", "Old"), ("--headings", "Old,New", "--as", "edition")])
def test_headings_name_the_two_columns_of_an_annexure(book, options):
    assert "--headings" in bring_in(book, "Old\tNew\n", *options, status=2).stderr
