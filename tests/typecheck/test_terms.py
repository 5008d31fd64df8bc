import pytest

BOOK = """
    label: Chapter 1
    provisions:
      - {label: Rule 1, term: [Member, Members], text: A Member is one who has joined.}
      - {label: Rule 2, term: Clearing Member, text: A Clearing Member clears.}
      - {label: Rule 3, text: "Each {i:Member's} dues are yearly."}
      - {label: Rule 4, text: Membership ends when a member of the board or a Clearing Member says so.}
      - label: Rule 5
        provisions:
          - text: Members vote.
      - label: Rule 6
        provisions:
          - {label: (a), term: Member, within: Rule 6, text: A Member is a director.}
          - {label: (b), text: A Member chairs.}
"""


def said(rules, changes, **keys):
    rules.base(BOOK)
    rules.circular(changes, **keys)
    return [(found.code, found.message) for found in rules.diagnostics()]


@pytest.mark.parametrize(
    "change, users",
    [
        ("delete: Rule 1", "Rule 3 and Rule 5"),
        ("{delete: Rule 1, stub: false}", "Rule 3 and Rule 5"),
        ("{amend: Rule 1, amended: {term: deleted}}", "Rule 3 and Rule 5"),
        ("{amend: Rule 1, amended: {within: Rule 5}}", "Rule 3"),
        ("{substitute: Member, with: Participant, in: Rule 1}", "Rule 3"),
        ("delete: Rule 2", "Rule 4"),
    ],
)
def test_a_term_that_goes_names_its_users(rules, change, users):
    (message,) = [message for code, message in said(rules, f"- {change}") if code == "term-deleted"]
    assert f"” for {users}, where" in message


@pytest.mark.parametrize(
    "changes",
    [
        "- {move: Rule 1, to: Rule 9}",
        "- {move: Rule 6, to: Rule 9}",
        "- {amend: Rule 1, amended: {term: Member}}",
        "- delete: Rule 6",
        "- delete: Rule 6(a)",
        "- delete: Rule 1\n- {insert: {label: Rule 7, term: [Member, Members], text: New.}, after: Rule 6}",
        "- delete: Rule 1\n- delete: Rule 3\n- delete: Rule 5",
        "- {substitute: Clearing Member, with: Clearer, in: Chapter 1, times: 2}",
    ],
)
def test_no_use_is_left_without_a_definition(rules, changes):
    assert said(rules, changes) == []


def test_a_temporary_term_may_end_under_words_that_are_older(rules):
    assert said(rules, "- {amend: Rule 4, amended: {term: dues}}", through="2021-02-28") == []


def test_a_temporary_term_that_later_words_use(rules):
    rules.circular("- {amend: Rule 3, amended: {text: Dues are monthly.}}", "2/2021", effective="2021-02-10")
    ((code, message),) = said(rules, "- {amend: Rule 4, amended: {term: dues}}", through="2021-02-28")
    assert code == "term-deleted" and "2021-03-01" in message and "Rule 3" in message


def test_a_term_defined_again_with_the_same_reach(rules):
    ((code, message),) = said(rules, "- {amend: Rule 6(a), amended: {within: deleted}}")
    assert code == "duplicate-term" and "from 2021-02-01: in Rule 1 and in Rule 6(a)" in message


@pytest.mark.parametrize(
    "gone, kept, words, is_used",
    [
        ("Levy", "Toll", "Levies are due.", True),
        ("Board of Pilots", "Toll", "Boards of Pilots meet.", True),
        ("Laden barge", "Toll", "All laden barges wait.", True),
        ("Pilot", "Harbour Pilot", "Harbour Pilots board.", False),
        ("Security", "Securities", "Securities are held.", False),
        ("Securities", "Security", "Securities are held.", True),
        ("Pilot", "Toll", "Pilot-led boats and Pilotage.", False),
    ],
)
def test_a_use_is_what_the_reader_marks(rules, gone, kept, words, is_used):
    rules.base(f"""
        label: Chapter 1
        provisions:
          - {{label: Rule 1, term: {gone}, text: One thing.}}
          - {{label: Rule 2, term: {kept}, text: Another.}}
          - {{label: Rule 3, text: {words}}}
        """)
    rules.circular("- delete: Rule 1")
    assert [found.code for found in rules.diagnostics()] == ["term-deleted"] * is_used
