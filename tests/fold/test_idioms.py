"""Runs, lists, the whole book, occurrences, shown figures, alphabetical order and waivers."""

import pytest

from rulefold.compare.annexure import annexure
from rulefold.compare.instructions import instructions
from rulefold.model import plain_words

NEW, LATER, AFTER = "2021-02-01", "2021-03-01", "2021-07-01"
THEN = {"number": "2/2021", "issued": "2021-02-20", "effective": LATER}
CROSSING = {"number": "2/2021", "issued": "2021-01-10", "effective": "2021-01-20"}


def chapter(rules, *labels):
    children = "".join(f"\n  - {{label: '{label}', text: 'An Agent files {label}.'}}" for label in labels)
    rules.base(f"label: Chapter 9\nprovisions:{children}", "9")


@pytest.fixture
def numbered(rules):
    chapter(rules, "Rule 5", "Rule 5A", "Rule 6", "Rule 7", "Rule 8")


def test_a_run_is_deleted_as_it_stands(numbered, rules, fold):
    rules.circular("- delete: [{from: Rule 5, to: Rule 7}, Rule 2]", **THEN)
    book = fold("- delete: Rule 6")
    assert book.codes == []
    assert book.inside("Chapter 9", LATER) == ["Rule 5*", "Rule 5A*", "Rule 6*", "Rule 7*", "Rule 8"]
    assert book.version("Rule 2", LATER).stub
    assert book.history("Rule 6", LATER) == [("2020-01-01",), (NEW, "1/2021")]


@pytest.mark.parametrize(
    ("old", "to", "new"),
    [
        ("Rule 5,Rule 6,Rule 7", "Rule 6", "Rule 5*,Rule 6,Rule 7,Rule 8"),
        ("Rule 5,Rule 6,Rule 7", "Rule 4", "Rule 4,Rule 5,Rule 6,Rule 7*"),
        ("Rule 8,Rule 9", "Rule 19", "Rule 8*,Rule 9*,Rule 19,Rule 20"),
        ("Rule 5,Rule 5A,Rule 6", "Rule 5", "Rule 5,Rule 5A*,Rule 6,Rule 7"),
        ("9.8,9.9", "9.9", "9.8*,9.9,9.10"),
        ("(h),(i)", "(i)", "(h)*,(i),(j)"),
        ("(iv),(v)", "(v)", "(iv)*,(v),(vi)"),
        ("(b),(c)", "Chapter 9(c)", "(b)*,(c),(d)"),
        ("Part VIII,Part IX", "Part IX", "Part VIII*,Part IX,Part X"),
    ],
)
def test_a_run_is_renumbered_at_once(rules, fold, old, to, new):
    def address(label):
        return f"Chapter 9{label}" if label[0] == "(" else label

    labels = old.split(",")
    chapter(rules, *labels)
    book = fold(f"- {{move: {{from: '{address(labels[0])}', to: '{address(labels[-1])}'}}, to: '{to}'}}")
    assert book.codes == []
    assert book.inside("Chapter 9", NEW) == new.split(",")
    live = [label for label in new.split(",") if "*" not in label]
    assert [book.text(address(label), NEW) for label in live] == [f"An Agent files {label}." for label in labels]


def test_a_run_moves_elsewhere_with_its_children(numbered, fold):
    book = fold("- {move: {from: Rule 1, to: Rule 2}, to: Rule 9, after: Rule 8}")
    assert book.inside("Chapter 9", NEW)[-3:] == ["Rule 8", "Rule 9", "Rule 10"]
    assert book.text("Rule 9.2(b)", NEW) == "a gift"


