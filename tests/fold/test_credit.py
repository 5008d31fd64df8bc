"""Words and faults are put down to the circular that caused them."""

import pytest

RESTATED = "- {amend: Rule 1.2, amended: {provisions: [{label: (a), text: a transfer}, {label: (b), text: a loan}]}}"
CONSTANT = "- {amend: Rule 1.1, amended: {define: {fees.levy: RM3}}}"


def credited(book, address, on):
    return book.text(address, on), [act.circular.number for act in book.version(address, on).causes]


@pytest.mark.parametrize(("address", "during"), [("Rule 1.2(a)", "a transfer"), ("Rule 1.2(b)", "a loan")])
def test_words_hidden_by_restated_children_are_credited_when_they_appear(rules, fold, address, during):
    change = f"- {{amend: {address}, amended: {{text: a sale}}}}"
    rules.circular(change, "2/2021", issued="2021-02-10", effective="2021-03-01")
    book = fold(RESTATED, through="2021-03-31")
    assert credited(book, address, "2021-03-01") == (during, ["1/2021"])
    assert credited(book, address, "2021-04-01") == ("a sale", ["2/2021"])


@pytest.mark.parametrize("change", ["{delete: Rule 1.2(b)}", "{move: Rule 1.2(b), to: (c)}"])
def test_a_restated_child_is_not_credited_to_the_circular_that_removed_it(rules, fold, change):
    rules.circular(f"- {change}", "2/2021", issued="2021-02-10", effective="2021-03-01")
    assert credited(fold(RESTATED, through="2021-03-31"), "Rule 1.2(b)", "2021-03-01") == ("a loan", ["1/2021"])


def test_a_child_inserted_beneath_a_temporary_one(rules, fold):
    change = "- {insert: {label: (c), text: a sale}, into: Rule 1.2}"
    rules.circular(change, "2/2021", issued="2021-02-10", effective="2021-03-01")
    book = fold(RESTATED.replace("]", ", {label: (c), text: a swap}]"), through="2021-03-31")
    assert credited(book, "Rule 1.2(c)", "2021-03-01") == ("a swap", ["1/2021"])
    assert credited(book, "Rule 1.2(c)", "2021-04-01") == ("a sale", ["2/2021"])


@pytest.mark.parametrize(
    ("temporary", "breaking", "harmless"),
    [
        (
            "- {substitute: each trade, with: each sale, in: Rule 1}",
            "- {amend: Rule 1.1, amended: {text: 'Pay {fees.levy}.'}}",
            CONSTANT,
        ),
        (
            "- {amend_cell: Rule 2, row: tin, column: short, amended: RM1}",
            "- {delete_row: Rule 2, row: tin}",
            "- {amend: Rule 2, amended: {define: {fees.cap: RM9}}}",
        ),
    ],
)
def test_a_misfit_names_the_circular_that_caused_it(rules, fold, temporary, breaking, harmless):
    rules.circular(breaking, "2/2021", issued="2021-02-10", effective="2021-03-01")
    rules.circular(harmless, "3/2021", issued="2021-02-11", effective="2021-03-01")
    fold(temporary, through="2021-03-31").only("temporary-misfit", "once circular 2/2021 applies")


@pytest.mark.parametrize(
    ("existing", "history"),
    [
        ("text: 'A Broker pays {fees.levy}.'", "by circular 1/2021"),
        ("text: A Dealer pays a levy of RM2.00 on each trade.", "by circular 2/2021"),
        ("define: {fees.levy: RM2.00}", "by circular 2/2021"),
        ("heading: Levy", "No circular has changed it"),
    ],
)
def test_a_mismatch_names_the_last_change_to_that_part(rules, fold, existing, history):
    rules.circular(CONSTANT, "2/2021", issued="2021-02-10", effective="2021-03-01")
    change = f"- {{amend: Rule 1.1, existing: {{{existing}}}, amended: {{closing: End.}}}}"
    rules.circular(change, "3/2021", issued="2021-03-10", effective="2021-04-01")
    fold("- {substitute: Broker, with: Dealer, in: Rule 1}").only("existing-mismatch", history)
