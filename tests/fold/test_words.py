"""Links and figures in the text, on every date."""

import pytest

from rulefold.model import Link, leaves

OLD, NEW, LATER = "2021-01-31", "2021-02-01", "2021-06-01"
REUSE = "- {move: Rule 2, to: Rule 7}\n- {insert: {label: Rule 2, text: Other.}, after: Rule 1}"


def target(book, on):
    version = book.version("Rule 5", on)
    words = version.text or version.table.rows[0].cells[0]
    return next(leaf.target for leaf in leaves(words) if isinstance(leaf, Link))


@pytest.mark.parametrize("body", ["text: See {i:[[rule 2]]}.", "table: {columns: [a, b], rows: [[c, '[[Rule 2]]']]}"])
@pytest.mark.parametrize("effective", ["2020-01-01", NEW])
def test_a_link_follows_its_provision(rules, fold, body, effective):
    rules.base(f"label: Rule 5\n{body}", "5")
    book = fold(REUSE, effective=effective)
    assert target(book, NEW) == book.id("Rule 7", NEW)
    assert book.only("link-renumbered", "Rule 7", "1/2021").severity == "warning"


def test_substitute_leaves_a_link_its_target(rules, fold):
    rules.base("label: Rule 5\ntext: See [[Rule 2|this rule]] for this.", "5")
    book = fold(f"{REUSE}\n- {{substitute: this, with: that, in: Rule 5, times: 2}}")
    assert target(book, NEW) == book.id("Rule 7", NEW)


def test_words_typed_again_link_afresh_once_the_day_is_done(rules, fold):
    rules.base("label: Rule 5\ntext: See [[Rule 2]].", "5")
    book = fold(f"- {{amend: Rule 5, amended: {{text: 'See [[Rule 2]].'}}}}\n{REUSE}")
    assert book.codes == [] and target(book, NEW) == book.id("Rule 2", NEW) != target(book, OLD)


def test_temporary_words_keep_their_target(rules, fold):
    rules.base("label: Rule 5\ntext: None.", "5")
    rules.circular("- {amend: Rule 5, amended: {text: 'See [[Rule 2]].'}}", through=LATER)
    book = fold(f"{REUSE}\n- {{amend: Rule 5, amended: {{heading: Notes}}}}", number="2/2021", effective=LATER)
    assert target(book, LATER) == book.id("Rule 7", LATER) and book.codes == ["link-renumbered"]


def test_a_link_is_stale_only_while_its_words_are_in_force(rules, fold):
    rules.base("label: Rule 5\ntext: See [[Rule 1.1]].", "5")
    fold("- delete: Rule 1").only("link-deleted", "Rule 1.1", NEW, "1/2021")
    assert fold("[{delete: Rule 1}, {delete: Rule 5}]").codes == []


def test_a_link_to_nothing_is_an_error_even_if_the_rule_comes_later(rules, fold):
    rules.base("label: Rule 5\ntext: See [[Rule 1.3]].", "5")
    assert fold().only("broken-link", "Rule 1.3", "Rule 1.2").place[1:] == (2, 11)
    fold("- {insert: {label: Rule 1.3, text: x}, into: Rule 1}").only("broken-link", NEW)


@pytest.mark.parametrize(
    "name, change, code, words",
    [
        ("fees.levi", None, "unknown-name", ["fees.levy"]),
        ("fees.storage", None, "not-a-constant", ["table"]),
        ("fees.levy", "- delete: Rule 1", "not-in-force", ["Rule 5", "Rule 1.1", NEW, "1/2021"]),
        ("fees.cap", "- {amend: Rule 2, amended: {define: {fees.cap: RM1}}}", "not-in-force", ["2020-01-01", NEW]),
        (
            "fees.levy",
            "- {amend: Rule 1.1, amended: {text: x, define: {fees.levy: month_of(on)}}}",
            "not-a-constant",
            [NEW, "1/2021"],
        ),
    ],
)
def test_a_figure_must_be_a_constant_in_force(rules, fold, name, change, code, words):
    rules.base(f"label: Rule 5\ntext: Pay {{{name}}}.", "5")
    assert fold(change).only(code, *words).place.path.endswith("5.yaml")


def test_a_figure_that_could_not_be_read_is_reported_once(rules, fold):
    rules.base("label: Rule 5\ntext: Pay {more.x}.\ndefine: {more.x: RM1 +}", "5")
    assert [found.place.line for found in fold().found] == [3]