def test_a_temporary_run_keeps_the_provisions_of_its_first_day(numbered, rules, fold):
    rules.circular("- delete: Rule 5\n- {insert: {label: Rule 6A, text: New.}, after: Rule 6}", **THEN)
    book = fold("- delete: {from: Rule 5, to: Rule 7}", through="2021-06-30")
    assert book.inside("Chapter 9", LATER) == ["Rule 5*", "Rule 5A*", "Rule 6*", "Rule 6A", "Rule 7*", "Rule 8"]
    assert book.inside("Chapter 9", AFTER) == ["Rule 5*", "Rule 5A", "Rule 6", "Rule 6A", "Rule 7", "Rule 8"]


def test_the_whole_book_with_exceptions_takes_in_later_provisions(numbered, rules, fold):
    rules.circular("- {insert: {label: Chapter 10, text: An Agent signs.}, after: Chapter 9}", **THEN)
    change = "- {substitute: Agent, with: Owner, in: whole book, except: {from: Rule 5, to: Rule 6}}"
    book = fold(change, through="2021-06-30")
    assert book.codes == []
    found = [book.text(address, LATER).split()[1] for address in ("Rule 5A", "Rule 7", "Chapter 10")]
    assert found == ["Agent", "Owner", "Owner"]


def test_a_provision_headed_whole_book_wins(numbered, rules, fold):
    rules.base("heading: Whole book\ntext: An Agent signs.", "8")
    book = fold("- {substitute: Agent, with: Owner, in: whole book}")
    assert (book.text("whole book", NEW), book.text("Rule 5", NEW)) == ("An Owner signs.", "An Agent files Rule 5.")


@pytest.mark.parametrize("occurrence", [1, 2, 3, 4, 5, "last"])
def test_occurrences_are_counted_in_reading_order(rules, fold, occurrence):
    children = "[{label: (a), text: fee}]"
    rules.base(f"{{label: Rule 5, heading: fee, text: '{{b:fee}} fee', closing: fee, provisions: {children}}}", "5")
    book = fold(f"- {{substitute: fee, with: due, in: Rule 5, occurrence: {occurrence}, times: 5}}")
    rule = book.version("Rule 5", NEW)
    words = [rule.heading, *book.text("Rule 5", NEW).split(), book.text("Rule 5(a)", NEW), plain_words(rule.closing)]
    assert book.codes == []
    assert words == ["due" if at == (5 if occurrence == "last" else occurrence) else "fee" for at in range(1, 6)]


def test_a_temporary_occurrence_stays_with_its_provision(numbered, rules, fold):
    rules.circular("- delete: Rule 5", **THEN)
    book = fold("- {substitute: Agent, with: Owner, in: Chapter 9, occurrence: 2}", through="2021-06-30")
    assert [book.text(address, LATER).split()[1] for address in ("Rule 5A", "Rule 6")] == ["Owner", "Agent"]


def test_a_shown_figure_is_amended_for_a_time(fold):
    book = fold("- {substitute: RM2.00, with: RM2.50, in: whole book, times: 1}", through="2021-06-30")
    assert book.codes == []
    assert [book.result("fees.levy", day) for day in (NEW, AFTER)] == ["RM2.50", "RM2.00"]


def test_typed_words_are_replaced_before_any_figure(rules, fold):
    rules.base("label: Rule 5\ntext: A copy costs RM2.00.", "5")
    book = fold("- {substitute: RM2.00, with: RM3.00, in: [Rule 1, Rule 5]}")
    assert (book.text("Rule 5", NEW), book.result("fees.levy", NEW)) == ("A copy costs RM3.00.", "RM2.00")
    book.only("left-behind", "RM2.00", "Rule 1.1")


def test_a_figure_left_beside_typed_words_in_one_provision_is_a_warning(rules, fold):
    rules.base("label: Rule 5\ntext: A copy costs RM2.00, and a search {fees.levy}.", "5")
    book = fold("- {substitute: RM2.00, with: RM3.00, in: Rule 5}")
    assert book.text("Rule 5", NEW) == "A copy costs RM3.00, and a search RM2.00."
    book.only("left-behind", "RM2.00", "Rule 5")


