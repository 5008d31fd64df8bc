import pytest

from rulefold.diagnostics import Report
from rulefold.source import Document, Items, Text, check_shape, parse_yaml, parsing


@pytest.fixture(autouse=True, params=["C", "Python"])
def parser(request, monkeypatch):
    if request.param == "Python":
        monkeypatch.setattr(parsing, "PARSER", parsing.PythonParser)


def parse(text):
    report = Report()
    node = parse_yaml(Document("a.yaml", text), report)
    assert not list(report)
    return node


def faults(text):
    document, report = Document("a.yaml", text), Report()
    with report.catching():
        check_shape(parse_yaml(document, report), "provision", document, report)
    return list(report)


@pytest.mark.parametrize("typed", ["1101.10", "12:45", "No", "on", "null", "~", "010", "1e3", "2020-01-01", "C#"])
def test_a_scalar_is_the_text_typed(typed):
    assert parse(f"a: {typed}").entries["a"].value == typed


@pytest.mark.parametrize(
    "opening, closing",
    [("", ""), ("'", "'"), ('"', '"'), ("|\n  ", ""), (">\n  ", ""), (">-\n  ", ""), ("|+\n  ", "\n")],
)
def test_paragraphs_and_places_are_alike_in_every_style(opening, closing):
    text = f"é: ×\na: {opening}One é\n     two  \n  three.\n \n\n  Four é{closing}\n# An aside.\nb: c\n"
    node = parse(text).entries["a"]
    assert node.value == "One é two three.\nFour é"
    for offset, character in enumerate(node.value):
        if not character.isspace():
            _, line, column = node.place_at(offset)
            assert text.split("\n")[line - 1][column - 1] == character
    assert node.place_at(len(node.value) - 1).line == text[: text.index("Four")].count("\n") + 1


def test_escaped_line_breaks_count_as_typed_ones():
    assert parse('a: "one\\nTwo\\n\\nthree \\"3\\"\n\n  four"').entries["a"].value == 'one Two\nthree "3"\nfour'


def test_document_markers_and_tabs_between_words_are_harmless():
    assert parse("---\na:\tb\tc\t\n\t\n---\n") == parse("a: b c")


def test_a_question_mark_in_brackets_is_part_of_the_word():
    assert [item.value for item in parse("[Paid?, Why? Say]").items] == ["Paid?", "Why? Say"]


def test_nesting_may_be_100_deep():
    node = parse("[" * 100 + "x" + "]" * 100)
    for _ in range(100):
        assert isinstance(node, Items)
        (node,) = node.items
    assert isinstance(node, Text)


@pytest.mark.parametrize(
    "text, code, column",
    [
        ("label: Again", "repeated-key", 1),
        ("Label: Again", "repeated-key", 1),
        ("text: &a words", "yaml-alias", 7),
        ("text: *a", "yaml-alias", 7),
        ("text: !!str words", "yaml-tag", 7),
        ("text: ! words", "yaml-tag", 7),
        ("---\nlabel: Rule 2", "second-document", 1),
        ("\theading: Fees", "tab-indent", 1),
        ("text: The rates: see below.", "needs-quotes", 16),
        ("text: The rates are:", "needs-quotes", 20),
        ("text: {fees.least} is the least.", "needs-quotes", 7),
        ("text: {fees.least}", "needs-quotes", 7),
        ("text: {i:Fee} means a charge.", "needs-quotes", 7),
        ("text: [[Rule 2]] applies.", "needs-quotes", 7),
        ("text: [[Rule 2]]", "needs-quotes", 7),
        ('text: "Fee" means a charge.', "needs-quotes", 7),
        ("text: % of the price", "needs-quotes", 7),
        ("text: - None -", "needs-quotes", 7),
        ('text: "Fees', "yaml-syntax", 7),
        ('text: "C:\\bin"', "yaml-syntax", 7),
        ('text: "C:\\fees\\q"', "yaml-syntax", 7),
        ("text:Fees\nheading: Fees", "yaml-syntax", 1),
        ("```", "yaml-syntax", 1),
        ("  heading: Fees", "bad-indent", 3),
        ("table: {columns: [a, b], rows: [[x, RM1,200]]}", "thousands-comma", 37),
        ("define: {a.b: RM1,200,000}", "thousands-comma", 15),
        ("define: {a.b: {text: Fees, charges}}", "needs-quotes", 28),
        ("table: {columns: [a, b], rows: [[x, at {a.b}]]}", "needs-quotes", 40),
        ("provisions: [{text: a}\nheading: Fees", "yaml-syntax", 13),
        ("heading: Form #9", "cut-short", 15),
        ("heading: Form # 9", "cut-short", 15),
        ("heading: #9", "cut-short", 10),
        ("heading: #9 is\n  the form", "cut-short", 10),
        ("text: " + "[" * 100 + "]" * 100, "too-deep", 106),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_trap_is_explained_once_where_it_is(text, code, column):
    (fault,) = faults(f"label: Rule 1\n{text}\n")
    assert (fault.severity, fault.code, fault.place) == ("error", code, ("a.yaml", 2, column))
    assert fault.hint


def test_a_line_of_prose_that_starts_with_a_hash_is_not_lost():
    (fault,) = faults("text: Use form\n  #9 for this.\n")
    assert (fault.code, fault.place.line) == ("cut-short", 2)


def test_a_comment_set_apart_from_prose_is_a_warning():
    (fault,) = faults("text: Fees are due.  # ask the Board\n")
    assert fault.severity == "warning" and "ask the Board" in fault.message


@pytest.mark.parametrize(
    "text",
    [
        "define:  # figures\n  a.b: RM5 # per the letter\n",
        "text: 'Form #9' # quoted\n",
        "text: >-  # folded\n  Form #9\n",
        "text: Fees\n#heading: Old\n",
        "define:\n  a.b: [1, 200, 3,4, 1.5,250]\n  a.c: RM10,000\n",
    ],
)
def test_comments_and_commas_that_lose_nothing(text):
    assert faults(text) == []


def test_very_deep_nesting_is_refused_for_its_depth():
    assert [fault.code for fault in faults("text: " + "[" * 200_000)] == ["too-deep"]


def test_an_empty_file_is_a_fault():
    assert [fault.code for fault in faults("# Nothing yet.\n")] == ["empty-file"]
