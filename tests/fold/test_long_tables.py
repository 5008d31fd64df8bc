"""A change to a long table reads only the rows that it alters. The others must come through as they were."""

import pytest

from rulefold.model import Link, leaves, shared_ends

TABLE = """
    label: Rule 8
    table:
      columns: [Item, See]
      rows:
        - [one, "[[Rule 1]]"]
        - [two, "{fees.levy}"]
        - [three, "[[Rule 3]]"]
"""


@pytest.mark.parametrize(
    ("one", "other", "ends"),
    [("abc", "abc", (3, 0)), ("abc", "axc", (1, 1)), ("abc", "ac", (1, 1)), ("aa", "aaa", (2, 0)), ("ab", "", (0, 0))],
)
def test_the_shared_ends_never_overlap(one, other, ends):
    rows = {letter: object() for letter in one + other}
    assert shared_ends([rows[letter] for letter in one], [rows[letter] for letter in other]) == ends


def test_rows_around_a_changed_cell_keep_their_links(rules, fold):
    rules.base(TABLE, "8")
    book = fold('- {amend_cell: Rule 8, row: two, column: See, amended: "{fees.levy} under [[Rule 2]]"}')
    cells = [row.cells[0] for row in book.version("Rule 8", "2021-02-01").table.rows]
    targets = [leaf.target for cell in cells for leaf in leaves(cell) if isinstance(leaf, Link)]
    assert targets == [book.id(f"Rule {number}", "2021-02-01") for number in (1, 2, 3)]
    assert book.codes == []


def test_a_figure_typed_over_in_one_cell_is_noticed(rules, fold):
    rules.base(TABLE, "8")
    fold("- {amend_cell: Rule 8, row: two, column: See, amended: RM3}").only("figure-not-shown", "fees.levy")