def test_an_occurrence_picks_one_of_two_equal_figures(rules, fold):
    rules.base("label: Rule 5\ntext: Pay {more.a} or {more.b}.\ndefine: {more.a: RM9, more.b: RM9}", "5")
    book = fold("- {substitute: RM9, with: RM10, in: Rule 5, occurrence: last}")
    assert book.text("Rule 5", NEW) == "Pay RM9 or RM10."


@pytest.mark.parametrize(
    ("heading", "at"), [("agent", 0), ("Bróker Fee", 1), ("“Buy”", 1), ("Buyer", 2), ("client", 2)]
)
def test_the_appropriate_place(fold, heading, at):
    book = fold(f"- {{insert: {{heading: {heading}, text: means it.}}, into: Rule 3, order: alphabetical}}")
    assert book.inside("Rule 3", NEW).index(heading) == at


def test_a_temporary_definition_keeps_its_alphabetical_place(rules, fold):
    insert = "- {insert: {heading: %s, text: means it.}, into: Rule 3, order: alphabetical}"
    rules.circular(insert % "Bullion", **THEN)
    book = fold(insert % "Bulletin", through="2021-06-30")
    assert book.inside("Rule 3", LATER) == ["Broker", "Bulletin", "Bullion", "Buy/Sell"]


@pytest.mark.parametrize(
    ("change", "address", "waived"),
    [
        ("withdraw: 1/2021", "Rule 5", False),
        ("delete: Rule 5", "Rule 5", False),
        ("{move: Rule 5, to: Rule 4}", "Rule 4", True),
        ("{amend: Rule 5, amended: {text: Other.}}", "Rule 5", True),
    ],
)
def test_how_long_a_waiver_lasts(numbered, rules, fold, change, address, waived):
    rules.circular(f"- {change}", **THEN)
    book = fold("- {waive: Rule 5, reason: A strike.}")
    assert book.codes == []
    assert book.version("Rule 5", "2021-02-28").overrides
    assert bool(book.version(address, LATER).overrides) == waived
    [row] = annexure(book.book, book.book.circulars[0]).rows
    assert (row.kind, row.where, row.reason) == ("waived", "Rule 5", "A strike.")


def test_withdrawing_a_waiver_leaves_it_on_the_provision_that_it_had(rules, fold):
    rules.base("label: Rule 4\ntext: Returns are due.", "4")
    rules.base("label: Rule 5\ntext: Books are kept.", "5")
    rules.circular("- {move: {from: Rule 4, to: Rule 5}, to: Rule 5}", "2/2021", issued="2021-01-05")
    rules.circular("- {withdraw: 1/2021}", "3/2021", issued="2021-07-01", effective="2021-07-01")
    book = fold("- {waive: Rule 5, reason: A strike.}")
    assert book.codes == []
    assert [bool(book.version(f"Rule {n}", "2021-06-30").overrides) for n in (5, 6)] == [False, True]
    ended = book.version("Rule 6", "2021-07-01")
    assert (ended.overrides, [each.circular.number for each in ended.lapsed]) == ((), ["1/2021"])


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("delete: {from: Rule 5, to: Rule 7}", "{insert: {label: Rule 6A, text: New.}, after: Rule 6}"),
        ("{substitute: Agent, with: Owner, in: whole book}", "{insert: {label: X, text: Agent}, after: Chapter 9}"),
        ("{waive: Rule 6, reason: A strike.}", "{move: {from: Rule 5, to: Rule 8}, to: Rule 11}"),
    ],
)
def test_circulars_of_one_day_tie(numbered, rules, fold, one, other):
    rules.circular(f"- {other}", number="2/2021")
    fold(f"- {one}").only("circulars-tie")


RESTATE = "{amend: Rule %s, amended: {text: An Agent signs.}}"
ALL_BUT_FIVE = "{substitute: Agent, with: Owner, in: whole book, except: Rule 5}"


