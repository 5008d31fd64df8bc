from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rulefold import model
from rulefold.loader import has_drafts
from rulefold.model import DELETED, typed_words

CHANGES = """\
- amend: Rule 1
  existing: {text: Old words.}
  amended:
    heading: deleted
    text: "Deleted"
    table: {rows: [[a, RM1]]}
    provisions: [{label: (a), was: (b)}]
    define: {fees.a: RM2, fees.b: deleted}
  effective: 1 March 2021  # per the letter
  note: Deferred.
- {substitute: Old, with: New, in: Rule 1, times: 2}
- {insert: {label: Rule 2}, into: Chapter 1}
- {delete: Rule 3, stub: No, existing: {heading: Fees}}
- {move: Rule 4, to: Rule 5}
- {Amend Cell: Rule 6, row: a, column: b, existing: "", amended: RM1}
- {insert_row: Rule 6, row: [c, RM2], before: a}
- {insert_column: Rule 6, column: d, cells: {a: RM3}}
- {amend_row: Rule 6, row: a, amended: {heading: A}}
- {amend_column: Rule 6, column: b, amended: {group: deleted}}
- {delete_row: Rule 6, row: a}
- {delete_column: Rule 6, column: b}
- {override: fees.a, value: RM0, reason: Waived., through: 2021-06-30}
- {reschedule: 9/2020, to: {through: 2021-12-31}}
- withdraw: 8/2020
"""


def test_every_kind_of_change(rules, book):
    rules.circular(CHANGES, follows="[1/2020, 2/2020]")
    (circular,) = book().circulars
    amend, substitute, insert, delete, move, cell, row, column, *others = circular.changes
    amend_row, amend_column, delete_row, delete_column, override, reschedule, withdraw = others
    new = amend.amended
    assert [number.value for number in circular.follows] == ["1/2020", "2/2020"]
    assert (amend.effective, amend.note, typed_words(amend.existing.text)) == (
        date(2021, 3, 1),
        "Deferred.",
        "Old words.",
    )
    assert (new.label, new.heading, typed_words(new.text), new.children[0].was) == (None, DELETED, "Deleted", "(b)")
    assert (new.table.columns, len(new.table.rows), new.definitions["fees.b"]) == (None, 1, DELETED)
    assert (new.places["heading"].line, new.places["fees.a"].line) == (10, 14)
    assert (substitute.address.value, substitute.words, substitute.replacement, substitute.times) == (
        "Rule 1",
        "Old",
        "New",
        2,
    )
    assert (insert.provision.label, insert.position.relation) == ("Rule 2", "into")
    assert (delete.stub, delete.existing.heading) == (False, "Fees")
    assert (move.label.value, move.position, move.stub) == ("Rule 5", None, True)
    assert (typed_words(cell.existing), typed_words(cell.amended)) == ("", "RM1")
    assert (row.row.header.key, row.position.anchor.value) == ("c", "a")
    assert [(name.value, typed_words(words)) for name, words in column.cells] == [("a", "RM3")]
    assert (amend_row.axis, typed_words(amend_row.heading), amend_column.group) == ("row", "A", DELETED)
    assert [(change.axis, change.name.value) for change in (delete_row, delete_column)] == [
        ("row", "a"),
        ("column", "b"),
    ]
    assert (override.value.value, override.through) == ("RM0", date(2021, 6, 30))
    assert (reschedule.new_effective, reschedule.new_through) == (None, date(2021, 12, 31))
    assert isinstance(withdraw, model.Withdraw) and withdraw.number.value == "8/2020"


@pytest.mark.parametrize(
    "keys, code",
    [
        ("amended: {text: 'a {b'}", "bad-markup"),
        ("amended: {text: a, colour: red}", "unknown-key"),
        ("amended: {table: {rows: [[a, b], [c]]}}", "row-length"),
        ("amended: {text: a}\n  effective: soon", "bad-date"),
        ("amended: {text: a}\n  effective: 2021-01-31", "dates-out-of-order"),
        ("amended: {text: a}\n  through: 2021-01-31", "dates-out-of-order"),
    ],
)
def test_a_broken_change_is_left_out_alone(rules, book, keys, code):
    rules.circular(f"- delete: Rule 1\n- amend: Rule 2\n  {keys}\n- delete: Rule 3")
    loaded = book(code)
    assert [change.address.value for change in loaded.circulars[0].changes] == ["Rule 1", "Rule 3"]
    assert [loaded.unread.may_hold(f"Rule {number}") for number in (1, 2, 3)] == [False, True, False]


@pytest.mark.parametrize(
    "keys, code",
    [
        ({"effective": "2019-12-31"}, "before-the-book"),
        ({"through": "2021-01-31"}, "dates-out-of-order"),
        ({"through": "01/03/2021"}, "ambiguous-date"),
        ({"issued": ""}, "empty-value"),
    ],
)
def test_a_circular_with_doubtful_dates_is_left_out_and_still_read(rules, book, keys, code):
    rules.circular("- {amend: Rule 1, amended: {text: 'a }'}}", **keys)
    loaded = book(code, "bad-markup")
    assert loaded.circulars == () and loaded.unread.may_hold("1/2021")


def test_a_move_cannot_be_temporary(rules, book):
    rules.circular("- {move: Rule 1, to: Rule 2}", through="2021-03-01")
    assert book("temporary-move").circulars[0].changes == ()


def test_a_number_is_unique_and_the_draft_gives_way(rules, book):
    rules.circular("- delete: Rule 1", "a", circular="R 1", draft="true")
    rules.circular("- delete: Rule 2", "b", circular="r1")
    assert [circular.number for circular in book("repeated-circular", drafts=True).circulars] == ["r1"]


@pytest.mark.parametrize("change, codes", [("- delete: Rule 1", []), ("- delete: a: b", ["needs-quotes"])])
def test_a_draft_and_its_faults_are_seen_only_when_asked_for(rules, book, change, codes):
    rules.circular("- delete: The draft rule", "2/2021", draft="false")
    assert not has_drafts(rules.folder)
    rules.circular(change, Draft="Yes")
    assert has_drafts(rules.folder)
    assert (len(book().circulars), book().unread.words) == (1, "")
    assert sum(circular.draft for circular in book(*codes, drafts=True).circulars) == 1 - len(codes)


def test_known_on_leaves_out_what_was_issued_later(rules, book):
    rules.circular("- delete: Rule 1", "1/2021", issued="2021-01-04", follows="2/2021")
    rules.circular("- delete: Rule 2", "2/2021", issued="2021-01-05")
    assert [(known.number, known.follows) for known in book(known_on=date(2021, 1, 4)).circulars] == [("1/2021", ())]


TYPOS = [
    "",
    " ",
    "\n",
    "\t",
    ": ",
    "- ",
    " #",
    ",",
    "[",
    "]",
    "{",
    "}",
    '"',
    "'",
    "\\",
    "&",
    "|",
    "? ",
    "deleted",
    "{}",
]


@given(start=st.integers(0, len(CHANGES)), length=st.integers(0, 12), typo=st.sampled_from(TYPOS))
def test_a_typo_gives_a_circular_or_a_fault(rules, load, start, length, typo):
    rules.circular(CHANGES[:start] + typo + CHANGES[start + length :])
    project, faults = load()
    (loaded,) = project.books
    assert any(fault.severity == "error" for fault in faults) or (loaded.circulars and not loaded.unread.words)
