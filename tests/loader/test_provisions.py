import pytest

from rulefold.model import typed_words

CHAPTER = """
label: Chapter 1
provisions:
  - label: Rule 1
    text: Fees are due.
    provisions:
      - label: (a)
        text: On trades.
    closing: That is all.
    define:
      fees.least: RM5
  - label: Rule 2
    table:
      name: fees.rates
      columns: [Client, {key: day, heading: By day, group: Trades}]
      rows:
        - [{key: firm, heading: "{b:Firms}"}, RM1]
        - [Others, RM2]
"""


def test_a_provision_with_all_its_parts(rules, book):
    rules.base(CHAPTER)
    loaded = book()
    first, second = loaded.base[0].children
    assert [typed_words(words) for words in (first.text, first.children[0].text, first.closing)] == [
        *("Fees are due.", "On trades.", "That is all.")
    ]
    assert first.definitions["fees.least"].shown == "RM5"
    assert [(column.key, column.group) for column in second.table.columns] == [("Client", None), ("day", "Trades")]
    rows = [(row.header.key, *map(typed_words, (row.header.heading, *row.cells))) for row in second.table.rows]
    assert rows == [("firm", "{b:Firms}", "RM1"), ("Others", "Others", "RM2")]
    assert loaded.unread.words == ""


def test_broken_words_cost_only_their_key(rules, book):
    rules.base(CHAPTER.replace("On trades.", "On {trades."))
    loaded = book("bad-markup")
    child = loaded.base[0].children[0].children[0]
    assert (child.label, child.text) == ("(a)", None)
    assert loaded.unread.may_hold("Rule 1(a)") and not loaded.unread.may_hold("Rule 2")


def test_a_misspelt_key_is_reported_and_read(rules, book):
    rules.base(CHAPTER.replace("label: Rule 1", "lable: Rule 1"))
    assert book("unknown-key").base[0].children[0].label == "Rule 1"


@pytest.mark.parametrize("typed, code", [("citation: Rule 1", "unknown-key"), ("label: Rule #1", "cut-short")])
def test_a_provision_whose_address_is_in_doubt_is_left_out(rules, book, typed, code):
    rules.base(CHAPTER.replace("label: Rule 1", typed))
    loaded = book(code)
    assert [child.label for child in loaded.base[0].children] == ["Rule 2"]
    assert loaded.unread.may_hold("fees.least") and not loaded.unread.may_hold("fees.rates")


def test_a_file_that_is_not_yaml_is_left_out_whole(rules, book):
    rules.base(CHAPTER.replace("Fees are due.", "Fees: due."))
    rules.base("label: Chapter 2", "2")
    loaded = book("needs-quotes")
    assert [provision.label for provision in loaded.base] == ["Chapter 2"] and loaded.unread.may_hold("Rule 2")


def test_a_definition_of_the_wrong_shape_is_kept_without_its_function(rules, book):
    rules.define("a.b: {given: {x: number}}\na.c: {formula: 1, given: x}\na.d: 1")
    definitions = book("missing-key", "wrong-shape").base[0].definitions
    assert [definition.function is None for definition in definitions.values()] == [True, True, False]


@pytest.mark.parametrize(
    "old, new, code",
    [
        ("[Others, RM2]", "[Others]", "row-length"),
        ("[Others, RM2]", "[Others, RM2, RM3]", "row-length"),
        ("[Others, RM2]", "[Others, RM2,000]", "thousands-comma"),
        ("[Others, RM2]", "[Firm, RM2]", "repeated-header"),
        ("[Others, RM2]", '["", RM2]', "empty-value"),
        ("[Others, RM2]", "[{group: A}, RM2]", "wrong-keys"),
        ("[Others, RM2]", '[Others, "{x}"]', "bad-markup"),
        ("name: fees.rates", "name: fees.rates.x", "bad-name"),
    ],
)
def test_a_broken_table_is_left_out_whole(rules, book, old, new, code):
    rules.base(CHAPTER.replace(old, new))
    loaded = book(code)
    assert loaded.base[0].children[1].table is None
    assert loaded.unread.may_hold("fees.rates") and loaded.unread.may_hold("Rule 2")


def test_a_table_with_no_name_may_repeat_words_and_hold_blanks(rules, book):
    rules.base('label: Rule 1\ntable: {columns: ["", Note], rows: [[Gold, ""], [Gold, Monthly]]}')
    assert [typed_words(row.cells[0]) for row in book().base[0].table.rows] == ["", "Monthly"]


def test_a_top_level_provision_needs_an_address(rules, book):
    rules.base("text: Fees are due.")
    assert book("missing-key").base == ()


def test_was_has_no_place_in_the_base(rules, book):
    rules.base("label: Rule 1\nwas: Rule 2")
    assert book("unknown-key").base[0].was is None


@pytest.mark.parametrize("mark", ["{i:Pro rata}", "{fees.levy}", "[[Rule 1]]"])
@pytest.mark.parametrize(
    "change",
    [
        "- {amend: Rule 1, amended: {heading: 'A MARK'}}",
        "- {insert: {heading: 'A MARK', text: Words.}, into: Rule 1}",
        "- {move: Rule 1, to: 'Rule MARK'}",
        "- {amend: Rule 1, amended: {table: {columns: [A, {key: b, group: 'MARK'}], rows: [[c, d]]}}}",
    ],
)
def test_a_mark_is_refused_where_it_would_be_printed_as_typed(rules, change, mark):
    rules.base("label: Rule 1\nheading: Sets {of things}\ntext: Words.")
    rules.circular(change.replace("MARK", mark))
    assert [found.code for found in rules.diagnostics()] == ["bad-markup"]