@pytest.mark.parametrize(
    ("first", "last", "codes"),
    [
        (ALL_BUT_FIVE, RESTATE % 6, ["change-undone"]),
        (ALL_BUT_FIVE, "{amend: Rule 5, amended: {text: An Agent pays an Agent.}}", []),
        (RESTATE % 6, "delete: {from: Rule 5, to: Rule 7}", ["change-undone"]),
        ("{waive: Rule 6, reason: A strike.}", "delete: [Rule 6, Rule 7]", ["change-undone"]),
        ("{move: {from: Rule 6, to: Rule 8}, to: Rule 7}", RESTATE % 7, ["change-redirected"]),
        (
            "{substitute: RM2.00, with: RM3.00, in: Rule 1}",
            "{amend: Rule 1.1, amended: {define: {fees.levy: RM4.00}}}",
            ["change-undone"],
        ),
    ],
)
def test_circulars_that_cross(numbered, rules, fold, first, last, codes):
    rules.circular(f"- {first}", **CROSSING)
    assert fold(f"- {last}").codes == codes


def test_a_failed_run_causes_no_further_errors(numbered, fold):
    book = fold("- {move: {from: Rule 6, to: Rule 9}, to: Rule 20}\n- {amend: Rule 21, amended: {text: Other.}}")
    book.only("unknown-address", "Rule 9")


@pytest.mark.parametrize(
    ("change", "sentence"),
    [
        ("delete: {from: Rule 5, to: Rule 7}", "Omit Rules 5 to 7."),
        ("delete: [Rule 5, Rule 8]", "Omit Rule 5 and Rule 8."),
        ("{move: {from: Rule 6, to: Rule 8}, to: Rule 7}", "Renumber Rules 6 to 8 as Rules 7 to 9."),
        (
            "{move: {from: Rule 5, to: Rule 6}, to: Rule 10}",
            "Renumber Rule 5 as Rule 10, Rule 5A as Rule 11 and Rule 6 as Rule 12.",
        ),
        (
            ALL_BUT_FIVE,
            "In the whole rulebook, except in Rule 5, for “Agent”, wherever it appears, substitute “Owner”.",
        ),
        (
            "{substitute: Agent, with: Owner, in: {from: Rule 6, to: Rule 8}, occurrence: 2}",
            "In Rules 6 to 8, for “Agent”, where it second occurs, substitute “Owner”.",
        ),
        ("{substitute: RM2.00, with: RM3.00, in: Rule 1.1}", "In Rule 1.1, for “RM2.00” substitute “RM3.00”."),
        (
            "{insert: {heading: Agent, text: means it.}, into: Rule 3, order: alphabetical}",
            "In Rule 3, at the appropriate place, insert—",
        ),
    ],
)
def test_each_is_worded_as_a_drafter_would(numbered, fold, change, sentence):
    folded = fold(f"- {change}").book
    [applied] = folded.journal.applied(folded.circulars[0])
    assert [each.sentence for each in instructions(folded, applied)] == [sentence]


@pytest.mark.parametrize(
    "change",
    [
        "delete: {from: Rule 6, to: Rule 7}",
        "{move: {from: Rule 6, to: Rule 8}, to: Rule 7}",
        "{substitute: Agent, with: Owner, in: whole book, except: Rule 5, occurrence: 2}",
        "{substitute: RM2.00, with: RM3.00, in: Rule 1}",
        "{insert: {heading: Agent, text: means it.}, into: Rule 3, order: alphabetical}",
        "{waive: Rule 6, reason: A strike.}",
    ],
)
def test_each_may_await_its_date(numbered, rules, fold, change):
    rules.circular("- {insert: {label: Rule 4, text: New.}, after: Rule 3}", **THEN)
    book = fold(f"- {change}", effective="to be notified")
    assert book.codes == []
    assert [len(book.history(address, AFTER)) for address in ("Rule 6", "Rule 1.1")] == [1, 1]
    assert book.inside("Rule 3", AFTER) == ["Broker", "Buy/Sell"]
